"""Tools that analyse any mechanism. They are this project's, and are not in the paper.

``decide`` computes a rule's exact competitive ratio, and whether agents can gain by lying. The
searches accept any mechanism, and look for an instance that shows a high ratio, a profitable lie,
or a use of later stages.
"""

from typing import TYPE_CHECKING

from facreloc.lazy import lazy_names as _lazy_names

if TYPE_CHECKING:
    from facreloc.workshop.deciding.verdict import Verdict, decide
    from facreloc.workshop.search.adversary import challenge
    from facreloc.workshop.search.lies import find_lie, find_lie_in
    from facreloc.workshop.search.look_ahead import find_peek
    from facreloc.workshop.search.ratios import worst_ratio
    from facreloc.workshop.search.witnesses import Lie, NotFound, Peek, WorstCase

__all__ = [
    "Lie",
    "NotFound",
    "Peek",
    "Verdict",
    "WorstCase",
    "challenge",
    "decide",
    "find_lie",
    "find_lie_in",
    "find_peek",
    "worst_ratio",
]

# `import facreloc` imports this package for Rule and lottery, and needs none of these.
__getattr__, __dir__ = _lazy_names(
    __name__,
    {
        "Lie": "facreloc.workshop.search.witnesses",
        "NotFound": "facreloc.workshop.search.witnesses",
        "Peek": "facreloc.workshop.search.witnesses",
        "Verdict": "facreloc.workshop.deciding.verdict",
        "WorstCase": "facreloc.workshop.search.witnesses",
        "challenge": "facreloc.workshop.search.adversary",
        "decide": "facreloc.workshop.deciding.verdict",
        "find_lie": "facreloc.workshop.search.lies",
        "find_lie_in": "facreloc.workshop.search.lies",
        "find_peek": "facreloc.workshop.search.look_ahead",
        "worst_ratio": "facreloc.workshop.search.ratios",
    },
)
