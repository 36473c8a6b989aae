"""The summary of a table: what was read, what was left out, and what looks doubtful."""

from typing import Any

import numpy as np

from facreloc.model.numbers import Array
from facreloc.tables.layouts.records import Records
from facreloc.tables.layouts.table import Table
from facreloc.tables.vocabulary import SUMMARY, mentions
from facreloc.tables.wording import count, some


def extent(stages: tuple[Any, ...], present: Array) -> list[str]:
    counts = present.sum(axis=1)
    each = " to ".join(map(str, sorted({counts.min(), counts.max()})))
    absences = count(present.size - counts.sum(), "absence")
    return [
        f"{count(present.shape[1], 'agent')} in {count(len(stages), 'stage')}, "
        f"from {stages[0]} to {stages[-1]}.",
        "No absences." if present.all() else f"{absences}: a stage has {each} agents.",
    ]


def left_out(every: Records, given: Records, kept: Records, outside: list[Any]) -> list[str]:
    """Of ``every`` record, the ``given`` ones have a location, and the ``kept`` are in range."""
    table = every.table
    unused = sorted(every.unused, key=lambda j: not table.numeric[j])
    parts = (
        some("stage", "with no data", sorted({*every.stages.texts} - {*given.stages.texts, ""})),
        some("stage", "outside the range", outside),
        some("agent", "with no data", sorted({*every.agents.texts} - {*kept.agents.texts, ""})),
        some("column", "not used", [table.name(j) for j in unused]),
    )
    return [f"Left out {part}." for part in parts if part]


def notes(table: Table) -> list[str]:
    sheet, top = table.sheet, table.header[0]
    lines = " to ".join(dict.fromkeys([sheet.line(top), sheet.line(table.header[-1])]))
    header = f"The header is {lines}{'; the lines above it are left out' if top else ''}."
    usual = sheet.lines[top] <= 0 or table.header == range(1)
    return [*sheet.notes, *([] if usual else [header]), *table.notes]


def doubts(agents: tuple[str, ...], x: Array, present: Array) -> list[str]:
    """Agents that may be the same one, or no agent at all."""
    found = []
    if len(set(map(str.casefold, agents))) < len(agents):
        spelling = {name.casefold(): name for name in agents}
        twin = next(name for name in agents if spelling[name.casefold()] != name)
        found.append(f"{twin!r} and {spelling[twin.casefold()]!r} count as different agents.")
    for i in (0, -1) if len(agents) > 2 and len(x) > 1 and x.any() else ():
        own = x[:, i].astype(float)
        others = x.sum(axis=1).astype(float) - own
        for what, scale in ("sum", 1), ("mean", present.sum(axis=1) - 1):
            if np.allclose(own * scale, others, rtol=1e-3, atol=0):
                doubt = f"{agents[i]!r} is the {what} of the others"
                if mentions(agents[i], SUMMARY):
                    raise ValueError(f"{doubt}: label it Total to leave it out, or rename it")
                found.append(f"{doubt}, but is read as an agent.")
    return found
