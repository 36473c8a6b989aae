"""The stage-rows layout: which columns give the stage, and which are the agents."""

import re

import numpy as np

from facreloc.model.numbers import Array
from facreloc.tables.grid import SAMPLE, folded
from facreloc.tables.labelled import Labelled
from facreloc.tables.measures import of_one_measure
from facreloc.tables.numerals import WORD, resembles_number
from facreloc.tables.rating import YEARS, rating_of, series_in
from facreloc.tables.vocabulary import LONG, ROW_NUMBER, TIME, mentions
from facreloc.tables.wording import quoted

CALENDAR = ("year", "month", "day")


def _check_first_column(table: Labelled, j: int) -> None:
    """Refuse a header that is really a row of data, and warn if column j may be an agent."""
    grid, label, texts = table.grid, table.labels[j], table.texts_in(j)
    is_stage = rating_of(label) >= YEARS or 0 in series_in([label, *texts[:1]]).places
    if is_stage and grid.numeric[table.label_row, j + 1 :].any() and not grid.is_frame:
        raise ValueError(f"the table has no header: {grid.line(table.label_row)} is a row of data")
    down, named = series_in(texts), mentions(label, TIME) or folded(label) in ROW_NUMBER
    like_agents = j in series_in(table.labels).places or (down.rating < YEARS and down.steps != {1})
    if down.bare and like_agents and not (named or table.options.stage):
        advice = f"If it is an agent, use `keep={label!r}`. Otherwise use `stage={label!r}`"
        table.doubts.append(f"{label!r} is guessed to hold the stages. {advice}.")


def stage_labels(table: Labelled, stage: int) -> tuple[list[int], Array]:
    """The columns that give the stage, and the stage of each row.

    A stage may need several columns: a repeated year with its month, or a date with a time.
    """
    if table.options.keeps(table.labels[stage]) and not table.options.stage:  # number the rows
        return [], (np.arange(len(table.grid.lines)) - table.header[-1]).astype(str)
    _check_first_column(table, stage)
    texts, titles = table.grid.texts, [*map(folded, table.labels), ""]
    near = {titles[j]: j for j in range(max(stage - 2, 0), min(stage + 3, len(titles)))}
    calendar = titles[stage] in CALENDAR and {"year", "month"} <= near.keys()
    time = [near[unit] for unit in CALENDAR if unit in near] if calendar else [stage, stage + 1]
    if titles[time[1]] not in TIME or len(set(texts[table.rows, time[0]])) == len(table.rows):
        return time if calendar else [stage], texts[:, time[0]]
    named_by = quoted([table.labels[j] for j in time])
    table.notes.append(f"Each stage is named by {named_by} together.")
    numbered = all(map(str.isdecimal, table.texts_in(time[1])))  # as in 2020 week 3
    glue = "-" if len(time) == 3 else f" {table.labels[time[1]]} " if numbered else " "
    return time, np.array([glue.join(filter(None, row)) for row in texts[:, time].tolist()], object)


def agent_columns(table: Labelled, stage: int, time: list[int]) -> list[int]:
    options, labels = table.options, table.labels
    columns = [j for j in range(len(labels)) if j not in time and _is_agent(table, j, stage)]
    if table.measures and options.stage and not options.location:  # a group and a name
        for j in columns:
            labels[j] = f"{table.measures.get(j, '')}, {labels[j]}"
    else:
        columns = of_one_measure(table, columns, ", or read them all as agents with `stage=`")
    if not columns:
        cause = f"no column other than {table.name(stage)!r} holds numbers"
        raise ValueError(f"{cause}. {table.listing()}")
    named_as_in_long = any(folded(labels[j]) in LONG or labels[j].endswith("_id") for j in columns)
    if named_as_in_long and len(labels) > 2 and not options.settles_layout:
        doubt = "Each column is guessed to be an agent, as with `layout='stage-rows'`"
        table.doubts.append(f"{doubt}. {options.long_advice}.")
    return columns


def _is_agent(table: Labelled, j: int, stage: int) -> bool:
    """A column of numbers is an agent, unless its name and its numbers both suggest a counter."""
    label, options = folded(table.labels[j]), table.options
    if options.names(label):
        return options.keeps(label)
    if not table.numeric[j]:  # "5 km" is meant as a location, so step 5 must report it
        words = table.grid.texts[table.rows, j][table.grid.kinds[table.rows, j] == WORD][:SAMPLE]
        meant = all(resembles_number(word) and rating_of(word) < YEARS for word in words)
        return label not in {"", *TIME} and meant and not table.is_flag_column(j)
    before_stages = j < stage < len(table.labels) - 1 and not options.stage
    if before_stages or (j == 0 and label in ("", "unnamed: 0")):  # row numbers, or a constant
        return False
    may_count = (label in TIME | ROW_NUMBER and len(label) != 1) or (j, label) == (0, "x")  # R
    if not (may_count and all(map(str.isdecimal, table.texts_in(j)))):
        return True
    if _is_counter(table, j, stage):
        return False
    table.warn_of_agent(table.name(j), is_agent=True)
    return True


def _is_counter(table: Labelled, j: int, stage: int) -> bool:
    """Whether a column of integers holds years, counts up or down, or repeats part of the stage."""
    texts = table.texts_in(j)
    steps = set(np.diff([*map(float, texts)]))
    pairs = zip(texts, table.texts_in(stage), strict=False)
    in_stages = all(text.lstrip("0") in re.findall(r"0*(\d*)", label) for text, label in pairs)
    return series_in(texts).rating >= YEARS or steps <= {0, 1} or steps <= {0, -1} or in_stages
