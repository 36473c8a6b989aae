"""The ways in which people spell a stage: numbers, dates, quarters, or a word and a number."""

import datetime as dt
import re
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from dateutil import parser

from facreloc.tables.numerals import number

ORDERS = ("day-first", "month-first")
_NUMERIC_DATE = re.compile(r"(\d{1,2})([/.-]) ?(\d{1,2})\2 ?(\d{4}|\d{2})([ T,].*)?")
TIME_WORDS = (
    *("stage", "t", "time", "period", "step", "round", "wave", "term", "election", "session"),
    *("minute", "hour", "day", "week", "wk", "w", "month", "quarter", "q", "season", "year", "yr"),
)
_MONTH_DOT_YEAR = re.compile(r"(0?[1-9]|1[0-2])\.((?:19|20)\d\d)")
NAMES = parser.parserinfo()


class Moment(NamedTuple):
    kind: str  # labels of different kinds cannot be compared
    key: tuple[Any, ...]
    label: Any


Reading = Callable[[str], Moment | None]


def _as_number(mark: str, text: str) -> Moment | None:
    value = number(text, mark)
    if value is None or _MONTH_DOT_YEAR.fullmatch(text):
        return None
    return Moment("number", (value,), int(value) if value.denominator == 1 else float(value))


def _as_period(text: str) -> Moment | None:
    """2020 Q1, Q1 2020, 2020-W05, 2019/20, 2020 [YR2020], 14:30, March, week 3, 3rd round."""
    low = text.casefold()
    part = r"(?P<unit>q|h|s|m|w|week|quarter) ?(?P<part>\d{1,2})"
    for pattern in rf"(?P<year>\d{{4}})[ /-]*{part}", rf"{part}[ ,/-]+(?P<year>\d{{4}})":
        if match := re.fullmatch(pattern, low):
            return Moment(match["unit"][0], (int(match["year"]), int(match["part"])), text)
    if match := re.fullmatch(r"(\d{4}) \[yr\1\]", low):
        return Moment("number", (int(match[1]),), int(match[1]))
    season = re.fullmatch(r"(\d{4}) ?[/–-] ?(\d{2}|\d{4})", low)
    if season and (int(season[1]) + 1) % 100 == int(season[2]) % 100:
        return Moment("season", (int(season[1]),), text)
    if match := re.fullmatch(r"(\d{1,2})(?::(\d\d)(?::(\d\d))?|(?= ?[ap]m)) ?([ap]m)?", low):
        hour, minute, second = (int(part or 0) for part in match.groups()[:3])
        hour = hour % 12 + 12 * (match[4] == "pm") if match[4] else hour
        return Moment("clock", (hour, minute, second), text)
    if month := NAMES.month(low.rstrip(".")):
        return Moment("month", (month,), text)
    match = re.fullmatch(r"([^\W\d_]*)[ _.#-]*(\d{1,9})(?:st|nd|rd|th)?\.? ?([^\W\d_]*)", low)
    if match and bool(match[1]) != bool(match[3]) and not NAMES.month(word := match[1] + match[3]):
        return Moment(f"numbered {word}", (int(match[2]),), text)
    return None


def _as_date(order: str, text: str) -> Moment | None:
    if match := _NUMERIC_DATE.fullmatch(text):
        day, month = (int(match[i]) for i in ((1, 3) if order == "day-first" else (3, 1)))
        if not (1 <= month <= 12 and 1 <= day <= 31):
            return None
        text = f"{day} {_month_name(month)} {_year(match[4])} {(match[5] or ' ')[1:]}"
    elif match := re.fullmatch(r"((?:\d{1,2}[ -])?[A-Za-z]{3,9})(?:-| ?')(\d{2})", text):
        text = f"{match[1].replace('-', ' ')} {_year(match[2])}"  # a spreadsheet's Jan-24
    elif match := _MONTH_DOT_YEAR.fullmatch(text):
        text = f"{_month_name(int(match[1]))} {match[2]}"
    elif (
        re.search(r"\d{4}-.*\d{4}-", text)  # a range of dates
        or not re.search(r"\d{4}.*\D|\D.*\d{4}", text)
        or number(text, ".") is not None
    ):
        return None
    try:  # what two different defaults leave unchanged is what the text says
        with warnings.catch_warnings():
            warnings.simplefilter("error")  # an unknown time zone
            when, other = (
                parser.parse(text, default=dt.datetime(2000 + 4 * i, i, i)) for i in (1, 3)
            )
        if when.tzinfo:
            when, other = when.astimezone(dt.UTC), other.astimezone(dt.UTC)
    except (ValueError, OverflowError, Warning):
        return None
    if (when.year, when.month) != (other.year, other.month):
        return None
    if when.day != other.day:
        return Moment("date", (when.year, when.month), when.strftime("%Y-%m"))
    label = when.isoformat(" ").removesuffix(" 00:00:00")
    time = (when.time(),) if when.time() != dt.time() else ()
    return Moment("date", (when.year, when.month, when.day, *time), label)


def _month_name(month: int) -> str:
    return NAMES.MONTHS[month - 1][0]


def _year(digits: str) -> int:
    """Two digits stand for 1969 to 2068, as in POSIX."""
    return int(digits) if len(digits) == 4 else dt.datetime.strptime(digits, "%y").year


READINGS: dict[str, Reading] = {
    ".": partial(_as_number, "."),
    ",": partial(_as_number, ","),
    **{order: partial(_as_date, order) for order in ORDERS},
    "period": _as_period,
}


def kinds_of(text: str) -> set[str]:
    """How a header could be a stage. Among plain numbers only years are evident, and after a word
    only if that is a word for time: "post_025" may well be a measurement.
    """
    moments = [moment for reading in READINGS.values() if (moment := reading(text))]
    year = re.fullmatch(r"[12]\d{3}( \[.*|\.0|[01]\d[0-3]\d)?", text)
    evident = {f"numbered {word}" for word in TIME_WORDS} | ({"number"} if year else set())
    return {
        kind
        for kind, key, _ in moments
        if kind in evident
        or not kind.startswith("number")
        or (kind != "number" and 1800 <= key[0] <= 2200)
    }
