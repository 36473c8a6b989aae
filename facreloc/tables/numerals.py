"""What one cell holds: nothing, a mark of absence, a word, or a number as people write it."""

import math
import re
from decimal import Decimal
from fractions import Fraction

MISSING = {"", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none"}
MISSING |= {".", "..", "...", "…", ":", "-", "--", "---", "–", "—"}
MARKS = {".": "point", ",": "comma"}

# The kinds of cell. Those from EITHER on are numbers, classified by their decimal mark:
# 12 is EITHER, 1.2 is POINT and 1,2 is COMMA. In 1.234 and 1,234 the mark is AMBIGUOUS, because it
# may separate thousands. STORED is a number from a workbook or a DataFrame.
BLANK, ABSENT, WORD, EITHER, POINT, COMMA, AMBIGUOUS_POINT, AMBIGUOUS_COMMA, STORED = range(9)

# Eurostat writes flags after a value, in alphabetical order. "bn" and "in" are more likely units.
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
    """The text without its statistical flags.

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
        return AMBIGUOUS_POINT if "." in text else AMBIGUOUS_COMMA if "," in text else EITHER
    if point or comma:
        return POINT if point else COMMA
    if text.casefold() in MISSING:
        return ABSENT if text else BLANK
    return WORD


def resembles_number(text: str) -> bool:
    """Whether a text that is not a number may be meant as one: 5%, $3, 12 kg, =B2, #DIV/0!."""
    return bool(re.match(r"[=#]|(?=.*\d)(?!(?:[\W\d_]*[^\W\d_]){4})", text))
