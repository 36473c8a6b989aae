"""Checks for this project's randomised mechanisms, which are not in the paper."""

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
from facreloc.paper.proofs.randomised import combine_follow_twice, rest
from facreloc.workshop.deciding.verdict import decide
from facreloc.workshop.evidence import Undecided
from facreloc.workshop.lottery import lottery
from facreloc.workshop.record import Mechanism

RANDOM_TIE_BREAK = lottery(partial(middle_agent, tie=tie) for tie in TIES)
ALTERNATING_LOTTERY = lottery(
    partial(alternating, follow=f, tie=t) for t in TIES for f in ("odd", "even")
)


def _expected_ratio(
    mechanism: Mechanism,
    bound: Callable[[int], Any],
    sizes: Iterable[int],
    tight: Iterable[Instance],
) -> str:
    def slack(each: Instance) -> Any:
        return bound(each.n) * least_cost(each) - mechanism(each).cost

    lies = (lie for each in decided(mechanism, cases.UP_TO, bound) for lie in each.outcome_lies)
    for_all(lies, lambda lie: not lie)
    for_all(tight, lambda each: least_cost(each) > 0 and slack(each) == 0)
    scope = on_instances(lambda each: slack(each) >= 0, sizes)
    return (
        f"{scope}. In addition, decide() confirms the ratio, and that no single agent gains by "
        f"lying in any outcome of the random choice. It does so {cases.DECIDED}"
    )


def fair_coin(mechanism: Mechanism = RANDOM_TIE_BREAK) -> Evidence:
    tight = map(examples.example_4, range(2, 41, 2))
    scope = _expected_ratio(mechanism, fair_coin_bound, cases.EVEN, tight)
    over = "even n, every T and all real locations. Example 4 attains the ratio for n = 2 to 40"
    return proved("fair-coin", scope, over)


def _spike(n: int) -> Instance:
    """⌈n/2⌉ agents are at 1 in stage 1. For odd n, all but one of them stay there in stage 2."""
    out = [(n + 1) // 2, n // 2 if n % 2 else 0, 0]
    return Instance(0, [[1] * count + [0] * (n - count) for count in out])


def two_coins(mechanism: Mechanism = ALTERNATING_LOTTERY) -> Evidence:
    def by_the_rules(instance: Instance) -> bool:
        odd, even = [instance.start], [instance.start]
        for t, stage in enumerate(map(centre, instance.locations)):
            follows, rests = (even, odd) if t % 2 else (odd, even)
            follows.append(middle("left")(stage, follows[-1], None))
            rests.append(rest(stage, rests[-1]))
        paths = alternating(instance, "odd").path, alternating(instance, "even").path
        return paths == (tuple(odd[1:]), tuple(even[1:]))

    scope = _expected_ratio(mechanism, two_coins_bound, cases.ANY, map(_spike, range(1, 41)))
    on_instances(by_the_rules)
    over = f"{cases.EVERY_N}. The ratio is attained for n = 1 to 40"
    return proved("two-coins", scope, over)


def two_agents_gain(mechanism: Mechanism) -> str:
    """A reminder that the claims above are about a single agent, and not about groups."""
    if not decide(mechanism, 3, coalition=2, progress=False).lie:
        raise Undecided("no two of three agents gain by lying together")
    return "The mechanism is not group-strategy-proof: for n = 3, two agents can gain together"


def follows_twice(mechanism: Mechanism = follow_twice) -> Evidence:
    decided(mechanism, cases.UP_TO, follow_twice_bound)
    combine_follow_twice().establish()
    return Evidence(
        "argued",
        "decide() confirms the claim for every T and all real locations. It does so "
        f"{cases.DECIDED}. An argument on paper reduces larger n to these cases, and Z3 proves its "
        "last inequality",
    )
