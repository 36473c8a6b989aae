"""Step 3 for the long layout: find the columns of the agent, the stage and the location."""

from collections.abc import Iterable
from itertools import permutations

from facreloc.tables.grid import folded
from facreloc.tables.labelled import Labelled
from facreloc.tables.options import ROLES, Options
from facreloc.tables.rating import YEARS, rating_of, series_in
from facreloc.tables.vocabulary import AGENT, PLACE, ROW_NUMBER, TIME, mentions


def long_columns(labels: Iterable[str], options: Options) -> dict[str, str]:
    """The name of the column for each role, or nothing if the labels lack one of these names.

    The names are those that the user gave, or else "agent", "stage" and "location", or SDMX's.
    """
    known = set(map(folded, set(labels))) if options.layout in (None, "long") else set()
    given = {role: getattr(options, role) for role in (*ROLES, "weight") if getattr(options, role)}
    roles = dict(zip(ROLES, ROLES, strict=True)) | given
    if known.issuperset(folded(roles[role]) for role in ROLES):
        return roles
    codes = {label.split(":")[0]: label for label in known}  # TIME_PERIOD: Time period
    if {"time_period", "obs_value"} <= codes.keys():
        return {"stage": codes["time_period"], "location": codes["obs_value"]} | given
    return {}


def long_roles(table: Labelled) -> dict[str, int]:
    """The column for each role, or nothing if the table is not long.

    The columns are found by their names. In a table of three columns, their contents are enough,
    provided that there is only one way to give them the three roles.
    """
    options = table.options
    if named := long_columns(table.labels, options):
        # A database join may leave a copy of a column. That does no harm, as only one is read.
        return {role: table.index(name, allow_copies=True) for role, name in named.items()}
    weight = {"weight": table.index(options.weight)} if options.weight else {}
    columns = [j for j, label in enumerate(table.labels) if not options.drops(label)]
    columns = [j for j in columns if j not in weight.values()]
    if len(columns) == 4 and folded(table.labels[columns[0]]) in ROW_NUMBER:
        del columns[0]
    if len(columns) != 3 or options.layout not in (None, "long") or series_in(table.labels).rating:
        return {}
    ways = [dict(zip(ROLES, order, strict=True)) for order in permutations(columns)]
    ways = [way for way in ways if all(_suits(table, *each) for each in way.items())]
    return ways[0] | weight if len(ways) == 1 else {}


def _suits(table: Labelled, role: str, j: int) -> bool:
    """Whether column j can have this role. In a long table, both agents and stages repeat."""
    label, given = table.labels[j], getattr(table.options, role)
    if given and folded(given) != folded(label):
        return False
    if role == "location":
        return bool(table.numeric[j])
    rows = table.rows[table.grid.widths[table.rows] > 1]
    texts = [text for text in table.grid.texts[rows, j] if text not in ("", label)]
    if len(set(texts)) == len(texts) and not table.options.layout:
        return False
    lowest_rating = min(map(rating_of, table.texts_in(j)), default=0)
    tells_time = mentions(label, TIME) or (lowest_rating >= YEARS and not mentions(label, AGENT))
    has_names = not table.numeric[j] or mentions(label, AGENT | PLACE)
    return bool(given) or (tells_time if role == "stage" else has_names and not tells_time)
