"""Which rows and columns are agents, and how the user overrides that."""

import pytest

from facreloc import optimal
from tests.tables.samples import (
    HEAD,
    LONG,
    ROWS,
    WIDE,
    before,
    beside,
    read,
    read_and_warnings,
    reads_as_x,
    refused,
    short,
)

POLL = beside(ROWS, "sample size", 1002, 1004, 998)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (WIDE.replace("Cy", "name,2019,2020,2021\nCy"), "a repeated header (4)"),
        (WIDE.replace("Cy", "\nNAME,2019,2020,2021\nCy"), "a repeated header (5)"),
        (LONG.replace("Cy,2019", HEAD + "Cy,2019"), "a repeated header (8)"),
        (ROWS.replace("2021", "year,Ann,Bo,Cy\n2021"), "a repeated header (4)"),
        (WIDE + "Total,14,15,16\n", "'Total'"),
        (WIDE + "Mean (1),4.7,5,5.3\n", "'Mean (1)'"),
        (beside(WIDE + "All,14,15,16\n", "All", 11, 13, 21, 45), "'All'"),
        (beside(WIDE + "Yht.,14,15,16\n", "Yht.", 11, 13, 21, 45), "'Yht.'"),
        (beside(ROWS + "All,11,13,21\n", "All", 14, 15, 16, 45), "'All'"),
        (beside(ROWS, "Total", 14, 15, 16), "'Total'"),
        (LONG + "Total,2019,14\nAnn,Total,11\n", "'Total'"),
        (WIDE.replace("Ann", "Total,14,15,16\nAnn"), "'Total'"),
        (WIDE + "Median,4,6,5\nFigures are rounded\n", "'Median'"),
        (before(WIDE + "Total,14,15,16\n", "No", 1, 2, 3, 4), "'4, Total'"),
        (WIDE + "* provisional,see text\n", "under the table (5)"),
        (ROWS + "Prepared by,Dee\n", "under the table (5)"),
        (before(ROWS, "date", "2019-01-15", "2020-01-15", "2021-01-15"), "not used (year)"),
        (beside(ROWS, "index", 0, 1, 2), "not used (index)"),
        (
            "date,day,Ann,Bo,Cy\n2020-01-09,9,1,4,9\n2020-01-30,30,2,6,7\n2020-02-03,3,8,3,5\n",
            "not used (day)",
        ),
        (WIDE + "Source: a census,2021\n", "(5)"),
        (WIDE + "\nFlags\nb,break in series\n:,not available\n", "under the table (6; 7; 8)"),
        (ROWS + "\nData from a census\n", "under the table (6)"),
        (WIDE.replace("Ann", "North,,,\nAnn"), "North"),
    ],
    ids=short,
)
def test_what_is_not_an_agent_is_named_and_left_out(text, said):
    reads_as_x(text, said)


def test_a_label_that_every_row_has_marks_no_summary():
    reads_as_x(before(WIDE, "sex", "Total", "Total", "Total"))
    reads_as_x(before(WIDE + "Total,14,15,16\n", "sex", *["Total"] * 4), "summaries")


def test_a_spreadsheets_subtotals():
    text = before(WIDE.replace("Cy", ",5,8,11\nCy"), "team", "A", "A", "A Total", "B")
    reads_as_x(text, "'A Total'")


def test_names_that_differ_in_case_only_are_pointed_out():
    reads_as_x(WIDE.replace("Bo", "ANN"), "'Ann' and 'ANN' count as different agents")


def test_a_row_that_sums_the_others_is_pointed_out():
    text = WIDE + "Europe,14,15,16\n"
    assert read(text, "'Europe' is the sum of the others").instance.n == 4
    assert read(text, keep="Europe").instance.n == 4
    reads_as_x(text, drop="Europe")


@pytest.mark.parametrize("name", ["median", "Mean", "Total", "#MeToo"])
def test_an_agent_between_others_stays_whatever_its_name(name):
    for text in (WIDE, LONG) if name.startswith("#") else (WIDE, LONG, ROWS):
        text = text.replace("Bo", name)
        reads_as_x(text, warning=f"{name!r} is read as an agent")
        reads_as_x(text, keep=name)
        assert read(text, drop=name).agents == ("Ann", "Cy")


def test_a_median_voter_may_stand_halfway():
    text = "name,2019,2020\nleft,1,3\nmedian,2,5\nright,3,7\n"
    assert read(text, "'median' is read as an agent").instance.n == 3


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (WIDE + "Total,1,1,1\n", "Total"),  # at the edge, but not the sum
        (WIDE.replace("Bo", "Total,14,15,16\nBo"), "Total"),  # a sum, but not at the edge
        (beside(ROWS, "Mean", 1, 1, 1), "Mean"),
        (WIDE + "# Dee,1,1,1\n", "# Dee"),
        (WIDE + "Rows:,3\n", "Rows:"),
    ],
    ids=short,
)
def test_what_may_be_an_agent_is_not_left_out_without_a_warning(text, name):
    reads_as_x(text, warning=f"{name!r} is left out, but may be an agent")
    reads_as_x(text, drop=name)
    assert name in read(text, keep=name).agents


@pytest.mark.parametrize("notes", [("none", "1820", "all"), ("Total", "mean", ""), ("", "", "sum")])
def test_a_word_in_a_column_of_notes_drops_nobody(notes):
    rows = zip(WIDE.splitlines(), ["note", *notes], strict=True)
    reads_as_x("\n".join(line.replace(",", f",{note},", 1) for line, note in rows))


@pytest.mark.parametrize("shift", [0, 1000])
@pytest.mark.parametrize("atoll", [(12, 15), (4, 5)])
def test_one_large_agent_does_not_make_a_small_one_fit_the_median(atoll, shift):
    rows = {"Atoll,all": atoll, "Bay,": (1, 2), "Cape,some": (3, 4), "Delta,": (900, 950)}
    lines = [f"{name},{x + shift},{y + shift}" for name, (x, y) in rows.items()]
    data = read("\n".join(["Area,Doubtful years,2000,2001", *lines]))
    assert data.instance.n == 4
    if (atoll, shift) == ((12, 15), 0):
        assert optimal(data.instance.replace(start=0)).cost == 1871


@pytest.mark.parametrize("row", ["median,3,4", "mean,301,319", "all,904,956", "all,910,960"])
def test_a_true_summary_beside_one_large_agent_still_fits(row):
    text = f"Area,2000,2001\nBay,1,2\nCape,3,4\nDelta,900,950\n{row}\n"
    assert read(text).agents == ("Bay", "Cape", "Delta")


@pytest.mark.parametrize("title", ["note", "estimated years"])
@pytest.mark.parametrize("row", ["all,4,6", "Total,14,15", "mean,4.7,5", "Source: a poll,4,6"])
@pytest.mark.parametrize("place", range(4))
def test_a_word_in_a_note_drops_no_row_even_if_the_numbers_fit(title, row, place):
    note, numbers = row.split(",", 1)
    rows = [("Ann", "", "1,2"), ("Bo", "", "4,6"), ("Cy", "", "9,7")]
    rows.insert(place, ("Dee", note, numbers))
    rows.insert(0, ("area", title, "2019,2020"))
    for form in "{0},{1},{2}\n", "{1},{0},{2}\n":
        assert read_and_warnings("".join(form.format(*each) for each in rows))[0].instance.n == 4


def test_a_note_on_the_only_row_of_its_source():
    text = (
        "area,source,estimated years,2019,2020\nAtoll,survey,,1,2\nBay,census,all,4,6\n"
        "Cape,survey,,9,7\nDelta,survey,,4,6\n"
    )
    data = read(text, "'Bay, census, all' is read as an agent")
    assert (data.instance.n, data.results["optimal"].cost) == (4, 19)
    assert (read(text, keep="Bay").instance.n, read(text, drop="Bay").instance.n) == (4, 3)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("region,North,,South,Total", "city,Ann,Bo,Cy,Whole country"),
        ("source,Coal,Gas,Oil,Total", "unit,TWh,TWh,TWh,TWh"),
        ("source,Coal,Gas,Oil,Total", "code,C,G,O,T"),
        ("unit,TWh,TWh,TWh,TWh", "energy source,Coal,Gas,Oil,Total"),
        ("area,Ann,Bo,Cy,", "region,North,North,South,Total"),
    ],
)
def test_a_total_among_other_labels_is_left_out(first, second):
    numbers = "2019,2020,2021\n1,2,8\n4,6,3\n9,7,5\n14,15,16\n"
    reads_as_x(before(before(numbers, *second.split(",")), *first.split(",")), "summaries")


def test_a_word_before_a_name_drops_no_row_by_itself():
    text = before(WIDE, "basis", "some", "some", "all")
    reads_as_x(text, warning="'all, Cy' is read as an agent")


@pytest.mark.parametrize("codes", [("A", "B", "C", "TOT"), (1, 2, 3, 99), ("n1", "n2", "n3", "t")])
def test_a_name_beside_a_code_is_not_a_note(codes):
    text = WIDE.replace("name", "region") + "Total,14,15,16\n"
    reads_as_x(before(text, "code", *codes), "Total'")


def test_a_long_table_may_have_a_column_twice():
    text = "fish,day,km,fish\nA,1,3,A\nB,1,7,B\nA,2,4,A\nB,2,9,B\n"
    names = {"agent": "fish", "stage": "day", "location": "km"}
    assert optimal(read(text, **names).instance.replace(start=0)).cost == 13
    differing = text.replace("9,B", "9,C")
    refused(differing, "columns 1 and 4 are both 'fish'. In the header, rename", **names)
    assert read(differing.replace("km,fish", "km,other"), **names).agents == ("A", "B")


def test_a_note_that_fits_the_numbers_gets_a_warning():
    text = "name,note,2019,2020\nAnn,,1,3\nBo,mean,2,5\nCy,,3,7\n"
    assert read(text, "'Bo, mean' is read as an agent").instance.n == 3


def test_an_agent_may_be_named_like_a_unit_of_time_or_an_absence():
    reads_as_x(ROWS.replace("Bo", "Day"), warning="'Day' is read as an agent")
    reads_as_x(ROWS.replace("Bo", "Day").replace(",6,", ",6.0,"))
    assert read("year,AT,NA\n2019,1,2\n2020,NA,3\n").agents == ("AT", "NA")
    assert read("month,Ann,May\nApril,1,2\nMay,2,3\n").instance.locations.shape == (2, 2)


def test_a_column_far_from_the_others_is_pointed_out():
    data = read(
        POLL, "'sample size' lie far outside the other agents' range. If it is not an agent"
    )
    assert "agents 'Ann', 'Bo', 'Cy', 'sample size'" in data.summary[0]
    reads_as_x(POLL, "Left out 'Sample Size', as asked", drop="Sample Size")
    assert read(POLL, keep=["sample size"]).instance.n == 4


@pytest.mark.parametrize("text", [WIDE, LONG, ROWS], ids=short)
def test_agents_and_stages_can_be_dropped_in_every_layout(text):
    data = read(text, drop=["Bo", 2020])
    assert data.instance.locations.tolist() == [[1, 9], [8, 5]]
    refused(text, "there is no row or column 'Dee'", drop="Dee")
    refused(text, "there is no row or column 'Dee'", keep="Dee")
    refused(text, "in both `drop=` and `keep=`", drop="Bo", keep="BO")


def test_a_column_that_counts_the_rows_can_be_kept():
    assert read(beside(ROWS, "index", 0, 1, 2), keep="index").agents[-1] == "index"


def test_a_word_in_the_last_row_is_not_read_as_legend():
    refused(WIDE + "Dee,abstain,,\n", "line 5, column '2019': 'abstain' is not a number")


@pytest.mark.parametrize("line", ["Source,Eurostat", "Prepared by,Dee,,", "Unit,percent\nNote,new"])
def test_a_credit_right_under_the_table_is_a_legend(line):
    assert read(f"{WIDE}{line}\n").instance == read(WIDE).instance


def test_the_list_of_agents_says_how_to_leave_one_out():
    assert "'Cy'. If one of these is not an agent, use `drop=`" in read(ROWS).summary[0]


@pytest.mark.parametrize("name", ["RECORD", "rn"])
def test_a_column_goes_by_any_name_in_its_header(name):
    header = "TIMESTAMP,RECORD,Pos(1),Pos(2),Pos(3)\nTS,RN,,,\n,,Smp,Smp,Smp\n"
    text = header + "2025-06-01,4,1,4,9\n2025-06-02,0,2,6,7\n2025-06-03,1,8,3,5\n"
    reads_as_x(text, "as asked", drop=name)
    assert read(text, keep=name).instance.n == 4


def test_a_name_that_a_row_has_drops_no_column():
    text = "name,2019,2020,2021\n,Ann,Bo,Bo\nAnn,0,0,0\nA,1,2,8\nB,4,6,3\nC,9,7,5\n"
    reads_as_x(text, drop="Ann")


def test_a_column_with_no_header_goes_by_its_number():
    text = "name,2019,,2020,2021\nAnn,1,0,2,8\nBo,4,0,6,3\nCy,9,0,7,5\n"
    refused(text, "use `drop='column 3'`")
    reads_as_x(text, drop="column 3")
    reads_as_x("year,Ann,,Bo,Cy\n2019,1,0,4,9\n2020,2,0,6,7\n2021,8,0,3,5\n", drop="column 3")
