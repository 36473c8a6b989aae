"""The competitive ratios that the paper proves, and the ratio that a solution attains."""

import math
from fractions import Fraction

from facreloc.algorithms.optimal import optimal
from facreloc.model.numbers import Number, plain
from facreloc.model.solution import Solution

__all__ = ["fair_coin_bound", "mechanism_a_bound", "middle_agent_bound", "ratio"]


def mechanism_a_bound(n: int) -> Fraction:
    """Theorem 3: (n+2)/(n+1) for odd n. For even n, Mechanism A is optimal."""
    return Fraction(n + 2, n + 1) if n % 2 else Fraction(1)


def middle_agent_bound(n: int) -> Fraction:
    """Theorem 4: (n+3)/(n+1) for odd n, and (n+4)/n for even n."""
    return Fraction(n + 3, n + 1) if n % 2 else Fraction(n + 4, n)


def fair_coin_bound(n: int) -> Fraction:
    """Not the paper's: (n+2)/n in expectation for even n, if one coin toss picks the tie-break."""
    return middle_agent_bound(n) if n % 2 else Fraction(n + 2, n)


def ratio(solution: Solution, optimum: Solution | None = None) -> Number:
    """The solution's cost over the optimum's, which is computed unless given.

    It is exact if both costs are. 0/0 counts as 1, and more than 0 over 0 as infinity.
    """
    cost, least = solution.cost, (optimum or optimal(solution.instance)).cost
    if least == 0:
        return 1 if cost == 0 else math.inf
    return plain(cost / (least if isinstance(least, float) else Fraction(least)))
