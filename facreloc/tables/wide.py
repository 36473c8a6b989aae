"""The wide layout: which columns name the agents, and which are the stages."""

import re

import numpy as np

from facreloc.model.numbers import Array
from facreloc.tables.grid import SAMPLE, folded, per_text
from facreloc.tables.labelled import Labelled
from facreloc.tables.layout import header_series
from facreloc.tables.measures import of_one_measure
from facreloc.tables.numerals import WORD
from facreloc.tables.rating import YEAR, YEARS, Series, series_in
from facreloc.tables.vocabulary import TIME, is_summary


def wide_columns(table: Labelled) -> tuple[list[int], list[int]]:
    """The columns that name the agents, and those of the stages."""
    options, found = table.options, header_series(table)
    if not found:
        cause = "the header needs at least two stages, such as 2020, 2020-03-01 or week 3"
        advice = "" if options.layout else f" {options.long_advice}"
        raise ValueError(f"{cause}. {table.listing()}{advice}")
    best, stems = found[0], _stems(table, found)
    if not table.measures and (options.location or (best.stem and len({*stems.values()}) > 1)):
        table.measures = stems  # gdp_2019, gdp_2020, life_2019, life_2020
    of_any_measure = sorted({*best.places, *table.measures.keys() & stems.keys()})
    stages = [j for j in of_one_measure(table, of_any_measure) if not table.is_flag_column(j)]

    filled = np.flatnonzero(table.grid.kinds[table.header.stop :].any(axis=0))
    taken = [*of_any_measure, *map(table.index, filter(None, [options.weight]))]
    others = [j for j in np.setdiff1d(filled, taken) if not options.drops(table.labels[j])]
    before = [j for j in others if j < of_any_measure[0]]
    names = [table.index(options.agent)] if options.agent else before
    for j in filter(table.numeric.__getitem__, others):
        _report_other_column(table, j, names, stages, best)
    return names, stages


def _stems(table: Labelled, found: list[Series]) -> dict[int, str]:
    """For each column in a series that is like the first and has numbers, its stem, as "gdp"."""
    lowest = min(found[0].lowest_rating, YEARS)
    alike = [each for each in found if each.kind == found[0].kind and each.lowest_rating >= lowest]
    filled = [each for each in alike if each.stem and table.numeric[[*each.places]].any()]
    return {j: each.stem for each in filled for j in each.places}


def _report_other_column(
    table: Labelled, j: int, names: list[int], stages: list[int], series: Series
) -> None:
    """Report a column that holds numbers but is not read as a stage, if that may be a mistake."""
    label = table.labels[j]
    advice = f"Write its header like the other stages, or use `drop={table.name(j)!r}`"
    like_a_stage = re.fullmatch(r"\w{3}" if series.kind == "month" else r"\D*\d+\D*", label)
    layout_is_open = series.lowest_rating < YEARS and not table.options.settles_layout
    if stages[0] < j < stages[-1]:
        cause = f"{table.name(j)!r} lies between the stages, but is not written like them"
        raise table.error(table.cells(table.label_row, j), f"{cause}. {advice}")
    elif j and j in (stages[0] - 1, stages[-1] + 1) and like_a_stage and not is_summary(label):
        table.doubts.append(f"{label!r} may be a stage too. {advice}.")
    elif j in names and folded(label) in TIME and layout_is_open:
        doubt = "Each row is guessed to be an agent, as with `layout='wide'`"
        table.doubts.append(f"{doubt}. {table.options.long_advice}.")
    elif j in names[1:] and WORD not in table.grid.kinds[table.rows, j]:
        table.notes.append(f"Column {table.name(j)!r} holds numbers, but is read as a label.")


def require_one_table(table: Labelled, rows: Array, stages: list[int], agents: Array) -> None:
    """Refuse a row that is the header of a second table, and warn of one that may be.

    The candidates are the rows that follow an empty line, the rows that begin as the header does,
    and a row that is the only one whose first value is a year.
    """
    grid, corner = table.grid, table.labels[0].casefold()
    after_gap = (np.diff(grid.lines)[rows - 1] > 1) & (rows > table.header.stop)
    year = per_text(YEAR.fullmatch, grid.texts[rows, stages[0]])
    only_year = year & (year.sum() == 1) & (len(rows) > 2)
    again = per_text(lambda text: text and text.casefold() == corner, grid.texts[rows, 0])
    for k in np.flatnonzero(after_gap | only_year | again)[:SAMPLE]:
        series = series_in(grid.texts[rows[k], stages[:SAMPLE]])
        counts, dated, apart = series.steps == {1}, series.rating >= YEARS, after_gap[k]
        sure = (counts or dated or apart) if again[k] else (counts and apart and only_year[k])
        if sure and series.rating and not table.options.names(agents[k]):
            advice = "Put each table in its own file or sheet. If that row is an agent, use `keep=`"
            raise ValueError(f"{grid.line(rows[k])} starts a second table. {advice}")
        if counts or (dated and apart):
            table.warn_of_agent(agents[k], is_agent=True)
