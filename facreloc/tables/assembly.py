"""From a table's records to an instance, with an account of what was understood."""

import statistics
from fractions import Fraction
from typing import Any

import numpy as np

from facreloc.model.instance import Instance
from facreloc.model.numbers import Array, checked
from facreloc.tables import account, sizes
from facreloc.tables.dataset import Dataset
from facreloc.tables.layouts.records import Records
from facreloc.tables.numerals import ABSENT, MISSING
from facreloc.tables.sizes import require_within
from facreloc.tables.stages.order import BadStage, ranks, stages_of, within, wraps_round
from facreloc.tables.values import decimal_mark, floats, fractions, without_flags
from facreloc.tables.wording import count
from facreloc.text import written

EXACT_CELLS = 100_000


def dataset_of(every: Records, start: Any, span: Any, decimal: Any, dates: Any) -> Dataset:
    table = every.table
    given = every.only(table.sheet.kinds.ravel()[every.locations] > ABSENT)
    if not len(given.locations):
        raise ValueError("the table has a header, but no locations")
    if span is None:  # before the slow steps
        _require_size(len(given.agents.texts), len(given.stages.texts))
    _require_whole(given)
    order, labels, inside = _timeline(given, span, decimal, dates)
    _require_once(given, order)
    mark = decimal_mark(table, _number_cells(given), decimal)
    place = order[given.stages.of]
    records, row = given.only(inside[place]), (np.cumsum(inside) - 1)[place[inside[place]]]
    stages = tuple(label for label, kept in zip(labels, inside, strict=True) if kept)
    agents = tuple(map(str, records.agents.texts))
    _require_size(len(agents), len(stages))
    x, w, present = _arrays(records, row, len(stages), mark)
    outside = [labels[t] for t in np.flatnonzero(~inside)]
    summary = [
        f"Read the {records.description}.",
        *account.extent(stages, present),
        *account.left_out(every, given, records, outside),
        *account.notes(table),
        *account.doubts(agents, x, present),
    ]
    if start is None:
        middle = statistics.median_low(x[0, present[0]]), statistics.median_high(x[0, present[0]])
        start = sum(Fraction(str(value)) for value in middle) / 2
        summary.append(f"One facility starts at the first stage's median, {written(float(start))}.")
    # An absent agent has weight 0, so any spot will do for her.
    x[~present] = checked(start, "start", (), ("facility",)).flat[0]
    instance = Instance(start, x, None if (w == 1).all() else w)
    return Dataset(instance, agents, stages, tuple(summary), records.axes, not present.all())


def _require_size(n: int, T: int) -> None:
    require_within(f"{n:,} agents in {T:,} stages make", n * T, sizes.CELL_LIMIT, "cells")


def _require_whole(records: Records) -> None:
    table, agents, stages = records.table, records.agents, records.stages
    lacking = {
        "agent": np.array([not name for name in agents.texts])[agents.of],
        "stage": np.array([text.casefold() in MISSING for text in stages.texts])[stages.of],
    }
    if records.weights is not None:
        lacking["weight"] = table.sheet.kinds.ravel()[records.weights] <= ABSENT
    for what, mask in lacking.items():
        if mask.any():
            raise table.error(records.locations[mask][0], f"this location has no {what}")


def _timeline(
    records: Records, span: Any, decimal: Any, dates: Any
) -> tuple[Array, list[Any], Array]:
    """Each label's place in time; and for each place, its label and whether it is in range."""
    table, written = records.table, records.stages
    try:
        stages = stages_of(written.texts, dates, decimal)
    except BadStage as error:
        raise table.error(written.cells[error.index], str(error)) from None
    table.notes += stages.notes
    order = ranks(stages.moments)
    if wraps_round(stages.moments, order):
        k = order.index(0)
        doubt = (
            f"{written.texts[k]!r} follows later stages, so it may belong to the next year or day"
        )
        if records.layout != "long":
            raise table.error(written.cells[k], f"{doubt}. Write full dates, or put them in order")
        table.notes.append(f"{doubt}; it is taken as the first stage.")
    elif records.layout != "long" and order != sorted(order):
        what = "columns" if records.layout == "wide" else "rows"
        table.notes.append(f"The stage {what} are put in time order.")
    by_place = dict(zip(order, stages.moments, strict=True))
    moments = [by_place[t] for t in range(len(by_place))]
    inside = np.array(True if span is None else within(span, stages._replace(moments=moments)))
    labels = [str(each.label) if isinstance(each.label, str) else each.label for each in moments]
    if not inside.any():
        raise ValueError(f"no stage lies in {span!r}: they run from {labels[0]} to {labels[-1]}")
    return np.array(order), labels, np.broadcast_to(inside, len(labels))


def _require_once(records: Records, order: Array) -> None:
    pairs = order[records.stages.of] * len(records.agents.texts) + records.agents.of
    ordered = np.sort(pairs)
    if len(twice := ordered[1:][ordered[1:] == ordered[:-1]]):
        one, two = np.flatnonzero(pairs == twice[0])[:2]
        raise records.table.error(
            records.locations[two],
            f"agent {records.agents.texts[records.agents.of[two]]!r} appears twice in stage "
            f"{records.stages.texts[records.stages.of[two]]}; "
            f"the first time is at {records.table.where(records.locations[one])}",
        )


def _number_cells(records: Records) -> Array:
    weights = () if records.weights is None else (records.weights,)
    return np.concatenate([records.locations, *weights])


def _arrays(records: Records, row: Array, T: int, mark: str) -> tuple[Array, Array, Array]:
    """The locations, the weights, and who is present, with a row for each stage."""
    table, cells, n = records.table, _number_cells(records), len(records.agents.texts)
    texts, flags = without_flags(table, cells)
    if records.flags:
        rows = np.unique(records.locations // len(table.labels))
        flags += int(np.count_nonzero(table.sheet.kinds[rows[:, None], records.flags]))
    if flags:
        table.notes.append(f"Ignored {count(flags, 'flag')} on the values, such as b, e or p.")
    values = floats(table, cells, texts, mark)
    exact = fractions(table, cells, texts, mark) if n * T <= EXACT_CELLS else None
    locations, weights = np.split(values if exact is None else exact, [len(row)])
    table.refuse(cells[len(row) :][weights < 0], "is a negative weight")
    x, w = np.zeros((2, T, n), locations.dtype)
    present, at = np.zeros((T, n), bool), (row, records.agents.of)
    x[at], w[at], present[at] = locations, weights if len(weights) else 1, True
    return x, w, present
