"""What is a header, what is a row of data, and which way round a table is."""

import re
from itertools import permutations, product
from pathlib import Path

import pandas as pd
import pytest

from facreloc import Instance
from tests.tables.samples import (
    BODY,
    HEAD,
    LONG,
    ROWS,
    WIDE,
    X,
    before,
    beside,
    read,
    read_and_warnings,
    reads_as_x,
    refused,
    short,
)

LONG_FLAGS = "`agent=`, `stage=`, `location=`"


def stage_rows(header, *stages):
    return before("\n".join(line.split(",", 1)[1] for line in ROWS.splitlines()), header, *stages)


@pytest.mark.parametrize(
    "above",
    [
        "Voters\n",
        "Voters,,,\n,,,\n",
        "Updated,2021-03-19\nUnit,km\n\n",
        "From,2019\nTo,2021\n",
        "Title,Votes,by,us\nCreated,2021-01-01,by,Dee\nUpdated,2021-02-01,by,Ed\n",
        "# from,2019,to,2021\n",
        ",km,km,km\n",
        ",Position,,\n",
    ],
)
@pytest.mark.parametrize("text", [WIDE, LONG, ROWS], ids=short)
def test_lines_above_the_header(text, above):
    reads_as_x(above + text, "The header is")


@pytest.mark.parametrize(
    "header",
    [
        ",pos,pos,pos\nyear,2019,2020,2021\nwho,,,\n",
        ",pos,pos,pos\n,1,2,3\nwho,,,\n",
        "year,2019,2020,2021\nwho,,,\n",
        "year,2019,2020,2021\nmonth,12,1,2\nwho,,,\n",
        "name,2019,2020,2021\n,km,km,km\n",
        ",2019,2020,2020\nname,Q4,Q1,Q2\n",
        ",2019,2020,\nname,Dec,Jan,Feb\n",
        ",2019,2020,2021\n",
        ",0,1,2\n",
        "city,Runde 1,Runde 2,Runde 3\n",
        "name,500,1000,1500\n",
        ",km,km,km\nname,10,20,30\n",
    ],
)
def test_headers_of_stages(header):
    reads_as_x(header + BODY)


@pytest.mark.parametrize(
    "text",
    [
        ROWS,
        stage_rows("", "2020-01-01", "2020-01-02", "2020-01-03"),
        stage_rows("Vuosi", 2019, 2020, 2021),
        stage_rows("step", 1, 2, 3),
        stage_rows("when", "Jan 2020", "Feb 2020", "Mar 2020"),
        stage_rows("Zeit", "Runde 1", "Runde 2", "Runde 3"),
        before(ROWS, "", 0, 1, 2),
        "a,b,c,year\n1,4,9,2019\n2,6,7,2020\n8,3,5,2021\n",
        before(stage_rows("month", 12, 1, 2), "year", 2019, 2020, 2020),
        before(
            stage_rows("time", "9:00", "10:00", "9:00"), "date", *["2020-01-01"] * 2, "2020-01-02"
        ),
        before(ROWS, "unit", "km", "km", "km"),
        before(before(ROWS, "unit", "km", "km", "km"), "", 0, 1, 2),
        stage_rows("year,month,day", "2020,1,20", "2020,1,29", "2020,2,3"),
        beside(ROWS, "remark", "", "wet", "dry"),
        ROWS.replace("Ann,Bo,Cy", "agent 1,agent 2,agent 3"),
        ROWS.replace("Ann,Bo,Cy", "s1,s2,s3"),
        ROWS.replace("Ann,Bo,Cy", "0,1,2"),
        ROWS.replace("Ann,Bo,Cy", "April,Bo,Cy"),
        "who,Ann,Bo,Cy\nyear,,,\n" + ROWS.split("\n", 1)[1],
        ",pos,pos,pos\nwho,Ann,Bo,Cy\nyear,,,\n" + ROWS.split("\n", 1)[1],
    ],
    ids=short,
)
def test_a_row_for_each_stage(text):
    reads_as_x(text, "stage-rows layout")


@pytest.mark.parametrize(
    ("text", "guess"),
    [
        (",2001,2002,2003\n2019,1,4,9\n2020,2,6,7\n2021,8,3,5\n", "wide"),
        (",a1,a2,a3\nr1,1,4,9\nr2,2,6,7\nr3,8,3,5\n", "wide"),
        (",1,2,3\nWard 1,1,4,9\nWard 2,2,6,7\nWard 3,8,3,5\n", "wide"),
        (",1,2,3\n1,1,4,9\n2,2,6,7\n3,8,3,5\n", "wide"),
        (",1,2,3\n2001,1,4,9\n2002,2,6,7\n2003,8,3,5\n", "stage-rows"),
        (",2001,2002,2003\nweek 1,1,4,9\nweek 2,2,6,7\nweek 3,8,3,5\n", "stage-rows"),
    ],
    ids=short,
)
def test_stages_on_both_sides_get_a_guess_and_a_warning(text, guess):
    assert read(text, "`layout='stage-rows'`").instance == read(text, layout=guess).instance
    reads_as_x(text, layout="stage-rows")
    assert read(text, layout="wide").instance.locations.T.tolist() == X


def test_a_constant_before_numbered_stages_is_passed_over():
    reads_as_x(before(stage_rows("", 1, 2, 3), "unit", "km", "km", "km"), layout="stage-rows")


@pytest.mark.parametrize("order", [*permutations(["city", "date", "temperature"])], ids=str)
def test_a_long_table_of_three_columns_needs_no_arguments(order):
    frame = pd.DataFrame(
        {
            "city": ["Oslo", "Oslo", "Rome", "Rome"],
            "date": ["2024-01-01", "2024-02-01"] * 2,
            "temperature": [-3, -1, 9, 11],
        }
    )[list(order)]
    for source in frame, frame.to_csv(index=False), frame.to_csv():
        for options in {}, {"layout": "long"}, {"stage": "date"}, {"agent": "city"}:
            data = read(source, **options)
            assert (data.agents, data.results["optimal"].cost) == (("Oslo", "Rome"), 24)


@pytest.mark.parametrize("cell", ["", "about 3", "#DIV/0!", "(3)"])
def test_a_first_row_without_a_number_is_not_part_of_the_header(cell):
    text = f"city,date,x\nOslo,2024-01-01,{cell}\nOslo,2024-02-01,1\nRome,2024-01-01,9\n"
    text += "Rome,2024-02-01,7\n"
    if cell:
        refused(text, f"line 2, column 'x': {cell!r} is not a number")
        refused(text.replace("01,1", f"01,{cell}"), f"line 2, column 'x': {cell!r} is not a number")
    data = read(text, missing=cell)
    assert data.instance.weights.tolist() == [[0, 1], [1, 1]]
    assert "The header is" not in repr(data)


def test_other_long_tables_of_three_columns():
    text = LONG.replace(HEAD, "who,when,x\n")
    reads_as_x(text, "stage 'when'")
    reads_as_x(text.replace("who", "id").replace("Ann", "7").replace("Bo", "8").replace("Cy", "9"))
    reads_as_x(beside(text, "size", *[5] * 9), drop="size")
    weighted = read(beside(text, "size", *[5] * 9), weight="size")
    assert weighted.instance == Instance(0, X, [[5] * 3] * 3)


@pytest.mark.parametrize(
    "text",
    [
        "year,month,x\n2019,Jan,1\n2019,Feb,2\n2020,Jan,3\n2020,Feb,4\n",
        "year,weather,x\n2019,wet,1\n2020,dry,2\n2021,wet,3\n2022,dry,4\n",
    ],
    ids=short,
)
def test_three_columns_may_also_hold_one_agent(text):
    assert read(text).instance.locations.tolist() == [[1], [2], [3], [4]]


@pytest.mark.parametrize("comment", ["# id frame x", "#id, frame, x", "# id frame x\n# in metres"])
@pytest.mark.parametrize("separator", ["\t", ";"])
def test_a_header_in_a_comment_may_have_another_separator(comment, separator):
    body = "1 0 2.5\n1 1 2.25\n1 2 3\n2 0 4\n2 1 5\n2 2 6.5\n".replace(" ", separator)
    data = read(f"Walkers\n# camera 2\n{comment}\n{body}", agent="id", stage="frame", location="x")
    assert (data.instance.locations.shape, data.results["optimal"].cost) == ((3, 2), 10.75)


@pytest.mark.parametrize("text", [WIDE, LONG, ROWS, "name,1,2,3\n" + BODY], ids=short)
def test_a_comment_is_the_header_only_if_the_data_has_none(text):
    header, body = text.split("\n", 1)
    reads_as_x("# time of each vote\n# time of vote\n" + text)
    reads_as_x("# time of each vote\n" + text)
    if text in (WIDE, LONG, ROWS):
        reads_as_x(f"# {header.replace(',', ' ')}\n{body}")


def test_dates_are_preferred_to_numbers_without_a_warning():
    reads_as_x(",1021,1034,2050\n2020-01-01,1,4,9\n2020-01-02,2,6,7\n2020-01-03,8,3,5\n")


def test_row_numbers_and_weights_do_not_turn_a_table_round():
    reads_as_x(before("name,1,2,3\n" + BODY, "", 0, 1, 2))
    text = ",w,1,2,3\n1,1,1,2,8\n2,2,4,6,3\n3,3,9,7,5\n"
    reads_as_x(text, warning="`layout=")
    assert read(text, weight="w").instance == Instance(0, X, [[1, 2, 3]] * 3)


@pytest.mark.parametrize(
    "ids", [(1, 2, 3), (1021, 1034, 2050), ("p1", "p2", "p3"), (2001, 2002, 2003)]
)
def test_numbered_agents_are_not_stages(ids):
    reads_as_x(
        WIDE.replace("name", "id")
        .replace("Ann", "{}")
        .replace("Bo", "{}")
        .replace("Cy", "{}")
        .format(*ids)
    )


@pytest.mark.parametrize(
    ("header", "names"),
    [
        ("agent,1,2,3", [2001, 2002, 2003]),
        ("Year,1,2,3", ["Ann", "Bo", "Cy"]),
        ("voter,1,2,3", ["Room 2001", "Room 2002", "Room 2003"]),
        ("voter,1,2,3", ["May", "June", "April"]),
        ("Ort,2020Q1,2020Q2,2020Q3", [2001, 2002, 2003]),
        (",2019,2020,2021", ["Region 1", "Region 2", "Region 3"]),
    ],
)
def test_the_header_wins_over_names_that_are_less_like_stages(header, names):
    rows = [line.split(",", 1)[1] for line in BODY.splitlines()]
    reads_as_x(header + "\n" + before("\n".join(rows), *names), "wide layout")


def test_columns_beside_the_stages_are_named():
    reads_as_x(beside(WIDE, "change 2019-2021", 7, -1, -4), "not used (change 2019-2021)")
    reads_as_x(beside(WIDE, "rank", 3, 2, 1), "not used (rank)")
    reads_as_x(beside("name,Jan,Feb,Mar\n" + BODY, "Sum", 11, 13, 21), "not used (Sum)")
    reads_as_x(
        "name,2019,,2020,flag,2021\nAnn,1,b,2,,8\nBo,4,,6,p,3\nCy,9,,7,,5\n",
        "not used (column 3; flag)",
    )


@pytest.mark.parametrize(
    "header",
    [
        "name,gdp_2019,gdp_2020,life_2019,life_2020\n",
        "name,2019 gdp,2020 gdp,2019 life,2020 life\n",
        "name,gdp1,gdp2,life1,life2\n",
        ",gdp,gdp,life,life\nyear,2019,2020,2019,2020\nname,,,,\n",
        ",gdp,,life,\nname,2019,2020,2019,2020\n",
    ],
)
def test_two_measures_need_a_choice(header):
    text = header + "Ann,100,200,1,2\nBo,400,600,4,6\n"
    refused(text, "2 measures, 'gdp', 'life': choose one with `location=`")
    refused(text, "no measure 'age'", location="age")
    assert read(text, location="Life").instance.locations.tolist() == [[1, 4], [2, 6]]


def test_measures_under_the_stages_or_beside_the_agents():
    body = "Ann,100,1,200,2\nBo,400,4,600,6\n"
    data = read(",2019,,2020,\nname,gdp,life,gdp,life\n" + body, location="life")
    assert data.instance.locations.tolist() == [[1, 4], [2, 6]]
    text = ",gdp,gdp,life,life\nwho,Ann,Bo,Ann,Bo\nyear,,,,\n2019,100,400,1,4\n2020,200,600,2,6\n"
    refused(text, "2 measures")
    assert read(text, location="life").instance == data.instance
    text = "who,Ann,Ann,Bo,Bo\n,gdp,life,gdp,life\nyear,,,,\n2019,100,1,400,4\n2020,200,2,600,6\n"
    assert read(text, location="life").instance == data.instance
    assert read(text, location="Bo").agents == ("gdp", "life")


@pytest.mark.parametrize(
    ("content", "warning", "size"),
    [
        ("Ann,1200,1350,1500\nBo,1100,1250,1900\nCy,1000,1700,1400\n", "a row of data", (3, 2)),
        ("Ann,1990,2005,2011\nBo,1985,2001,2020\n", "a row of data", (3, 1)),
        ("Agent A,1200,1350,1500\nAgent B,1100,1250,1900\n", "a row of data", (3, 1)),
        ("Ann,1,2,3\nBo,1,3,7\n", "a row of data", (3, 1)),
        ("city,43831,43862,43891\n" + BODY, "use `layout='wide'`", (3, 3)),
        (WIDE + "\ncity,2025,2030,2035\nOslo,1,2,3\n", "'city' is read as an agent", (3, 5)),
        (f"name,202001,202002,202003\n{BODY}city,202004,202005,202006\n", "'city'", (3, 4)),
        (f"name,1,2,3\n{BODY}\ncity,4,5,6\nOslo,1,2,3\n", "'city' is read as an agent", (3, 5)),
        ("name,Jan,Feb,Mär\n" + BODY, "'Mär' may be a stage too", (2, 3)),
        ("name,2019,2020,2021 so far\na,1,2,3\n", "'2021 so far' may be a stage too", (2, 1)),
        ("who,term,mean,post_025,post_975\na,2020,1,0,2\n", LONG_FLAGS, (2, 1)),
        ("id,value,year\n7,1,2019\n8,2,2020\n", LONG_FLAGS, (2, 2)),
        ("year,id,value\n2019,7,1\n2020,8,2\n", LONG_FLAGS, (2, 2)),
        ("id,before,after\n1,7,1\n2,8,2\n3,5,5\n", "guessed to run down id", (3, 2)),
    ],
    ids=short,
)
def test_a_layout_in_doubt_gets_a_warning(content, warning, size):
    assert read(content, warning).instance.locations.shape == size


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (ROWS.split("\n", 1)[1], "no header"),
        (WIDE + "\nname,2022,2023,2024\n" + BODY, "line 6 starts a second table"),
        (WIDE + "Name,2025,2030,2035\nDee,1,2,3\n", "line 5 starts a second table"),
        (WIDE + "\ncity,2022,2023,2024\nOslo,1,2,3\n", "line 6 starts a second table"),
        (f"name,10,20,30\n{BODY}\nname,40,50,60\nDee,1,2,3\n", "line 6 starts a second table"),
        (ROWS + "year,Dee,Ed,Flo\n2022,1,2,3\n", "line 5, column 'year': cannot put the stage"),
        ("name,2019,2o20,2021\na,1,2,3\n", "'2o20' lies between the stages"),
        ("year,who,x,y\n2019,a,1,1\n2019,b,2,1\n", f"{LONG_FLAGS}. The columns (line 1) are"),
        ("who,year,x\na,2019,1\na,2019,2\nb,2020,3\n", "appears twice in stage 2019"),
        ("who,x,y\nAnn,1,2\nBo,3,4\n", "the header needs at least two stages"),
        ("year,who\n2019,Ann\n2020,Bo\n", "no column other than 'year' holds numbers"),
        ("agent,stage,location,Location\na,1,2,3\n", "columns 3 and 4"),
        (HEAD + "a,1,1\na,1.0,2\n", "line 3, column 'location': agent 'a' appears twice"),
        (HEAD + ",1,1\n", "no agent"),
        (HEAD + "a,,1\n", "no stage"),
        (HEAD, "no locations"),
        ("date,Ann,Bo\n", "only one line"),
    ],
    ids=short,
)
def test_what_has_no_safe_reading_is_refused(content, message):
    refused(content, message)


@pytest.mark.parametrize("stages", [(2019, 2020, 2021), (1, 2, 3), ("Tag 1", "Tag 2", "Tag 3")])
def test_a_named_layout_does_not_make_a_header_of_data(stages):
    refused(stage_rows("", *stages).split("\n", 1)[1], "no header", layout="stage-rows")


def test_the_column_of_stages_can_be_named():
    reads_as_x("Ann,when,Bo,Cy\n1,5,4,9\n2,6,6,7\n8,9,3,5\n", stage="when")
    teams = ",A,A,B\nwho,Ann,Bo,Ann\nyear,,,\n" + ROWS.split("\n", 1)[1]
    refused(teams, "or read them all as agents with `stage=`")
    assert read(teams, stage="year").agents == ("A, Ann", "A, Bo", "B, Ann")


def test_a_table_that_was_turned_round_may_keep_its_corner():
    reads_as_x(ROWS.replace("year", "name"), warning="`layout='stage-rows'`")


def test_flags_that_do_not_fit_the_layout():
    refused(WIDE, "no column 'agent'", layout="long")
    refused(WIDE, "no column 'w'", weight="w")
    refused(WIDE, "leave out `stage=`", layout="wide", stage="name")
    refused(WIDE, "no measure 'life'", location="life")
    refused(WIDE, "cannot put the stage 'Ann'", layout="stage-rows")
    refused(ROWS, "`weight=`", weight="Cy")
    refused(LONG, "different columns", weight="location")
    refused(beside(WIDE, "w", 1, -1, 1), "'-1' is a negative weight", weight="w")


@pytest.mark.parametrize(
    "text",
    [WIDE, LONG, ROWS, "who,when,x\na,1,1\na,2,2\nb,1,3\n", "who,when,x\na,b,c\n"],
    ids=short,
)
def test_no_message_advises_an_argument_that_was_just_given(text):
    columns = text.split("\n")[0].split(",")
    for layout, *named in product([None, "long", "wide", "stage-rows"], *[[False, True]] * 3):
        roles = zip(["agent", "stage", "location"], columns, named, strict=False)
        options = {role: column for role, column, given in roles if given}
        options |= {"layout": layout} if layout else {}
        try:
            messages = read_and_warnings(text, **options)[1]
        except ValueError as error:
            messages = [str(error)]
        for message in messages:
            advice = re.findall(r"\b(?:with|[Uu]se) (`.*)", message)
            assert not options.keys() & re.findall(r"`(\w+)=", " ".join(advice)), message


def test_an_agent_may_look_like_a_second_header():
    reads_as_x(WIDE.replace("Bo", "name"))
    text = WIDE + "\nname,2022,2023,2024\n"
    assert read(text, keep="name").instance.n == 4
    reads_as_x(WIDE + "\ncity,2022,2023,2024\n", drop="city")


@pytest.mark.parametrize("years", ["1,1000,1500", "1000,1800,1900", "X1500,X1600,X1700"])
def test_a_few_later_columns_do_not_beat_a_run_of_old_years(years):
    text = beside(f"name,{years}\n{BODY}", "Old 1800,Old 1900", "50,60", "70,80", "90,10")
    options = {"location": "X"} if "X" in years else {}  # with a stem, they are two measures
    assert read_and_warnings(text, **options)[0].instance == Instance(0, X)


@pytest.mark.parametrize(
    ("names", "first"),
    [
        (["agent 1", "agent 2", "agent 3"], [1, 2, 3]),
        (["V1", "V2", "V3"], [1990, 2005, 2011]),
        (["Ann", "Bo", "Cy"], [1, 2, 8]),
        (["Ann", "Bo", "Cy"], [2005, 1990, 2011]),
        (["Ann", "Bo", "Cy"], [5, 1, 2.5]),
    ],
    ids=str,
)
def test_a_table_with_no_column_of_labels_keeps_its_first_agent_if_asked(names, first):
    x = [[a, *row[1:]] for a, row in zip(first, X, strict=True)]
    text = pd.DataFrame(x, columns=names).to_csv(index=False)
    assert read(text, f"use `keep={names[0]!r}`", layout="stage-rows").instance.n == 2
    assert read_and_warnings(text, stage=names[0])[0].instance.n == 2
    for source, layout in product([text, pd.DataFrame(x, columns=names)], [None, "stage-rows"]):
        data, warnings = read_and_warnings(source, layout=layout, keep=names[0])
        assert (data.instance.locations.tolist(), data.agents) == (x, tuple(names))
        assert all("far outside" in each for each in warnings)


def test_a_column_that_counts_the_stages_is_not_read_as_agent():
    reads_as_x(stage_rows("Runde", 1, 2, 3), layout="stage-rows")


def test_the_manuals_examples_of_the_choice():
    manual = (Path(__file__).parents[2] / "docs/your-data.md").read_text(encoding="utf-8")
    examples = re.findall(r"\| `(.*)` \| `(.*)`, `(.*)` \| (.*?) \|", manual)
    assert len(examples) > 5
    for header, one, two, stages in examples:
        data, warnings = read_and_warnings(f"{header}\n{one},3,2021\n{two},5,2022\n")
        column = header.split(",")[-1 if "last" in stages else 0]
        assert ("wide" if "header" in stages else f"stage {column!r}") in data.summary[0], header
        assert any("guessed" in each for each in warnings) == ("warning" in stages), header
