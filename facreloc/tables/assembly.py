"""Step 5: from the long table to an instance."""

import statistics
from fractions import Fraction
from itertools import compress
from typing import Any

import numpy as np
import pandas as pd

from facreloc.model.instance import Instance
from facreloc.model.numbers import Array, checked
from facreloc.tables import sizes
from facreloc.tables.dataset import Dataset
from facreloc.tables.grid import SAMPLE
from facreloc.tables.labelled import Labelled
from facreloc.tables.numerals import ABSENT, MISSING
from facreloc.tables.order import ranks, timeline_of, within, wraps_round
from facreloc.tables.rating import YEARS, series_in
from facreloc.tables.records import Records
from facreloc.tables.summary import summary_of
from facreloc.tables.values import decimal_mark, require_one_unit, values_of
from facreloc.tables.wording import some
from facreloc.text import written

EXACT_CELLS = 100_000


def dataset_of(records: Records, start: Any) -> Dataset:
    table = records.table
    located = records.long[table.grid.kinds.ravel()[records.long.location] > ABSENT]
    long = _with_stages(table, located)
    if table.options.stages is None:  # before the slow steps
        _require_size(long.agent.nunique(), long.stage.nunique())
    places, labels, in_range = _timeline(records, long)
    long, places = long[in_range[places]], places[in_range[places]]
    no_weight = table.grid.kinds.ravel()[long.get("weight", long.location)] <= ABSENT
    for what, lacks in ("agent", long.agent == ""), ("weight", no_weight):
        if lacks.any():
            raise table.error(long.location[lacks].min(), f"this location has no {what}")
    _require_once(records, long, places)
    numbers = long.columns.intersection(["location", "weight"])
    cells = long[numbers].to_numpy()
    mark = decimal_mark(table, cells.ravel(), located[numbers].to_numpy().ravel())

    # Record k puts agent i[k] in stage t[k].
    t, (i, names) = (np.cumsum(in_range) - 1)[places], pd.factorize(long.agent)
    agents, stages = tuple(map(str, names)), tuple(compress(labels, in_range))
    _require_size(n := len(agents), T := len(stages))
    values = values_of(table, cells.ravel(), mark, n * T <= EXACT_CELLS).reshape(cells.shape)
    for k, what in enumerate(numbers):
        require_one_unit(table, cells[:, k], values[:, k], what)
    table.refuse(cells[:, 1:][values[:, 1:] < 0], "is a negative weight")
    (x, w), present = np.zeros((2, T, n), values.dtype), np.zeros((T, n), bool)
    x[t, i], present[t, i] = values[:, 0], True
    w[t, i] = values[:, 1] if "weight" in long else 1

    locations = pd.DataFrame(np.where(present, x.astype(float), np.nan), stages, agents)
    summary = summary_of(records, located, locations)
    if start is None:
        middle = statistics.median_low(x[0, present[0]]), statistics.median_high(x[0, present[0]])
        start = sum(Fraction(str(value)) for value in middle) / 2
        summary.append(f"One facility starts at the first stage's median, {written(float(start))}.")
    # An absent agent has weight 0, so its location does not affect any cost.
    x[~present] = checked(start, "start", (), ("facility",)).flat[0]
    instance = Instance(start, x, None if (w == 1).all() else w)
    return Dataset(instance, agents, stages, tuple(summary), records.axes, not present.all())


def _require_size(n: int, T: int) -> None:
    sizes.require_within(f"{n:,} agents in {T:,} stages make", n * T, sizes.CELL_LIMIT, "cells")


def _with_stages(table: Labelled, long: pd.DataFrame) -> pd.DataFrame:
    """Leave out the locations with no stage if the user gave a range, and otherwise refuse them."""
    lacks = long.stage.isin([s for s in long.stage.cat.categories if s.casefold() in MISSING])
    if lacks.any():
        doubt = f"{table.where(long.location[lacks].min())}: this location has no stage"
        if table.options.stages is None:
            advice = "To leave out all such locations, give a range of stages, even `stages=':'`"
            raise ValueError(f"{doubt}. {advice}")
        table.doubts.append(f"{doubt}. All such locations are left out.")
    if lacks.all():
        raise ValueError("the table has a header, but no locations with a stage")
    return long[~lacks]


def _timeline(records: Records, long: pd.DataFrame) -> tuple[Array, list[Any], Array]:
    """Each record's rank in time, and for each rank its label and whether it is in the range."""
    table, first = records.table, long.drop_duplicates("stage").sort_values("stage_cell")
    texts, cells = first.stage.tolist(), first.stage_cell.tolist()
    moments, read = timeline_of(table, texts, cells)
    order, series, span = ranks(moments), series_in(texts[:SAMPLE]), table.options.stages
    places = np.asarray(pd.Series(order, first.stage.cat.codes, np.int32).loc[long.stage.cat.codes])
    if series.bare and series.lowest_rating < YEARS and _in_no_order(long, places):
        doubt = f"{table.where(cells[0])}: the stages are numbers in no order, so they are sorted"
        advice = "If that is not their order in time, write them as dates or as years in full"
        table.doubts.append(f"{doubt}. {advice}. If they are data, add the missing header.")
    elif wraps_round(moments[0], order):
        k = order.index(0)
        doubt = f"{texts[k]!r} follows later stages, so it may belong to the next year or day"
        if records.layout != "long":
            raise table.error(cells[k], f"{doubt}. Write full dates, or put them in order")
        table.notes.append(f"{doubt}. It is read as the first stage.")
    elif records.layout != "long" and order != sorted(order):
        table.notes.append("The stages are put in time order.")
    moments = [moments[k] for k in np.unique(order, return_index=True)[1]]
    labels = [str(each.label) if isinstance(each.label, str) else each.label for each in moments]
    in_range = np.array([True] * len(moments) if span is None else within(span, moments, read))
    if not in_range.any():
        raise ValueError(f"no stage lies in {span!r}: they run from {labels[0]} to {labels[-1]}")
    if outside := [*compress(labels, ~in_range)]:
        table.notes.append(f"Left out {some('stage', 'outside the range', outside)}.")
    return places, labels, in_range


def _in_no_order(long: pd.DataFrame, places: Array) -> bool:
    """Whether all agents list the stages in the same order, and that order goes up and down.

    A table whose rows are simply shuffled has no such common order.
    """
    before = pd.Series(places).groupby(long.agent.cat.codes.to_numpy()).shift(fill_value=-1)
    steps = {(a, b) for a, b in zip(before, places.tolist(), strict=True) if -1 < a != b}
    return len({a < b for a, b in steps}) == 2 and steps.isdisjoint(step[::-1] for step in steps)


def _require_once(records: Records, long: pd.DataFrame, places: Array) -> None:
    table, agents = records.table, long.agent.cat.codes.to_numpy(np.int64)
    pairs = pd.Index(agents * (places.max() + 1) + places)
    if pairs.has_duplicates:
        one, two = long[pairs == pairs[pairs.duplicated()][0]].iloc[:2].itertuples()
        cause = f"agent {two.agent!r} appears twice in stage {two.stage}"
        cause += f"; the first time is at {table.where(one.location)}"
        if records.layout != "long" and not table.options.layout:
            cause += f". {table.options.long_advice}. {table.listing()}"
        raise table.error(two.location, cause)
