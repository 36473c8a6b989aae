"""The expected ratios of the mechanisms that toss coins."""

from fractions import Fraction

from facreloc.algorithms.bounds import agents, mechanism_a_bound, theorem_4_odd
from facreloc.model.numbers import Number


# Like the paper's formulas, these take n as a Fraction, or as one of the prover's symbols.
def fair_coin_even(n: Number) -> Number:
    return (n + 2) / n


def two_coins(n: Number) -> Number:
    return (n + 1) / n


def fair_coin_bound(n: int) -> Fraction:
    """Not the paper's: (n+2)/n in expectation for even n, if one coin toss picks the tie-break.

    For odd n there is no tie, and it is Theorem 4's ratio.
    """
    return (theorem_4_odd if n % 2 else fair_coin_even)(agents(n))


def two_coins_bound(n: int) -> Fraction:
    """Not the paper's: (n+1)/n in expectation, if coins pick the arguments of ``alternating``."""
    return two_coins(agents(n))


def follow_twice_bound(n: int) -> Fraction:
    """Mechanism A's (n+2)/(n+1) for odd n ≥ 3, and otherwise the (n+1)/n of two coins."""
    return mechanism_a_bound(n) if n % 2 and n > 1 else two_coins_bound(n)
