"""A table may hold several measures, such as gdp and life. One of them is the location."""

from facreloc.tables.grid import text_of
from facreloc.tables.labelled import Labelled
from facreloc.tables.vocabulary import words_of
from facreloc.tables.wording import count, quoted


def of_one_measure(table: Labelled, columns: list[int], or_else: str = "") -> list[int]:
    """The columns of the chosen measure, which may be named in either line of the header."""
    location, wanted = table.options.location, words_of(text_of(table.options.location))
    if not (location or table.measures):
        return columns
    measures = {j: table.measures.get(j, "") for j in columns}
    if table.measures and location and any(words_of(table.labels[j]) == wanted for j in columns):
        for j in columns:
            table.labels[j], measures[j] = measures[j], table.labels[j]
    names = dict.fromkeys(filter(None, measures.values()))
    known = f"the table has {count(len(names), 'measure')}, {quoted(names)}".rstrip(", ")
    if not location:
        raise ValueError(f"{known}: choose one with `location=`{or_else}")
    if chosen := [j for j in columns if words_of(measures[j]) == wanted]:
        return chosen
    raise ValueError(f"there is no measure {location!r}: {known}. {table.listing()}")
