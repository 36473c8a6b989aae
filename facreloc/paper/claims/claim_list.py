"""Every claim, in the paper's order, with its check, its documented verdict and its place."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from facreloc.paper.claims import beyond, groups, offline, online, randomised, strategic, weighted
from facreloc.paper.claims.cases import Evidence
from facreloc.paper.claims.conjecture import conjecture


class Claim(NamedTuple):
    id: str
    statement: str
    check: Callable[[], Evidence]  # of the statement as printed; raises Counterexample if false
    documented: str = "holds"  # only ever compared with the computed verdict
    repair: tuple[str, Callable[[], Evidence]] | None = None
    remarks: Sequence[Callable[[], str]] = ()  # further findings, which are checked too
    heading: str | None = None  # in its notebook, if that is not its name
    in_paper: bool = True
    called: str = ""  # its name, if that does not follow from its id
    lean: str | None = None  # the claim of lean/Statements.lean that proves, repairs or refutes it

    @property
    def name(self) -> str:
        return self.called or self.id.replace("-", " ").capitalize()


NOTEBOOKS = {
    "2-preliminaries.ipynb": [
        Claim(
            "median",
            "A stage costs least between the middle points of its agents and yᵗ⁻¹",
            offline.median,
            heading="The median interval",
            called="Section 2",
            lean="section_2",
        ),
    ],
    "3-optimal-mechanisms.ipynb": [
        Claim(
            "lemma-1",
            "Moving a distance d into the median saves at most d in that stage",
            offline.lemma_1_as_printed,
            "corrected",
            repair=("it saves at least d", offline.lemma_1),
            heading="Lemmas 1 and 2",
            lean="lemma_1",
        ),
        Claim(
            "lemma-2",
            "Moving into the median never raises the total cost",
            offline.lemma_2,
            heading="Lemmas 1 and 2",
            lean="lemma_2",
        ),
        Claim(
            "example-1", "Stage 3 decides the set of optimal first placements", offline.example_1
        ),
        Claim(
            "theorem-1",
            "For odd n it is optimal to lean towards the next middle agent",
            offline.theorem_1,
            lean="theorem_1",
        ),
        Claim(
            "corollary-1",
            "One stage of look-ahead gives the optimum",
            offline.corollary_1,
            lean="corollary_1",
        ),
        Claim(
            "corollary-1-unique",
            "For even n the optimum is unique",
            offline.corollary_1_unique,
            "refuted",
            remarks=[offline.unique_within_medians],
            heading="Corollary 1",
            called="Corollary 1 (uniqueness)",
        ),
    ],
    "4-weights-and-facilities.ipynb": [
        Claim(
            "theorem-2",
            "A dynamic program solves k facilities and weights",
            weighted.theorem_2,
            remarks=[weighted.the_fast_solvers_agree, weighted.states_are_undercounted],
            lean="theorem_2",
        ),
        Claim(
            "lemma-3",
            "Facilities need only visit starts and agents' locations",
            weighted.lemma_3,
            remarks=[weighted.later_locations_are_needed, weighted.placements_slide_together],
            lean="lemma_3",
        ),
    ],
    "5-online-setting.ipynb": [
        Claim(
            "example-2",
            "No online mechanism beats (n+2)/(n+1) for odd n",
            online.example_2,
            lean="example_2",
        ),
        Claim(
            "corollary-2",
            "Mechanism A is online, in linear time",
            online.corollary_2,
            heading="Mechanism A",
        ),
        Claim(
            "theorem-3",
            "Mechanism A is within (n+2)/(n+1) of the optimum",
            online.theorem_3,
            lean="theorem_3",
        ),
        Claim(
            "proposition-1",
            "A type 2 stage leaves a small gap",
            online.proposition_1,
            heading="Propositions 1 to 3",
        ),
        Claim(
            "proposition-2",
            "A type 3 stage saves as much as its gap",
            online.proposition_2,
            remarks=[online.type_3_never_arises],
            heading="Propositions 1 to 3",
        ),
        Claim(
            "proposition-3",
            "A type 1 stage pays its loss from the gap",
            online.proposition_3,
            heading="Propositions 1 to 3",
        ),
        Claim("corollary-3", "A block loses at most the gap it starts with", online.corollary_3),
    ],
    "6-strategy-proofness.ipynb": [
        Claim(
            "example-3",
            "Agent 1 gains by lying, with the printed paths and costs",
            partial(strategic.example_3, as_printed=True),
            "corrected",
            repair=("x¹ = (3, 2, 5) for odd n", strategic.example_3),
        ),
        Claim(
            "corollary-4",
            "The optimum and Mechanism A are not strategy-proof",
            strategic.corollary_4,
            remarks=[strategic.a_is_fooled_in_one_stage],
            heading="Example 3",
            lean="corollary_4",
        ),
        Claim(
            "theorem-4-ratio",
            "The middle agent is within (n+4)/n for even n, and (n+3)/(n+1) for odd n",
            strategic.theorem_4_ratio,
            remarks=[strategic.the_ratios_are_decided, strategic.outline_swaps_the_ratios],
            heading="The ratios",
            called="Theorem 4 (ratios)",
            lean="theorem_4",
        ),
        Claim(
            "theorem-4-strategy-proof",
            "The middle agent is strategy-proof",
            strategic.theorem_4_strategy_proof,
            remarks=[
                strategic.honesty_is_decided,
                strategic.distances_allow_more_rules_than_moulins,
            ],
            heading="Theorem 4",
            called="Theorem 4 (one liar)",
            lean="theorem_4",
        ),
        Claim(
            "theorem-4-group",
            "The middle agent is group-strategy-proof",
            groups.theorem_4_group,
            "refuted",
            remarks=[groups.larger_coalitions, groups.none_gains_in_small_cases],
            heading="A coalition that gains",
            called="Theorem 4 (groups)",
            lean="coalition",
        ),
        Claim(
            "example-4",
            "Theorem 4's ratios are attained",
            strategic.example_4,
            lean="example_4",
        ),
    ],
    "8-beyond-the-paper.ipynb": [
        Claim(
            "conjecture",
            "No deterministic online strategy-proof mechanism beats Theorem 4's ratios",
            conjecture,
            in_paper=False,
            called="The conjecture",
            lean="conjecture",
        ),
        Claim(
            "fair-coin",
            "A tossed tie-break gives (n+2)/n in expectation for even n",
            randomised.fair_coin,
            in_paper=False,
            called="One coin",
        ),
        Claim(
            "two-coins",
            "Following in every other stage is strategy-proof, and gives (n+1)/n in expectation",
            randomised.two_coins,
            in_paper=False,
        ),
        Claim(
            "follow-twice",
            "Following twice and resting twice gives (n+2)/(n+1) in expectation for odd n ≥ 3, and "
            "no lie that is fixed in advance pays in expectation",
            randomised.follows_twice,
            in_paper=False,
        ),
        Claim(
            "group-bound",
            f"No group-strategy-proof mechanism has a ratio below {groups.BOUND}, if 5 divides n",
            groups.group_bound,
            heading="The price of resisting groups",
            in_paper=False,
            lean="group_bound",
        ),
    ],
    "9-one-point-at-a-time.ipynb": [
        Claim(
            "weighted-median",
            "It is strategy-proof, with the ratio max(1, (W−s+2)/s)",
            beyond.weighted_median,
            in_paper=False,
            called="The weighted median",
        ),
        Claim(
            "weighted-online",
            "It is within (W+2)/(W+1) of the optimum for W ≥ 2, and within 2 below that",
            beyond.weighted_online,
            in_paper=False,
            called="Mechanism A with weights",
        ),
    ],
}

CLAIMS = {
    claim.id: (claim, notebook)
    for in_paper in (True, False)  # the paper's claims come first
    for notebook, claims in NOTEBOOKS.items()
    for claim in claims
    if claim.in_paper == in_paper
}
