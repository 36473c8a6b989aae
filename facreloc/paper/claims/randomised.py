"""Not the paper's: checks for the randomised mechanisms."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from facreloc.algorithms.mechanisms import middle_agent
from facreloc.beyond.bounds import fair_coin_bound, follow_twice_bound, two_coins_bound
from facreloc.beyond.randomised import alternating, follow_twice
from facreloc.model.instance import Instance
from facreloc.model.median import centre
from facreloc.paper import examples
from facreloc.paper.claims import cases
from facreloc.paper.claims.cases import Evidence, decided, for_all, least_cost, on_instances, proved
from facreloc.paper.proofs.one_stage import TIES, middle
from facreloc.paper.proofs.randomised import mix_follow_twice, rest
from facreloc.workshop.lottery import lottery
from facreloc.workshop.record import Mechanism

ONE_COIN = lottery(partial(middle_agent, tie=tie) for tie in TIES)
TWO_COINS = lottery(partial(alternating, follow=f, tie=t) for t in TIES for f in ("odd", "even"))


def _expected_ratio(
    coins: Mechanism, bound: Callable[[int], Any], sizes: Iterable[int], tight: Iterable[Instance]
) -> str:
    def slack(each: Instance) -> Any:
        return bound(each.n) * least_cost(each) - coins(each).cost

    lies = (lie for each in decided(coins, cases.UP_TO, bound) for lie in each.outcome_lies)
    for_all(lies, lambda lie: not lie)
    for_all(tight, lambda each: least_cost(each) > 0 and slack(each) == 0)
    scope = on_instances(lambda each: slack(each) >= 0, sizes)
    return f"{scope}; the ratio and each outcome's honesty are also {cases.DECIDED}"


def fair_coin(coins: Mechanism = ONE_COIN) -> Evidence:
    tight = map(examples.example_4, range(2, 41, 2))
    scope = _expected_ratio(coins, fair_coin_bound, cases.EVEN, tight)
    over = "even n, every T, all real locations; Example 4 attains the ratio for n = 2 to 40"
    return proved("fair-coin", scope, over)


def _spike(n: int) -> Instance:
    """⌈n/2⌉ agents step out to 1. If n is odd, all but one of them stay for a second stage."""
    out = [(n + 1) // 2, n // 2 if n % 2 else 0, 0]
    return Instance(0, [[1] * count + [0] * (n - count) for count in out])


def two_coins(coins: Mechanism = TWO_COINS) -> Evidence:
    def by_the_rules(instance: Instance) -> bool:
        odd, even = [instance.start], [instance.start]
        for t, stage in enumerate(map(centre, instance.locations)):
            follows, rests = (even, odd) if t % 2 else (odd, even)
            follows.append(middle("left")(stage, follows[-1], None))
            rests.append(rest(stage, rests[-1]))
        paths = alternating(instance, "odd").path, alternating(instance, "even").path
        return paths == (tuple(odd[1:]), tuple(even[1:]))

    scope = _expected_ratio(coins, two_coins_bound, cases.ANY, map(_spike, range(1, 41)))
    on_instances(by_the_rules)
    over = "every n and T, all real locations; the ratio is attained for n = 1 to 40"
    return proved("two-coins", scope, over)


def follows_twice(coins: Mechanism = follow_twice) -> Evidence:
    decided(coins, cases.UP_TO, follow_twice_bound)
    mix_follow_twice().establish()
    rest = "larger n reduce to these in prose, whose last inequality Z3 proves"
    return Evidence("argued", f"every T, all real locations; {cases.DECIDED}; {rest}")
