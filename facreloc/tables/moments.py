"""What a stage's label means: it is a number, a date, or words around numbers."""

import datetime as dt
import re
import warnings
from contextlib import suppress
from typing import Any, NamedTuple

import pandas as pd

from facreloc.tables.numerals import number
from facreloc.tables.vocabulary import MONTHS, TIME, UNITS

ORDERS = ("day-first", "month-first")
NUMERIC_DATE = re.compile(r"(?<!\d)(\d\d?)([/._-]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?![\d:])")
_COMPACT = re.compile(r"((?:1\d|2[01])\d\d)\.?(\d\d?)?(\d\d?)?\d*")  # 2020, 202001 or 2020.5
_ISO = re.compile(r"\d{4}-\d\d-\d\d( \d\d:\d\d(:\d\d)?)?")  # the commonest form, read quickly
_YEAR_AND_MONTH = re.compile(r"\d{4}(?:[-/](?:0?[1-9]|1[0-2])(?:$|-\d\d?(?:$|[ t,]))|\d{4}[ t])")
_NAME = rf"(?!(?:{'|'.join(UNITS)})\d+\D+\d{{4}})[^\W\d_]+\d{{1,3}}(?=[ _.-]\D*\d)"  # pm25_2019
_TOKEN = re.compile(rf"({_NAME}|[^\W\d_]+)|((?<= )-\d{{1,18}}|\d{{1,18}})")  # a word, or a number
_FOOTNOTE = re.compile(
    r"^[*']|(?<=\w) ?(?:[*†‡§#⁰¹²³⁴-⁹ᵃ-ᵛ⁽⁾]+|\([^()]*\)|\[[^][]*\])$"
    r"|(?<=\d)(?: \w[)/]|[ .]*(?:[a-z]|est\w*|prov\w*|prel\w*|proj\w*|forecast)[.)]?)$",
    re.IGNORECASE,
)


def full_year(digits: str) -> int:
    """Two digits stand for 1969 to 2068, as in POSIX."""
    return int(digits) if len(digits) > 2 else (int(digits) - 69) % 100 + 1969


def _as_24_hours(time: re.Match[str]) -> str:
    hour = int(time[1]) % 12 + {"am": 0, "pm": 12}[time[3]]
    return f"{hour}{time[2] or ':00'}"


# Before a label is read, each pattern on the left is replaced by the text on the right.
_RESPELLINGS: dict[str, Any] = {
    r"^(\d{4})\W+yr\1\]?$": r"\1",  # 2020 [YR2020]
    r"^(0?[1-9]|1[0-2])[./-]((?:19|20)\d\d)$": r"\2-\1",  # 01.2020
    r"^(\d{4})[/.年m] ?(\d\d?)[/.月d] ?(\d\d?)日?": r"\1-\2-\3",  # 2020/01/31
    rf"\b({'|'.join(MONTHS)})(?:[-.]| ?')(\d\d)$": lambda m: f"{m[1]} {full_year(m[2])}",  # Jan-20
    r"^(\d\d?:\d\d(?::\d\d)?),? (\d{4}-.*)": r"\2 \1",  # 9:30 2020-01-31
    r"(?:gmt|utc) ?([-+][\d:]+)(?: \(.*\))?$": r"\1",  # GMT+2, whose sign pandas would flip
    r"^(\d\d?)(:.*?)? ?([ap]m)$": _as_24_hours,  # 1pm
    r"^(\d+) ?(?:(bce?)|ad|ce)$": lambda m: f"year -{m[1]}" if m[2] else f"year {m[1]}",  # 500 BC
    r"(?<=\d)(?:st|nd|rd|th|ère|er|ème|e)\b": "",  # 3rd round
    rf"(?<=\d )({'|'.join(TIME)})s\b": r"\1",  # 2 days
}


class Moment(NamedTuple):
    """The point in time that a label names. Moments are comparable if kind and stem agree."""

    kind: str  # "number", "date", "month", "clock", "rank", or the letter of a part of the year
    key: tuple[Any, ...]  # sorts in time order
    label: Any  # for Dataset.stages
    date: tuple[Any, ...] = ()  # the year, month and so on as written, if there is a year
    stem: str = ""  # the words around the number, as "week" in "week 3"


def unmarked(text: str) -> str:
    """The label without its footnote mark.

    >>> [unmarked(text) for text in ("2021*", "2021 (p)", "week 3¹", "2021 Q1")]
    ['2021', '2021', 'week 3', '2021 Q1']
    """
    return _FOOTNOTE.sub("", text)


def moment_of(label: str, mark: str = ".", order: str = "day-first") -> Moment | None:
    """The moment that a label names, if any, given the decimal mark and the order of dates.

    >>> [moment_of(label).key for label in ("7", "31/12/99", "Q4 2019", "3rd round", "1pm")]
    [(7,), (1999, 12, 31), (2019, 4), (3,), (13, 0)]
    """
    text = label.casefold()
    if date := NUMERIC_DATE.search(text):
        day, month = (date[1], date[3]) if order == "day-first" else (date[3], date[1])
        if not (1 <= int(month) <= 12 and 1 <= int(day) <= 31):
            return None
        text = text.replace(date[0], f"{full_year(date[4])}-{month}-{day}")
    if _ISO.fullmatch(text):
        with suppress(ValueError):
            return _of_time(dt.datetime.fromisoformat(text))
    for pattern, by in _RESPELLINGS.items():
        text = re.sub(pattern, by, text)
    if number(text, ".") is not None or number(text, ",") is not None:
        return _as_number(text, mark)
    return _as_date(text) or _as_words(text, label)


def _as_number(text: str, mark: str) -> Moment | None:
    if (value := number(text, mark)) is None:
        return None
    label, digits = (int(value), str(value)) if value.denominator == 1 else (float(value), text)
    compact = _COMPACT.fullmatch(digits)
    date = tuple(map(int, filter(None, compact.groups()))) if compact else ()
    return Moment("number", (label,), label, date)


def _as_date(text: str) -> Moment | None:
    """Read a date. pandas accepts almost any text, so a year and a month are required first."""
    numbers, months = re.findall(r"\d+", text), MONTHS.keys() & re.findall("[a-z]+", text)
    season = re.fullmatch(r"\d{4}/\d\d", text) and int(text[2:4]) + 1 == int(text[5:])  # 2010/11
    if season or not (_YEAR_AND_MONTH.match(text) or (months and 4 in map(len, numbers))):
        return None
    try:
        with warnings.catch_warnings(action="error"):  # an unknown time zone
            written = pd.Timestamp(text.upper())
    except (ValueError, OverflowError, Warning):
        return None
    if len(numbers) + len(months) == 2 and len(numbers[0]) < 8:
        key = written.year, written.month
        return Moment("date", key, f"{written:%Y-%m}", key)
    return _of_time(written)


def _of_time(written: dt.datetime) -> Moment:
    when = written.astimezone(dt.UTC) if written.tzinfo else written
    label = when.isoformat(" ").removesuffix(" 00:00:00")
    return Moment("date", _parts(when), label, _parts(written))


def _parts(when: dt.datetime) -> tuple[int, ...]:
    day = when.year, when.month, when.day
    time = when.hour, when.minute, when.second, when.microsecond
    return day + time if any(time) else day


def _as_words(text: str, label: str) -> Moment | None:
    """Read a label such as week 3, Q1 2020, 2019/20, X2020.01.22, 14:30 or March.

    The words are the stem. The numbers give the order, and a year among them counts most.
    """
    tokens = _TOKEN.findall(text)
    numbers = [int(digits) for _, digits in tokens if digits]
    months = [MONTHS[word] for word, _ in tokens if word in MONTHS]
    words = [word for word, _ in tokens if word and word not in MONTHS]
    if len(tokens) == len(months) == 1:
        return Moment("month", (months[0],), label)
    if len(numbers) == 1 and words and not months:
        moment = _as_number(str(numbers[0]), ".")
        return moment and moment._replace(label=label, stem=" ".join(words))
    years = [each for each in numbers[:2] if 1000 <= each < 2200]
    if years and not re.search(r"\d.*:.*\d{4}", text):  # a time of day comes after its year
        numbers.remove(years[0])
        key, unit = (years[0], *months, *numbers), next((w[0] for w in words if w in UNITS), "date")
        stem = " ".join(word for word in words if word not in UNITS)
        return Moment(unit, key, label, key if unit in ("date", "m") else key[:1], stem)
    clock = re.fullmatch(r"(\d+ day,? )?\d\d?:\d\d(:[\d.]+)?", text)
    return Moment("clock", tuple(numbers), label, (), " ".join(words)) if clock else None
