"""From a text file to a grid: its separator, its quotes and its cells."""

import csv
import io
import re
from collections import Counter
from itertools import chain, islice
from typing import Any

from facreloc.tables.grid import Grid, grid_of, tidy
from facreloc.tables.numerals import WORD, kind_of
from facreloc.tables.sizes import progress
from facreloc.tables.sources.decoding import decoded

_END = "\0"  # an extra last line; if it ends up inside a cell, a quotation mark was not closed
SAMPLE = 200  # how many lines are used to guess the separator


def text_grid(data: bytes, encoding: str | None) -> Grid:
    text, notes = decoded(data, encoding)
    if declared := re.match(r'"?sep=(.)"?(?=\s)[^\r\n]*', text, re.IGNORECASE):
        text = text[declared.end() :]
    text = re.sub(r"#(?<![^\r\n]#)[^\r\n]*", _closed_comment, text)
    quote = _quote(text[:100_000])
    delimiter = declared[1] if declared else _delimiter(text[:2_000_000], quote)
    if delimiter == " ":  # NumPy writes its header as a comment, and the # is not a cell
        text = re.sub(r"(?m)^# +(?=[^\W\d])", "#\N{NO-BREAK SPACE}", text)
    reader, rows, lines = _reader(text, delimiter, quote), [], [1]
    # A quoted cell may have several lines. If one of them ends with the separator and a number,
    # it is really a row of data, and the quotation mark was not closed.
    swallowed = re.compile(rf"\S{re.escape(delimiter)}-?[\d.]+[\r\n]|{_END}")
    try:
        for row in progress(reader, "lines"):
            if reader.line_num > lines[-1] and any(map(swallowed.search, row)):
                raise csv.Error
            whole = " ".join(row)  # most rows are tidy, and one check of the whole row is quicker
            rows.append(tuple(row if tidy(whole) == whole else map(tidy, row)))
            lines.append(reader.line_num + 1)
    except csv.Error:
        raise ValueError(f"line {lines[-1]}: a quotation mark is not closed") from None
    return grid_of(rows, lines[:-1], delimiter=delimiter, quoted=quote in text, notes=notes)


def _reader(text: str, delimiter: str, quote: str) -> Any:
    lines = io.TextIOWrapper(io.BytesIO(text.encode(errors="replace")), "utf-8", newline="")
    dialect: dict[str, Any] = {"delimiter": delimiter, "quotechar": quote}
    return csv.reader(chain(lines, [_END]), skipinitialspace=True, **dialect)


def _closed_comment(match: re.Match[str]) -> str:
    """Replace an unpaired quotation mark in a comment, so that it cannot quote the next line."""
    unpaired = re.sub(r'(?<=[,;|\s])"[^"]*"', "", match[0])
    return match[0].replace('"', "”") if re.search(r'[,;|\s]"(?![,;|\t]|$)', unpaired) else match[0]


def _quote(text: str) -> str:
    """The quotation mark. It is ' only if such marks enclose cells and all of them are paired.

    The one in 's-Hertogenbosch is not paired, for example.
    """
    start, end = r"(?:^|(?<=[,;|\s]))", r"(?=[,;|\s]|$)"
    text = re.sub(r"(?m)^#.*", "", text[: text.rfind("\n") + 1] or text)
    rest, pairs = re.subn(rf"{start}'[^\r\n]*?'{end}", "", text)
    return "'" if pairs and not re.search(rf"{start}['\"]", rest) else '"'


def _delimiter(text: str, quote: str) -> str:
    """Guess the separator. Commas also occur in numbers and titles, so others are preferred."""

    def usual(delimiter: str) -> tuple[int, int]:
        try:
            rows = islice(_reader(text, delimiter, quote), SAMPLE)
            widths = Counter(len(row) for row in rows if len(row) > 1)
        except csv.Error:
            return 0, 0
        return max(widths.items(), key=lambda item: item[::-1], default=(0, 0))[0], widths.total()

    comma_width, comma_rows = usual(",")
    for delimiter in "\t;|":
        width, rows = usual(delimiter)
        if rows and 2 * rows >= comma_rows and width >= min(3, comma_width):
            return delimiter
    return " " if sum(_vote(line, quote) for line in text.splitlines()[:SAMPLE]) > 0 else ","


def _vote(line: str, quote: str) -> int:
    """A line's vote on whether spaces are the separator.

    It is 1 if the line ends in numbers separated by spaces, -1 if a word has a comma, and else 0.
    """
    line = re.sub(f"{quote}(.*?){quote}", lambda m: "x" if kind_of(m[1]) == WORD else "0", line)
    cells = [cell.removesuffix("%") for cell in line.split()[:SAMPLE]]
    words = [cell for cell in cells if kind_of(cell) == WORD]
    if any("," in word for word in words):
        return -1
    last = cells[-2:] if "," in line else cells[-1:]  # a comma may stand between two numbers
    return int(len(cells) > 1 and set(last).isdisjoint(words))
