"""Step 4: turn every layout into one long table, with an agent, a stage and a location per row."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from facreloc.model.numbers import Array
from facreloc.tables.labelled import Labelled
from facreloc.tables.layout import stage_column
from facreloc.tables.long import long_roles
from facreloc.tables.remarks import data_rows
from facreloc.tables.stage_rows import agent_columns, stage_labels
from facreloc.tables.wide import require_one_table, wide_columns
from facreloc.tables.wording import quoted


class Records(NamedTuple):
    """A table in long form.

    In ``long``, the columns agent and stage are categorical. The columns stage_cell, location and
    weight hold indices of cells, so that an error can say where a value came from.
    """

    table: Labelled
    layout: str
    description: str
    long: pd.DataFrame
    names: pd.DataFrame  # a row for each agent, with its text in each label column
    used_columns: list[Any]
    axes: tuple[str, str] = ("stage", "location")


def records_of(table: Labelled) -> Records:
    if roles := long_roles(table):
        return _long(table, roles)
    return _wide(table) if (stage := stage_column(table)) is None else _stage_rows(table, stage)


def _melted(agent: Array, stage: Array, **cells: Array) -> pd.DataFrame:
    """Make a row for each location. The other arrays are broadcast to the locations' shape."""
    shape, columns = cells["location"].shape, dict[str, Any]()
    for name, texts in ("agent", agent), ("stage", stage):
        codes, different = pd.factorize(texts.ravel())
        codes = np.broadcast_to(codes.reshape(texts.shape), shape).ravel()
        columns[name] = pd.Categorical.from_codes(codes, pd.Index(different, object))
    for name in sorted(cells):
        columns[name] = np.broadcast_to(cells[name], shape).astype(np.int32).ravel()
    return pd.DataFrame(columns, copy=False)


def _names(table: Labelled, rows: Array, labels: list[int]) -> tuple[Array, pd.DataFrame, str]:
    """Name each row's agent by its label columns together, or by its line if there are none."""
    parts = table.grid.texts[rows[:, None], labels]
    if labels:
        joined = (", ".join(filter(None, row)) for row in zip(*parts.T, strict=True))
        agents = parts[:, 0] if len(labels) == 1 else np.fromiter(joined, object)
        description = f"agents named by {quoted([*map(table.name, labels)])}"
    else:
        agents, description = (
            np.fromiter(map(table.grid.line, rows), object),
            "an agent in each row",
        )
    titles = [table.labels[j] for j in labels]
    return agents, pd.DataFrame(parts, pd.Index(agents, object), titles, object), description


def _long(table: Labelled, roles: dict[str, int]) -> Records:
    if len(set(roles.values())) < len(roles):
        raise ValueError("the agent, stage, location and weight must be different columns")
    stage, texts = roles["stage"], table.grid.texts
    rows = data_rows(table, stage, [stage, roles["location"]])
    if "agent" in roles:
        labels = [roles["agent"]]
    else:  # in SDMX, the dimensions come before the time
        before = [j for j in range(stage) if not table.options.drops(table.labels[j])]
        labels = [j for j in before if len(set(texts[rows, j])) > 1] or before[-1:]
    agents, names, named_by = _names(table, rows, labels)
    description = {"agent": named_by} | {
        role: f"{role} {table.labels[j]!r}" for role, j in roles.items()
    }
    cells = {role: table.cells(rows, roles[role]) for role in roles.keys() - {"agent", "stage"}}
    cells["stage_cell"] = table.cells(rows, stage)
    long = _melted(agent=agents, stage=texts[rows, stage], **cells)
    names, used = names[~names.index.duplicated()], [*labels, *roles.values()]
    axes = table.labels[stage], table.labels[roles["location"]]
    return Records(table, "long", ", ".join(description.values()), long, names, used, axes)


def _wide(table: Labelled) -> Records:
    labels, stages = wide_columns(table)
    rows = data_rows(table, 0, stages)
    agents, names, description = _names(table, rows, labels)
    require_one_table(table, rows, stages, agents)
    cells, used = {"location": table.cells(rows[:, None], stages)}, [*labels, *stages]
    cells["stage_cell"] = table.cells(table.label_row, stages)
    if table.options.weight:
        used.append(weight := table.index(table.options.weight))
        description += f" and weight {table.labels[weight]!r}"
        cells["weight"] = table.cells(rows[:, None], weight)
    long = _melted(agent=agents[:, None], stage=np.array(table.labels, object)[stages], **cells)
    return Records(table, "wide", description, long, names, used)


def _stage_rows(table: Labelled, stage: int) -> Records:
    if table.options.agent or table.options.weight:
        raise ValueError("`agent=` and `weight=` cannot be used when each row is a stage")
    time, stages = stage_labels(table, stage)
    columns = np.array(agent_columns(table, stage, time))
    rows, agents = data_rows(table, stage, [*columns]), np.array(table.labels, object)[columns]
    cells = {"location": table.cells(rows, columns[:, None])}
    long = _melted(agents[:, None], stages[rows], stage_cell=table.cells(rows, stage), **cells)
    names = pd.DataFrame(agents, pd.Index(agents, object), [""], object)
    description = f"stage {table.name(stage)!r}" if time else "a stage in each row"
    axes = (table.labels[stage] if time else "") or "stage", "location"
    return Records(table, "stage-rows", description, long, names, [*time, *columns], axes)
