"""The expected competitive ratios of the randomised mechanisms."""

from fractions import Fraction

from facreloc.algorithms.bounds import agents, mechanism_a_bound, theorem_4_odd
from facreloc.model.numbers import Number


# Like the paper's formulas, these take n as a Fraction, or as a symbol of the Z3 proofs.
def fair_coin_even(n: Number) -> Number:
    return (n + 2) / n


def two_coins(n: Number) -> Number:
    return (n + 1) / n


def fair_coin_bound(n: int) -> Fraction:
    """The expected competitive ratio of the middle-agent mechanism with a random tie-break.

    A fair coin decides, before stage 1, whether the facility always follows the left or always the
    right middle agent. This result is not in the paper, whose Section 7 asks about randomisation.

    Parameters
    ----------
    n : int
        The number of agents, at least 1.

    Returns
    -------
    Fraction
        (n+2)/n for even n. For odd n there is no tie, so it is Theorem 4's ratio (n+3)/(n+1).

    Examples
    --------
    >>> fair_coin_bound(4)
    Fraction(3, 2)
    """
    return (theorem_4_odd if n % 2 else fair_coin_even)(agents(n))


def two_coins_bound(n: int) -> Fraction:
    """A bound on the expected competitive ratio of ``alternating`` with random arguments.

    Its arguments ``follow`` and ``tie`` are chosen before stage 1, uniformly and independently.
    This result is not in the paper, whose Section 7 asks about randomisation.

    Parameters
    ----------
    n : int
        The number of agents, at least 1.

    Returns
    -------
    Fraction
        (n+1)/n, for odd and for even n.

    Examples
    --------
    >>> two_coins_bound(4)
    Fraction(5, 4)
    """
    return two_coins(agents(n))


def follow_twice_bound(n: int) -> Fraction:
    """The expected ratio of ``follow_twice``: (n+2)/(n+1) for odd n ≥ 3, and otherwise (n+1)/n."""
    return mechanism_a_bound(n) if n % 2 and n > 1 else two_coins_bound(n)
