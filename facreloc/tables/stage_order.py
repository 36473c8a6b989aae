"""Put a table's stages in time order.

Each way of reading is tried on all the labels. Those that fit must agree on the order.
"""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from facreloc.tables.cells import Cell
from facreloc.tables.stage_labels import NAMES, ORDERS, READINGS, Moment, Reading

CYCLIC = {"clock", "hour", "day", "week", "wk", "month", "quarter"}

# Spellings that people also use for something which is not read here: a pattern, and its order.
_MONTH_DAY = r"([A-Za-z]{3,9})-([0-2]\d|3[01])"
_RIVALS: dict[str, tuple[str, Callable[..., tuple[Any, ...]]]] = {
    "day.month": (r"([0-2]\d|3[01])\.(0\d|1[0-2])", lambda d, m: (m, d)),
    "year.month": (r"((?:19|20)\d\d)\.([1-9]|1[0-2])", lambda y, m: (y, int(m))),
    "month-day": (_MONTH_DAY, lambda m, d: (NAMES.month(m), d)),
    "year-month-day": (r"(\d\d)-(0\d|1[0-2])-([0-2]\d|3[01])", lambda *ymd: ymd),
}


def _require_no_rival(found: dict[str, Moment], cell: Cell) -> None:
    firsts = [moment.key[0] for moment in found.values()]
    for name, (pattern, key) in _RIVALS.items():
        matches = {text: match for text in found if (match := re.fullmatch(pattern, text))}
        if len(matches) < len(found) or (pattern == _MONTH_DAY and max(firsts) - min(firsts) <= 2):
            continue  # Dec-19, Jan-20 are a spreadsheet's months
        rival = {text: Moment(name, key(*m.groups()), text) for text, m in matches.items()}
        if _ranks(rival) != _ranks(found):
            raise cell.error(
                f"{cell.text!r} is ambiguous: as {name} the stages would have another order. "
                "Write dates like 2024-01-31; for plain numbers, say --decimal ."
            )


def moments(
    cells: Sequence[Cell], dates: str | None, decimal: str | None, notes: list[str]
) -> tuple[dict[str, Moment], Reading]:
    """Each distinct label's moment, and the reading that gave them."""
    first = {cell.text: cell for cell in reversed(cells)}
    texts = list(dict.fromkeys(cell.text for cell in cells))
    if any(cell.typed for cell in cells):
        decimal = "."
    if not dates and all(re.match(r"\d+\. ?\d+\.", text) for text in texts):
        dates = "day-first"  # nobody writes 1.2.2024 for January
    barred = {*(ORDERS if dates else ()), *(".," if decimal else ())} - {dates, decimal}
    fits, furthest = {}, 0
    for name in (name for name in READINGS if name not in barred):
        found: dict[str, Moment] = {}
        for text in texts:
            moment = READINGS[name](text)
            if not moment or (found and moment.kind != found[texts[0]].kind):
                break
            found[text] = moment
        furthest = max(furthest, len(found))
        if len(found) == len(texts):
            fits[name] = found
    if not fits:
        like = f"in the same way as {texts[0]!r} and the stages before it" if furthest else ""
        raise first[texts[furthest]].error(
            f"cannot put the stage {texts[furthest]!r} in time order {like}".rstrip()
            + "; stages must be numbers, dates with a year, or like 'week 3'"
        )
    (name, found), *others = fits.items()
    if not (decimal if name == "." else dates):
        _require_no_rival(found, cells[0])
    for other_name, other in others:
        if name == "." and _ranks(other) == _ranks(found):
            continue
        if text := next((text for text in texts if other[text].key != found[text].key), ""):
            if _ranks(other) != _ranks(found):
                flag = "--dates" if name in ORDERS else "--decimal"
                raise first[text].error(
                    f"{text!r} is ambiguous: it may be {found[text].label} or {other[text].label}, "
                    f"which order the stages differently. Say {flag} {name} or {flag} {other_name}"
                )
            if other_name in ORDERS:
                notes.append("The dates may be day first or month first; the order is the same.")
                found = {text: moment._replace(label=text) for text, moment in found.items()}
    return found, READINGS[name]


def wraps_round(found: dict[str, Moment]) -> bool:
    """Whether labels with no year come like Nov, Dec, Jan: in order, but for one fresh start."""
    ranks, kind = _ranks(found), next(iter(found.values())).kind
    cyclic = kind.removeprefix("numbered ") in CYCLIC or kind in ("numbered q", "numbered w")
    return (
        cyclic
        and len(ranks) > 2
        and ranks[0] > 0
        and ranks == [(ranks[0] + i) % len(ranks) for i in range(len(ranks))]
    )


def _ranks(found: dict[str, Moment]) -> list[int]:
    rank = {key: i for i, key in enumerate(sorted({moment.key for moment in found.values()}))}
    return [rank[moment.key] for moment in found.values()]


def within(span: Any, reading: Reading) -> Callable[[Moment], bool]:
    """The test for 'FIRST:LAST' or (first, last). Both count, and either may be left out."""

    def bound(text: str) -> tuple[Any, ...] | None:
        moment = reading(text) or READINGS["."](text) or READINGS[ORDERS[0]](text)
        return moment.key if moment else None if text else ()

    if isinstance(span, str):
        splits = [(span[:i], span[i + 1 :]) for i, mark in enumerate(span) if mark == ":"]
    else:
        splits = [tuple(span)] if isinstance(span, tuple | list) and len(span) == 2 else []
    for ends in splits:
        low, high = (bound("" if end is None else str(end).strip()) for end in ends)
        if low is not None and high is not None:
            return partial(_between, low, high)
    raise ValueError(f"--stages must be FIRST:LAST, written like the table's stages; got {span!r}")


def _between(low: tuple[Any, ...], high: tuple[Any, ...], moment: Moment) -> bool:
    return low <= moment.key and moment.key[: len(high)] <= high
