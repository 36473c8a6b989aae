"""Text files: encodings, separators, quotes and the spelling of numbers."""

import gzip
import re
from fractions import Fraction

import pytest

from facreloc import Instance
from tests.tables.samples import (
    BODY,
    HEAD,
    LONG,
    ROWS,
    WIDE,
    read,
    reads_as_x,
    refused,
    short,
    workbook,
)

UNTIDY = {
    "long": "agent,stage,location\nZoë,10,4.5\nBo,2,7\nZoë,2,-3.25\nBo,10,1500\n",
    "wide": "name,party,2019,2020\nZoë,A,-3.25,4.5\nBo,B,7,1500\n",
    "stage-rows": "year,Zoë,Bo\n2019,-3.25,7\n2020,4.5,1500\n",
}
SAVED = {
    "clean": lambda text: text,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace(",", "\t").encode("utf-16"),
    "utf-16 with no bom": lambda text: text.encode("utf-16-be"),
    "cp1252": lambda text: text.encode("cp1252"),
    "decimal commas": lambda text: (
        text.replace(",", ";").replace(".", ",").replace("1500", "1.500")
    ),
    "thousands": lambda text: text.replace("1500", '"1,500"'),
    "sep line": lambda text: "sep=;\n" + text.replace(",", ";"),
    "padded": lambda text: text.replace(",", " , ").replace("agent", "AGENT"),
    "titles": lambda text: "Voters, 2020\n\nupdated,2021-03-19\n" + text,
    "empty rows and columns": lambda text: "," + text.replace("\n", ",,\n,,\n,"),
    "cr": lambda text: text.replace("\n", "\r"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "minus sign": lambda text: text.replace("-", "−"),
    "dated footnote": lambda text: text + "Source: made up,2021,1\n",
    "total": lambda text: text + "Total:,10,99" + ",99" * text.startswith("name"),
    "footnote": lambda text: text + "\nSource: made up\n",
    "gzip": lambda text: gzip.compress(text.encode()),
    "spaces": lambda text: text.replace(",", "   "),
    "bars": lambda text: text.replace(",", "|"),
    "xlsx": lambda text: workbook(notes=[["hello"]], data=[r.split(",") for r in text.split()]),
}


@pytest.mark.parametrize("layout", UNTIDY)
@pytest.mark.parametrize("how", SAVED)
def test_files_as_people_save_them(layout, how):
    data = read(SAVED[how](UNTIDY[layout]))
    assert data.instance == Instance(0, [[Fraction(-13, 4), 7], [Fraction(9, 2), 1500]])
    assert data.instance.exact
    assert data.agents[0].startswith("Zoë")


@pytest.mark.parametrize("separator", [",", "\t", " ", ";"])
@pytest.mark.parametrize("quote", ["'", '"'])
@pytest.mark.parametrize("text", [WIDE, LONG, ROWS], ids=short)
def test_names_in_quotes_may_hold_the_separator(text, quote, separator):
    name = f"Lee{separator.strip()} Ann"
    text = text.replace(",", separator).replace("Ann", quote + name + quote)
    reads_as_x(text)
    assert read(text).agents[0] == name


@pytest.mark.parametrize("name", ["'s-Hertogenbosch", "O'Neil", "Jones'", "5'2\"", "#1", "ALL"])
def test_other_marks_are_part_of_a_name(name):
    assert read(WIDE.replace("Bo", name)).agents == ("Ann", name, "Cy")


@pytest.mark.parametrize(
    "comment", ['# 5\'2" tall, "approx', "# it's, 'so", "# a, b, c, d, e", "#"]
)
def test_a_comment_ends_with_its_line(comment):
    reads_as_x(f"{comment}\n{WIDE}")
    reads_as_x(WIDE.replace("Bo", f"{comment}\nBo"))


@pytest.mark.parametrize("text", [WIDE, LONG, ROWS], ids=short)
def test_numpy_writes_its_header_as_a_comment(text):
    reads_as_x("# " + text.replace(",", " "))


def rows_by_r(text, separator, numbered):
    """As write.table does: quoted words, and no header over the row names."""
    header, *rows = (line.split(",") for line in text.splitlines())
    rows = [[f'"{cell}"' if cell.isalpha() else cell for cell in row] for row in rows]
    rows = [[f'"{k}"', *row] if numbered else row for k, row in enumerate(rows, 1)]
    header = [f'"{cell}"' for cell in header[not numbered :]]
    return "".join(separator.join(row) + "\n" for row in [header, *rows])


@pytest.mark.parametrize("separator", [" ", "\t", ",", ";"])
@pytest.mark.parametrize(
    ("text", "numbered"),
    [
        (WIDE, False),
        (WIDE, True),
        (WIDE.replace(",20", ",X20"), False),
        (WIDE.replace(",20", ",X20"), True),
        ("name,V1,V2,V3\n" + BODY, False),
        (ROWS, False),
        (ROWS, True),
        (LONG, True),
    ],
    ids=short,
)
def test_r_writes_no_header_over_its_row_names(text, numbered, separator):
    reads_as_x(rows_by_r(text, separator, numbered), "row names")
    reads_as_x('""' + separator + rows_by_r(text, separator, numbered))  # write.csv


def test_spaces_in_dates_do_not_separate():
    reads_as_x(LONG.replace(",20", ",1 Jan 20").replace("Ann", "1").replace("Bo", "2"))


def test_r_may_write_an_absence_as_a_blank():
    data = read("2019\t2020\t2021\nAnn\t1\t2\t\nBo\t4\t6\t\nCy\t9\t7\t5\n")
    assert data.instance.weights.tolist() == [[1, 1, 1], [1, 1, 1], [0, 0, 1]]


def test_eurostat_tsv():
    text = (
        "freq,sex,geo\\TIME_PERIOD\t2020-Q3 \t2020-Q2 \t2020-Q1 \r\n"
        "Q,TOTAL,AT\t8.5 bep\t: \t1 \r\nQ,TOTAL,BE\t: @C\t0 n\t: c\r\n"
    )
    data = read(text)
    assert data.instance == Instance(
        0, [[1, 0], [0, 0], [Fraction(17, 2), 0]], [[1, 0], [0, 1], [1, 0]]
    )
    assert "2 flags" in repr(data)


def test_eurostat_tsv_with_other_frequencies_empty():
    quarters = ",2020-Q1,2020-Q2,2020-Q3,2020-Q4"
    reads_as_x(f"geo,2019,2020,2021{quarters}\n" + BODY.replace("\n", ",:,:,:,:\n"), "2020-Q1")


def test_eurostat_tsv_with_a_row_for_each_stage():
    reads_as_x(
        "unit,time\\geo\tAT \tBE \tCY \n"
        "PC,2021\t8 p\t3 \t5 \nPC,2020\t2 \t6 \t7 \nPC,2019\t1 \t4 \t9 \n"
    )


@pytest.mark.parametrize(
    ("header", "row"),
    [
        (
            "DATAFLOW,LAST UPDATE,freq,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG",
            "E:X(1.0),14/03/24 23:00:00,A,{},{},{},p",
        ),
        (
            "STRUCTURE,geo,Entity,TIME_PERIOD,Time,OBS_VALUE,Observation value,OBS_FLAG",
            "dataflow,{0},{0}land,{1},,{2},,p",
        ),
        ("sex: Sex,geo: Entity,TIME_PERIOD: Time,OBS_VALUE,OBS_FLAG: Flag", "T: Total,{},{},{},p"),
    ],
)
def test_sdmx_names_its_own_columns(header, row):
    rows = [row.format(*line.split(",")) for line in LONG.splitlines()[1:]]
    reads_as_x("\n".join([header, *rows]), "long layout")


@pytest.mark.parametrize(
    ("cell", "missing"),
    [
        (":", None),
        ("--", None),
        ("...", None),
        ("x", "X"),
        ("-999.0", -999),
        ("n.d.", ["?", "n.d."]),
    ],
)
def test_marks_of_absence(cell, missing):
    for text in WIDE, LONG, ROWS:
        data = read(text.replace(",6", f",{cell}"), missing=missing)
        assert data.instance.weights.tolist() == [[1, 1, 1], [1, 0, 1], [1, 1, 1]]


def test_a_mark_of_absence_leaves_labels_alone():
    data = read("name,1,2,3\nNA,0,7,5\nx,3,x,4\n", missing=["x", 2])
    assert (data.agents, data.stages) == (("NA", "x"), (1, 2, 3))


@pytest.mark.parametrize(
    "spelling", [{}, {",": ";", ".": ",", "%": " %"}, {",": " "}], ids=["plain", "French", "spaces"]
)
def test_percentages_are_read_as_percentage_points(spelling):
    text = (
        "date,Red,Blue,Green\n2024-01-10,41%,38.5%,9%\n2024-02-10,40%,39%,11%\n"
        "2024-03-10,37%,42%,10.5%\n"
    )
    data = read(text.translate(str.maketrans(spelling)))
    assert data.results["optimal"].cost == 133
    assert "is read as 41." in repr(data)
    assert "flag" not in repr(data)


@pytest.mark.parametrize("text", [WIDE, LONG, ROWS], ids=short)
def test_percentages_in_every_layout_but_not_among_plain_numbers(text):
    percentages = re.sub(r"(?<=,\d)\b", "%", text)
    reads_as_x(percentages)
    refused(percentages.replace("6%", "0.06"), "'0.06' has no percent sign")
    assert read(percentages.replace("6%", "0")).instance.locations[1, 1] == 0


def test_percentages_beside_the_locations_stay_text():
    reads_as_x("name,2019,share,2020,2021\nAnn,1,7%,2,8\nBo,4,29%,6,3\nCy,9,64%,7,5\n")
    reads_as_x(ROWS.replace("Ann,Bo,Cy", "5%,50%,95%"))


def test_many_decimals_give_floats():
    instance = read(HEAD + "a,1,0.1234567\n").instance
    assert (instance.exact, instance.locations[0, 0]) == (False, 0.1234567)


def test_options_settle_what_is_ambiguous():
    text = HEAD + 'a,01/02/2024,"1,234"\na,02/01/2024,2\n'
    assert read(text, dates="day-first", decimal=".").instance.locations.tolist() == [
        [2],
        [1234],
    ]
    other = read(text, dates="month-first", decimal=",")
    assert other.instance.locations.tolist() == [[Fraction("1.234")], [2]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (HEAD + "a,1,inf\n", "'inf' is not a number"),
        (HEAD + "a,1,1e999\n", "'1e999' is not a number"),
        (HEAD + "a,1,5 kg\n", "'5 kg' is not a number. Write it in digits, without a unit"),
        (HEAD + "a,1,5 m\n", "'5 m' is not a number"),
        (HEAD + "a,1,5 bn\n", "'5 bn' is not a number"),
        (WIDE.replace("6", "x"), "use `missing=`"),
        (HEAD + 'a,1,"1,234"\n', "line 2, column 'location': '1,234' is ambiguous"),
        ("agent;stage;location\na;1;1.234\n", "'1.234' is ambiguous"),
        ("agent;stage;location\na;1;1,5\nb;1;2.5\n", "line 3, column 'location': '2.5'"),
        (HEAD + "a,1,1,5\n", "line 2, column 4"),
        (HEAD + "1,1,1,5\n2,1,2,5\n", "line 2, column 4"),
        ("name,2019,2020\nAnn,1,5,2\nBo,4,5,3\n", "line 2, column 4"),
        (HEAD + 'a,1,1\n"b,1,2\nc,1,3\n', "line 3: a quotation mark"),
        (HEAD + '"a,1,1\nb,1,2\n"c,1,3\n', "line 2: a quotation mark"),
        ("name 2019 2020\nAnn 1 2\nBo   3\n", "line 3 has fewer cells"),
        ((HEAD + "Zoë,1,1\nZoë,2,1\n").encode() + b"Zo\xeb,3,1\n", "line 4: a byte is not UTF-8"),
        ("", "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "binary"),
        (b"\xd0\xcf\x11\xe0", "an old .xls"),
        (b"PK\3\4 cut short", "damaged"),
        (gzip.compress(WIDE.encode(), mtime=0)[:-9], "damaged"),
    ],
    ids=short,
)
def test_a_wrong_or_ambiguous_file_is_explained(content, message):
    refused(content, message)
