"""What one line near the top of a sheet looks like."""

from functools import cached_property

from facreloc.tables.cells import Sheet
from facreloc.tables.layouts.table import LOOK
from facreloc.tables.numerals import ABSENT
from facreloc.tables.stages.series import POSSIBLE, SURE, Series, series_in, strength_of


class Line:
    def __init__(self, sheet: Sheet, i: int) -> None:
        self.sheet, self.i = sheet, i
        self.texts, self.numeric, self.width = (
            sheet.texts[i],
            sheet.numeric[i],
            int(sheet.widths[i]),
        )
        self.first: str = self.texts[0]
        self.valued = bool(self.numeric.any() or (sheet.kinds[i] == ABSENT).any())
        rest = [*filter(None, self.texts[1:LOOK])]
        self.varies, self.repeats = len({*self.texts[1:]} - {""}) > 1, len(set(rest)) < len(rest)

    @cached_property
    def series(self) -> Series | None:
        return next(iter(series_in(enumerate(self.texts[:LOOK]))), None)

    @cached_property
    def strength(self) -> int:
        """How surely it holds stages. A few years among other numbers are data."""
        if not (series := self.series):
            return 0
        least = min(map(strength_of, series.moments.values()))
        whole = len(series.moments) >= self.numeric[:LOOK].sum()
        years = whole and (least == SURE or (least > POSSIBLE and series.monotone))
        return series.strength if years or not series.bare else POSSIBLE

    @property
    def like_header(self) -> bool:
        last = self.i == len(self.sheet.lines) - 1
        return not last and (not self.valued or self.strength == SURE)

    @property
    def names_labels(self) -> bool:
        """pandas and Eurostat name the label columns in a line of their own, under the header."""
        names, under = self.texts[: self.width], self.sheet.numeric[self.i + 1 : self.i + LOOK]
        words = all(names) and not any(map(str.isdigit, "".join(names)))
        return bool(words and self.sheet.lines[self.i] > 0 and under[:, self.width :].any())

    def spread(self) -> list[str]:
        """Its cells, where a label also stands for the blanks after it, as in merged cells."""
        texts = list(self.texts)
        for j in range(2, len(texts)):
            texts[j] = texts[j] or texts[j - 1]
        return texts
