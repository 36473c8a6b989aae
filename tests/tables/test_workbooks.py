"""Workbooks: sheets, and cells that are merged, hidden, coloured or calculated."""

import datetime as dt
import io
import re
import zipfile

import pytest
from openpyxl.styles import PatternFill
from openpyxl.worksheet.formula import ArrayFormula

from tests.tables.samples import BODY, ROWS, WIDE, cells, read, reads_as_x, refused, workbook

STRUCTURE = "Dimension,Position,Label\n" + "".join(f"Time,Column,{2000 + k}\n" for k in range(20))


def test_dates_are_stages():
    dates = [dt.date(year, 6, 1) for year in (2019, 2020, 2021)]
    book = workbook(data=[["name", *dates], *cells(BODY)])
    assert read(book, stages="2019:2020").stages == ("2019-06-01", "2020-06-01")


def test_hidden_rows_and_columns_are_read_and_reported():
    def hide(sheet):
        sheet.row_dimensions[3].hidden = True
        sheet.column_dimensions.group("C", "D", hidden=True)

    reads_as_x(workbook(hide, data=WIDE), "Hidden rows and columns are read")


def test_a_hidden_sheet_is_skipped_and_reported():
    def hide(sheet):
        sheet.sheet_state = "hidden"

    book = workbook(hide, new=WIDE, old=WIDE.replace("9,7", "0,0"))
    reads_as_x(book, "'old' (hidden), only 'new' is read")
    assert "'old' (hidden), only 'old'" in repr(read(workbook(hide, notes="hello", old=WIDE)))


def test_a_merged_value_fills_its_cells():
    data = read(workbook(lambda sheet: sheet.merge_cells("B2:C3"), data=WIDE))
    assert data.instance.locations.tolist() == [[1, 1, 9], [1, 1, 7], [8, 3, 5]]
    assert "B2:C3" in repr(data)


def test_a_merged_title_is_not_read_as_header():
    reads_as_x(workbook(lambda sheet: sheet.merge_cells("A1:D1"), data="Voters\n" + WIDE))


@pytest.mark.parametrize("merged", [False, True])
def test_a_eurostat_workbook(merged):
    def merge(sheet):
        for area in ("C7:D7", "E7:F7", "G7:H7") if merged else ():
            sheet.merge_cells(area)

    data = (
        "Data extracted on 21/03/2024 10:11:12 from [ESTAT]\nLast updated: ,14/03/2024 23:00\n\n"
        "Time frequency,,Annual\nSex,,Total\n\n"
        "TIME,TIME,2019,,2020,,2021,\nGEO (Codes),GEO (Labels)\n"
        "AT,Austria,1,,2,b,8,p\nBE,Belgium,4,,6,,3,ep\nCY,Cyprus,9,,7,,5\nDE,Germany,:,,:,c,:\n\n"
        "Special value\n:,not available\nObservation flags:\nb,break in time series\np,provisional"
    )
    book = workbook(merge, Summary="Contents,Unit\nSheet 1,Euro", Structure=STRUCTURE, Data=data)
    reads_as_x(book, "'GEO (Codes)', 'GEO (Labels)'", "only 'Data'", "DE, Germany")


def test_the_sheet_with_the_table_is_read_or_named_in_the_error():
    reads_as_x(workbook(Structure=STRUCTURE, Data=ROWS), "only 'Data'")
    refused(workbook(Structure=STRUCTURE, Data=WIDE.replace("6", "x")), "sheet 'Data': row 3")
    refused(workbook(Notes="a,b\n" * 9, Data="who,x,y,z\n" + BODY), "sheet 'Data'")
    reads_as_x(workbook(a=WIDE, b=ROWS), warning="each hold a table. Choose one with `sheet=`")
    refused(workbook(a=WIDE), "no sheet 'c'; the sheets are 'a'", sheet="c")
    reads_as_x(workbook(a=WIDE.replace("6", "0"), b=ROWS), sheet="b")


def test_a_colour_far_away_is_not_read_as_cell():
    def colour(sheet):
        for place in "XFD1", "A1048576", "XFD1048576":
            sheet[place].fill = PatternFill("solid", "FFFF00")

    reads_as_x(workbook(colour, data=WIDE))


def test_strict_open_xml():
    usual, saved = zipfile.ZipFile(io.BytesIO(workbook(data=WIDE))), io.BytesIO()
    with zipfile.ZipFile(saved, "w") as strict:
        for name in usual.namelist():
            part = usual.read(name).decode()
            for kind in "spreadsheetml", "officeDocument":
                old = f"schemas.openxmlformats.org/{kind}/2006/"
                part = part.replace(old, f"purl.oclc.org/ooxml/{kind}/")
            strict.writestr(name, part)
    reads_as_x(saved.getvalue())


@pytest.mark.parametrize("formula", ["=B2*2", ArrayFormula("C2", "=B2*2")], ids=["plain", "array"])
def test_a_formula_with_no_result_is_not_read_as_absence(formula):
    book = workbook(data=[["name", 2019, 2020], ["a", 1, formula]])
    refused(book, "row 2, column '2020': '=B2*2' is a formula")


def with_result(result, to_calculate):
    """A workbook whose cell C3 is a formula with this stored result."""
    book = workbook(data=WIDE.replace("6", "=B3+2"))
    usual, saved = zipfile.ZipFile(io.BytesIO(book)), io.BytesIO()
    with zipfile.ZipFile(saved, "w") as changed:
        for name in usual.namelist():
            part = re.sub("</f><v ?(/>|></v>)", f"</f><v>{result}</v>", usual.read(name).decode())
            changed.writestr(name, part if to_calculate else part.replace('fullCalcOnLoad="1"', ""))
    return saved.getvalue()


def test_a_zero_that_was_never_calculated_is_not_read_as_location():
    refused(with_result(0, to_calculate=True), "row 3, column '2020': '=B3+2' is a formula")
    reads_as_x(with_result(6, to_calculate=True))
    assert read(with_result(0, to_calculate=False)).instance.locations[1, 1] == 0
