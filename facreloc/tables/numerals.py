"""What one cell holds: nothing, a mark of absence, a word, or a number as people write it."""

import math
import re
from decimal import Decimal
from fractions import Fraction

MISSING = {"", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none"}
MISSING |= {".", "..", "...", "…", ":", "-", "--", "---", "–", "—"}
MARKS = {".": "point", ",": "comma"}

# The kinds of cell. From EITHER on they are numbers, by the decimal marks that they can have.
# 12 is EITHER, 1.2 POINT, 1,2 COMMA, 1.234 OPEN_POINT and 1,234 OPEN_COMMA.
BLANK, ABSENT, WORD, EITHER, POINT, COMMA, OPEN_POINT, OPEN_COMMA, STORED = range(9)

# Eurostat's flags come in alphabetical order. "bn" and "in" are more likely units.
FLAGS = r"(?!bn\b|in\b)(?=[b-z@|])b?c?d?e?f?i?n?p?r?s?u?z?(?:[@|][CNP])?(?<=[a-zCNP])"
_FLAGGED = re.compile(rf"(?<=[\d:])(?: {FLAGS}| ?\({FLAGS}\))$|(?<=:)(?: ?m|{FLAGS})$")
AS_PYTHON = {".": str.maketrans("−–", "--", ", '’%"), ",": str.maketrans("−–,", "--.", ". '’%")}


def _pattern(mark: str, thousands: str) -> re.Pattern[str]:
    whole = rf"\d+|[1-9]\d{{0,2}}(?P<by>[{thousands} '’])\d{{3}}(?:(?P=by)\d{{3}})*"
    power = r"(?:[eE][-+−–]?\d{1,3})?"
    return re.compile(rf"(?!.{{101}})[-+−–]?(?:(?:{whole})(?:[{mark}]\d*)?|[{mark}]\d+){power}")


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def number(text: str, mark: str) -> Fraction | None:
    """The number that the text spells with this decimal mark, if any.

    >>> number("1.234,5", ","), number("1.234,5", ".")
    (Fraction(2469, 2), None)
    """
    if not _PATTERNS[mark].fullmatch(text):
        return None
    value = Decimal(text.translate(AS_PYTHON[mark]))
    return Fraction(value) if math.isfinite(value) else None


def unflagged(text: str) -> str:
    """
    >>> [unflagged(text) for text in ("8.5 bp", ": c", "8 kg")]
    ['8.5', ':', '8 kg']
    """
    return _FLAGGED.sub("", text)


def is_flag(text: str) -> bool:
    return bool(re.fullmatch(rf"(?:{FLAGS}|m)(?::.*)?", text))  # SDMX writes "p: provisional"


def kind_of(text: str) -> int:
    text = unflagged(text)
    point, comma = _PATTERNS["."].fullmatch(text), _PATTERNS[","].fullmatch(text)
    if point and comma:
        return OPEN_POINT if "." in text else OPEN_COMMA if "," in text else EITHER
    if point or comma:
        return POINT if point else COMMA
    if text.casefold() in MISSING:
        return ABSENT if text else BLANK
    return WORD


def resembles_number(text: str) -> bool:
    """Whether a word may be meant as a number: 5%, $3, 12 kg, =B2, #DIV/0!."""
    return bool(re.match(r"[=#]|(?=.*\d)(?!(?:[\W\d_]*[^\W\d_]){4})", text))
