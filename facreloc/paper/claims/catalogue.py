"""Every numbered statement, in the paper's order, with its check and its documented verdict."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from facreloc.paper.claims import coins, offline, online, strategic, weighted
from facreloc.paper.claims.cases import Evidence


class Claim(NamedTuple):
    id: str
    statement: str
    check: Callable[[], Evidence]  # of the statement as printed; raises Counterexample if false
    documented: str = "holds"  # only ever compared with the computed verdict
    repair: tuple[str, Callable[[], Evidence]] | None = None
    remark: Callable[[], str] | None = None  # a further finding, which is checked too


NOTEBOOKS = {
    "3-optimal-mechanisms.ipynb": [
        Claim(
            "lemma-1",
            "Moving a distance d into the median saves at most d in that stage",
            offline.lemma_1_as_printed,
            "corrected",
            repair=("it saves at least d", offline.lemma_1),
        ),
        Claim("lemma-2", "Moving into the median never raises the total cost", offline.lemma_2),
        Claim(
            "example-1", "Stage 3 decides the set of optimal first placements", offline.example_1
        ),
        Claim("theorem-1", "For odd n, lean towards the next middle agent", offline.theorem_1),
        Claim("corollary-1", "One stage of look-ahead gives the optimum", offline.corollary_1),
        Claim(
            "corollary-1-unique",
            "For even n the optimum is unique",
            offline.corollary_1_unique,
            "refuted",
            remark=offline.unique_within_medians,
        ),
    ],
    "4-weights-and-facilities.ipynb": [
        Claim("theorem-2", "A dynamic program solves k facilities and weights", weighted.theorem_2),
        Claim(
            "lemma-3",
            "Facilities need only visit starts and agents' locations",
            weighted.lemma_3,
            remark=weighted.later_locations_are_needed,
        ),
    ],
    "5-online-setting.ipynb": [
        Claim("example-2", "No online mechanism beats (n+2)/(n+1) for odd n", online.example_2),
        Claim("corollary-2", "Mechanism A is online, in linear time", online.corollary_2),
        Claim("theorem-3", "Mechanism A is within (n+2)/(n+1) of the optimum", online.theorem_3),
        Claim("proposition-1", "A type 2 stage leaves a small gap", online.proposition_1),
        Claim(
            "proposition-2",
            "A type 3 stage saves as much as its gap",
            online.proposition_2,
            remark=online.type_3_never_arises,
        ),
        Claim("proposition-3", "A type 1 stage pays its loss from the gap", online.proposition_3),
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
            remark=strategic.a_is_fooled_in_one_stage,
        ),
        Claim(
            "theorem-4-ratio",
            "The middle agent is within (n+4)/n for even n, (n+3)/(n+1) for odd n",
            strategic.theorem_4_ratio,
            remark=strategic.outline_swaps_the_ratios,
        ),
        Claim(
            "theorem-4-strategy-proof",
            "The middle agent is strategy-proof",
            strategic.theorem_4_strategy_proof,
        ),
        Claim(
            "theorem-4-group",
            "The middle agent is group-strategy-proof",
            strategic.theorem_4_group,
            "refuted",
            remark=strategic.smallest_coalition,
        ),
        Claim("example-4", "Theorem 4's ratios are attained", strategic.example_4),
    ],
    "7-discussion.ipynb": [
        Claim(
            "fair-coin",
            "Not the paper's: one coin toss gives (n+2)/n in expectation for even n",
            coins.fair_coin,
        ),
        Claim(
            "two-coins",
            "Not the paper's: two coin tosses give (n+1)/n in expectation, and no lie pays",
            coins.two_coins,
            remark=coins.two_rests_let_a_lie_pay,
        ),
    ],
}

CLAIMS = {claim.id: (claim, notebook) for notebook, each in NOTEBOOKS.items() for claim in each}
