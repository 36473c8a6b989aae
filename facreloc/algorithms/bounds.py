"""The competitive ratios that the paper proves."""

from fractions import Fraction

from facreloc.model.numbers import Number, require_count


# The paper's formulas. Each takes n as a Fraction, or as a symbol of the Z3 proofs.
def theorem_3(n: Number) -> Number:
    return (n + 2) / (n + 1)


def theorem_4_odd(n: Number) -> Number:
    return (n + 3) / (n + 1)


def theorem_4_even(n: Number) -> Number:
    return (n + 4) / n


def agents(n: int) -> Fraction:
    """Check the number of agents, and return it as a Fraction so that division is exact."""
    require_count("n", n, 1)
    return Fraction(int(n))


def mechanism_a_bound(n: int) -> Fraction:
    """The competitive ratio of Mechanism A (Theorem 3).

    By Example 2, no deterministic online mechanism has a lower ratio.

    Parameters
    ----------
    n : int
        The number of agents, at least 1.

    Returns
    -------
    Fraction
        (n+2)/(n+1) for odd n. For even n it is 1, because Mechanism A is then optimal.

    Examples
    --------
    >>> mechanism_a_bound(3), mechanism_a_bound(4)
    (Fraction(5, 4), Fraction(1, 1))
    """
    return theorem_3(agents(n)) if agents(n) % 2 else Fraction(1)


def middle_agent_bound(n: int) -> Fraction:
    """The competitive ratio of the middle-agent mechanism (Theorem 4). Example 4 attains it.

    Parameters
    ----------
    n : int
        The number of agents, at least 1.

    Returns
    -------
    Fraction
        (n+3)/(n+1) for odd n, and (n+4)/n for even n.

    Examples
    --------
    >>> middle_agent_bound(3), middle_agent_bound(4)
    (Fraction(3, 2), Fraction(2, 1))
    """
    return (theorem_4_odd if n % 2 else theorem_4_even)(agents(n))
