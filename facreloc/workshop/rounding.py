"""What a float stands for, in spite of its rounding."""

from fractions import Fraction

from facreloc.model.numbers import Number, plain

NOISE = 1e-9  # floats that differ by less than this, relative to their size, count as equal


def meant(value: Number) -> Number:
    """A weight or a probability, exactly. A float such as 0.1 or 1/3 stands for that fraction.

    So does one that a sum or two have put a little off a simple fraction.

    >>> meant(1 / 3), meant(0.1 + 0.2), meant(1e-20)
    (Fraction(1, 3), Fraction(3, 10), Fraction(1, 100000000000000000000))
    """
    if not isinstance(value, float):
        return value
    near = Fraction(value).limit_denominator(10**6)
    barely_off = near.denominator <= 1000 and abs(near - value) < 1e-13 * min(1, abs(value))
    return plain(near if float(near) == value or barely_off else Fraction(repr(value)))


def below(p: Number, q: Number) -> bool:
    """p < q, and by more than rounding if either is a float."""
    if isinstance(p, float) or isinstance(q, float):
        return bool(p + NOISE * max(1, abs(p)) < q)
    return bool(p < q)
