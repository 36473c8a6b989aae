"""Which one-stage inequalities make up the proof of each claim, and what their symbols mean."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from facreloc.algorithms import bounds
from facreloc.model.median import greatest
from facreloc.paper.proofs import one_stage as one
from facreloc.paper.proofs import randomised, weights
from facreloc.paper.proofs.notation import ProofTable
from facreloc.paper.proofs.one_stage import EVEN, LONE, ODD, TIES
from facreloc.paper.proofs.step import Step
from facreloc.text import Table


class Proof(NamedTuple):
    legend: str
    steps: Callable[[], list[Step]]


MOVED = "$y$ is any solution, and $ỹᵗ$ is the point of $Mᵗ(yᵗ⁻¹)$ nearest to $yᵗ$."
OTHER = (
    "$ỹ$ is the path that Corollary 1 describes, $y$ is any other solution, and $d$ is the "
    "distance from a point to an interval."
)
A = "$y$ is Mechanism A's path, and $ỹ$ is the optimal path."
DELTA = (
    "the extra cost $Cᵗ(y) − Cᵗ(ỹ)$, plus the growth $|yᵗ − ỹᵗ| − |yᵗ⁻¹ − ỹᵗ⁻¹|$ of the distance "
    "between the two facilities."
)
LENGTH = "$ℓᵗ$ is the length of the supermedian $Sᵗ$."
PAIRED = (
    "The agents outside the supermedian $Sᵗ$ are left out of $Cᵗ$. They form pairs with one agent "
    "on each side, and such a pair has its smallest cost everywhere in $Sᵗ$."
)
RATIO = f"{PAIRED} That cost is at least $ℓᵗ$, the length of $Sᵗ$."


def _lemma(step: Callable[[one.Case], Step]) -> list[Step]:
    return [*map(one.median_in_supermedian, (ODD, EVEN)), *map(step, (LONE, ODD, EVEN))]


def _optimality(*cases: one.Case) -> list[Step]:
    return [
        *(one.median_in_supermedian(case) for case in cases if case != LONE),
        *map(one.optimum_in_median, cases),
        *(one.other_solution_costs_more(case, first) for first in (True, False) for case in cases),
    ]


def _odd_ratio(move: Callable[..., Any], share: Any, bound: Callable[[Any], Any]) -> list[Step]:
    combined = f"So $Δᵗ ≤ {one.times(2 * share, '(C_Rᵗ(ỹ) + (n−1)ℓᵗ/2)')}/(n+1)$"
    return [
        one.stays_central(ODD, move),
        one.excess_within_residual(LONE, move, share),
        one.excess_within_residual(ODD, move, share),
        one.excess_within_length(ODD, move, share),
        one.combine_odd(share, bound, combined),
    ]


def _theorem_3() -> list[Step]:
    odd = _odd_ratio(one.mechanism_a, Fraction(1, 2), bounds.theorem_3)
    return [*odd, one.a_is_optimal_for_even_n()]


def _theorem_4_ratio() -> list[Step]:
    return [
        *_odd_ratio(one.middle("left"), 1, bounds.theorem_4_odd),
        *(one.stays_central(EVEN, one.middle(tie), tie) for tie in TIES),
        *(one.excess_within_length(EVEN, one.middle(tie), 2, tie) for tie in TIES),
        one.combine_even(2, bounds.theorem_4_even, "So $Δᵗ ≤ (4/n) · nℓᵗ/2$"),
    ]


def _typed(kind: int | None, statement: str, holds: Callable[..., Any]) -> list[Step]:
    return [one.by_type(case, kind, statement, holds) for case in (LONE, ODD)]


def _proposition_1() -> list[Step]:
    return [
        *_typed(2, "$|yᵗ − ỹᵗ| ≤ C_Rᵗ(ỹ)/2$", lambda gap, gap1, ry, rz, ell: gap1 <= rz / 2),
        one.by_type(ODD, 2, "$|yᵗ − ỹᵗ| ≤ ℓᵗ/2$", lambda gap, gap1, ry, rz, ell: gap1 <= ell / 2),
        one.combine_proposition_1(),
    ]


def _proposition_2() -> list[Step]:
    statement = "$|yᵗ − ỹᵗ| ≤ C_Rᵗ(ỹ) − C_Rᵗ(y)$"
    return _typed(3, statement, lambda gap, gap1, ry, rz, ell: gap1 <= rz - ry)


def _proposition_3() -> list[Step]:
    statement = "$|yᵗ − ỹᵗ| + max(0, C_Rᵗ(y) − C_Rᵗ(ỹ)) ≤ |yᵗ⁻¹ − ỹᵗ⁻¹|$"
    return _typed(1, statement, lambda gap, gap1, ry, rz, ell: gap1 + greatest(0, ry - rz) <= gap)


def _corollary_3() -> list[Step]:
    statement = "$C_Rᵗ(y) − C_Rᵗ(ỹ) ≤ |yᵗ⁻¹ − ỹᵗ⁻¹|$"
    return _proposition_3() + _typed(None, statement, lambda gap, gap1, ry, rz, ell: ry - rz <= gap)


def _stage_types() -> list[Step]:
    return [one.a_reaches_the_midpoint(c, first) for first in (True, False) for c in (LONE, ODD)]


PROOFS = {
    "lemma-1": Proof(f"{MOVED} {PAIRED}", lambda: _lemma(one.median_is_cheaper)),
    "lemma-2": Proof(f"{MOVED} {PAIRED}", lambda: _lemma(one.median_does_no_harm)),
    "theorem-1": Proof(f"{OTHER} {PAIRED}", lambda: _optimality(LONE, ODD)),
    "corollary-1": Proof(f"{OTHER} {PAIRED}", lambda: _optimality(LONE, ODD, EVEN)),
    "theorem-3": Proof(f"{A} $Δᵗ$ is {DELTA} {RATIO}", _theorem_3),
    "proposition-1": Proof(f"{A} {LENGTH}", _proposition_1),
    "proposition-2": Proof(A, _proposition_2),
    "proposition-3": Proof(A, _proposition_3),
    "corollary-3": Proof(A, _corollary_3),
    "stage-types": Proof(A, _stage_types),
    "theorem-4-ratio": Proof(
        "$y$ is the path of the middle-agent mechanism, and $ỹ$ is the optimal path. "
        f"$Δᵗ$ is {DELTA} {RATIO}",
        _theorem_4_ratio,
    ),
    "theorem-4-strategy-proof": Proof(
        "$yᵗ(x)$ is the facility's location in stage $t$ when the reports are $x$. "
        "Agent $i$ may lie in any stage, by reporting $x̃_i$.",
        lambda: [one.truth_is_nearest(*each) for each in one.CASES_AND_TIES],
    ),
    "fair-coin": Proof(
        "$y$ always follows the left middle agent, or always the right one, and $ỹ$ is the optimal "
        f"path. $Δᵗ$ is the mean, over these two outcomes, of {DELTA} {RATIO}",
        randomised.fair_coin,
    ),
    "two-coins": Proof(
        "In a following stage the facility moves to the middle agent, and in a resting stage it "
        "moves to the nearest point of the supermedian. $y$ is the path for one outcome of the "
        "random choice, and $ỹ$ is the optimal path. $Δᵗ(λ)$ is the mean of "
        "$Cᵗ(y) − Cᵗ(ỹ) + Φᵗ − Φᵗ⁻¹$ over the outcomes. Here $Φᵗ = 2λ|yᵗ − ỹᵗ|$ if stage $t+1$ is "
        f"a resting stage, and $Φᵗ = |yᵗ − ỹᵗ|$ if it is a following stage. {RATIO}",
        randomised.two_coins,
    ),
    "weighted-online": Proof(
        "Fix one point of the line, and let $W$ be the agents' total weight. $u$ is the weight to "
        "the right of the point minus the weight to its left. $D$ is the optimal cost so far of "
        "being on the left, minus that of being on the right. The mechanism counts as being on the "
        "right with the share $(1 + v)/2$, where $v = D(1 + λ(1 − |D|))$. For $W ≥ 2$, let "
        "$λ = 1/(W+1)$, $ρ = 1 + λ$ and $G = λ(1 − D²)$. For smaller $W$, let $λ = 0$, $ρ = 2$ and "
        "$G = (1 − D²)/2$.",
        weights.weighted_online,
    ),
}


def prove(claim: str) -> Table:
    """Prove the one-stage inequalities behind a claim with Z3, and list them.

    Z3 runs the package's own stage rules on unknowns, so each inequality is proved for all real
    locations. Three steps are left to an argument on paper: pairing the agents outside the
    supermedian, inserting one agent's report among the central agents, and adding up the stages.

    Parameters
    ----------
    claim : str
        For Section 3, one of "lemma-1" (in its corrected form), "lemma-2", "theorem-1" and
        "corollary-1". For Section 5, one of "theorem-3", "proposition-1", "proposition-2",
        "proposition-3", "corollary-3" and "stage-types" (no stage has type 3). For Section 6,
        "theorem-4-ratio" or "theorem-4-strategy-proof". For this project's own mechanisms,
        "fair-coin", "two-coins" or "weighted-online".

    Returns
    -------
    Table
        One row for each inequality, with the cases that it covers. The rows use the paper's
        symbols, and the caption defines any others. A notebook typesets the formulas.

    Raises
    ------
    ValueError
        If there is no machine proof with this name.
    AssertionError
        If an inequality is false. The message gives values for which it fails.
    RuntimeError
        If Z3 gives no answer.

    Examples
    --------
    >>> from facreloc.paper import prove
    >>> prove("proposition-2")  # doctest: +NORMALIZE_WHITESPACE
    y is Mechanism A's path, and ỹ is the optimal path.
    Z3 proves, for all real values         for
    Type 3: |yᵗ − ỹᵗ| ≤ C_Rᵗ(ỹ) − C_Rᵗ(y)  odd n
    """
    if claim not in PROOFS:
        raise ValueError(f"no machine proof for {claim!r}; there is one for {', '.join(PROOFS)}")
    cases: dict[str, list[str]] = {}
    for step in PROOFS[claim].steps():
        step.establish()
        cases.setdefault(step.statement, []).append(step.case)
    rows = [(statement, _together(each)) for statement, each in cases.items()]
    return ProofTable(["Z3 proves, for all real values", "for"], rows, PROOFS[claim].legend)


def _together(cases: list[str]) -> str:
    """Shorten a list of cases. For example, "n = 1" and "odd n ≥ 3" together become "odd n"."""
    left = list(dict.fromkeys(cases))
    for parts, whole in [
        ([EVEN.with_tie(tie) for tie in TIES], EVEN.name),
        ([LONE.name, ODD.name], "odd n"),
        (["odd n", EVEN.name], "every n"),
        ([ODD.name, EVEN.name], "n ≥ 2"),
    ]:
        if set(parts) <= set(left):
            left = [*(case for case in left if case not in (*parts, whole)), whole]
    return "; ".join(left)
