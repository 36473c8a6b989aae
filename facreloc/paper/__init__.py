"""The paper's examples, and its claims with their checks.

``decide`` and the searches are not part of the paper. They belong to ``facreloc.workshop``, and can
also be imported from here.
"""

from typing import TYPE_CHECKING

from facreloc.algorithms.bounds import mechanism_a_bound, middle_agent_bound
from facreloc.beyond.bounds import fair_coin_bound, two_coins_bound
from facreloc.beyond.weighted import weighted_mechanism_a_bound, weighted_median_bound
from facreloc.lazy import lazy_names as _lazy_names
from facreloc.paper import examples, simulate
from facreloc.paper.stages import Stage, blocks, stages
from facreloc.solvers.optimal import ratio
from facreloc.workshop.oracle import brute_force, optimal_paths
from facreloc.workshop.search.adversary import challenge
from facreloc.workshop.search.lies import find_lie, find_lie_in
from facreloc.workshop.search.look_ahead import find_peek
from facreloc.workshop.search.ratios import worst_ratio
from facreloc.workshop.search.witnesses import Lie, NotFound, Peek, WorstCase

if TYPE_CHECKING:
    from facreloc.paper.claims.finding import Finding
    from facreloc.paper.claims.ledger import Ledger, verify
    from facreloc.paper.proofs.coalition import coalition_exists
    from facreloc.paper.proofs.theorems import prove
    from facreloc.workshop.deciding.verdict import Verdict, decide

__all__ = [
    "Finding",
    "Ledger",
    "Lie",
    "NotFound",
    "Peek",
    "Stage",
    "Verdict",
    "WorstCase",
    "blocks",
    "brute_force",
    "challenge",
    "coalition_exists",
    "decide",
    "examples",
    "fair_coin_bound",
    "find_lie",
    "find_lie_in",
    "find_peek",
    "mechanism_a_bound",
    "middle_agent_bound",
    "optimal_paths",
    "prove",
    "ratio",
    "simulate",
    "stages",
    "two_coins_bound",
    "verify",
    "weighted_mechanism_a_bound",
    "weighted_median_bound",
    "worst_ratio",
]

# These names are imported on first use. Most of them need Z3, and the boards need none of them.
__getattr__, __dir__ = _lazy_names(
    __name__,
    {
        "Verdict": "facreloc.workshop.deciding.verdict",
        "decide": "facreloc.workshop.deciding.verdict",
        "Finding": "facreloc.paper.claims.ledger",
        "Ledger": "facreloc.paper.claims.ledger",
        "verify": "facreloc.paper.claims.ledger",
        "coalition_exists": "facreloc.paper.proofs.coalition",
        "prove": "facreloc.paper.proofs.theorems",
    },
)
