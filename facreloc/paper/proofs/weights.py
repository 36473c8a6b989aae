"""The one-stage inequalities for the weighted Mechanism A, which is not in the paper.

They concern a single point of the line. The caption in ``theorems.py`` defines the symbols.
"""

from typing import Any

from facreloc.model.median import clamp, greatest
from facreloc.paper.proofs.one_stage import Body
from facreloc.paper.proofs.step import Step


def leaning(D: Any, bend: Any) -> Any:
    """The caption's v, from −1 (left of the point) to 1 (right of it). ``bend`` is its λ."""
    return D * (1 + bend * (1 - abs(D)))


def weighted_online(heavy_from: Any = 2) -> list[Step]:
    def steps(case: str, heavy: bool) -> list[Step]:
        def terms(W: Any, lam: Any, D: Any) -> tuple[list[Any], Any, Any]:
            known = [heavy_from <= W, lam * (W + 1) == 1] if heavy else [W <= 2, lam == 0]
            ratio, height = (1 + lam, lam) if heavy else (2, (lam + 1) / 2)
            return [*known, abs(D) <= 1], ratio, lambda D: height * (1 - D * D)

        def stage(W: Any, lam: Any, D: Any, u: Any) -> Body:
            (known, ratio, G), new = terms(W, lam, D), clamp(D + u, (-1, 1))
            cost = W - u * leaning(new, lam) + abs(leaning(new, lam) - leaning(D, lam))
            growth = W - greatest(0, abs(D + u) - 1)
            return [*known, abs(u) <= W], cost + G(D) - G(new) <= ratio * growth

        def end(W: Any, lam: Any, D: Any) -> Body:
            known, ratio, G = terms(W, lam, D)
            return known, G(D) <= ratio * (1 - abs(D))

        left = "W − u·vᵗ + |vᵗ − vᵗ⁻¹| + Gᵗ⁻¹ − Gᵗ"
        return [
            Step(case, f"${left} ≤ ρ·(W − max(0, |Dᵗ⁻¹ + u| − 1))$", stage),
            Step(case, "$Gᵗ ≤ ρ·(1 − |Dᵗ|)$", end),
        ]

    return steps("W ≥ 2", True) + steps("W < 2", False)
