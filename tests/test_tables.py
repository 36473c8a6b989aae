import datetime as dt
import io
import json
import re
from fractions import Fraction

import openpyxl
import pandas as pd
import pytest

from facreloc import Instance
from facreloc.cli import main
from facreloc.tables import read_table, sources

LONG = "agent,stage,location\nZoë,10,4.5\nBo,2,7\nZoë,2,-3.25\nBo,10,1500\n"
WIDE = "name,party,2019,2020\nZoë,A,-3.25,4.5\nBo,B,7,1500\n"
EXPECTED = Instance(0, [[Fraction(-13, 4), 7], [Fraction(9, 2), 1500]])


@pytest.fixture
def file(tmp_path):
    def write(content, name="table.csv"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return str(tmp_path / name)

    return write


def workbook(**sheets):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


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
    "xlsx": lambda text: workbook(notes=[["hello"]], data=[r.split(",") for r in text.split()]),
}


@pytest.mark.parametrize("text", [LONG, WIDE], ids=["long", "wide"])
@pytest.mark.parametrize("how", SAVED)
def test_files_as_people_save_them(text, how, file):
    data = read_table(file(SAVED[how](text)), start=0)
    assert data.instance == EXPECTED
    assert data.instance.exact
    assert data.agents[0].startswith("Zoë")


def test_data_frames():
    long, wide = (pd.read_csv(io.StringIO(text)) for text in (LONG, WIDE))
    dated = long.assign(stage=pd.to_datetime("2020-01-01") + pd.to_timedelta(long.stage, "D"))
    indexed = wide.set_index(["name", "party"]).rename(columns=int)
    weekly = long.assign(stage=dated.stage.dt.to_period("W"))
    assert read_table(weekly).stages == ("2019-12-30", "2020-01-06")
    for frame in long, wide, dated, indexed, long.set_index(["agent", "stage"]):
        assert read_table(frame, start=0).instance == EXPECTED


@pytest.mark.parametrize(
    "labels",
    [
        ("9", "10", "100"),
        ("-1.5", "0", "2.25"),
        ("week 2", "Week 10", "week 11"),
        ("2019-12-31", "2020-01-02", "2020-10-01"),
        ("31/12/2019", "02/01/2020", "01/10/2020"),
        ("12/31/99", "1/2/00", "10/1/00"),
        ("02.01.2020", "01.02.2020", "03.02.2020"),
        ("31 Dec 2019", "January 2 2020", "1-Oct-20"),
        ("Dec-19", "Jan-20", "Apr-20"),
        ("2019-11", "2019-12", "2020-01"),
        ("Q4 2019", "2020Q1", "Q2 2020"),
        ("2018/19", "2019/20", "2020/21"),
        ("Jan", "Feb", "April"),
        ("11.2020", "12.2020", "01.2021"),
        ("9:00", "10:00", "14:30"),
        ("11am", "12pm", "1pm"),
        ("2020-01-01 9:00", "2020-01-01 10:00", "2020-01-02"),
    ],
)
def test_stages_come_in_time_order(labels, file):
    rows = "".join(f"a,{labels[t]},{t}\n" for t in (2, 0, 1))
    data = read_table(file("agent,stage,location\n" + rows))
    assert data.instance.locations.tolist() == [[0], [1], [2]]


def test_absences_ranges_and_weights(file):
    path = file("name,w,2018,2019,2020,2021\na,1,,1,2,3\nb,2,,NA,5,6\nc,1,,,,\n")
    data = read_table(path)
    assert (data.stages, data.instance.start) == ((2019, 2020, 2021), 1)
    assert data.instance.weights.tolist() == [[1, 0], [1, 1], [1, 1]]
    assert list(data.results) == ["optimal"]
    for words in "1 absence", "1 stage with no data", "1 agent with no data", "median, 1":
        assert words in repr(data)
    for span in "2020:2021", "2020:", (2020, None):
        assert len(read_table(path, stages=span).results) == 3
    assert read_table(path, weight="W").instance.weights.tolist() == [[1, 0], [1, 2], [1, 2]]


@pytest.mark.parametrize(
    ("unused", "listed"), [("p,q,r", "(p; q; r)"), ("p,q,r,s", "(p; q; r; …)")]
)
def test_a_shortened_list_says_so(unused, listed, file):
    assert listed in repr(read_table(file(f"agent,stage,location,{unused}\na,1,1\n")))


def test_doubts_are_said(file):
    data = read_table(file("name,w,2021,2020\na,1,1,2\nb,0,3,4\n"))
    assert "'w' holds numbers" in repr(data)
    assert "put in time order" in repr(data)
    weighted = read_table(file("name,w,2021,2020\na,1,1,2\nb,0,3,4\n"), weight="w")
    assert "agents without weights" in repr(weighted.costs())


def test_a_year_bounds_dated_stages(file):
    rows = [
        ["agent", "stage", "location"],
        *(["a", dt.date(y, 6, 1), 1.5] for y in (2019, 2020, 2021)),
    ]
    data = read_table(file(workbook(data=rows), "a.xlsx"), stages="2019:2020")
    assert data.stages == ("2019-06-01", "2020-06-01")


HEAD = "agent,stage,location\n"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (HEAD + "a,1,1\nb,1,two\n", "line 3, column 'location': 'two' is not a number"),
        (HEAD + "a,1,inf\n", "'inf' is not a number"),
        (HEAD + "a,1,1e999\n", "'1e999' is not a number"),
        (HEAD + "a,1,1\na,1.0,2\n", "line 3, column 'location': agent 'a' appears twice"),
        (HEAD + 'a,1,"1,234"\n', "line 2, column 'location': '1,234' is ambiguous"),
        ("agent;stage;location\na;1;1.234\n", "'1.234' is ambiguous"),
        ("agent;stage;location\na;1;1,5\nb;1;2.5\n", "line 3, column 'location': '2.5'"),
        (
            HEAD + "a,01/02/2024,1\na,02/01/2024,2\n",
            "line 2, column 'stage': '01/02/2024' is ambiguous",
        ),
        (HEAD + "a,1,1\na,soon,2\n", "line 3, column 'stage': cannot put"),
        (HEAD + "a,1,1,5\n", "line 2, column 4"),
        (HEAD + ",1,1\n", "no agent"),
        (HEAD + 'a,1,1\n"b,1,2\nc,1,3\n', "line 3: a quotation mark"),
        ((HEAD + "Zoë,1,1\nZoë,2,1\n").encode() + b"Zo\xeb,3,1\n", "line 4: a byte is not UTF-8"),
        ("agent,stage,location,Location\na,1,2,3\n", "columns 3 and 4"),
        (
            "who,term,mean,post_025,post_975\na,2020,1,0,2\n",
            "'post_975'. For a row for each agent and stage",
        ),
        ("Ann,1,2\nBo,1,3\n", "cannot tell the layout"),
        ("name,2019,2o20,2021\na,1,2,3\n", "'2o20' stands among the stages"),
        ("name,Nov,Dec,Jan\na,1,2,3\n", "'Jan' follows later stages"),
        ("name,week 52,week 1,week 2\na,1,2,3\n", "'week 1' follows later stages"),
        (HEAD + "a,31.01,1\na,01.02,1\n", "as day.month"),
        (HEAD + "a,2020.9,1\na,2020.10,1\n", "as year.month"),
        (HEAD + "a,Jan-31,1\na,Feb-01,1\n", "as month-day"),
        (HEAD + "a,24-01-31,1\na,24-02-01,1\n", "as year-month-day"),
        ("year,Ann,Bo\n2020,1,2\n2021,3,4\n", "transposed"),
        (HEAD, "no locations"),
        ("", "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "binary"),
        (b"PK\3\4 cut short", "damaged"),
        (workbook(a=[["name", 2019, 2020], ["a", 1, "=B2"]]), "row 2, column '2020': '=B2'"),
        (workbook(**{n: [["name", 2019, 2020], ["a", 1, 2]] for n in "ab"}), "--sheet"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "bytes",
)
def test_a_wrong_or_ambiguous_file_is_explained(content, message, file, capsys):
    assert main(["solve", file(content), "--json"]) == 2
    out, err = capsys.readouterr()
    assert out == ""
    assert message in err


def test_options_settle_what_is_ambiguous(file):
    path = file(HEAD + 'a,01/02/2024,"1,234"\na,02/01/2024,2\n')
    assert read_table(path, dates="day-first", decimal=".").instance.locations.tolist() == [
        [2],
        [1234],
    ]
    other = read_table(path, dates="month-first", decimal=",")
    assert other.instance.locations.tolist() == [[Fraction("1.234")], [2]]


def test_too_large_is_refused(file, monkeypatch):
    monkeypatch.setattr(sources, "BYTE_LIMIT", 10)
    with pytest.raises(ValueError, match=re.escape("bytes, and the limit is 10")):
        read_table(file(LONG))


def test_solve_prints_json_alone(file, capsys):
    path = file("voter,week 1,week 2,week 3\na,3,4,1\nb,7,5,1\nc,7,6,2\n")
    assert main(["solve", path, "--start", "3", "--json"]) == 0
    out, err = capsys.readouterr()
    assert json.loads(out) == {
        "stages": ["week 1", "week 2", "week 3"],
        "start": [3],
        "results": {
            "optimal": {"cost": 15, "path": [5, 5, 1]},
            "mechanism_a": {"cost": 15, "path": [5, 5, 1.5]},
            "middle_agent": {"cost": 17, "path": [7, 5, 1]},
        },
    }
    assert "wide layout" in err


def test_solve_with_named_columns_negative_starts_and_a_plot(file, tmp_path, capsys):
    path = file("who,$\\when{$,<b>x\na,1,-100\nb,1,-0.5\n")
    flags = ["--agent", "who", "--stage", "$\\when{$", "--location", "<b>x"]
    plot = tmp_path / "plot.svg"
    assert main(["solve", path, *flags, "--start", "-1e2", "-.5", "--plot", str(plot)]) == 0
    out = capsys.readouterr().out
    assert "they need one facility" in out
    assert re.search(r"optimum +0\n", out)
    assert "$\\when{$" in plot.read_text()
    assert main(["solve", path, *flags, "--plot", path]) == 2  # .csv is no picture format
    assert read_table(path, agent="who", stage="$\\when{$", location="<b>x").instance.n == 2
