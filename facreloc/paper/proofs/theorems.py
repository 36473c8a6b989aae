"""Which one-stage inequalities make up the proof of each claim."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from facreloc.model.median import greatest
from facreloc.paper import bounds
from facreloc.paper.proofs import one_stage as one
from facreloc.paper.proofs.one_stage import EVEN, LONE, ODD, TIES
from facreloc.paper.proofs.step import Step
from facreloc.text import Table

HALF = Fraction(1, 2)


def _optimality(*cases: one.Case) -> list[Step]:
    return [
        *(one.median_in_supermedian(case) for case in cases if case != LONE),
        *map(one.optimum_in_median, cases),
        *(one.rival_pays(case, first) for case in cases for first in (True, False)),
    ]


def _odd_ratio(move: Callable[..., Any], share: Any, bound: Callable[[Any], Any]) -> list[Step]:
    return [
        one.stays_central(ODD, move),
        one.excess_within_residual(LONE, move, share),
        one.excess_within_residual(ODD, move, share),
        one.excess_within_length(ODD, move, share),
        one.mix_odd(share, bound),
    ]


def _both_ties_stay_central() -> list[Step]:
    return [one.stays_central(EVEN, one.middle(tie), f", {tie} tie-break") for tie in TIES]


def _typed(kind: int | None, statement: str, holds: Callable[..., Any]) -> list[Step]:
    return [one.by_type(case, kind, statement, holds) for case in (LONE, ODD)]


def _proposition_3() -> list[Step]:
    return _typed(
        1,
        "|y′−z′| + max(0, R(y,y′) − R(z,z′)) ≤ |y−z|",
        lambda gap, gap1, ry, rz, length: gap1 + greatest(0, ry - rz) <= gap,
    )


PROOFS: dict[str, Callable[[], list[Step]]] = {
    "lemma-1": lambda: [
        *map(one.median_in_supermedian, (ODD, EVEN)),
        *map(one.median_is_cheaper, (LONE, ODD, EVEN)),
    ],
    "lemma-2": lambda: [
        *map(one.median_in_supermedian, (ODD, EVEN)),
        *map(one.median_does_no_harm, (LONE, ODD, EVEN)),
    ],
    "theorem-1": lambda: _optimality(LONE, ODD),
    "corollary-1": lambda: _optimality(LONE, ODD, EVEN),
    "theorem-3": lambda: [
        *_odd_ratio(one.mechanism_a, HALF, bounds.theorem_3),
        one.a_is_optimal_for_even_n(),
    ],
    "proposition-1": lambda: [
        *_typed(2, "|y′−z′| ≤ R(z,z′)/2", lambda gap, gap1, ry, rz, length: gap1 <= rz / 2),
        one.by_type(ODD, 2, "|y′−z′| ≤ (b−a)/2", lambda gap, gap1, ry, rz, ell: gap1 <= ell / 2),
        one.mix_proposition_1(),
    ],
    "proposition-2": lambda: _typed(
        3, "|y′−z′| ≤ R(z,z′) − R(y,y′)", lambda gap, gap1, ry, rz, length: gap1 <= rz - ry
    ),
    "proposition-3": _proposition_3,
    "corollary-3": lambda: [
        *_proposition_3(),
        *_typed(None, "R(y,y′) − R(z,z′) ≤ |y−z|", lambda gap, gap1, ry, rz, ell: ry - rz <= gap),
    ],
    "stage-types": lambda: [
        one.a_reaches_the_midpoint(case, first) for case in (LONE, ODD) for first in (True, False)
    ],
    "theorem-4-ratio": lambda: [
        *_odd_ratio(one.middle("left"), 1, bounds.theorem_4_odd),
        *_both_ties_stay_central(),
        *(one.excess_within_length(EVEN, one.middle(t), 2, f", {t} tie-break") for t in TIES),
        one.mix_even(2, bounds.theorem_4_even),
    ],
    "theorem-4-strategy-proof": lambda: [
        one.truth_is_nearest(LONE, "left"),
        one.truth_is_nearest(ODD, "left"),
        *(one.truth_is_nearest(EVEN, tie) for tie in TIES),
    ],
    "fair-coin": lambda: [
        *_both_ties_stay_central(),
        one.coin_within_length(1),
        one.mix_even(1, bounds.fair_coin_even),
    ],
}


def prove(claim: str) -> Table:
    """Have Z3 establish each inequality in a claim's proof, for all real values, and list them.

    Raises AssertionError with a witness if one is false, and RuntimeError if Z3 gives no answer.
    For "lemma-1" it proves the corrected form.
    """
    if claim not in PROOFS:
        raise ValueError(f"no machine proof for {claim!r}; there is one for {', '.join(PROOFS)}")
    cases: dict[str, list[str]] = {}
    for step in PROOFS[claim]():
        step.establish()
        cases.setdefault(step.statement, []).append(step.case)
    rows = [(statement, "; ".join(dict.fromkeys(each))) for statement, each in cases.items()]
    return Table(["Z3 proves, for all real values", "in the cases"], rows)
