"""Step 3: one rule picks the layout.

A table is long if its columns are named so. Otherwise the header and the first column are rated
alike. The column must beat the header to hold the stages, and a tie is wide.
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
        for role in ROLES:  # one is lacking, and the error says which
            name = getattr(options, role)
            table.index(name or role, "" if name else f": name it with `{role}=`")
    if options.stage and options.layout == "wide":
        raise ValueError("in the wide layout the stages are the headers: leave out `stage=`")
    if options.stage:
        return table.index(options.stage)
    across = next(iter(header_series(table, ends=SAMPLE)), Series())
    j = _first_column(table, across)
    if options.layout or options.agent or (options.weight and across.rating):
        return j if options.layout == "stage-rows" else None
    first_agent = options.keeps(table.labels[j]) and table.numeric[j]  # so a row is a stage
    return j if first_agent or _column_wins(table, j, across) else None


def _column_wins(table: Labelled, j: int, across: Series) -> bool:
    """Whether the column rates higher than the header, once the corner has had its say."""
    header, column, corner = across.rating, _column_series(table, j).rating, table.labels[j]
    # In "t1,t2,t3" the corner is a stage too. No column has labels, so the rows are just numbered.
    if j in across.places and (header >= column or table.grid.is_frame):
        column, corner = NUMBERS, ""
    # Under "year" stand the stages, unless the header has years or dates, or only it has stages.
    texts = table.texts_in(j)
    has_stages = column or (len(texts) == 1 and moment_of(texts[0]))
    if mentions(corner, TIME) and header < YEARS and (has_stages or not header):
        return True
    # Under "id", or before a column of names, stand agents. Only dates beat numbers even there.
    names_follow = not table.numeric[j + 1 : min(across.places, default=0)].all()
    if (mentions(corner, AGENT) or names_follow) and (column < DATES or header >= YEARS):
        column = OTHER if header else min(column, NUMBERS)
    _question_choice(table, j, across, column, corner)
    return column > header


def _question_choice(table: Labelled, j: int, across: Series, column: int, corner: str) -> None:
    """Warn of a close choice, and of a header of numbers that are like those under it."""
    header, line = across.rating, table.grid.line(table.label_row)
    under = series_in(table.grid.texts[table.rows[:1], :SAMPLE].flat)
    like_data = across.bare and across.lowest_rating <= max(under.lowest_rating, NUMBERS)
    yearly = header == YEARS and across.steps in ({1}, {-1})
    named = not corner or folded(corner) in LONG | TIME or len(table.header) > 1
    if column in (header, header + 1) or (mentions(corner, TIME) and OTHER < column < header):
        where = f"down {table.name(j)}" if column > header else f"across {line}"
        other = "If a row is an agent, say `layout='wide'`" if header else table.options.if_long
        cure = "If a row is a stage, say `layout='stage-rows'`"
        table.doubts.append(f"The stages are guessed to run {where}. {cure}. {other}.")
    elif column < header and like_data and not (yearly or named or table.grid.is_frame):
        doubt = f"The header is guessed to be {line}, which may be a row of data"
        table.doubts.append(f"{doubt}. If it is the header, say `layout='wide'`.")


def header_series(table: Labelled, ends: int = 0) -> list[Series]:
    """The series in the header, or only in so many labels at each of its ends.

    Those with no numbers under them, as Eurostat has for other frequencies, come last.
    """
    options, labels = table.options, [*enumerate(table.labels)]
    taken = {table.index(name) for name in (options.agent, options.weight) if name}
    labels = labels[:ends] + labels[-ends:]
    free = {j: text for j, text in labels if j not in taken and not options.drops(text)}
    found = [series for series in all_series(free) if series.stem not in AGENT]
    return sorted(found, key=lambda series: not table.numeric[[*series.places]].any())


def _column_series(table: Labelled, j: int) -> Series:
    """The series that most of a column belongs to. Down a column, Room 2001 is no year."""
    series = series_in(texts := table.texts_in(j))
    if series.kind == "number" and series.stem not in {"", "x", *UNITS}:
        series = series._replace(lowest_rating=NUMBERS)
    return series if 2 * len(series.places) > len(texts) and series.stem not in LONG else Series()


def _first_column(table: Labelled, across: Series) -> int:
    """The column to rate: the first, or the stages after its row numbers and constants."""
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
    # Unless the header has the stages, the last column may, if it is named for time.
    last = columns[-1]
    named = mentions(table.labels[last], TIME) and (table.options.layout or not across.rating)
    dated = named and series_in(table.texts_in(last)).lowest_rating >= YEARS
    return last if dated else (numbering or columns)[0]
