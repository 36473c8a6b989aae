"""From an .xlsx workbook to sheets.

openpyxl's streaming mode shows neither merged nor hidden cells, and its full mode is several times
slower and larger. So its reader's steps are called one by one here.
"""

import io
import re
import warnings
import zipfile
from array import array
from typing import Any

import numpy as np
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.utils import get_column_letter
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from facreloc.model.numbers import Array
from facreloc.tables import sizes
from facreloc.tables.cells import Number, Sheet, blank_texts, sheet_of, text_of
from facreloc.tables.sizes import progress, require_within
from facreloc.tables.wording import some

_VALUE = re.compile(rb"</(?:\w+:)?(?:v|is)>")
_STRICT = re.compile(rb"purl\.oclc\.org/ooxml/(spreadsheetml|officeDocument)/")
_YES = ("1", "true")


class _Parser(WorkSheetParser):
    def parse_cell(self, element: Any) -> Any:
        """A formula that was never calculated must not pass for a blank."""
        cell = super().parse_cell(element)
        unset = cell["value"] is None and cell["data_type"] == "n"
        if unset and (formula := element.find(FORMULA_TAG)) is not None:
            cell["value"] = f"={formula.text or '…'}"
        return cell


def workbook_sheets(archive: zipfile.ZipFile) -> list[Sheet]:
    size = sum(item.file_size for item in archive.infolist())
    require_within("the workbook unpacks to", size, sizes.UNPACKED_LIMIT, "bytes")
    copy, cells = io.BytesIO(), 0
    with zipfile.ZipFile(copy, "w") as usual:  # Strict Open XML differs in its namespaces
        for name in dict.fromkeys(archive.namelist()):
            part = archive.read(name)
            cells += len(_VALUE.findall(part)) if "worksheets/" in name else 0
            usual.writestr(name, _STRICT.sub(rb"schemas.openxmlformats.org/\1/2006/", part))
    require_within("the workbook has", cells, sizes.CELL_LIMIT, "cells")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which are not read
        try:
            book = ExcelReader(copy, read_only=True, keep_links=False)
            book.read_manifest()
            book.read_strings()
            book.read_workbook()
            apply_stylesheet(book.archive, book.wb)
            parts = [each for each in book.parser.find_sheets() if "worksheet" in each[1].Type]
            parsed = [(entry, *_parsed(book, part.target)) for entry, part in parts]
        except MemoryError:
            raise
        except Exception as error:  # openpyxl raises whatever its XML parser does
            raise ValueError(f"this is not a readable .xlsx workbook ({error})") from None
    if not parsed:
        raise ValueError("this workbook has no sheet of cells")
    return [_sheet(*each) for each in parsed]


def _parsed(book: Any, path: str) -> tuple[Any, Array, list[str]]:
    """The parser, which then knows the merged and hidden cells; the cells' places; their texts."""
    formats = book.wb._date_formats, book.wb._timedelta_formats
    part = book.archive.read(path)
    parser = _Parser(io.BytesIO(part), book.shared_strings, True, book.wb.epoch, *formats)
    places, texts = array("q"), []
    for line, cells in progress(parser.parse(), "rows", part.count(b"</row>")):
        for cell in cells:
            if cell["value"] is not None and (text := text_of(cell["value"])):
                places.extend((line, cell["column"]))
                texts.append(text)
    return parser, np.array(places).reshape(-1, 2), texts


def _sheet(entry: Any, parser: Any, places: Array, cells: list[str]) -> Sheet:
    (lines, i), (columns, j) = (np.unique(each, return_inverse=True) for each in places.T)
    texts = blank_texts(len(lines), len(columns))
    texts[i, j] = np.array(cells, dtype=object)
    merged = []
    for area in parser.merged_cells.mergeCell if parser.merged_cells else ():
        top, bottom = np.searchsorted(lines, [area.min_row, area.max_row + 1])
        left, right = np.searchsorted(columns, [area.min_col, area.max_col + 1])
        block = texts[top:bottom, left:right]
        if block.size > 1 and (text := block[0, 0]):
            if not (isinstance(text, Number) or re.fullmatch(r"[-+\d.,]+", text)):
                block = block[:, :1]  # a title or a label is only centred across its columns
            block[:] = np.array([text], dtype=object)
            merged += [area.coord] * (block.size > 1)
    hidden_rows = [
        line for line in lines if parser.row_dimensions.get(str(line), {}).get("hidden") in _YES
    ]
    hidden_columns = [
        get_column_letter(column)
        for span in parser.column_dimensions.values()
        if span.get("hidden") in _YES
        for column in columns[(columns >= int(span["min"])) & (columns <= int(span["max"]))]
    ]
    hidden = some("hidden row", "", hidden_rows), some("hidden column", "", hidden_columns)
    notes = [f"Read {each} like the visible ones." for each in hidden if each]
    if merged:
        notes.append(f"Filled {some('merged range', 'with the first value', merged)}.")
    about = {"name": entry.name, "hidden": entry.state != "visible", "notes": notes}
    return sheet_of(texts, lines, columns, **about)
