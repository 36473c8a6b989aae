"""Put a table's stages in time order, and pick a range of them.

Each way of reading is tried on all the labels. Those that fit must agree on the order.
"""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

from facreloc.tables.cells import Category, Number
from facreloc.tables.sizes import progress
from facreloc.tables.stages.labels import (
    NAMES,
    NUMERIC_DATE,
    ORDERS,
    READINGS,
    Moment,
    Reading,
    unmarked,
)
from facreloc.tables.wording import some

# These count on and on. Any other stem may start afresh, as weeks do each year.
ENDLESS = {"", "stage", "t", "time", "period", "step", "round", "wave", "term", "election"}
ENDLESS |= {"session", "minute", "season", "year", "yr"}

# Spellings that people also use for something which is not read here: a pattern, and its order.
_MONTH_DAY = r"([A-Za-z]{3,9})[-.]([0-2]\d|3[01])"
_RIVALS: dict[str, tuple[str, Callable[..., tuple[Any, ...]]]] = {
    "day.month": (r"([0-2]\d|3[01])\.(0\d|1[0-2])", lambda d, m: (m, d)),
    "year.month": (r"((?:19|20)\d\d)\.([1-9]|1[0-2])", lambda y, m: (y, int(m))),
    "month-day": (_MONTH_DAY, lambda m, d: (NAMES.month(m), d)),
    "year-month-day": (r"(?:X|(?=..-))(\d\d)[-.](0\d|1[0-2])[-.]([0-2]\d|3[01])", lambda *ymd: ymd),
}


class Stages(NamedTuple):
    moments: list[Moment]  # one for each label
    reading: Reading
    notes: list[str]


class BadStage(ValueError):
    def __init__(self, index: int, cause: str) -> None:
        super().__init__(cause)
        self.index = index


def stages_of(labels: list[str], dates: str | None, decimal: str | None) -> Stages:
    if all(isinstance(label, Category) for label in labels):
        return _categories(labels)
    try:
        return _in_one_way(labels, dates, decimal)
    except BadStage:
        bare = [type(label)(unmarked(label)) for label in labels]
        if bare == labels:
            raise
    stages = _in_one_way(bare, dates, decimal)
    marked = [label for label, other in zip(labels, bare, strict=True) if label != other]
    stages.notes.append(f"Read {some('stage', 'without the footnote mark', marked)}.")
    return stages


def _categories(labels: list[Any]) -> Stages:
    def read(text: str) -> Moment | None:
        return next(filter(None, (reading(text) for reading in READINGS.values())), None)

    moments = [read(label) or Moment("", (), str(label)) for label in labels]
    ranked = {
        label: Moment("category", (label.rank,), moment.label, moment.date)
        for label, moment in zip(labels, moments, strict=True)
    }
    return Stages([*ranked.values()], ranked.get, [])


def _in_one_way(labels: list[str], dates: str | None, decimal: str | None) -> Stages:
    if any(isinstance(label, Number) for label in labels):
        decimal = "."
    if not dates and all(re.match(r"\d+\. ?\d+\.", label) for label in labels):
        dates = "day-first"  # nobody writes 1.2.2024 for January
    barred = {*(ORDERS if dates else ()), *(".," if decimal else ())} - {dates, decimal}
    joined = "\n".join(labels)  # where two readings cannot differ, one will do
    if not dates and not re.search(rf"(?<!\d){NUMERIC_DATE.pattern}", joined.replace("_", "-")):
        barred.add(ORDERS[1])
    if not decimal and not re.search("[.,]", joined):
        barred.add(",")
    tried = {name: _fitting(READINGS[name], labels) for name in READINGS if name not in barred}
    fits = [(name, found) for name, found in tried.items() if len(found) == len(labels)]
    if not fits:
        bad = max(map(len, tried.values()))
        like = f" in the same way as {labels[0]!r} and the stages before it" * bool(bad)
        raise BadStage(
            bad,
            f"cannot put the stage {labels[bad]!r} in time order{like}; "
            "stages must be numbers, dates with a year, or like 'week 3'",
        )
    (name, found), *others = fits
    if not (decimal if name == "." else dates):
        _require_no_rival(labels, found)
    notes = []
    for other_name, other in others:
        k = next((k for k in range(len(labels)) if other[k].key != found[k].key), None)
        if k is not None and ranks(other) != ranks(found):
            flag = "--dates" if name in ORDERS else "--decimal"
            one, two = (
                each[k].label if not each[k].stem else each[k].key for each in (found, other)
            )
            raise BadStage(
                k,
                f"{labels[k]!r} is ambiguous: it may be {one} or {two}, which order the stages "
                f"differently. Say {flag} {name} or {flag} {other_name}",
            )
        if k is not None and name in ORDERS and other_name in ORDERS:
            notes.append("The dates may be day first or month first; the order is the same.")
            found = [each._replace(label=text) for text, each in zip(labels, found, strict=True)]
    return Stages(found, READINGS[name], notes)


def _fitting(read: Reading, labels: list[str]) -> list[Moment]:
    """The labels' moments, up to the first that is not of the same kind and stem."""
    found: list[Moment] = []
    for label in progress(labels, "stages"):
        moment = read(label)
        if not moment or (found and (moment.kind, moment.stem) != (found[0].kind, found[0].stem)):
            break
        found.append(moment)
    return found


def _require_no_rival(labels: list[str], found: list[Moment]) -> None:
    rivals = dict(_RIVALS)
    if found[0].stem and len({"-" in label for label in labels}) > 1:  # t-2, t-1, t0
        rivals["negative numbers"] = r"\D*?(-?\d+)\D*", lambda number: (int(number),)
    for name, (pattern, key) in rivals.items():
        if not all(re.fullmatch(pattern, label) for label in labels):
            continue
        if pattern == _MONTH_DAY and max(found)[1][0] - min(found)[1][0] <= 2:
            continue  # Dec-19, Jan-20 are a spreadsheet's months
        matches = filter(None, (re.fullmatch(pattern, label) for label in labels))
        if ranks([Moment(name, key(*match.groups()), "") for match in matches]) != ranks(found):
            raise BadStage(
                0,
                f"{labels[0]!r} is ambiguous: as {name} the stages would have another order. "
                "Write dates like 2024-01-31; for plain numbers, say --decimal .",
            )


def ranks(moments: list[Moment]) -> list[int]:
    """Each moment's place in time. Equal moments share one."""
    rank = {key: k for k, key in enumerate(sorted(dict.fromkeys(each.key for each in moments)))}
    return [rank[each.key] for each in moments]


def wraps_round(moments: list[Moment], order: list[int]) -> bool:
    """Whether labels with no year come like Nov, Dec, Jan: in order, but for one fresh start."""
    first = moments[0]
    counted = first.kind == "number" and first.stem not in ENDLESS and not first.date
    return (
        (counted or first.kind in ("clock", "month"))
        and len(order) > 2
        and order[0] > 0
        and order == [(order[0] + k) % len(order) for k in range(len(order))]
    )


def within(span: Any, stages: Stages) -> list[bool]:
    """Which stages lie in 'FIRST:LAST' or (first, last). Both count, and either may be left out."""
    if isinstance(span, str):
        splits = [(span[:k], span[k + 1 :]) for k, mark in enumerate(span) if mark == ":"]
    else:
        splits = [tuple(span)] if isinstance(span, tuple | list) and len(span) == 2 else []
    for ends in splits:
        first, last = (_bound("" if end is None else str(end).strip(), stages) for end in ends)
        if first and last:
            (low, after), (high, before) = first, last
            pairs = zip(after, before, strict=True)
            return [low <= one and two[: len(high)] <= high for one, two in pairs]
    like = stages.moments[0].label
    raise ValueError(f"--stages must be FIRST:LAST, written like the stage {like!r}; got {span!r}")


def _bound(text: str, stages: Stages) -> tuple[tuple[Any, ...], list[tuple[Any, ...]]] | None:
    """One end of a range, and what it is to be compared with in each stage."""
    first, keys = stages.moments[0], [moment.key for moment in stages.moments]
    bound = stages.reading(text) or READINGS["."](text) or READINGS[ORDERS[0]](text)
    if not bound:
        return None if text else ((), keys)
    year = bound.kind == "number" and bound.key == bound.date and len(bound.date) == 1
    day = bound.kind == "date" and bound.key == bound.date and len(bound.key) <= 3
    dates = [moment.date for moment in stages.moments]
    if all(dates) and (year or (day and (first.kind == "number" or len(first.date) > 1))):
        return bound.date, dates
    if (
        year
        and bound.key >= (1800,)
        and (min(keys) > (9999,) if first.bare else max(keys) < (100,))
    ):
        return None  # these stages have no year
    alike = bound.kind == first.kind or (bound.kind == "number" and first.kind != "category")
    return (bound.key, keys) if alike else None
