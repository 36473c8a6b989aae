"""Which columns hold the locations: one measure's, and not their flags."""

import re
from collections.abc import Sequence

from facreloc.model.numbers import Array
from facreloc.tables.cells import plain
from facreloc.tables.layouts.table import NoTable, Table
from facreloc.tables.numerals import is_flag
from facreloc.tables.wording import count, quoted


def unused_columns(
    table: Table, rows: Array, used: Sequence[int | None], every: bool = False
) -> tuple[list[int], list[int]]:
    """The other columns that have cells (or ``every`` one), and apart from them those of flags."""
    filled, taken = table.filled(rows), set(used)
    unused, flags = list[int](), list[int]()
    for j, label in enumerate(table.labels):
        if j not in taken and (filled[j] or (every and label)):
            unnamed = re.search("^$|^unnamed: |flag", plain(label)) or beside_value(table, j)
            cells = {text.split(":")[0] for text in set(table.sheet.texts[rows, j]) if text}
            (flags if unnamed and all(map(is_flag, cells)) else unused).append(j)
    return unused, flags


def beside_value(table: Table, j: int) -> bool:
    """Whether this is a column of flags, under a header that is merged over the value's too."""
    return bool(j and table.labels[j] == table.labels[j - 1] and not table.numeric[j])


def measured(table: Table, columns: list[int], location: str | None, hint: str = "") -> list[int]:
    """Those of the columns that belong to the chosen measure, in either line of the header."""
    if not table.measures:
        raise NoTable(f"there is no measure {location!r}. {table.listing()}")
    if location and plain(location) in (plain(table.labels[j]) for j in columns):
        for j in columns:
            table.labels[j], table.measures[j] = table.measures[j], table.labels[j]
    chosen = [j for j in columns if location and plain(table.measures[j]) == plain(location)]
    if not chosen:
        names = dict.fromkeys(filter(None, (table.measures[j] for j in columns)))
        problem = f"there is no measure {location!r}, but" if location else "the table has"
        known = f"{count(len(names), 'measure')}, {quoted(names)}"
        raise ValueError(f"{problem} {known}: choose one with --location{hint}")
    return chosen
