"""The summary and the command."""

import json
import re

import pytest

from facreloc.cli import main
from facreloc.tables import read_table
from tests.tables.samples import HEAD, ROWS, WIDE, read_and_warnings, refused, short


@pytest.fixture
def file(tmp_path):
    def write(text):
        (tmp_path / "table.csv").write_text(text, encoding="utf-8")
        return str(tmp_path / "table.csv")

    return write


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


def test_guesses_are_reported(file):
    data = read_table(file("name,w,2021,2020\na,1,1,2\nb,0,3,4\n"))
    assert "'w' holds numbers" in repr(data)
    assert "put in time order" in repr(data)
    weighted = read_table(file("name,w,2021,2020\na,1,1,2\nb,0,3,4\n"), weight="w")
    assert "agents without weights" in repr(weighted.costs())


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


def test_solve_takes_a_layout_and_marks_of_absence(file, capsys):
    path = file("date,1021,1034\n2020-01-01,1,-999.0\n2020-01-02,k.A.,6\n")
    flags = ["--layout", "stage-rows", "--missing", "-999", "K.A."]
    assert main(["solve", path, "--start", "0", "--json", *flags]) == 0
    out, err = capsys.readouterr()
    assert json.loads(out)["results"]["optimal"]["cost"] == 6
    assert "2 absences" in err


def test_solve_warns_on_standard_error_until_it_is_told(file, capsys):
    path = file("year,size,Ann,Bo,Cy,Dee\n2019,1002,1,4,9,0\n2020,998,2,6,7,0\n")
    assert main(["solve", path]) == 0
    out, err = capsys.readouterr()
    assert err.startswith("facreloc solve: warning: The numbers of 'size' lie far outside")
    assert "far outside" not in out
    for flags, n in (["--drop", "size", "Dee"], 3), (["--keep", "size"], 5):
        assert main(["solve", path, *flags]) == 0
        out, err = capsys.readouterr()
        assert (f"{n} agents in 2 stages" in out, err) == (True, "")


def test_a_refusal_is_one_line_on_standard_error(file, capsys):
    assert main(["solve", file(HEAD + "a,1,1\nb,1,two\n"), "--json"]) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert "line 3, column 'location': 'two' is not a number" in err


@pytest.mark.parametrize("option", ["layout", "decimal", "dates"])
def test_an_unknown_choice_lists_the_known(option):
    refused(WIDE, f"{option} must be one of", **{option: "other"})


@pytest.mark.parametrize(
    ("text", "keyword", "flag"),
    [
        (WIDE.replace("6", "x"), "use `missing=`", "use --missing"),
        (WIDE.replace("6", '"6,000"'), "or `decimal=','`", "or --decimal ,"),
        (WIDE.replace("6", "NA"), "range with `stages=`", "range with --stages"),
        (WIDE + "Total,1,1,1\n", "use `keep=`", "use --keep"),
        (ROWS.replace("year", "name"), "`layout='stage-rows'`", "--layout stage-rows"),
    ],
    ids=short,
)
def test_python_names_keywords_and_the_command_names_flags(text, keyword, flag, file, capsys):
    try:
        data, _ = read_and_warnings(text)
        said = f"{data} {data.costs()}"
    except ValueError as error:
        said = str(error)
    assert keyword in said
    assert "--" not in said
    for more in [], ["--json"]:
        main(["solve", file(text), *more])
        printed = "".join(capsys.readouterr())
        assert flag in printed
        assert "`" not in printed


def test_the_weighted_mechanisms_run_where_their_bounds_hold(tmp_path):
    def read(last_weight, **options):
        rows = f"A,1,0,1\nB,1,8,2\nA,2,0,1\nB,2,0,{last_weight}\n"
        (tmp_path / "w.csv").write_text(f"agent,stage,location,w\n{rows}")
        return read_table(tmp_path / "w.csv", weight="w", **{"start": 0} | options)

    costs = {name: each.cost for name, each in read(2).results.items()}
    assert costs == {"optimal": 16, "weighted_mechanism_a": 20, "weighted_median": 24}
    assert [line.split()[-2:] for line in repr(read(2).costs()).splitlines()[-2:]] == [
        ["5/4"] * 2,
        ["3/2"] * 2,
    ]
    assert list(read(3).results) == list(read(2, start=[0, 1]).results) == ["optimal"]
