"""Checks for Section 7's conjecture, as far as it concerns deterministic online mechanisms.

The proof is this project's own. Notebook 8 argues it on paper, and lean/ has it in full. Here Z3
checks its inequalities, and ``challenge`` runs the argument that connects them against sample
mechanisms. The notation is that of the notebook. In particular, B is the total distance from 0 that
the facility would have in the remaining stages if the group Q reported 0 from then on.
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
        if not _is_valid(witness, mechanism, n):
            # This would be a fault in challenge(), and would not refute the conjecture.
            raise Undecided(f"the witness against '{name}' at n = {n} is false: {witness}")
    return Evidence(
        "argued",
        "Our proof covers deterministic online mechanisms and every n. This check concerns the "
        f"version that is argued on paper. Z3 proves its {len(inequalities)} inequalities, and its "
        f"adversary finds a witness against each of {len(SAMPLE_MECHANISMS)} mechanisms for "
        f"n = {SIZES[0]} to {SIZES[-1]}",
    )


def steps() -> list[Step]:
    depth = adversary.DEPTH
    return [
        Step("every n", "Theorem 4's ratio is (q+2)/s", _one_formula),
        Step("every n", "following a spike to a costs at least (q+2)|a|", _spike),
        Step(
            "every n",
            "with P at 1 and Q at 0, a stage that starts at 0 costs at least s",
            _first_run,
        ),
        Step("odd n", "with enough stages, sT ≥ (q+2)/s · (1+qT)", _odd_length),
        Step("even n", "B₀ ≤ 2", _first_budget),
        _budget_step("in a spike B does not grow", lambda v, p: [v == p], 0),
        _budget_step("in a separating stage B grows by at most 1", lambda v, p: [v == 1], 1),
        _budget_step(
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


def _first_run(q: Any, s: Any, y: Any) -> Any:
    return [q >= 0, s >= 1, s <= q + 1], abs(y) + s * abs(1 - y) + q * abs(y) >= s


def _odd_length(q: Any, T: Any) -> Any:
    known = [q >= 0, adversary.enough_for_odd_n(q) <= T]
    return known, (q + 1) * T >= bounds.theorem_4_odd(2 * q + 1) * (1 + q * T)


def _first_budget(T: Any, y: Any) -> Any:
    return [T - 1 + abs(1 - y) <= T], abs(y) <= 2


def _budget_step(statement: str, when: Callable[[Any, Any], list[Any]], growth: Any) -> Step:
    def body(v: Any, p: Any, y: Any, B: Any, B1: Any) -> Any:
        truthful = abs(v - y) + B1 <= abs(v - p) + B - abs(p)
        return [truthful, *when(v, p)], growth >= B1 - B

    return Step("even n", statement, body)


def _round_trip(q: Any, before: Any, p: Any, after: Any) -> Any:
    """A stage may lie between two spikes, so each spike counts half of that stage's agent costs."""
    neighbours = q * abs(1 - before) + q * abs(1 - after)
    paid = abs(before - p) + q * abs(1 - p) + abs(p - after) + neighbours
    return [q >= 1], paid >= (q + 2) * abs(1 - p)


def _even_length(q: Any, target: Any, spikes: Any, separating: Any, waiting: Any, D: Any) -> Any:
    known = [
        q >= 1,
        target >= 1,
        target * q < q + 2,
        separating <= spikes + 2,
        2 + separating - adversary.DEPTH * waiting >= 0,  # B is never negative
        adversary.DEPTH * spikes <= D,
        spikes + separating + waiting >= adversary.enough_for_even_n(q, target),
    ]
    return known, (q + 2) * D >= target * (1 + q * D)


def _is_valid(witness: Defeat, mechanism: Mechanism, n: int) -> bool:
    """Check a witness against its definition, with new runs and an independent optimal cost."""

    def reproduced(solution: Solution) -> bool:
        return solution.instance.n == n and run(mechanism, solution.instance).path == solution.path

    match witness:
        case Peek(t, first, second):
            one, other = first.instance, second.instance
            same = one.replace(locations=[*other.locations[: t + 1], *one.locations[t + 1 :]])
            alike = same == one and (one.start, one.T) == (other.start, other.T)
            return (
                reproduced(first)
                and reproduced(second)
                and alike
                and first.path[t] != second.path[t]
            )
        case Lie((i,), reported, honest, lying):
            alone = reported == witness.truth.with_reports({i: reported.locations[:, i]})
            seen = Solution(reported, lying.path)
            return reproduced(honest) and reproduced(seen) and alone and witness.profitable
        case WorstCase(solution):
            wanted = bounds.middle_agent_bound(n) * (1 if n % 2 else CLOSENESS)
            least = dynamic_program(solution.instance).cost
            return reproduced(solution) and solution.cost > 0 and solution.cost >= wanted * least
    return False
