"""Which labels are stages, their order, and ranges of them."""

import pytest

from tests.tables.samples import (
    BODY,
    HEAD,
    LONG,
    ROWS,
    X,
    before,
    read,
    reads_as_x,
    refused,
    short,
)

SERIES = [
    ("9", "10", "100"),
    ("-1.5", "0", "2.25"),
    ("week 2", "Week 10", "week 11"),
    ("2019-12-31", "2020-01-02", "2020-10-01"),
    ("31/12/2019", "02/01/2020", "01/10/2020"),
    ("12/31/99", "1/2/00", "10/1/00"),
    ("02.01.2020", "01.02.2020", "03.02.2020"),
    ("31 Dec 2019", "January 2 2020", "1-Oct-20"),
    ("Dec-19", "Jan-20", "Apr-20"),
    ("Jan '19", "Feb '19", "Jan '20"),
    ("2-Jan-2020 9:30", "Jan 2 2020 10:00", "2 January 2020 1:00 PM"),
    ("2019-11", "2019-12", "2020-01"),
    ("Q4 2019", "2020Q1", "Q2 2020"),
    ("2018/19", "2019/20", "2020/21"),
    ("Jan", "Feb", "April"),
    ("11.2020", "12.2020", "01.2021"),
    ("9:00", "10:00", "14:30"),
    ("11am", "12pm", "1pm"),
    ("2020-01-01 9:00", "2020-01-01 10:00", "2020-01-02"),
    ("198809", "198812", "199001"),
    ("20191231", "20200102", "20201001"),
    ("2019M12", "2020M01", "2020M10"),
    ("2019M12D31", "2020M01D02", "2020M01D10"),
    ("2019-S2", "2020-S1", "2020-S2"),
    ("2019-W52", "2020-W01", "2020-W10"),
    ("2019 [YR2019]", "2020 [YR2020]", "2021 [YR2021]"),
    ("X2019", "X2020", "X2021"),
    ("t100099", "t100100", "t100101"),
    ("X2019.12.31", "X2020.01.02", "X2020.10.01"),
    ("X12.31.19", "X1.2.20", "X10.1.20"),
    ("X2019.Q4", "X2020.Q1", "X2020.Q2"),
    ("Semaine 1", "Semaine 2", "Semaine 10"),
    ("1. Runde", "2. Runde", "10. Runde"),
    ("Неделя 1", "Неделя 2", "Неделя 10"),
    ("第1周", "第2周", "第10周"),
    ("2019年12月", "2020年1月", "2020年10月"),
    ("1st round", "2nd round", "10th round"),
    ("pm25_2019", "pm25_2020", "pm25_2021"),
    ("2019", "2020", "2021*"),
    ("2019¹", "2020 (p)", "2021[a]"),
    ("week 1†", "week 2", "week 10"),
    ("500", "1000", "1500"),
    ("500 BC", "200 BC", "100 AD"),
    ("KW 52 2019", "KW 1 2020", "KW 10 2020"),
    ("4. Quartal 2019", "1. Quartal 2020", "2. Quartal 2020"),
    ("0 days 05:00:00", "2 days 00:00:00", "10 days 00:00:00"),
    ("-500", "0", "1000"),
    ("2024-10-27 02:30:00 GMT+2", "2024-10-27 02:15:00 GMT+1", "2024-10-27 02:00:00 UTC-1"),
    ("2024-10-27T02:30+02:00", "2024-10-27T02:15+01:00", "2024-10-27T02:00Z"),
]


def long(labels, orders=((2, 0, 1), (1, 0, 2), (0, 1, 2))):
    """Each agent lists the stages in a different order."""
    return HEAD + "".join(f"a{i},{labels[t]},{X[t][i]}\n" for i in range(3) for t in orders[i])


def in_each_layout(title, labels):
    """Long, stage rows and wide, with the stages in the order given."""
    rows = "\n".join(line.split(",", 1)[1] for line in ROWS.splitlines())
    return [
        (long(labels, [range(3)] * 3).replace("stage", title), {"stage": title}),
        (before(rows, title, *labels), {"stage": title}),
        (f"name,{','.join(labels)}\n{BODY}", {}),
    ]


@pytest.mark.parametrize("labels", SERIES, ids=str)
def test_stages_come_in_time_order(labels):
    reads_as_x(long(labels))


@pytest.mark.parametrize("labels", SERIES, ids=str)
def test_the_same_labels_serve_in_every_layout(labels):
    reads_as_x(f"name,{','.join(labels)}\n{BODY}")
    rows = [",".join(map(str, [label, *x])) for label, x in zip(labels, X, strict=True)]
    reads_as_x("\n".join(["time,Ann,Bo,Cy", *rows]))


@pytest.mark.parametrize(
    "labels",
    [
        ("198809", "199009", "199409"),
        ("19880901", "19901231", "19940901"),
        ("1988.09", "1990.09", "1994.09"),
        ("1988-09-01", "1990-12-31 23:00", "1994-09-01"),
        ("Sep 1988", "Sep 1990", "Sep 1994"),
        ("1988Q3", "1990Q4", "1994Q1"),
        ("1988M09", "1990M12", "1994M01"),
        ("1988/89", "1990/91", "1994/95"),
        ("X1988", "X1990", "X1994"),
        ("X1988.09.01", "X1990.09.01", "X1994.09.01"),
        ("1988", "1990*", "1994"),
    ],
    ids=str,
)
def test_a_year_bounds_every_spelling_of_a_date(labels):
    for span, kept in ("1990:", X[1:]), (":1990", X[:2]), ((1989, 1993), X[1:2]):
        assert read(long(labels), stages=span).instance.locations.tolist() == kept


@pytest.mark.parametrize("form", ["2020-01-13 {}:00 UTC", "1/13/2020 {}:00", "{}:00 13.01.2020"])
def test_the_ends_of_a_range_may_have_colons(form):
    labels = [form.format(hour) for hour in (9, 10, 11)]
    for first, last, kept in (0, 1, X[:2]), (1, 2, X[1:]):
        data = read(long(labels), stages=f"{labels[first]}:{labels[last]}")
        assert data.instance.locations.tolist() == kept


def test_a_range_is_written_like_the_stages():
    weeks = long(["week 1", "week 2", "week 10"])
    assert (
        read(weeks, stages="week 2:").stages
        == read(weeks, stages="2:").stages
        == ("week 2", "week 10")
    )
    assert read(long(["198809", "198810", "198901"]), stages=":1988-10").stages == (198809, 198810)
    refused(weeks, "written like the stage 'week 1'", stages="soon:")
    assert len(read(weeks, stages=":2000").stages) == 3
    refused(weeks, "they run from week 1 to week 10", stages="11:")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            HEAD + "a,01/02/2024,1\na,02/01/2024,2\n",
            "line 2, column 'stage': '01/02/2024' is ambiguous",
        ),
        (HEAD + "a,1,1\na,soon,2\n", "line 3, column 'stage': cannot put"),
        (HEAD + "a,week 1,1\na,day 2,2\n", "cannot put the stage 'day 2'"),
        ("name,Nov,Dec,Jan\na,1,2,3\n", "'Jan' follows later stages"),
        ("name,week 52,week 1,week 2\na,1,2,3\n", "'week 1' follows later stages"),
        ("name,KW 52,KW 1,KW 2\na,1,2,3\n", "'KW 1' follows later stages"),
        ("month,a\nNov,1\nDec,2\nJan,3\n", "'Jan' follows later stages"),
        (HEAD + "a,31.01,1\na,01.02,1\n", "as day.month"),
        (HEAD + "a,2020.9,1\na,2020.10,1\n", "as year.month"),
        (HEAD + "a,Jan-31,1\na,Feb-01,1\n", "as month-day"),
        (HEAD + "a,24-01-31,1\na,24-02-01,1\n", "as year-month-day"),
        ("name,t-2,t-1,t0\na,1,2,3\n", "as negative numbers"),
    ],
    ids=short,
)
def test_an_order_in_doubt_is_refused(content, message):
    refused(content, message)


@pytest.mark.parametrize("labels", [("98", "99", "10"), ("11", "12", "1"), ("0.5", "-3", "42")])
def test_numbers_in_no_order_are_sorted_with_a_warning(labels):
    for text, options in in_each_layout("survey", labels):
        data = read(text, "the stages are numbers in no order", **options)
        assert data.stages == tuple(sorted(map(float, labels)))


@pytest.mark.parametrize("labels", [("1", "2", "9"), ("30", "20", "10"), ("2020", "2018", "2019")])
def test_numbers_in_order_and_years_in_full_get_no_warning(labels):
    for text, options in in_each_layout("year", labels):
        assert read(text, **options).stages == tuple(sorted(map(int, labels)))


def test_an_agent_who_comes_late_leaves_the_stages_in_order():
    assert read(long("123", [(1, 2), (0, 1, 2), (0, 2)])).stages == (1, 2, 3)


def test_a_row_of_data_that_is_taken_for_the_header_gets_a_warning():
    text = ",,Red,,Blue,\n,GE,41,,33,\n2020,2020-01-01,40,,34,\n,2020-02-01,42,2,31,-3\n"
    read(text + ",2020-03-01,39,-3,35,4\n,2020-04-01,38,-1,37,2\n", "line 4, column 3: the stages")


@pytest.mark.parametrize("title", ["year", "Survey yr", "Jahr"])
@pytest.mark.parametrize("labels", [("98", "99", "10"), ("99", "00", "01"), ("99", "0", "1")])
def test_short_years_cross_a_century(title, labels):
    for text, options in in_each_layout(title, labels)[:2]:
        reads_as_x(text, f"from 19{labels[0]} to 20", **options)
        for span in f"{labels[1]}:", f"{1900 + int(labels[0]) + 1}:":
            assert read(text, stages=span, **options).instance.locations.tolist() == X[1:]


def test_years_that_count_from_the_start_stay_as_they_are():
    for text, options in in_each_layout("year", ("10", "50", "90"))[:2]:
        reads_as_x(text, "from 10 to 90", **options)
    for text, options in in_each_layout("year", ("10", "11", "99"))[:2]:
        reads_as_x(text, "from 10 to 99", warning="Year 99 is taken to be the latest", **options)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (ROWS + "2018,1,2,3\n2018,1,2,3\n", "appears twice"),
        (ROWS + "2018,1,two,3\n", "is not a number"),
        (ROWS + '2018,"1,234",2,3\n', "is ambiguous"),
        (LONG + ",2018,1\n", "has no agent"),
        ("name,2018,2019,2020,2021\nAnn,?,1,2,8\nBo,0,4,6,3\nCy,0,9,7,5\n", "is not a number"),
    ],
    ids=short,
)
def test_what_lies_outside_the_range_is_not_checked(text, message):
    refused(text, message)
    reads_as_x(text, "outside the range (2018)", stages="2019:")


def test_a_number_outside_the_range_may_settle_the_decimal_mark():
    data = read("year;Ann;Bo\n2018;0,5;1\n2019;1,250;2\n", stages="2019:")
    assert data.instance.locations.tolist() == [[1.25, 2]]


@pytest.mark.parametrize("text", [ROWS + "NA,1,2,3\n", LONG + "Ann,,1\n"], ids=short)
def test_a_location_with_no_stage_lies_in_no_range(text):
    refused(text, "give a range of stages, even `stages=':'`")
    for span in ":", "2019:":
        reads_as_x(text, warning="has no stage. All such locations are left out", stages=span)
