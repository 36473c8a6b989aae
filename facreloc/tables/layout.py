"""Step 3 for a table that is not long: find out whether the stages run across or down.

The header and the first column are each rated by how much their labels look like stages (see
rating.py). The stages run down the column if it has the higher rating. In a tie they run across
the header, which is the wide layout. The "corner" is the header's cell above that column. A corner
such as "year" or "id" can overrule the ratings.
"""

from facreloc.tables.grid import SAMPLE, folded
from facreloc.tables.labelled import Labelled
from facreloc.tables.moments import moment_of
from facreloc.tables.options import ROLES
from facreloc.tables.rating import DATES, NUMBERS, OTHER, YEARS, Series, all_series, series_in
from facreloc.tables.vocabulary import AGENT, LONG, ROW_NUMBER, TIME, UNITS, mentions


def stage_column(table: Labelled) -> int | None:
    """The column of stages in a table that is not long, or None if they are in the header."""
    options = table.options
    names_long_columns = options.stage and (options.agent or options.location)
    if options.layout == "long" or (names_long_columns and not (options.layout or table.measures)):
        for role in ROLES:  # one of these columns is missing, and the error says which
            name = getattr(options, role)
            table.index(name or role, "" if name else f": name it with `{role}=`")
    if options.stage and options.layout == "wide":
        raise ValueError("in the wide layout the stages are in the header, so leave out `stage=`")
    if options.stage:
        return table.index(options.stage)
    across = next(iter(header_series(table, ends=SAMPLE)), Series())
    j = _first_column(table, across)
    if options.layout or options.agent or (options.weight and across.rating):
        return j if options.layout == "stage-rows" else None
    first_agent = options.keeps(table.labels[j]) and table.numeric[j]  # then each row is a stage
    return j if first_agent or _stages_run_down(table, j, across) else None


def _stages_run_down(table: Labelled, j: int, across: Series) -> bool:
    """Whether the stages run down column j rather than across the header.

    The corner, such as "year" or "id", can settle this. Otherwise the higher rating wins.
    """
    header, column, corner = across.rating, _column_series(table, j).rating, table.labels[j]
    # In "t1,t2,t3" the corner is a stage too. The rows then have no labels, and count as numbered.
    if j in across.places and (header >= column or table.grid.is_frame):
        column, corner = NUMBERS, ""
    # A column with a title such as "year" holds the stages. There are two exceptions: the header
    # has years or dates, or the header looks like stages and the column does not.
    texts = table.texts_in(j)
    has_stages = column or (len(texts) == 1 and moment_of(texts[0]))
    if mentions(corner, TIME) and header < YEARS and (has_stages or not header):
        return True
    # A column holds agents if it has a title such as "id", or if a column of names comes after it.
    # The exception is a column of dates, if the header has no years or dates.
    names_follow = not table.numeric[j + 1 : min(across.places, default=0)].all()
    if (mentions(corner, AGENT) or names_follow) and (column < DATES or header >= YEARS):
        column = OTHER if header else min(column, NUMBERS)
    _warn_of_close_choice(table, j, across, column, corner)
    return column > header


def _warn_of_close_choice(
    table: Labelled, j: int, across: Series, column: int, corner: str
) -> None:
    """Warn if the two ratings are close, or if the header looks like the numbers below it."""
    header, line = across.rating, table.grid.line(table.label_row)
    under = series_in(table.grid.texts[table.rows[:1], :SAMPLE].flat)
    like_data = across.bare and across.lowest_rating <= max(under.lowest_rating, NUMBERS)
    yearly = header == YEARS and across.steps in ({1}, {-1})
    named = not corner or folded(corner) in LONG | TIME or len(table.header) > 1
    if column in (header, header + 1) or (mentions(corner, TIME) and OTHER < column < header):
        where = f"down {table.name(j)}" if column > header else f"across {line}"
        wide = "If each row is an agent, use `layout='wide'`"
        advice = "If each row is a stage, use `layout='stage-rows'`"
        other = wide if header else table.options.long_advice
        table.doubts.append(f"The stages are guessed to run {where}. {advice}. {other}.")
    elif column < header and like_data and not (yearly or named or table.grid.is_frame):
        doubt = f"The header is guessed to be {line}, but that may be a row of data"
        table.doubts.append(f"{doubt}. If it is the header, use `layout='wide'`.")


def header_series(table: Labelled, ends: int = 0) -> list[Series]:
    """The series of labels in the header, with the most likely stages first.

    If ``ends`` is given, only that many labels at each end of the header are looked at. A series
    with no numbers below it comes last. For example, a file from Eurostat may have empty columns
    for quarters beside its columns for years.
    """
    options, labels = table.options, [*enumerate(table.labels)]
    taken = {table.index(name) for name in (options.agent, options.weight) if name}
    labels = labels[:ends] + labels[-ends:]
    free = {j: text for j, text in labels if j not in taken and not options.drops(text)}
    found = [series for series in all_series(free) if series.stem not in AGENT]
    return sorted(found, key=lambda series: not table.numeric[[*series.places]].any())


def _column_series(table: Labelled, j: int) -> Series:
    """The series to which more than half of column j's labels belong, or an empty series.

    In a column, a label such as "Room 2001" is rated as a number and not as a year.
    """
    series = series_in(texts := table.texts_in(j))
    if series.kind == "number" and series.stem not in {"", "x", *UNITS}:
        series = series._replace(lowest_rating=NUMBERS)
    return series if 2 * len(series.places) > len(texts) and series.stem not in LONG else Series()


def _first_column(table: Labelled, across: Series) -> int:
    """The column that may hold the stages.

    This is usually the first column. If stages follow columns of row numbers or of one constant
    value, those columns are skipped.
    """
    columns = [j for j, label in enumerate(table.labels) if not table.options.drops(label)] or [0]
    numbering = []
    for j in columns[: min(across.places, default=-1)]:
        series, texts, label = _column_series(table, j), table.texts_in(j), table.labels[j]
        numbers = series.bare and series.rating == NUMBERS
        if len(set(texts)) == 1 < len(texts):
            continue
        if mentions(label, TIME) or (series.rating and not numbers):
            return j
        if not (numbers and folded(label) in {*ROW_NUMBER, "id"}):
            break
        numbering.append(j)
    # If the header has no stages, they may be in a last column with a title such as "year".
    last = columns[-1]
    named = mentions(table.labels[last], TIME) and (table.options.layout or not across.rating)
    dated = named and series_in(table.texts_in(last)).lowest_rating >= YEARS
    return last if dated else (numbering or columns)[0]
