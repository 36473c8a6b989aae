"""Which labels of a header or a column belong together as stages, and how surely they do."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise
from statistics import median_low
from typing import NamedTuple

from facreloc.tables.cells import Category
from facreloc.tables.stages.labels import READINGS, Moment, unmarked
from facreloc.tables.vocabulary import TIME

POSSIBLE, LIKELY, SURE = 1, 2, 3  # Semaine 1, or 10; T1, or 1500; week 1, 2020, or a date

DATED = re.compile(r"(1[89]|2[01])\d\d(\.?(0[1-9]|1[0-2])([0-3]\d(\d{4}|\d{6})?)?)?")


class Series(NamedTuple):
    """Two or more different labels of one kind and one stem."""

    strength: int
    kind: str
    stem: str
    moments: dict[int, Moment]  # by place

    @property
    def bare(self) -> bool:
        """Whether these are plain numbers, as a row of data has too."""
        return self.kind == "number" and not self.stem

    @property
    def typical(self) -> int:
        """The strength of most of the labels, where ``strength`` needs only two."""
        return median_low(map(strength_of, self.moments.values()))

    @property
    def steps(self) -> list[float]:
        values = [moment.key[0] for moment in self.moments.values()]
        return [after - before for before, after in pairwise(values)]

    @property
    def counts(self) -> bool:
        """Whether these are 1, 2, 3 and so on, or the same from 0."""
        values = sorted({moment.key[0] for moment in self.moments.values()})
        return values in ([*range(len(values))], [*range(1, len(values) + 1)])

    @property
    def monotone(self) -> bool:
        return min(self.steps) > 0 or max(self.steps) < 0


@lru_cache(maxsize=4096)
def readings_of(text: str) -> list[Moment]:
    return [moment for read in READINGS.values() if (moment := read(text))]


def strength_of(moment: Moment) -> int:
    value = moment.key[0]
    if moment.kind == "category":
        return LIKELY
    if moment.kind != "number" or (moment.stem in TIME and len(moment.stem) > 1):
        return SURE
    if DATED.fullmatch(str(value) if value.denominator == 1 else f"{float(value):.2f}"):
        return SURE if value.denominator == 1 or len(moment.date) == 2 else POSSIBLE
    likely = moment.stem in TIME or (not moment.stem and value in range(1000, 3000))
    return LIKELY if likely else POSSIBLE


def is_stage(text: str) -> bool:
    return any(strength_of(moment) == SURE for moment in readings_of(text))


def series_in(labels: Iterable[tuple[int, str]]) -> list[Series]:
    """The series among labels at these places, the most evident first."""
    texts = {place: text for place, text in labels if text}
    twins = Counter(map(unmarked, set(texts.values())))  # in 2020 M, 2020 F the letters matter
    groups: dict[tuple[str, str], dict[int, Moment]] = defaultdict(dict)
    for place, text in texts.items():
        bare = unmarked(text)
        read = (readings_of(bare) if twins[bare] == 1 else []) or readings_of(text)
        if isinstance(text, Category) and not read:
            read = [Moment("category", (text.rank,), text)]
        for moment in read:
            groups[moment.kind, moment.stem].setdefault(place, moment)
    found = []
    for (kind, stem), moments in groups.items():
        strengths = {moment.key: strength_of(moment) for moment in moments.values()}
        if len(strengths) < 2:
            continue
        strength = sorted(strengths.values())[-2]
        if kind == "number" and strength > POSSIBLE:
            # 500 belongs with 1000 and 1500, but 2020 not with 202001, nor 2020.1 with 2020.
            compact = sum(key[0] > 9999 for key, each in strengths.items() if each == SURE) > 1
            moments = {
                place: moment
                for place, moment in moments.items()
                if (moment.key[0].denominator == 1 or strengths[moment.key] == SURE)
                and (moment.key[0] > 9999 or not compact)
            }
        found.append(Series(strength, kind, stem, moments))
    return sorted(
        found,
        key=lambda each: (each.strength == POSSIBLE, bool(each.stem), -len(each.moments)),
    )
