"""From an .xlsx workbook to grids.

openpyxl streams the values. In that mode it shows neither merged nor hidden cells, nor whether a
formula was calculated, so those are looked up in the sheet's XML.
"""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import product
from pathlib import PurePosixPath
from typing import Any
from xml.etree import ElementTree

import openpyxl
from openpyxl.utils import range_boundaries
from openpyxl.utils.cell import coordinate_to_tuple

from facreloc.tables import sizes
from facreloc.tables.grid import Grid, grid_of, text_of
from facreloc.tables.numerals import WORD, kind_of
from facreloc.tables.wording import some

_VALUE = re.compile(rb"</(?:\w+:)?(?:v|is)>")
_STRICT = re.compile(rb"purl\.oclc\.org/ooxml/(spreadsheetml|officeDocument)/")
_SHEET_ID = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_HIDDEN = re.compile(rb"""\shidden=["'](?:1|true)""")
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([\w:]+)""")


def workbook_grids(archive: zipfile.ZipFile) -> list[Grid]:
    if "[Content_Types].xml" not in archive.namelist():
        raise ValueError("this archive is not an .xlsx workbook. Unpack it, or save it as CSV")
    size = sum(item.file_size for item in archive.infolist())
    sizes.require_within("the workbook unpacks to", size, sizes.UNPACKED_LIMIT, "bytes")
    copy, cells = io.BytesIO(), 0
    with zipfile.ZipFile(copy, "w") as usual:  # Strict Open XML differs only in its namespaces
        for name in dict.fromkeys(archive.namelist()):
            part = _STRICT.sub(rb"schemas.openxmlformats.org/\1/2006/", archive.read(name))
            cells += len(_VALUE.findall(part))
            usual.writestr(name, part)
    sizes.require_within("the workbook has", cells, sizes.CELL_LIMIT, "cells")
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            sheets = list(_sheets(copy))
    except MemoryError:
        raise
    except Exception as error:  # openpyxl raises whatever its XML parser does
        raise ValueError(f"this is not a readable .xlsx workbook ({error})") from None
    if not sheets:
        raise ValueError("this workbook has no sheet of cells")
    return [grid_of([*rows.values()], [*rows], **about) for rows, about in sheets]


def _sheets(file: io.BytesIO) -> Iterator[tuple[dict[int, list[str]], dict[str, Any]]]:
    """For each sheet, its rows by number, and the other arguments of its ``Grid``."""
    archive = zipfile.ZipFile(file)
    parts = {PurePosixPath(name).name: name for name in archive.namelist()}
    book, links = (
        ElementTree.fromstring(archive.read(parts[name]))
        for name in ("workbook.xml", "workbook.xml.rels")
    )
    targets = {link.get("Id"): PurePosixPath(link.attrib["Target"]).name for link in links}
    ids = {entry.get("name"): entry.get(_SHEET_ID) for entry in book.iterfind(".//{*}sheet")}
    to_calculate = any(each.get("fullCalcOnLoad") in ("1", "true") for each in book)
    for sheet in openpyxl.load_workbook(file, read_only=True, data_only=True).worksheets:
        sheet.reset_dimensions()  # some programs record a wrong size
        rows = {}
        for line, values in enumerate(sizes.progress(sheet.values, "rows"), 1):
            if filled := [j for j, value in enumerate(values) if value is not None]:
                rows[line] = [*map(text_of, values[: filled[-1] + 1])]
        xml = archive.read(parts[targets[ids[sheet.title]]])
        _show_formulas(rows, xml, to_calculate)
        notes = [*_fill_merged(rows, xml)]
        if _HIDDEN.search(xml):
            notes.append("Hidden rows and columns are read like the visible ones.")
        about = {"sheet": sheet.title, "hidden": sheet.sheet_state != "visible", "notes": notes}
        yield dict(sorted(rows.items())), about


def _put(rows: dict[int, list[str]], line: int, column: int, text: str) -> None:
    row = rows.setdefault(line, [])
    row += [""] * (column - len(row))
    row[column - 1] = text


def _show_formulas(rows: dict[int, list[str]], xml: bytes, to_calculate: bool) -> None:
    """Put the text of each uncalculated formula in its cell, so that it is not read as blank or 0.

    XlsxWriter stores 0 for every formula, and asks for the workbook to be calculated.
    """
    if not re.search(rb"<(?:\w+:)?f[\s>/]", xml):
        return
    results = {}
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if element.tag.endswith("}row"):
            for cell in element.iterfind("*[{*}f]"):
                result = cell.findtext("{*}v") or cell.get("t", "n")  # "n": no number is stored
                results[cell.get("r"), cell.findtext("{*}f") or "…"] = result
            element.clear()
    only_zeros = to_calculate and set(results.values()) == {"0"}
    for (place, formula), result in results.items():
        if result == "n" or only_zeros:
            line, column = coordinate_to_tuple(place)
            _put(rows, line, column, f"={formula}")


def _fill_merged(rows: dict[int, list[str]], xml: bytes) -> Iterator[str]:
    """Copy a merged number to all its cells. Copy a merged word only down, as it may be a title."""
    filled, width, end = [], max(map(len, rows.values()), default=0), max(rows, default=0)
    for area in map(bytes.decode, _MERGED.findall(xml)):
        left, top, right, bottom = range_boundaries(area)
        text = next(iter(rows.get(top, [])[left - 1 :]), "")
        columns = range(left, 1 + (left if kind_of(text) <= WORD else min(right, width)))
        lines = [line for line in range(top, min(bottom, end) + 1) if line in rows]
        if text and len(lines) * len(columns) > 1:
            filled.append(area)
            for line, column in product(lines, columns):
                _put(rows, line, column, text)
    if filled:
        yield f"Filled {some('merged range', '', filled)} with the value of the first cell."
