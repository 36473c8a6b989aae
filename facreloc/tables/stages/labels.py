"""The ways in which people spell a stage: a number, a date or a period, perhaps with a stem."""

import datetime as dt
import re
import warnings
from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any, NamedTuple

from dateutil import parser

from facreloc.tables.numerals import number
from facreloc.tables.vocabulary import TIME

ORDERS = ("day-first", "month-first")
NAMES = parser.parserinfo()
NUMERIC_DATE = re.compile(r"(\d{1,2})([/.-]) ?(\d{1,2})\2 ?(\d{4}|\d{2})([ T,].*)?")
_YEAR_FIRST = re.compile(r"(\d{4})[/.年M-] ?(\d\d?)[/.月D-] ?(\d\d?)日?([ T].*|(?:\.\d\d){2,3})?")
_NAMED_MONTH = re.compile(r"(?:(\d\d?)[ -])?([A-Za-z]{3,9})(?(1)[ -]| (\d\d?),? )(\d{4})( .*)?")
_MONTH_DOT_YEAR = re.compile(r"(0?[1-9]|1[0-2])\.((?:19|20)\d\d)")
_YEAR_AND_MORE = re.compile(  # 2020, 20204 or 2020.5, and long ago only 165912 and the like
    r"((?:1[89]|2[01])\d\d|1\d{3}(?=$|\.?(?:0[1-9]|1[0-2])(?:\d\d)?$))\.?(\d\d?)?(\d\d?)?\d*"
)
_UNIT, _PART = rf"(?P<unit>[hsmk]|{'|'.join(TIME)})", r"(?P<part>\d\d?)"
_PARTS_OF_YEAR = (
    re.compile(rf"(?P<year>\d{{4}})[ /._-]*{_UNIT} ?{_PART}"),
    re.compile(rf"{_UNIT} ?{_PART}(?:[ ,/.-]+|(?<=q\d)_)(?P<year>\d{{4}})"),
    re.compile(rf"{_PART}\.? ?{_UNIT} ?(?P<year>\d{{4}})"),
)
_FOOTNOTE = re.compile(
    r"^[*']|(?<=\w) ?(?:[*†‡§#⁰¹²³⁴-⁹ᵃ-ᵛ⁽⁾]+|\([^()]*\)|\[[^][]*\])$"
    r"|(?<=\d)(?: \w[)/]|[ .]*(?:[a-z]|est\w*|prov\w*|prel\w*|proj\w*|forecast)[.)]?)$",
    re.IGNORECASE,
)
_ENDING = re.compile(r"^(?:st|nd|rd|th|ère|er|ème|e)\b|(?<=\w\w)s$")  # 1st round, 2 days
_STEMS = (
    re.compile(r"(\D*?)((?:(?<= )-)?\d(?:.*\d)?)(\D*)"),  # week 3, X2020.01.22, 3rd round
    re.compile(r"([^\W\d].*?\D)(\d{4}-\d\d(?:-\d\d)?|\d+)(\D*)"),  # pm25_2019
    re.compile(r"()(\d{4})(_\D.*)"),  # 2019_pm25
)


class Moment(NamedTuple):
    kind: str  # labels of different kinds or stems cannot be compared
    key: tuple[Any, ...]
    label: Any
    date: tuple[Any, ...] = ()  # the year, month and so on as written, if there is a year
    stem: str = ""

    @property
    def bare(self) -> bool:
        return self.kind == "number" and not self.stem


Reading = Callable[[str], Moment | None]


def unmarked(text: str) -> str:
    """
    >>> [unmarked(text) for text in ("2021*", "2021 (p)", "week 3¹", "2021 Q1")]
    ['2021', '2021', 'week 3', '2021 Q1']
    """
    return _FOOTNOTE.sub("", text)


def _as_number(mark: str, text: str) -> Moment | None:
    value = int(text) if text.isdecimal() and len(text) < 20 else number(text, mark)
    if value is None or _MONTH_DOT_YEAR.fullmatch(text):
        return None
    label = int(value) if value.denominator == 1 else float(value)
    dated = _YEAR_AND_MORE.fullmatch(str(label) if value.denominator == 1 else text)
    date = tuple(int(part) for part in dated.groups() if part) if dated else ()
    return Moment("number", (value,), label, date)


def _as_period(text: str) -> Moment | None:
    """2020 Q1, Q1 2020, 2020-W05, 2019/20, 2020 [YR2020], 14:30, 500 BC, March."""
    if text.isdecimal():
        return None
    low = text.casefold()
    for pattern in _PARTS_OF_YEAR:
        if match := pattern.fullmatch(low):
            key, unit = (int(match["year"]), int(match["part"])), match["unit"][0]
            return Moment(f"year and {unit}", key, text, key if unit == "m" else key[:1])
    if match := re.fullmatch(r"(\d{4})\W+yr\1\]?", low):
        return _as_number(".", match[1])
    season = re.fullmatch(r"(\d{4}) ?[/–-] ?(\d{2}|\d{4})", low)
    if season and (int(season[1]) + 1) % 100 == int(season[2]) % 100:
        return Moment("season", (int(season[1]),), text, (int(season[1]),))
    if match := re.fullmatch(r"(\d{1,2})(?::(\d\d)(?::(\d\d))?|(?= ?[ap]m)) ?([ap]m)?", low):
        hour, minute, second = (int(part or 0) for part in match.groups()[:3])
        hour = hour % 12 + 12 * (match[4] == "pm") if match[4] else hour
        return Moment("clock", (hour, minute, second), text)
    if match := re.fullmatch(r"(\d+) days?,? (\d\d?):(\d\d):([\d.]{2,12})", low):  # a Timedelta
        return Moment("duration", (*map(int, match.groups()[:3]), match[4]), text)
    if match := re.fullmatch(r"(\d{1,9}) ?(?:(bce?)|ad|ce)", low):
        return Moment("era", (-int(match[1]) if match[2] else int(match[1]),), text)
    month = NAMES.month(low.rstrip("."))
    return Moment("month", (month,), text) if month else None


def _as_date(order: str, text: str) -> Moment | None:
    if len(text) < 5 or text.isdecimal():
        return None
    if match := _YEAR_FIRST.fullmatch(text):
        time = re.sub(r"^\.(.*)", lambda dotted: " " + dotted[1].replace(".", ":"), match[4] or "")
        text = f"{match[1]}-{match[2]:0>2}-{match[3]:0>2}{time}"
    elif match := NUMERIC_DATE.fullmatch(text):
        day, month = (match[i] for i in ((1, 3) if order == "day-first" else (3, 1)))
        if not (1 <= int(month) <= 12 and 1 <= int(day) <= 31):
            return None
        text = f"{_year(match[4])}-{month:0>2}-{day:0>2} {(match[5] or ' ')[1:].strip()}".strip()
    elif (match := _NAMED_MONTH.fullmatch(text)) and (month := NAMES.month(match[2])):
        text = f"{match[4]}-{month:02}-{match[1] or match[3]:0>2}{match[5] or ''}"
    elif dated := re.fullmatch(r"((?:\d{1,2}[ -])?[A-Za-z]{3,9})(?:[-.]| ?')(\d{2})", text):
        text = f"{dated[1].replace('-', ' ')} {_year(dated[2])}"  # a spreadsheet's Jan-24
    elif dated := _MONTH_DOT_YEAR.fullmatch(text):
        text = f"{dated[2]}-{dated[1]:0>2}"
    elif not _may_be_date(text):
        return None
    try:
        when, has_day = _parsed(text, iso=bool(match))
        universal = when.astimezone(dt.UTC) if when.tzinfo else when
    except (ValueError, OverflowError, Warning):
        return None
    if not has_day:
        key = when.year, when.month
        return Moment("date", key, when.strftime("%Y-%m"), key)
    label, key = universal.isoformat(" ").removesuffix(" 00:00:00"), _parts(universal)
    return Moment("date", key, label, _parts(when) if when.tzinfo else key)


def _may_be_date(text: str) -> bool:
    """A year with a second number or a month's name, and no range of dates."""
    numbers = re.findall(r"\d+", text)
    if {4, 8}.isdisjoint(map(len, numbers)) or number(text, ".") is not None:
        return False
    month = len(numbers) > 1 or any(map(NAMES.month, re.findall(r"[^\W\d]+", text)))
    return month and not re.search(r"\d{4}-.*\d{4}-", text)


def _parts(when: dt.datetime) -> tuple[Any, ...]:
    day = when.year, when.month, when.day
    return (*day, when.time()) if when.time() != dt.time() else day


def _parsed(text: str, iso: bool) -> tuple[dt.datetime, bool]:
    """The time, and whether the text gives a day."""
    if iso and re.fullmatch(r".{10}([ T]\d\d?:\d\d(:[\d.]+)?(Z|[-+][\d:]+)?)?", text):
        text = text[:11] + "0" * (text[12:13] == ":") + text[11:]
        return dt.datetime.fromisoformat(text), True  # fifty times quicker than dateutil
    text = re.sub(r"(?:GMT|UTC) ?([-+][\d:]+)(?: \(.*\))?$", r"\1", text)  # or it flips the sign
    with warnings.catch_warnings():
        warnings.simplefilter("error")  # an unknown time zone
        when, other = (parser.parse(text, default=dt.datetime(2000 + 4 * i, i, i)) for i in (1, 3))
    if (when.year, when.month) != (other.year, other.month):  # these came from the defaults
        raise ValueError("no year or no month")
    return when, when.day == other.day


def _year(digits: str) -> int:
    """Two digits stand for 1969 to 2068, as in POSIX."""
    return int(digits) if len(digits) == 4 else (int(digits) - 69) % 100 + 1969


_PLAIN: dict[str, Reading] = {
    ".": partial(_as_number, "."),
    ",": partial(_as_number, ","),
    **{order: partial(_as_date, order) for order in ORDERS},
    "period": _as_period,
}


@lru_cache(maxsize=16)
def _splits(text: str) -> list[tuple[str, str]]:
    """The ways to take a label as a stem around a core. 2020 Q1 and 9 am are whole."""
    splits = []
    for match in filter(None, (pattern.fullmatch(text) for pattern in _STEMS)):
        after = _ENDING.sub("", match[3].casefold())
        stem = " ".join(re.findall(r"[^\W_]+", f"{match[1].casefold()} {after}"))
        core = match[2].replace("_", "-").replace("年", "-", match[2][-3:].count("年"))
        if stem and not NAMES.month(stem):
            splits.append((stem, core))
    return [] if splits and any(read(text) for read in _PLAIN.values()) else splits


def _read(read: Reading, text: str) -> Moment | None:
    if moment := read(text):
        return moment
    for stem, core in _splits(text):
        moment = read(core)
        if moment and (moment.kind != "number" or re.fullmatch(r"-?\d+|\d{4}\..{2,}", core)):
            return moment._replace(label=text, stem=stem)
    return None


READINGS: dict[str, Reading] = {name: partial(_read, read) for name, read in _PLAIN.items()}
