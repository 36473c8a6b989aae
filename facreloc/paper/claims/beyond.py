"""Checks for this project's two mechanisms for weighted agents, which are not in the paper."""

from fractions import Fraction
from itertools import combinations_with_replacement, pairwise
from typing import Any

from facreloc.beyond import weighted
from facreloc.model.instance import Instance, spots_of
from facreloc.paper.claims import cases
from facreloc.paper.claims.cases import Evidence, decided, for_all, least_cost, proved
from facreloc.paper.proofs.weights import leaning
from facreloc.workshop.record import Mechanism

SIZES = Fraction(1, 4), 1, 2, 5
WEIGHTS = [each for n in (1, 2, 3) for each in combinations_with_replacement(SIZES, n)]


def weighted_median(mechanism: Mechanism = weighted.weighted_median) -> Evidence:
    decided(mechanism, WEIGHTS, weighted.weighted_median_bound)
    return Evidence(
        "argued",
        "The claim is argued on paper for any weights. decide() confirms it, for every T and all "
        f"real locations, on all {len(WEIGHTS)} ways to give up to 3 agents weights from 1/4, 1, 2 "
        "and 5. That no deterministic online strategy-proof mechanism does better is only argued "
        "on paper",
    )


def point_by_point(instance: Instance) -> tuple[Any, ...]:
    """The weighted Mechanism A's path, computed directly from the definition in its proof."""
    points, weights = spots_of(instance), instance.stage_weights[0].tolist()
    bend = Fraction(1, sum(weights) + 1) if sum(weights) >= 2 else 0
    path = [points[0]] * instance.T
    for p, q in pairwise(points):
        D = 1 if instance.start > p else -1
        for t, row in enumerate(instance.locations.tolist()):
            margin = sum(w if x > p else -w for x, w in zip(row, weights, strict=True))
            D = max(-1, min(1, D + margin))
            path[t] += (q - p) * Fraction(1 + leaning(D, bend), 2)
    return tuple(path)


def weighted_online(mechanism: Mechanism = weighted.weighted_mechanism_a) -> Evidence:
    def slack(each: Instance) -> Any:
        bound = weighted.weighted_mechanism_a_bound(each.weights)
        return bound * least_cost(each) - mechanism(each).cost

    two_groups = [(Fraction(W - 1, 2), Fraction(W + 1, 2)) for W in range(2, 9)]
    tight = [Instance(0, [[0, 1], [x, x]], w) for w in two_groups for x in (0, 1)]  # Example 2
    for_all(tight, lambda each: slack(each) == 0)
    sample = [each.replace(weights=w) for w in WEIGHTS for each in cases.sample(len(w))[:6]]
    count = for_all(sample, lambda x: slack(x) >= 0 and mechanism(x).path == point_by_point(x))
    over = "any weights, every T and all real locations. The ratio is attained for W = 2 to 8"
    return proved("weighted-online", f"{count} random instances with n ≤ 3", over)
