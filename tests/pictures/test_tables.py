"""A table shows the user's data unchanged, in plain text, in HTML and in LaTeX."""

import pickle
import re
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from facreloc.pictures import Table


def columns(table):
    """The cells of a table with one column, in each of the three outputs."""
    return [
        [line.strip() for line in table.text().splitlines()[1:]],
        re.findall(r"<td[^>]*>(.*?)</td>", table._repr_html_()),
        [line.removesuffix(r" \\") for line in table.latex().splitlines()[3:-1]],
    ]


@pytest.mark.parametrize("text", ["2019/20", "12/15", "1.10", "007", "1e-05", "-3", "4/2", "1/0"])
@pytest.mark.parametrize("number", [1.5, Fraction(7, 6), 1e-9, 2])
@pytest.mark.parametrize("decimals", [None, 3])
def test_a_string_comes_out_as_written_beside_any_number(text, number, decimals):
    table = Table(["a"], [[text], [number]], decimals=decimals)
    assert [cells[0] for cells in columns(table)] == [text] * 3


def test_no_number_gets_digits_from_its_neighbours():
    table = Table(["a"], [[1], [1.5], [Fraction(7, 6)], [0.125], [np.float32(0.1)], [np.int8(2)]])
    assert columns(table) == [["1", "1.5", "7/6", "0.125", "0.1", "2"]] * 3


@pytest.mark.parametrize(
    ("value", "decimals", "text"),
    [
        (1.5, 3, "1.500"),
        (2.0, 1, "2.0"),
        (2, 3, "2"),
        (np.int64(2), 3, "2"),
        (Fraction(7, 6), 2, "1.17"),
        (Fraction(1, 3), np.int64(25), "0." + "3" * 25),
        (2.675, 2, "2.68"),  # the nearest float is a little below 2.675
        (Decimal("0.125"), 2, "0.13"),
        (2.5, 0, "3"),
        (-0.001, 2, "0.00"),
        (1e-7, 8, "0.00000010"),
        ((1, 0.25), 1, "(1, 0.3)"),
        (float("nan"), 2, "nan"),
        (np.True_, 2, "yes"),
    ],
)
def test_the_user_chooses_the_decimals(value, decimals, text):
    assert columns(Table(["a"], [[value]], decimals=decimals)) == [[text]] * 3


def test_each_column_may_have_its_own_decimals():
    table = Table([0.5, "b", "c"], [[0.25, Fraction(-7, 6), float("inf")]], decimals=[None, 1, 1])
    assert table.text().split() == ["0.5", "b", "c", "0.25", "-1.2", "∞"]


def test_a_dict_gives_its_values_in_the_order_of_the_header():
    table = Table(["n", "ratio"], [{"n": 1, "ratio": 1.5}, {"ratio": 1.25, "n": 3}])
    assert table.text().split() == ["n", "ratio", "1", "1.5", "3", "1.25"]


def test_a_string_or_a_number_is_a_row_of_one_cell():
    assert columns(Table(["a"], ["2019", 5])) == [["2019", "5"]] * 3


def test_a_line_break_in_a_cell_is_kept():
    table = Table(["a", "b"], [["one\ntwo", "x"]])
    assert table.text().splitlines() == ["a    b", "one  x", "two"]
    assert "one<br>two" in table._repr_html_()


@pytest.mark.parametrize(
    ("rows", "decimals", "message"),
    [
        ([{"a": 1, "B": 2}], None, r"row 1 has the keys \['a', 'B'\], but the header has \['a', "),
        ([[1, 2], {"a": 1, "b": 2, "c": 3}], None, "row 2 has the keys"),
        ([{1, 2}], None, "row 1 is a set"),
        (["xy"], None, "row 1 has 1 cell, but the header has 2"),
        ([[1, 2, 3]], None, "row 1 has 3 cells"),
        ({"xy": 1}, None, r"not a dict: pass rows.items\(\)"),
        (pd.DataFrame({"a": [1], "b": [2]}), None, "not a DataFrame"),
        ([], [1], "decimals has length 1, but the header has length 2"),
        *(([], bad, "integer from 0 to 50") for bad in (-1, 51, 1.5, True, "2", [1, "2"])),
    ],
)
def test_bad_input_is_refused(rows, decimals, message):
    with pytest.raises(ValueError, match=message):
        Table(["a", "b"], rows, decimals=decimals)


@pytest.mark.parametrize(
    "added", [{}, {"_given": [["2019/20"], [1.5], [True]]}], ids=["before 1.4.0", "1.4.0"]
)
def test_a_table_with_the_attributes_of_an_earlier_release_works(added):
    old = Table.__new__(Table)
    cells = [["a"], ["2019/20"], ["1.5"], ["yes"]]
    vars(old).update(_caption="", _cells=cells, _numeric=[False], **added)
    assert columns(pickle.loads(pickle.dumps(old))) == [["2019/20", "1.5", "yes"]] * 3


def test_a_dict_whose_keys_are_tuples_gives_those_as_its_rows():
    rows = [(1, 2), (3, 4)]
    assert Table(["x", "y"], dict.fromkeys(rows)).text() == Table(["x", "y"], rows).text()
