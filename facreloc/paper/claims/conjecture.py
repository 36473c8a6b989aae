"""Checks for Section 7's conjecture, as far as it concerns deterministic online mechanisms.

The proof is this project's: in prose in notebook 8, and whole in lean/. Here Z3 checks its
inequalities, and ``challenge`` runs the argument that joins them. The notation is the notebook's.
"""

from collections.abc import Callable
from itertools import product
from typing import Any

from facreloc.algorithms import bounds
from facreloc.algorithms.dynamic_program import dynamic_program
from facreloc.model.solution import Solution
from facreloc.paper.claims.cases import Evidence
from facreloc.paper.claims.sample_mechanisms import SAMPLE_MECHANISMS
from facreloc.paper.proofs.step import Step
from facreloc.workshop.evidence import Undecided
from facreloc.workshop.record import Mechanism
from facreloc.workshop.running import run
from facreloc.workshop.search import adversary
from facreloc.workshop.search.adversary import Defeat, challenge
from facreloc.workshop.search.witnesses import Lie, Peek, WorstCase

SIZES = range(1, 7)
CLOSENESS = 0.95


def conjecture() -> Evidence:
    inequalities = steps()
    for step in inequalities:
        step.establish()
    for (name, mechanism), n in product(SAMPLE_MECHANISMS.items(), SIZES):
        witness = challenge(mechanism, n, closeness=CLOSENESS)
        if not _stands(witness, mechanism, n):  # which faults the adversary, not the conjecture
            raise Undecided(f"the witness against '{name}' at n = {n} is false: {witness}")
    return Evidence(
        "argued",
        f"deterministic online mechanisms, every n; this check is of the proof in prose: "
        f"Z3 proves its {len(inequalities)} inequalities, and its adversary defeats "
        f"{len(SAMPLE_MECHANISMS)} mechanisms at n = {SIZES[0]} to {SIZES[-1]}",
    )


def steps() -> list[Step]:
    depth = adversary.DEPTH
    return [
        Step("every n", "Theorem 4's ratio is (q+2)/s", _one_formula),
        Step("every n", "following a spike to a costs at least (q+2)|a|", _spike),
        Step("every n", "a stage of the pull costs at least s to a facility from 0", _pull),
        Step("odd n", "with enough stages, sT ≥ (q+2)/s · (1+qT)", _odd_length),
        Step("even n", "B₀ ≤ 2", _first_promise),
        _promise("in a spike B does not grow", lambda v, p: [v == p], 0),
        _promise("in a barred stage B grows by at most 1", lambda v, p: [v == 1], 1),
        _promise(
            f"in a waiting stage B falls by at least {depth}",
            lambda v, p: [v == 1, abs(1 - p) < depth],
            -depth,
        ),
        Step("even n", "a spike to p and its neighbours cost at least (q+2)|1−p|", _round_trip),
        Step("even n", "with enough stages, (q+2)D ≥ target · (1+qD)", _even_length),
    ]


def _one_formula(q: Any) -> Any:
    odd = bounds.theorem_4_odd(2 * q + 1) == (q + 2) / (q + 1)
    return [q >= 0], odd & (bounds.theorem_4_even(2 * q + 2) == (q + 3) / (q + 1))


def _spike(q: Any, s: Any, a: Any, y: Any) -> Any:
    there, back = abs(a) + q * abs(a), abs(a - y) + (q + s) * abs(y)
    return [q >= 0, s >= 1], there + back >= (q + 2) * abs(a)


def _pull(q: Any, s: Any, y: Any) -> Any:
    return [q >= 0, s >= 1, s <= q + 1], abs(y) + s * abs(1 - y) + q * abs(y) >= s


def _odd_length(q: Any, T: Any) -> Any:
    known = [q >= 0, adversary.enough_for_odd_n(q) <= T]
    return known, (q + 1) * T >= bounds.theorem_4_odd(2 * q + 1) * (1 + q * T)


def _first_promise(T: Any, y: Any) -> Any:
    return [T - 1 + abs(1 - y) <= T], abs(y) <= 2


def _promise(statement: str, when: Callable[[Any, Any], list[Any]], growth: Any) -> Step:
    def body(v: Any, p: Any, y: Any, B: Any, B1: Any) -> Any:
        truthful = abs(v - y) + B1 <= abs(v - p) + B - abs(p)
        return [truthful, *when(v, p)], growth >= B1 - B

    return Step("even n", statement, body)


def _round_trip(q: Any, before: Any, p: Any, after: Any) -> Any:
    """A neighbouring stage may have a spike on each side, so it lends half of its agents' cost."""
    lent = q * abs(1 - before) + q * abs(1 - after)
    paid = abs(before - p) + q * abs(1 - p) + abs(p - after) + lent
    return [q >= 1], paid >= (q + 2) * abs(1 - p)


def _even_length(q: Any, target: Any, spikes: Any, barred: Any, waiting: Any, D: Any) -> Any:
    known = [
        q >= 1,
        target >= 1,
        target * q < q + 2,
        barred <= spikes + 2,
        2 + barred - adversary.DEPTH * waiting >= 0,  # B is never negative
        adversary.DEPTH * spikes <= D,
        spikes + barred + waiting >= adversary.enough_for_even_n(q, target),
    ]
    return known, (q + 2) * D >= target * (1 + q * D)


def _stands(witness: Defeat, mechanism: Mechanism, n: int) -> bool:
    """Whether the witness is true to its definition, by new runs and another optimiser."""

    def real(solution: Solution) -> bool:
        return solution.instance.n == n and run(mechanism, solution.instance).path == solution.path

    match witness:
        case Peek(t, first, second):
            one, other = first.instance, second.instance
            same = one.replace(locations=[*other.locations[: t + 1], *one.locations[t + 1 :]])
            alike = same == one and (one.start, one.T) == (other.start, other.T)
            return real(first) and real(second) and alike and first.path[t] != second.path[t]
        case Lie((i,), reported, honest, lying):
            alone = reported == witness.truth.with_reports({i: reported.locations[:, i]})
            seen = Solution(reported, lying.path)
            return real(honest) and real(seen) and alone and witness.profitable
        case WorstCase(solution):
            wanted = bounds.middle_agent_bound(n) * (1 if n % 2 else CLOSENESS)
            least = dynamic_program(solution.instance).cost
            return real(solution) and solution.cost > 0 and solution.cost >= wanted * least
    return False
