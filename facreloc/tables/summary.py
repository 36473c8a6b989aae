"""The summary of a table: what was read, what was left out, and what looks doubtful."""

from itertools import filterfalse

import numpy as np
import pandas as pd

from facreloc.tables.records import Records
from facreloc.tables.wording import count, quoted, some

# A column is an outlier if it is this many times as far from the median as every nearer column.
FAR = 8


def summary_of(records: Records, located: pd.DataFrame, x: pd.DataFrame) -> list[str]:
    """The sentences of the summary. This also adds the last warnings to ``table.doubts``.

    ``located`` holds the records that have a location. ``x`` has a row for each stage and a column
    for each agent, with NaN for an absence.
    """
    table, grid, by_column = records.table, records.table.grid, records.layout == "stage-rows"
    listed = f" and agents {quoted(x.columns)}. If one of these is not an agent, use `drop=`"
    n, T = count(x.shape[1], "agent"), count(len(x), "stage")
    lines = [
        f"Read the {records.layout} layout, with {records.description}{listed * by_column}.",
        f"{n} in {T}, from {x.index[0]} to {x.index[-1]}.",
        _absences(x),
        *_left_out(records, located, x),
        *grid.notes,
    ]
    if not grid.is_frame and table.header != range(1):
        header = " to ".join(dict.fromkeys(map(grid.line, [table.header[0], table.header[-1]])))
        above = "; the lines above it are left out" if table.header[0] else ""
        lines.append(f"The header is {header}{above}.")
    if flags := grid.flagged.ravel()[located.location].sum():
        lines.append(f"Ignored {count(flags, 'flag')} on the values, such as b, e or p.")
    lower = x.columns.str.casefold()
    if lower.has_duplicates:
        one, two = x.columns[lower == lower[lower.duplicated()][0]][:2]
        lines.append(f"{one!r} and {two!r} count as different agents.")
    advice = "If it is not an agent, use `drop=`. If it is, `keep=` turns off this warning"
    unusual = {"{} is the sum of the others": _sums(x)}
    # Percentages all have the same scale, however far apart they lie.
    if by_column and not grid.texts.flat[located.location.iloc[0]].endswith("%"):
        unusual["The numbers of {} lie far outside the other agents' range"] = _far_columns(x)
    for doubt, candidates in unusual.items():
        if x.shape[1] > 2 and (names := quoted([*filterfalse(table.options.keeps, candidates)])):
            table.doubts.append(f"{doubt.format(names)}. {advice}.")
    table.doubts = [*dict.fromkeys(table.doubts)]  # a name may have several rows
    return lines + table.notes + table.doubts


def _absences(x: pd.DataFrame) -> str:
    present = np.isfinite(x.to_numpy()).sum(axis=1)
    attendance = " to ".join(map(str, sorted({present.min(), present.max()})))
    absences = f"{count(x.size - present.sum(), 'absence')}: a stage has {attendance} agents."
    return absences if present.sum() < x.size else "No absences."


def _left_out(records: Records, located: pd.DataFrame, x: pd.DataFrame) -> list[str]:
    table, every = records.table, records.long
    filled = table.grid.kinds[table.header.stop :].any(axis=0) | (records.layout == "long")
    unused = np.setdiff1d(np.flatnonzero(filled), records.used_columns)
    numbers_first = map(table.name, sorted(unused, key=lambda j: not table.numeric[j]))
    parts = (
        ("stage", "with no data", _lacking(every.stage, located.stage.drop_duplicates())),
        ("agent", "with no data", _lacking(every.agent, x.columns)),
        ("column", "not used", [*filterfalse(table.options.drops, numbers_first)]),
    )
    return [f"Left out {some(noun, why, names)}." for noun, why, names in parts if names]


def _lacking(labels: pd.Series, present: pd.Series | pd.Index) -> list[str]:
    return sorted(set(labels.unique().tolist()) - {*present, ""})


def _sums(x: pd.DataFrame) -> list[str]:
    """The first and the last agent, if they equal the sum of the others, as "World" might."""
    values, total = x.to_numpy(), np.nansum(x, axis=1)
    sums = [i for i in (0, -1) if np.allclose(2 * values[:, i], total, rtol=1e-3, atol=0)]
    return [x.columns[i] for i in sums if len(x) > 1 and values[:, i].any()]


def _far_columns(x: pd.DataFrame) -> list[str]:
    """The columns far from the others. Like a poll's sample size, they may not be agents."""
    distance = (x - x.median().quantile(interpolation="lower")).abs()
    nearest = distance.min().sort_values()
    reach = distance.max()[nearest.index].cummax().shift()  # how far the nearer columns extend
    beyond_gap = (nearest > FAR * reach) & (reach > 0)
    far = beyond_gap.iloc[(len(nearest) + 1) // 2 :].cummax()  # the nearer half are agents
    return [*far.index[far]]
