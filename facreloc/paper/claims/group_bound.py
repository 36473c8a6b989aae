"""The check that no group-strategy-proof mechanism has a ratio below 13/12, if 5 divides n.

The proof is this project's own. It is in notebook 8, and in lean/ for deterministic mechanisms.
"""

from fractions import Fraction
from typing import Any

from facreloc.algorithms.bounds import middle_agent_bound
from facreloc.model.instance import Instance
from facreloc.model.numbers import Number
from facreloc.paper import examples
from facreloc.paper.claims.cases import Evidence, least_cost
from facreloc.paper.claims.offline import path_cost
from facreloc.paper.proofs.step import Step
from facreloc.paper.proofs.symbols import reals, satisfy
from facreloc.text import written
from facreloc.workshop.evidence import Counterexample, Undecided

BOUND = Fraction(13, 12)


def group_bound() -> Evidence:
    inequalities = [
        Step("the truth", "a stage costs at least 2s + s|y|", _truthful_stage),
        Step("the lie", "a stage costs at least 2s + s|1−z|", _lying_stage),
        Step("a liar", "|x−y| ≥ |x| − |y|, and |x−z| ≤ |x−1| + |1−z|", _distance),
        Step("every s", f"below a ratio of {BOUND}, with enough stages, every liar gains", _sum),
    ]
    for step in inequalities:
        step.establish()
    truth, told = examples.five_groups(), examples.five_groups(lie=True)
    ratio = middle_agent_bound(truth.n)
    every_liar_gains(truth, told, ratio)
    return Evidence(
        "argued",
        "Our proof covers every n that is a multiple of 5, and includes mechanisms that are "
        "randomised or not online. The Lean proof covers the deterministic ones. This check "
        f"concerns the version that is argued on paper, and Z3 proves its {len(inequalities)} "
        f"inequalities. For n = {truth.n} and T = {truth.T}, Z3 also proves that every liar gains "
        f"whenever the paths on the true and on the false reports each cost at most {ratio} times "
        "the optimum, which is Theorem 4's ratio",
    )


# Each group has s agents. The facility is at y if all are truthful, and at z after the lie.
def _truthful_stage(s: Any, y: Any) -> Any:
    return [s >= 1], 2 * s * abs(1 - y) + 3 * s * abs(y) >= 2 * s + s * abs(y)


def _lying_stage(s: Any, z: Any) -> Any:
    return [s >= 1], 3 * s * abs(1 - z) + 2 * s * abs(z) >= 2 * s + s * abs(1 - z)


def _distance(x: Any, y: Any, z: Any) -> Any:
    return [], (abs(x - y) >= abs(x) - abs(y)) & (abs(x - z) <= abs(x - 1) + abs(1 - z))


def _sum(s: Any, T: Any, ratio: Any, Y: Any, Z: Any) -> Any:
    """Y is the sum of |y| over the stages, and Z that of |1−z|."""
    known = [
        s >= 1,
        ratio >= 1,
        ratio < BOUND,
        4 * s * T * (BOUND - ratio) > ratio,  # which a large enough T always meets
        2 * s * T + s * Y <= ratio * 2 * s * T,
        2 * s * T + s * Z <= ratio * (1 + 2 * s * T),
    ]
    return known, T / 3 + Z < 2 * T / 3 - Y


def every_liar_gains(truth: Instance, told: Instance, ratio: Fraction) -> None:
    """Prove with Z3 that every liar gains against any mechanism with at most this ratio.

    Z3 considers all real paths y for the true locations and z for the reports that cost at most
    ``ratio`` times their optimum. Raises Counterexample if a liar does not gain on some y and z.
    """
    T, unknowns = truth.T, reals(f"{name}{t}" for name in "yz" for t in range(truth.T))
    pairs = zip(truth.locations.T.tolist(), told.locations.T.tolist(), strict=True)
    liars = dict.fromkeys(tuple(locations) for locations, reports in pairs if locations != reports)
    if not liars:
        raise Undecided("nobody lies")

    def does_not_gain(locations: tuple[Number, ...], y: list[Any], z: list[Any]) -> list[Any]:
        gain = sum(abs(x - p) - abs(x - q) for x, p, q in zip(locations, y, z, strict=True))
        return [
            path_cost(truth, y) <= ratio * least_cost(truth),
            path_cost(told, z) <= ratio * least_cost(told),
            gain <= 0,
        ]

    for locations in liars:
        if values := satisfy(unknowns, does_not_gain(locations, unknowns[:T], unknowns[T:])):
            y, z = values[:T], values[T:]
            paths = f"y = {written(y)} and z = {written(z)}"
            if not all(does_not_gain(locations, y, z)):
                raise Undecided(f"exact arithmetic does not confirm Z3's witness {paths}")
            raise Counterexample(f"{paths}, where a liar at {written(locations)} does not gain")
