"""Every claim in the paper's order, with its check, its documented verdict and its notebook."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from facreloc.beyond.randomised import follow_twice
from facreloc.paper.claims import beyond, groups, offline, online, randomised, strategic, weighted
from facreloc.paper.claims.cases import Evidence
from facreloc.paper.claims.conjecture import conjecture
from facreloc.paper.claims.group_bound import BOUND, group_bound


class Claim(NamedTuple):
    """A statement and the checks from which its verdict is computed."""

    id: str
    statement: str
    check: Callable[[], Evidence]  # checks the printed form, and raises Counterexample if it fails
    documented: str = "holds"  # the expected verdict, which is only compared with the computed one
    repair: tuple[str, Callable[[], Evidence]] | None = None  # a correction, and its check
    remarks: Sequence[Callable[[], str]] = ()  # each checks a related fact, and describes it
    heading: str | None = None  # the heading in the notebook, if it differs from the claim's name
    in_paper: bool = True
    called: str = ""  # the claim's name, if that does not follow from its id
    lean: str | None = None  # the claim of lean/Statements.lean that proves, repairs or refutes it

    @property
    def name(self) -> str:
        return self.called or self.id.replace("-", " ").capitalize()


NOTEBOOKS = {
    "2-preliminaries.ipynb": [
        Claim(
            "median",
            "The cost of stage t is smallest exactly on the median interval of the agents' "
            "locations together with yᵗ⁻¹",
            offline.median,
            heading="The median interval",
            called="Section 2",
            lean="section_2",
        ),
    ],
    "3-optimal-mechanisms.ipynb": [
        Claim(
            "lemma-1",
            "If yᵗ is moved a distance d to the nearest point of the median interval, the cost of "
            "stage t falls by at most d",
            offline.lemma_1_as_printed,
            "corrected",
            repair=("The cost falls by at least d", offline.lemma_1),
            heading="Lemmas 1 and 2",
            lean="lemma_1",
        ),
        Claim(
            "lemma-2",
            "Moving yᵗ to the nearest point of the median interval never raises the total cost",
            offline.lemma_2,
            heading="Lemmas 1 and 2",
            lean="lemma_2",
        ),
        Claim(
            "example-1",
            "The optimal locations in stage 1 depend on where the agents are in stage 3",
            offline.example_1,
        ),
        Claim(
            "theorem-1",
            "For odd n, it is optimal to choose the point of the median interval that is nearest "
            "to the next stage's middle agent",
            offline.theorem_1,
            lean="theorem_1",
        ),
        Claim(
            "corollary-1",
            "For every n, one stage of look-ahead is enough to compute an optimal solution",
            offline.corollary_1,
            lean="corollary_1",
        ),
        Claim(
            "corollary-1-unique",
            "For even n, the optimal solution is unique",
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
            "A dynamic program computes an optimal solution for k facilities and weighted agents",
            weighted.theorem_2,
            remarks=[weighted.the_fast_solvers_agree, weighted.states_are_undercounted],
            lean="theorem_2",
        ),
        Claim(
            "lemma-3",
            "Some optimal solution places the facilities only at their starting locations and at "
            "locations of agents",
            weighted.lemma_3,
            remarks=[weighted.later_locations_are_needed, weighted.placements_slide_together],
            lean="lemma_3",
        ),
    ],
    "5-online-setting.ipynb": [
        Claim(
            "example-2",
            "For odd n, no online mechanism has a competitive ratio below (n+2)/(n+1)",
            online.example_2,
            lean="example_2",
        ),
        Claim(
            "corollary-2",
            "Mechanism A is online, and runs in linear time",
            online.corollary_2,
            heading="Mechanism A",
        ),
        Claim(
            "theorem-3",
            "Mechanism A costs at most (n+2)/(n+1) times the optimum",
            online.theorem_3,
            lean="theorem_3",
        ),
        Claim(
            "proposition-1",
            "After a stage of type 2, the distance between Mechanism A's facility and the optimal "
            "one is at most (n−1)/(2(n+1)) times the length of the supermedian, plus 1/(n+1) times "
            "the optimum's residual cost",
            online.proposition_1,
            heading="Propositions 1 to 3",
        ),
        Claim(
            "proposition-2",
            "After a stage of type 3, the distance between the two facilities is at most the "
            "amount that Mechanism A saved in that stage, compared with the optimum",
            online.proposition_2,
            remarks=[online.type_3_never_arises],
            heading="Propositions 1 to 3",
        ),
        Claim(
            "proposition-3",
            "In a stage of type 1, the distance between the two facilities does not grow, and it "
            "shrinks by at least Mechanism A's extra cost",
            online.proposition_3,
            heading="Propositions 1 to 3",
        ),
        Claim(
            "corollary-3",
            "Within a block, Mechanism A's extra costs (counted only where they are positive) add "
            "up to at most the distance between the two facilities before that block",
            online.corollary_3,
        ),
    ],
    "6-strategy-proofness.ipynb": [
        Claim(
            "example-3",
            "Agent 1 gains by lying, and the paths and costs are as printed",
            partial(strategic.example_3, as_printed=True),
            "corrected",
            repair=("Use x¹ = (3, 2, 5) in the example for odd n", strategic.example_3),
        ),
        Claim(
            "corollary-4",
            "The optimal mechanism and Mechanism A are not strategy-proof",
            strategic.corollary_4,
            remarks=[strategic.a_lie_gains_in_one_stage],
            heading="Example 3",
            lean="corollary_4",
        ),
        Claim(
            "theorem-4-ratio",
            "The middle-agent mechanism costs at most (n+4)/n times the optimum for even n, and "
            "at most (n+3)/(n+1) times the optimum for odd n",
            strategic.theorem_4_ratio,
            remarks=[strategic.the_ratios_are_decided, strategic.outline_swaps_the_ratios],
            heading="The ratios",
            called="Theorem 4 (ratios)",
            lean="theorem_4",
        ),
        Claim(
            "theorem-4-strategy-proof",
            "The middle-agent mechanism is strategy-proof",
            strategic.theorem_4_strategy_proof,
            remarks=[
                strategic.strategy_proofness_is_decided,
                strategic.distances_allow_more_rules_than_moulins,
            ],
            heading="Theorem 4",
            called="Theorem 4 (one liar)",
            lean="theorem_4",
        ),
        Claim(
            "theorem-4-group",
            "The middle-agent mechanism is group-strategy-proof",
            groups.theorem_4_group,
            "refuted",
            remarks=[groups.larger_coalitions, groups.none_gains_in_small_cases],
            heading="A coalition that gains",
            called="Theorem 4 (groups)",
            lean="coalition",
        ),
        Claim(
            "example-4",
            "The middle-agent mechanism attains Theorem 4's ratios, so they are tight",
            strategic.example_4,
            lean="example_4",
        ),
        Claim(
            "smallest-group",
            "No two agents can both gain by lying to the middle-agent mechanism, but three agents "
            "can, for every n ≥ 4",
            groups.smallest_group,
            heading="Where the claim holds",
            in_paper=False,
            called="The smallest group",
            lean="smallest_group",
        ),
    ],
    "8-beyond-the-paper.ipynb": [
        Claim(
            "conjecture",
            "No deterministic online strategy-proof mechanism has a competitive ratio below "
            "that of Theorem 4",
            conjecture,
            in_paper=False,
            called="The conjecture",
            lean="conjecture",
        ),
        Claim(
            "fair-coin",
            "For even n, the middle-agent mechanism has the expected ratio (n+2)/n if a fair coin "
            "chooses its tie-break",
            randomised.fair_coin,
            in_paper=False,
            called="A random tie-break",
        ),
        Claim(
            "two-coins",
            "Choose the odd or the even stages at random. Follow the middle agent in those stages, "
            "and in the others move only as far as the supermedian. The expected ratio is (n+1)/n, "
            "and no single agent gains by lying, even if she knows the random choice",
            randomised.two_coins,
            remarks=[partial(randomised.two_agents_gain, randomised.ALTERNATING_LOTTERY)],
            heading="Following in alternate stages",
            called="The alternating lottery",
            in_paper=False,
        ),
        Claim(
            "follow-twice",
            "Follow the middle agent for two stages, move only as far as the supermedian for two "
            "stages, and repeat. Begin at a random point of this cycle. For odd n ≥ 3, the "
            "expected ratio is (n+2)/(n+1), and no single agent gains in expectation by a lie that "
            "she fixes in advance",
            randomised.follows_twice,
            remarks=[partial(randomised.two_agents_gain, follow_twice)],
            in_paper=False,
        ),
        Claim(
            "group-bound",
            f"If n is a multiple of 5, no group-strategy-proof mechanism has a ratio below {BOUND}",
            group_bound,
            heading="The price of group-strategy-proofness",
            called="Lower bound for groups",
            in_paper=False,
            lean="group_bound",
        ),
    ],
    "9-one-point-at-a-time.ipynb": [
        Claim(
            "weighted-median",
            "Following the weighted median is strategy-proof, and has the competitive ratio "
            "max(1, (W−s+2)/s). Here W is the total weight, and s is the smallest weight of a "
            "group that holds at least half of W",
            beyond.weighted_median,
            in_paper=False,
            called="The weighted median",
        ),
        Claim(
            "weighted-online",
            "The weighted Mechanism A costs at most (W+2)/(W+1) times the optimum if the total "
            "weight W is at least 2, and at most twice the optimum otherwise",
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
