"""Step 5: the stages are put in time order, and a range of them is picked."""

import re
from collections.abc import Callable
from functools import partial
from itertools import product, takewhile
from typing import Any

from facreloc.tables.grid import Ranked, Stored
from facreloc.tables.labelled import Labelled
from facreloc.tables.moments import NUMERIC_DATE, ORDERS, Moment, full_year, moment_of, unmarked
from facreloc.tables.sizes import progress
from facreloc.tables.vocabulary import MONTHS, YEAR_WORDS, mentions
from facreloc.tables.wording import some

# Numbers with these stems keep rising. With any other stem they may restart, as weeks do each year.
NEVER_RESTART = {"", "stage", "t", "time", "period", "step", "round", "wave", "term", "election"}
NEVER_RESTART |= {"session", "minute", "season", "year", "yr"}

_SHORT_YEAR = re.compile(r"\d\d?$")
_MONTH = "|".join(MONTHS)
# Other meanings that labels may have, and that are not supported: a pattern, and a key to sort by.
_OTHER_MEANINGS: dict[str, tuple[str, Callable[..., Any]]] = {
    "day.month": (r"([0-2]\d|3[01])\.(0\d|1[0-2])", lambda d, m: (m, d)),
    "year.month": (r"((?:19|20)\d\d)\.([1-9]|1[0-2])", lambda y, m: (y, int(m))),
    "month-day": (rf"(?i)({_MONTH})[-.]([0-2]\d|3[01])", lambda m, d: (MONTHS[m.lower()], d)),
    "year-month-day": (r"(?:X|(?=..-))(\d\d)[-.](0\d|1[0-2])[-.]([0-2]\d|3[01])", lambda *ymd: ymd),
    "negative numbers": (r"[^\W\d]\D*?(-?\d{1,3})\D*", int),  # t-2, t-1, t0
    "decimals": (r"X(\d{4}\.\d+)", float),
}
Read = Callable[[str], Moment | None]
Timeline = tuple[list[Moment], Read]  # each label's moment, and a function to read other labels


def timeline_of(table: Labelled, labels: list[Any], cells: list[int]) -> Timeline:
    """Read the labels of the stages as moments in time.

    Every possible decimal mark and order of dates is tried. All the readings that fit the labels
    must put the stages in the same order.
    """
    if set(map(type, labels)) == {Ranked}:
        return _of_categories(labels)
    if all(map(_SHORT_YEAR.match, labels)) and _cross_a_century(table, labels, cells[0]):
        return [*map(_as_year, labels)], _as_year
    decimal = "." if Stored in map(type, labels) else table.options.decimal
    ways = _possible_readings(labels, decimal, table.options.dates)
    for spelling in labels, map(unmarked, labels):
        texts = list(spelling)
        tried = {way: _fitting(texts, *way) for way in ways}
        if fits := [way for way in ways if len(tried[way]) == len(labels)]:
            break
    else:
        bad = max(map(len, tried.values()))
        like = f" in the same way as {labels[0]!r} and the stages before it" if bad else ""
        cause = f"cannot put the stage {labels[bad]!r} in time order{like}"
        advice = "stages must be numbers, dates with a year, or like 'week 3'"
        raise table.error(cells[bad], f"{cause}; {advice}")
    if marked := sorted({*labels} - {*texts}):
        table.notes.append(f"Read {some('stage', '', marked)} without the footnote marks.")

    found, other = tried[fits[0]], tried[fits[-1]]
    are_numbers = found[0].kind == "number"
    settled = decimal if are_numbers else table.options.dates
    if not settled and (meaning := _other_meaning(texts, found)):
        plain_numbers = are_numbers and not found[0].stem
        advice = ". If the stages are numbers, use `decimal='.'`" if plain_numbers else ""
        cause = f"is ambiguous: read as {meaning}, the stages would have another order"
        table.refuse(cells[:1], f"{cause}. Write dates like 2024-01-31{advice}")
    if other != found and ranks(other) != ranks(found):
        advice = "`decimal='.'` or ','" if are_numbers else "`dates='day-first'` or 'month-first'"
        unclear = [cell for cell, one, two in zip(cells, found, other, strict=True) if one != two]
        table.refuse(unclear, f"is ambiguous, and so is the order of the stages. Use {advice}")
    if other != found and not are_numbers:
        table.notes.append("The dates may be day first or month first; the order is the same.")
        found = [moment._replace(label=text) for text, moment in zip(texts, found, strict=True)]
    mark, order = fits[0]
    return found, partial(moment_of, mark=mark, order=order)


def _of_categories(labels: list[Ranked]) -> Timeline:
    """An ordered Categorical has an order of its own."""
    known = [moment_of(label) or Moment("", (), str(label)) for label in labels]
    found = [m._replace(kind="rank", key=(s.rank,)) for s, m in zip(labels, known, strict=True)]
    return found, dict[str, Moment](zip(labels, found, strict=True)).get


def _as_year(text: str) -> Any:
    return moment_of(str(full_year(text)) if _SHORT_YEAR.match(text) else text)


def _cross_a_century(table: Labelled, labels: list[str], cell: int) -> bool:
    """Whether two-digit years cross a century, as 98, 99, 10, 11 do under the title "year".

    They are taken to do so if they lie much closer together when written in full. If they are
    already sorted, as 10, 11, 98, 99 are, they are left as they are, with a warning.
    """
    short, full = [*map(int, labels)], [*map(full_year, labels)]
    closer = max(full) - min(full) + 25 < max(short) - min(short)
    cross = closer and mentions(table.labels[cell % len(table.labels)], YEAR_WORDS)
    if (in_order := sorted(short) in (short, short[::-1])) and cross:
        doubt = f"Year {max(short)} is taken to be the latest"
        table.doubts.append(f"{doubt}. If that is wrong, write the years with four digits.")
    return cross and not in_order


def _possible_readings(
    labels: list[str], decimal: str | None, dates: str | None
) -> list[tuple[str, str]]:
    """The pairs of a decimal mark and a date order that the labels and the arguments allow."""
    marks = decimal or (".," if re.search("[.,]", "".join(labels)) else ".")
    dotted = all(re.match(r"\d+\. ?\d+\.", label) for label in labels)  # 1.2.2024 is in February
    either_order = not (dates or dotted) and any(map(NUMERIC_DATE.search, labels))
    return [*product(marks, ORDERS if either_order else [dates or "day-first"])]


def _fitting(labels: list[str], mark: str, order: str) -> list[Moment]:
    """The labels' moments, up to the first that is not of the same kind and stem."""
    found: list[Moment] = []
    for label in progress(labels, "stages"):
        moment = moment_of(label, mark, order)
        if not moment or (found and (moment.kind, moment.stem) != (found[0].kind, found[0].stem)):
            break
        found.append(moment)
    return found


def _other_meaning(labels: list[str], found: list[Moment]) -> str | None:
    """Another meaning that all the labels may have, and that orders them differently."""
    meanings = dict(_OTHER_MEANINGS)
    if max(found).key[0] - min(found).key[0] <= 2:  # Dec-19, Jan-20 are a spreadsheet's months
        del meanings["month-day"]
    if len({"-" in label for label in labels}) == 1:  # in week-1, week-2 the sign is a hyphen
        del meanings["negative numbers"]
    for name, (pattern, key) in meanings.items():
        matches: Any = takewhile(bool, map(re.compile(pattern).fullmatch, labels))
        moments = [Moment(name, key(*match.groups()), "") for match in matches]
        if len(moments) == len(labels) and ranks(moments) != ranks(found):
            return name
    return None


def ranks(moments: list[Moment]) -> list[int]:
    """The rank of each moment in time order, from 0. Equal moments have the same rank."""
    rank = {key: k for k, key in enumerate(sorted(dict.fromkeys(each.key for each in moments)))}
    return [rank[each.key] for each in moments]


def wraps_round(first: Moment, order: list[int]) -> bool:
    """Whether labels with no year are in order except for one restart, as Nov, Dec, Jan are."""
    cyclic = first.kind in ("clock", "month") or (
        first.stem not in NEVER_RESTART and not first.date
    )
    fresh = order.index(0)
    rotated = fresh > 0 and order[fresh:] + order[:fresh] == sorted(order)
    return cyclic and rotated and len(order) > 2


def within(span: Any, moments: list[Moment], read: Read) -> list[bool]:
    """Which stages lie in 'FIRST:LAST' or (first, last). The ends are included, and optional."""
    if isinstance(span, str):  # a time has colons too
        splits = [(span[: colon.start()], span[colon.end() :]) for colon in re.finditer(":", span)]
    else:
        splits = [tuple(span)] if isinstance(span, tuple | list) and len(span) == 2 else []
    for ends in splits:
        first, last = (_bound(end, moments, read) for end in ends)
        if first and last:
            (low, after), (high, before) = first, last
            return [low <= a and b[: len(high)] <= high for a, b in zip(after, before, strict=True)]
    like = moments[0].label
    raise ValueError(
        f"{span!r} is not a range FIRST:LAST with ends written like the stage {like!r}"
    )


def _bound(end: Any, moments: list[Moment], read: Read) -> tuple[Any, list[Any]] | None:
    """One end of a range, and what it is to be compared with in each stage."""
    kinds, keys, _, dates, _ = zip(*moments, strict=True)
    text = "" if end is None else str(end).strip()
    if not (bound := read(text) or moment_of(text)):
        return None if text else ((), keys)
    if bound.key == bound.date and all(dates):  # compare as dates, however they are written
        have_months = kinds[0] == "number" or len(dates[0]) > 1
        if len(bound.date) <= (3 if have_months else 1):
            return bound.date, dates
    alike = bound.kind == kinds[0] or (bound.kind == "number" and kinds[0] != "rank")
    return (bound.key, keys) if alike else None
