"""The search for a profitable lie, by one agent or by a coalition."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, combinations, cycle, islice, pairwise, product, zip_longest
from typing import Any

import numpy as np

from facreloc.model.instance import Instance, require_instance, spots_of
from facreloc.model.median import midpoint
from facreloc.model.numbers import Number, checked, require_count
from facreloc.model.solution import Solution
from facreloc.text import written
from facreloc.workshop.instances import without_stage
from facreloc.workshop.mixture import outcomes_of
from facreloc.workshop.record import Mechanism
from facreloc.workshop.running import require_repeatable, run
from facreloc.workshop.search.pools import Pools
from facreloc.workshop.search.setting import Setting
from facreloc.workshop.search.spots import Spots
from facreloc.workshop.search.witnesses import Lie, NotFound, lie_told


def find_lie(
    mechanism: Mechanism,
    n: int | None = None,
    *,
    weights: Any = None,
    k: int = 1,
    coalition: int = 1,
    longest: int = 4,
    spots: Any = None,
    tries: int = 10_000,
    seed: int = 0,
) -> Lie | NotFound:
    """Search for an instance on which some agents lie, and each of them strictly gains.

    Such an instance shows that the mechanism is not strategy-proof, or not group-strategy-proof
    (Section 2). The search fixes the other agents at random, and runs the mechanism on many reports
    of the coalition. Each of those reports is then taken in turn as the coalition's true locations,
    and every other report is tested as a lie. Small coalitions and small instances come first.
    Against a lottery, a lie must lower the expected cost.

    Parameters
    ----------
    mechanism : callable
        A function from an ``Instance`` to a ``Solution`` or a path, or a ``lottery``.
    n : int, optional
        The number of agents. It may be left out if ``weights`` is given.
    weights : sequence of n numbers, optional
        The agents' weights, the same in every stage. By default the instances have no weights.
    k : int, optional
        The number of facilities.
    coalition : int, optional
        The largest number of agents who may lie together. Use 1 to test strategy-proofness, and
        more to test group-strategy-proofness.
    longest : int, optional
        The largest number of stages in an instance.
    spots : iterable of numbers, optional
        The values that starts, locations and reports may take, such as ``range(-50, 51)``. By
        default they are the whole numbers from 0 to 5.
    tries : int, optional
        About how often to run the mechanism, for each size of coalition.
    seed : int, optional
        The same seed always gives the same search. Another seed tries other instances.

    Returns
    -------
    Lie or NotFound
        A ``Lie``, from which the stages and false reports that it does not need have been removed.
        ``NotFound`` is false in an ``if``. It proves nothing: for a proof, use ``decide``.

    Raises
    ------
    ValueError
        If the mechanism returns no valid path, or gives different paths for the same instance.

    Examples
    --------
    >>> from facreloc import mechanism_a
    >>> find_lie(mechanism_a, n=3).profitable
    True
    """
    n = (setting := Setting.of(n, weights, k)).n
    require_count("coalition", coalition, 1)
    require_count("longest", longest, 1)
    require_count("tries", tries, 1)
    pools, runs = Pools(setting, Spots.of(spots), longest, random.Random(seed)), 0
    for size in range(1, min(coalition, n) + 1):
        for liars, pool in pools.for_coalitions(size, tries):
            runs += len(pool)
            if lie := _compare(mechanism, pool, sorted(liars)):
                lie = _shortest(mechanism, _smallest(mechanism, lie))
                return replace(lie, searched=f"Found with {setting}.")
    return NotFound(f"No profitable lie by {_who(coalition, n)} found in {runs:,} tries {pools}.")


def find_lie_in(
    mechanism: Mechanism,
    truth: Instance,
    *,
    coalition: int = 1,
    spots: Any = None,
    tries: int = 3000,
    seed: int = 0,
) -> Lie | NotFound:
    """Search for a profitable lie on one given instance.

    First all the liars report one and the same location, in a single stage or in every stage. Then
    they report random locations. If a coalition is allowed, and some agents have the same locations
    in every stage, then the search is repeated with those agents lying together.

    Parameters
    ----------
    mechanism : callable
        A function from an ``Instance`` to a ``Solution`` or a path, or a ``lottery``.
    truth : Instance
        The agents' true locations.
    coalition : int, optional
        The largest number of agents who may lie together. Use 1 to test strategy-proofness, and
        more to test group-strategy-proofness.
    spots : sequence of numbers, optional
        The locations that a liar may report. By default they are the instance's starts and
        locations, the midpoints between neighbouring ones, and one point far beyond each end.
    tries : int, optional
        The number of lies to try. The repeated search tries as many again.
    seed : int, optional
        The same seed always gives the same search. Another seed tries other lies.

    Returns
    -------
    Lie or NotFound
        A ``Lie`` in which every liar strictly gains. False reports that it does not need have been
        removed. ``NotFound`` is false in an ``if``, and does not prove that there is no lie.

    Raises
    ------
    ValueError
        If the mechanism returns no valid path, or gives different paths for the same instance.

    Examples
    --------
    >>> from facreloc import middle_agent
    >>> from facreloc.paper import examples
    >>> lie = find_lie_in(middle_agent, examples.five_groups(25, 9), coalition=15, spots=[0, 1])
    >>> len(lie.liars), lie.profitable
    (15, True)
    """
    require_instance(truth)
    require_count("coalition", coalition, 1)
    require_count("tries", tries, 1)
    draw, honest = random.Random(seed), run(mechanism, truth)
    if spots is None:
        own = spots_of(truth)
        spots = [*own, 2 * own[0] - own[-1], 2 * own[-1] - own[0], *map(midpoint, pairwise(own))]
    spots = checked(spots, "spots", ("entry",)).tolist()
    able = [i for i, cost in enumerate(honest.agent_costs) if cost > 0]
    if not able:
        return NotFound("No lie is profitable, because every agent's cost is already 0.")
    attempts = _attempts(truth, [[i] for i in able], coalition, spots, tries, draw)
    tried = f"{tries:,} tries"
    groups = _with_same_locations(truth, able)
    if coalition > 1 and len(groups) < len(able):
        attempts = chain(attempts, _attempts(truth, groups, coalition, spots, tries, draw))
        tried += f", nor in {tries:,} in which agents with the same locations lie together"
    for liars, reported in attempts:
        if _paths(run(mechanism, reported)) != _paths(honest):
            lie = lie_told(mechanism, truth, reported, liars)
            if lie.profitable:
                return _smallest(mechanism, lie)
    return NotFound(
        f"No profitable lie by {_who(coalition, truth.n)} found in {tried}, with reports at "
        f"{len(spots)} locations from {written(min(spots))} to {written(max(spots))}."
    )


def _with_same_locations(truth: Instance, agents: list[int]) -> list[list[int]]:
    """Divide the agents into groups whose members have the same location in every stage."""
    groups: dict[tuple[Number, ...], list[int]] = {}
    for i in agents:
        groups.setdefault(tuple(truth.locations[:, i]), []).append(i)
    return list(groups.values())


def _attempts(
    truth: Instance,
    groups: list[list[int]],
    coalition: int,
    spots: list[Number],
    tries: int,
    draw: random.Random,
) -> Iterator[tuple[list[int], Instance]]:
    """Return ``tries`` pairs of the liars and the instance that they report.

    The liars are the members of one or more groups, and the liars of one group report the same.
    """
    counts = range(1, min(coalition, len(groups)) + 1)

    def members(chosen: Sequence[list[int]]) -> list[int]:
        """Take one member from each group in turn, until the coalition is full."""
        in_turn = chain.from_iterable(zip_longest(*chosen))
        return sorted([i for i in in_turn if i is not None][:coalition])

    def simple_lies() -> Iterator[tuple[list[int], Instance]]:
        for chosen in chain.from_iterable(combinations(groups, count) for count in counts):
            liars = members(chosen)
            for when, location in product([*range(truth.T), slice(None)], spots):
                locations = truth.locations.copy()
                locations[when, liars] = location
                yield liars, truth.replace(locations=locations)

    def random_lies() -> Iterator[tuple[list[int], Instance]]:
        for count in cycle(counts):
            chosen = sorted(draw.sample(groups, count))
            liars = members(chosen)
            reports: dict[int, list[Number]] = {}
            for group in chosen:
                reports |= dict.fromkeys(group, draw.choices(spots, k=truth.T))
            yield liars, truth.with_reports({i: reports[i] for i in liars})

    return islice(chain(islice(simple_lies(), tries * 3 // 4), random_lies()), tries)


def _who(coalition: int, n: int) -> str:
    return "one agent" if min(coalition, n) == 1 else f"up to {min(coalition, n)} agents"


def _paths(solution: Solution) -> tuple[Any, ...]:
    return tuple((p, each.path) for p, each in outcomes_of(solution))


def _compare(mechanism: Mechanism, pool: list[Instance], liars: list[int]) -> Lie | None:
    """Find likely pairs of a truth and a lie in floats, and confirm them on the mechanism."""
    true = np.array([instance.locations[:, liars] for instance in pool], dtype=float)
    results = [_paths(run(mechanism, instance)) for instance in pool]
    column = {result: j for j, result in enumerate(sorted(set(results)))}

    def cost(path: Any) -> Any:  # for each truth and liar
        facilities = np.array(path, dtype=float).reshape(len(path), 1, -1)
        return abs(true[..., None] - facilities).min(axis=3).sum(axis=1)

    costs = np.stack([sum(float(p) * cost(y) for p, y in result) for result in column], axis=1)
    honest = costs[np.arange(len(pool)), [column[result] for result in results]]
    for i, j in np.argwhere((costs < honest[:, None] - 1e-12).all(axis=2)):
        lie = lie_told(mechanism, pool[i], pool[results.index(list(column)[j])], liars)
        if lie.profitable:
            return lie
    return None


def _smallest(mechanism: Mechanism, lie: Lie) -> Lie:
    """Replace each false report by the true location, if the lie stays profitable."""
    require_repeatable(mechanism, lie.honest, run(mechanism, lie.reported))
    for t, i in np.argwhere(lie.reported.locations != lie.truth.locations):
        locations = lie.reported.locations.copy()
        locations[t, i] = lie.truth.locations[t, i]
        smaller = lie_told(mechanism, lie.truth, lie.truth.replace(locations=locations), lie.liars)
        if smaller.profitable:
            lie = smaller
    return lie


def _shortest(mechanism: Mechanism, lie: Lie) -> Lie:
    """Remove each stage, if the lie stays profitable."""
    for t in reversed(range(lie.truth.T)):
        if lie.truth.T == 1:
            break
        truth, reported = (without_stage(each, t) for each in (lie.truth, lie.reported))
        shorter = lie_told(mechanism, truth, reported, lie.liars)
        if shorter.profitable:
            lie = shorter
    return lie
