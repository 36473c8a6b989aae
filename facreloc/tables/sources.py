"""From a text file, a workbook or a DataFrame to rows of cells."""

import codecs
import csv
import io
import os
import re
import warnings
import zipfile
from collections import Counter
from itertools import islice
from typing import Any

from facreloc.tables.cells import Row, Sheet, row_of

BYTE_LIMIT = 20_000_000
UNPACKED_LIMIT = 100_000_000  # a workbook is a zip archive
CELL_LIMIT = 2_000_000
CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp932", "gbk", "cp949", "cp950"]
BOMS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


def sheets_of(source: Any, encoding: str | None) -> list[Sheet]:
    if hasattr(source, "itertuples"):
        return [_frame(source)]
    if not isinstance(source, str | os.PathLike):
        raise ValueError(f"expected a path or a DataFrame, got a {type(source).__name__}")
    try:
        with open(os.path.expanduser(source), "rb") as file:
            require_within("the file has", os.fstat(file.fileno()).st_size, BYTE_LIMIT, "bytes")
            data = file.read(BYTE_LIMIT + 1)  # a pipe does not know its size
    except OSError as error:
        raise ValueError(f"cannot read {os.fspath(source)!r}: {error.strerror}") from None
    require_within("the file has at least", len(data), BYTE_LIMIT, "bytes")
    if data.startswith(b"PK\3\4"):
        return _workbook(data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError("this is an old .xls or an encrypted workbook: save it as .xlsx or CSV")
    return [_delimited(*_decoded(data, encoding))]


def require_within(what: str, size: int, limit: int, unit: str) -> None:
    if size > limit:
        raise ValueError(f"too large: {what} {size:,} {unit}, and the limit is {limit:,}")


def _decoded(data: bytes, encoding: str | None) -> tuple[str, tuple[str, ...]]:
    encoding = encoding or next((BOMS[bom] for bom in BOMS if data.startswith(bom)), None)
    if not encoding and data.count(0) > len(data) / 5:
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    notes: tuple[str, ...] = ()
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise ValueError(f"there is no encoding called {encoding!r}") from None
    except UnicodeDecodeError as error:
        if encoding:
            raise ValueError(f"byte {error.start + 1} is not valid {encoding} text") from None
        lenient = data.decode("utf-8", "replace")
        if len(re.findall("[^\0-\x7f\ufffd]", lenient)) > lenient.count("\ufffd"):
            line = len(data[: error.start + 1].splitlines())
            raise ValueError(
                f"line {line}: a byte is not UTF-8, as the rest of the text is"
            ) from None
        encoding = _code_page(data)
        text = data.decode(encoding, "backslashreplace")
        notes = (f"The text is not UTF-8 and was read as {encoding}; --encoding overrides that.",)
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    if "\0" in text:
        raise ValueError("this is not a text table or an .xlsx workbook: it holds binary data")
    return text, notes


def _code_page(data: bytes) -> str:
    """Only labels depend on it. Western European wins unless another page reads more cleanly."""
    from charset_normalizer import from_bytes

    chaos = {
        codecs.lookup(name).name: match.chaos
        for match in from_bytes(data, cp_isolation=CODE_PAGES)
        for name in match.could_be_from_charset
    }
    return min(CODE_PAGES, key=lambda page: round(chaos.get(page, 1), 1))


def _delimited(text: str, notes: tuple[str, ...]) -> Sheet:
    declared = re.match(r'"?sep=(.)"?\s', text, re.IGNORECASE)
    delimiter = declared[1] if declared else _delimiter(text)
    reader = _reader(text, delimiter)
    rows, line = [], 1
    try:
        for values in reader:
            rows.append(row_of(f"line {line}", values))
            line = reader.line_num + 1
        _require_closed_quotes(text, delimiter, rows)
    except csv.Error as error:
        raise ValueError(f"line {line}: a quotation mark is not closed ({error})") from None
    return Sheet([row for row in rows[bool(declared) :] if row.texts], "", delimiter, notes)


def _reader(text: str, delimiter: str) -> Any:
    return csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)


def _require_closed_quotes(text: str, delimiter: str, rows: list[Row]) -> None:
    """An open quote swallows the rest of the file, and with it a line added at the end."""
    if '"' in text and list(_reader(text + "\nend", delimiter))[-1] != ["end"]:
        raise ValueError(f"{rows[-1].line}: a quotation mark is not closed")


def _delimiter(text: str) -> str:
    """Commas also occur inside numbers and titles, so any other regular separator comes first."""

    def usual(delimiter: str) -> tuple[int, int]:
        try:
            widths = Counter(len(r) for r in islice(_reader(text, delimiter), 200) if len(r) > 1)
        except csv.Error:
            return 0, 0
        return max(widths.items(), key=lambda item: item[::-1], default=(0, 0))[0], widths.total()

    comma_width, comma_rows = usual(",")
    for delimiter in "\t;|":
        width, rows = usual(delimiter)
        if rows and 2 * rows >= comma_rows and width >= min(3, comma_width):
            return delimiter
    return ","


def _workbook(data: bytes) -> list[Sheet]:
    from openpyxl import load_workbook

    try:
        size = sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(data)).infolist())
    except zipfile.BadZipFile:
        raise ValueError("this workbook is damaged or cut short") from None
    require_within("the workbook unpacks to", size, UNPACKED_LIMIT, "bytes")
    sheets, cells = [], 0
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which are not read
        try:
            books = [load_workbook(io.BytesIO(data), True, data_only=v) for v in (True, False)]
            for values, formulas in zip(books[0].worksheets, books[1].worksheets, strict=True):
                values.reset_dimensions()  # some programs record a wrong size
                formulas.reset_dimensions()
                rows = []
                for i, pair in enumerate(zip(values.rows, formulas.rows, strict=True), 1):
                    if (cells := cells + len(pair[0])) > CELL_LIMIT:
                        break
                    rows.append(row_of(f"row {i}", map(_stored, *pair)))
                sheets.append(Sheet([row for row in rows if row.texts], values.title))
        except Exception as error:  # openpyxl raises whatever its XML parser does
            raise ValueError(f"this is not a readable .xlsx workbook ({error})") from None
    require_within("the workbook has at least", cells, CELL_LIMIT, "cells")
    return sheets


def _stored(value: Any, formula: Any) -> Any:
    """A formula that was never calculated must not pass for a blank."""
    uncalculated = formula.data_type == "f" and value.value is None and value.data_type == "n"
    return formula.value if uncalculated else value.value


def _frame(frame: Any) -> Sheet:
    require_within("the DataFrame has", frame.size, CELL_LIMIT, "cells")
    if any(frame.index.names) or frame.index.dtype.kind not in "iu":
        names = [name or "" for name in frame.index.names]
        frame = frame.reset_index(names=names, allow_duplicates=True)
    header = [name[-1] if isinstance(name, tuple) else name for name in frame.columns]
    values = frame.astype(object).where(frame.notna(), None).itertuples(index=False, name=None)
    rows = [row_of("the header", header), *(row_of(f"row {i}", r) for i, r in enumerate(values, 1))]
    return Sheet([row for row in rows if row.texts])
