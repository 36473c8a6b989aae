"""Numbers as people write them. One decimal mark holds for a whole table."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from facreloc.tables.cells import Cell

MISSING = {"", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", ".", "..", "-", "–", "—"}
MARKS = {".": "point", ",": "comma"}


def _pattern(mark: str, thousands: str) -> re.Pattern[str]:
    whole = rf"\d+|[1-9]\d{{0,2}}(?P<by>[{thousands} '’])\d{{3}}(?:(?P=by)\d{{3}})*"
    return re.compile(rf"[-+]?(?:(?:{whole})(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d{{1,3}})?")


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def number(text: str, mark: str) -> Fraction | None:
    """The number that the text spells with this decimal mark, if any.

    >>> number("1.234,5", ","), number("1.234,5", ".")
    (Fraction(2469, 2), None)
    """
    text = text.replace("−", "-").replace("–", "-")
    if len(text) > 100 or not (match := _PATTERNS[mark].fullmatch(text)):
        return None
    value = Decimal(text.replace(match["by"] or " ", "").replace(mark, "."))
    return Fraction(value) if math.isfinite(value) else None


def is_missing(cell: Cell) -> bool:
    return cell.text.casefold() in MISSING


def numbers(
    cells: Sequence[Cell], decimal: str | None, delimiter: str, notes: list[str]
) -> list[Fraction]:
    """The cells' values. The cells that can be read in only one way settle the decimal mark."""
    readings: dict[tuple[str, bool], dict[str, Fraction | None]] = {}
    marks, settler, unclear = [decimal] if decimal else list(MARKS), None, None
    for cell in cells:
        if (cell.text, cell.typed) in readings:
            continue
        read = readings[cell.text, cell.typed] = _readings(cell)
        if read["."] is None and read[","] is None:
            raise cell.error(f"{cell.text!r} is not a number (a blank or NA marks an absence)")
        possible = [mark for mark in marks if read[mark] is not None]
        if not possible:
            why = f"as in {settler.text!r} ({settler.where})" if settler else "as --decimal says"
            raise cell.error(
                f"{cell.text!r} is not a number with a decimal {MARKS[marks[0]]}, {why}"
            )
        if possible != marks:
            marks, settler = possible, cell
        if not unclear and None not in read.values() and read["."] != read[","]:
            unclear = cell
    if unclear and len(marks) > 1 and ("," in unclear.text or delimiter == ";"):
        low, high = sorted(
            map(float, filter(None, readings[unclear.text, False].values())), key=abs
        )
        raise unclear.error(
            f"{unclear.text!r} is ambiguous: it may be {low:g} or {high:g}. "
            "Name the decimal mark with --decimal . or --decimal ,"
        )
    values = {key: read[marks[0]] for key, read in readings.items()}
    if unclear and marks[0] not in unclear.text:
        notes.append(f"{unclear.text} ({unclear.where}) is read as {values[unclear.text, False]}.")
    return [values[cell.text, cell.typed] or Fraction(0) for cell in cells]


def _readings(cell: Cell) -> dict[str, Fraction | None]:
    if cell.typed:
        value = Fraction(cell.text) if "/" in cell.text else number(cell.text, ".")
        return dict.fromkeys(MARKS, value)
    return {mark: number(cell.text, mark) for mark in MARKS}
