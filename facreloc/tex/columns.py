"""The numbers of a table's column, in LaTeX."""

from collections.abc import Sequence
from fractions import Fraction
from numbers import Rational
from typing import Any


def numbers_in_latex(numbers: Sequence[Any], texts: Sequence[str]) -> dict[int, str]:
    r"""The LaTeX for each row of a column that holds a number.

    ``numbers`` has None for each row that holds anything else, and ``texts`` has the cells as
    plain text shows them. A number keeps its digits. The only exception is that if one fraction is
    written as p/q, then all the fractions of the column are, so that they are easy to compare.

    >>> numbers_in_latex([Fraction(3, 2), None, Fraction(7, 6)], ["1.5", "12/15", "7/6"])
    {0: '3/2', 2: '7/6'}
    >>> print(*numbers_in_latex([-1.5, 2, 1e-7], ["-1.5", "2", "1e-07"]).values())
    $-$1.5 2 $1\times10^{-7}$
    """
    column = {i: texts[i] for i, number in enumerate(numbers) if number is not None}
    if any("/" in text for text in column.values()):
        column |= {i: str(Fraction(column[i])) for i in column if isinstance(numbers[i], Rational)}
    return {i: _typeset(text) for i, text in column.items()}


def _typeset(text: str) -> str:
    """A number with a proper minus sign, power of ten or infinity sign."""
    if text.endswith("∞"):
        return rf"${text[:-1]}\infty$"
    digits, _, exponent = text.lower().partition("e")
    if exponent:
        return rf"${digits}\times10^{{{int(exponent)}}}$"
    return text.replace("-", "$-$")
