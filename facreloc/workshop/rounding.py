"""Compare floats, and convert them to fractions, in a way that allows for rounding errors."""

from fractions import Fraction

from facreloc.model.numbers import Number, plain

NOISE = 1e-9  # floats that differ by less than this, relative to their size, count as equal


def meant(value: Number, *, part_of: float | None = None) -> Number:
    """The exact number that a float stands for, such as 1/10 for 0.1. Other numbers are kept.

    A float that differs from a simple fraction only by a few rounding errors stands for that
    fraction. The allowed error is relative to the value, so a tiny weight stays positive. If the
    value is part of a larger total, give that total as ``part_of``. The allowed error is then
    relative to the total, so a probability such as ``1 - 0.7 - 0.3`` can stand for 0.

    >>> meant(1 / 3), meant(0.1 + 0.2), meant(1e-20)
    (Fraction(1, 3), Fraction(3, 10), Fraction(1, 100000000000000000000))
    >>> meant(1 - 0.7 - 0.3, part_of=1)
    0
    """
    if not isinstance(value, float):
        return value
    near = Fraction(value).limit_denominator(10**6)
    # Fractions with larger denominators lie closer together, so they must match more closely.
    allowed = (part_of or min(1, abs(value))) * min(1e-13, 1e-5 / near.denominator**2)
    rounded = float(near) == value or abs(near - value) < allowed
    return plain(near if rounded else Fraction(repr(value)))


def below(p: Number, q: Number) -> bool:
    """Whether p < q. If either is a float, the difference must exceed a rounding error."""
    if isinstance(p, float) or isinstance(q, float):
        return bool(p + NOISE * max(1, abs(p)) < q)
    return bool(p < q)
