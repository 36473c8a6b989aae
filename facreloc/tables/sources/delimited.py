"""From a text file to a sheet: its separator, its quotes and its cells."""

import csv
import io
import re
from array import array
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

import numpy as np

from facreloc.tables.cells import Sheet, blank_texts, sheet_of, text_of
from facreloc.tables.numerals import WORD, kind_of
from facreloc.tables.sizes import batches
from facreloc.tables.sources.decoding import decoded

_END = "\0"  # added as a last line, which an open quote swallows
SAMPLE = 200  # lines from which the separator is told


def text_sheet(data: bytes, encoding: str | None) -> Sheet:
    text, notes = decoded(data, encoding)
    if declared := re.match(r'"?sep=(.)"?(?=\s)[^\r\n]*', text, re.IGNORECASE):
        text = text[declared.end() :]
    if "#" in text:
        text = re.sub(r"(?<![^\r\n])#[^\r\n]*", _closed_comment, text)
    quote = _quote(text[:100_000])
    delimiter = declared[1] if declared else _delimiter(text[:2_000_000], quote)
    if delimiter == " ":  # NumPy writes its header as a comment
        text = re.sub(r"(?m)^# +(?=[^\W\d])", "#", text)
    lines, widths, cells = array("q"), array("q"), [np.empty(0, object)]
    rows = _rows(text, delimiter, quote, lines, widths)
    for batch in batches(chain.from_iterable(rows)):
        joined = f"|{'|'.join(batch)}|"
        padded = "  " in joined or "| " in joined or " |" in joined
        tidy = joined.isascii() and joined.isprintable() and not padded
        known = {cell: cell if tidy else text_of(cell) for cell in batch}  # equal cells are shared
        cells.append(np.fromiter(map(known.__getitem__, batch), object, len(batch)))
    width = max(widths, default=0)
    texts = blank_texts(len(lines), width)
    texts[np.arange(width) < np.array(widths)[:, None]] = np.concatenate(cells)
    del cells
    about = {"delimiter": delimiter, "quoted": quote in text, "notes": notes}
    return sheet_of(texts, lines, np.arange(width) + 1, **about)


def _reader(text: str, delimiter: str, quote: str) -> Any:
    lines = io.TextIOWrapper(io.BytesIO(text.encode(errors="replace")), "utf-8", newline="")
    dialect: dict[str, Any] = {"delimiter": delimiter, "quotechar": quote}
    return csv.reader(chain(lines, [_END]), skipinitialspace=True, **dialect)


def _rows(text: str, delimiter: str, quote: str, lines: Any, widths: Any) -> Iterator[list[str]]:
    """Each row's cells. Its line and its width are added to ``lines`` and ``widths``."""
    reader, line = _reader(text, delimiter, quote), 1
    # A quoted cell may have several lines, but they are not rows with a number at the end.
    swallowed = re.compile(rf"\S{re.escape(delimiter)}-?[\d.]+[\r\n]|{_END}")
    try:
        for row in reader:
            if reader.line_num > line and any(map(swallowed.search, row)):
                raise ValueError(f"line {line}: a quotation mark is not closed")
            if row and row[0] != _END:
                lines.append(line)
                widths.append(len(row))
                yield row
            line = reader.line_num + 1
    except csv.Error as error:
        raise ValueError(f"line {line}: a quotation mark is not closed ({error})") from None


def _closed_comment(match: re.Match[str]) -> str:
    """A quotation mark in a comment does not reach into the next line."""
    unpaired = re.sub(r'(?<=[,;|\s])"[^"]*"', "", match[0])
    return match[0].replace('"', "”") if re.search(r'[,;|\s]"(?![,;|\t]|$)', unpaired) else match[0]


def _quote(text: str) -> str:
    """Single quotes count if they enclose cells, and none is left open, as in 's-Hertogenbosch."""
    start, end = r"(?:^|(?<=[,;|\s]))", r"(?=[,;|\s]|$)"
    text = re.sub(r"(?m)^#.*", "", text[: text.rfind("\n") + 1] or text)
    rest, pairs = re.subn(rf"{start}'[^\r\n]*?'{end}", "", text)
    return "'" if pairs and not re.search(rf"{start}['\"]", rest) else '"'


def _delimiter(text: str, quote: str) -> str:
    """Commas also occur inside numbers and titles, so any other regular separator comes first."""

    def sample(delimiter: str) -> list[list[str]]:
        try:
            return list(islice(_reader(text, delimiter, quote), SAMPLE))
        except csv.Error:
            return []

    def usual(delimiter: str) -> tuple[int, int]:
        widths = Counter(len(row) for row in sample(delimiter) if len(row) > 1)
        return max(widths.items(), key=lambda item: item[::-1], default=(0, 0))[0], widths.total()

    comma_width, comma_rows = usual(",")
    for delimiter in "\t;|":
        width, rows = usual(delimiter)
        if rows and 2 * rows >= comma_rows and width >= min(3, comma_width):
            return delimiter
    # Spaces separate if more lines end in numbers between spaces than have a comma among words.
    votes = 0
    for written in text.splitlines()[:SAMPLE]:
        line = re.sub(
            f"{quote}(.*?){quote}", lambda m: "x" if kind_of(m[1]) == WORD else "0", written
        )
        cells = line.split()[:SAMPLE]
        words = [cell for cell in cells if kind_of(cell) == WORD]
        if any("," in word for word in words):
            votes -= 1
        elif len(cells) > 1 and cells[-1] not in words:
            votes += len(cells) - len(words) > ("," in line)
    return " " if votes > 0 else ","
