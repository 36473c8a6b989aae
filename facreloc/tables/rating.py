"""Group the labels of a header or a column into series, and rate how much they look like stages.

A series is a set of labels that are written alike, such as "week 1", "week 2" and "week 3".
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from facreloc.tables.grid import Ranked
from facreloc.tables.moments import Moment, moment_of, unmarked
from facreloc.tables.vocabulary import TIME

# The ratings, from the lowest to the highest. DATES also covers times, quarters and "week 3".
OTHER, NUMBERS, YEARS, DATES = range(4)
YEAR = re.compile(r"(1[89]|2[01])\d\d(\.?(0[1-9]|1[0-2])([0-3]\d(\d{4}|\d{6})?)?)?")  # or 202001


class Series(NamedTuple):
    """Two or more different labels with the same ``kind`` and ``stem`` (see ``Moment``).

    The stem is the words around the number, such as "week". ``places`` are the labels' positions
    in the header or the column.
    """

    lowest_rating: int = OTHER
    kind: str = ""
    stem: str = ""
    places: tuple[int, ...] = ()
    steps: frozenset[float] = frozenset()  # the differences between consecutive labels

    @property
    def bare(self) -> bool:
        """Whether these are plain numbers, so that they could also be a row of data."""
        return self.kind == "number" and not self.stem

    @property
    def rating(self) -> int:
        """The series' rating. Years and months that go both up and down count only as numbers."""
        shuffled = min(self.steps, default=0) < 0 < max(self.steps, default=0)
        return NUMBERS if shuffled and self.lowest_rating == YEARS else self.lowest_rating


@lru_cache(maxsize=4096)
def _moment(text: str) -> Moment | None:
    return moment_of(text) or moment_of(text, ",", "month-first")


def _rating(moment: Moment | None) -> int:
    if not moment:
        return OTHER
    if moment.kind in ("month", "rank"):  # not DATES, because "May" or a category can be an agent
        return YEARS
    if moment.kind != "number" or moment.stem in {*TIME, "q", "w"}:
        return DATES
    return YEARS if YEAR.fullmatch(f"{moment.key[0]:.2f}".removesuffix(".00")) else NUMBERS


def rating_of(label: str) -> int:
    """How much one label looks like a stage.

    >>> [rating_of(label) for label in ("Ann", "Ward 3", "2020", "week 3")]
    [0, 1, 2, 3]
    """
    return _rating(_moment(unmarked(label)) or _moment(label))


def all_series(labels: dict[int, str]) -> list[Series]:
    """All series in ``labels``, which maps each position to its label.

    Series of years or dates come first. Then a series without a stem comes before one with a stem,
    and then a longer series before a shorter one.
    """
    # A footnote mark is ignored, unless it tells two labels apart, as in "2020 M" and "2020 F".
    twins = Counter(map(unmarked, set(labels.values())))
    groups: dict[tuple[str, str, bool], dict[int, Moment]] = defaultdict(dict)
    for place, text in labels.items():
        ranked = Moment("rank", (text.rank,), text) if isinstance(text, Ranked) else None
        bare = unmarked(text) if twins[unmarked(text)] == 1 else text
        if moment := _moment(bare) or _moment(text) or ranked:
            compact = len(moment.date) > 1 and _rating(moment) == YEARS  # 202001 is not like 2020
            groups[moment.kind, moment.stem, compact][place] = moment
    found, longest = [], max(map(len, groups.values()), default=0)
    for (kind, stem, _), members in groups.items():
        keys = [moment.key for moment in members.values()]
        if len(set(keys)) > 1:
            steps = frozenset(np.diff([float(key[0]) for key in keys]))
            lowest = min(map(_rating, members.values()))
            # For the order only, the longest series counts as years if it is like 1, 1000, 1500.
            old_years = len(keys) == longest and sum(bool(m.date) for m in members.values()) > 1
            priority = lowest >= YEARS or old_years, not stem, len(keys)
            found.append((priority, Series(lowest, kind, stem, tuple(members), steps)))
    return [series for _, series in sorted(found, key=lambda each: each[0], reverse=True)]


def series_in(labels: Iterable[str]) -> Series:
    """The series among these labels that is most likely to be the stages, or an empty series."""
    return next(iter(all_series(dict(enumerate(labels)))), Series())
