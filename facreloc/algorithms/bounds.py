"""The competitive ratios that the paper proves."""

from fractions import Fraction

from facreloc.model.numbers import Number, require_count


# The paper's formulas. Each takes n as a Fraction, or as one of the prover's symbols.
def theorem_3(n: Number) -> Number:
    return (n + 2) / (n + 1)


def theorem_4_odd(n: Number) -> Number:
    return (n + 3) / (n + 1)


def theorem_4_even(n: Number) -> Number:
    return (n + 4) / n


def agents(n: int) -> Fraction:
    """The number of agents, checked, in a form that divides exactly."""
    require_count("n", n, 1)
    return Fraction(int(n))


def mechanism_a_bound(n: int) -> Fraction:
    """Theorem 3: (n+2)/(n+1) for odd n. For even n, Mechanism A is optimal."""
    return theorem_3(agents(n)) if agents(n) % 2 else Fraction(1)


def middle_agent_bound(n: int) -> Fraction:
    """Theorem 4: (n+3)/(n+1) for odd n, and (n+4)/n for even n."""
    return (theorem_4_odd if n % 2 else theorem_4_even)(agents(n))
