"""One way of writing the numbers of a column."""

import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any

_NUMBER = re.compile(r"(≈ )?-?\d+(/[1-9]\d*|(\.\d+)?(e[-+]\d{2,3})?)")  # as text.py writes it
_ABOUT = r"$\approx$ "
ROUNDED = 4  # the fewest decimals of a fraction that has to be rounded


def in_one_way(values: Sequence[Any], texts: Sequence[str]) -> dict[int, str]:
    r"""The LaTeX for each row that holds a number, given a column's values and their usual texts.

    If one is a fraction and all are exact, then all are fractions. If one has an exponent, all
    have. Otherwise all have as many decimals.

    >>> in_one_way([Fraction(3, 2), "none", Fraction(7, 6)], ["1.5", "none", "7/6"])
    {0: '3/2', 2: '7/6'}
    >>> print(*in_one_way([-1.5, Fraction(7, 6), 2], ["-1.5", "7/6", "2"]).values())
    $-$1.5000 $\approx$ 1.1667 2.0000
    """
    numbers = {i: text for i, text in enumerate(texts) if _NUMBER.fullmatch(text)}
    characters = set("".join(numbers.values()))
    # A string such as "1.10" may be a label. It is rewritten only to end a mix of 7/6 and 1.5.
    if not {"/", "."} <= characters:
        numbers = {i: text for i, text in numbers.items() if not isinstance(values[i], str)}
        characters = set("".join(numbers.values()))
    exact = "≈" not in characters and not any(_is_float(values[i]) for i in numbers)
    if "e" in characters:
        column = {i: _with_exponent(text) for i, text in numbers.items()}
    elif "/" in characters and exact:
        column = {i: str(Fraction(text)).replace("-", "$-$") for i, text in numbers.items()}
    else:
        decimals = [len(text.partition(".")[2]) for text in numbers.values()]
        places = max([*decimals, ROUNDED if "/" in characters else 0])
        column = {i: _with_decimals(text, places) for i, text in numbers.items()}
    return column | {i: r"$-\infty$" for i, text in enumerate(texts) if text == "-∞"}


def _is_float(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, Rational)


def _with_decimals(text: str, places: int) -> str:
    units = round(_value(text) * 10**places)
    digits = format(Decimal(f"{units}e-{places}"), "f")
    return _about(text, digits) + digits.replace("-", "$-$")


def _with_exponent(text: str) -> str:
    value = _value(text)
    if value == 0:
        return "$0$"
    scientific = format(Decimal(value.numerator) / value.denominator, ".11e")  # a float's 12 digits
    digits, exponent = scientific.split("e")
    digits = digits.rstrip("0").rstrip(".")
    return _about(text, scientific) + rf"${digits}\times10^{{{int(exponent)}}}$"


def _value(text: str) -> Fraction:
    return Fraction(text.removeprefix("≈ "))


def _about(text: str, rewritten: str) -> str:
    """The sign that a number is rounded, if it was before or is now."""
    return _ABOUT if text.startswith("≈") or Fraction(rewritten) != _value(text) else ""
