"""A chart shows all of the user's data, and shows it where it belongs."""

import math
import re

import pytest

from facreloc.pictures import chart

RATIOS = {1: 1.5, 3: 1.25, 2: 1.33, 5: 1.17}


def axes(*series, **options):
    picture = chart(*series, x="n", y="ratio", **options)
    picture._pixels()
    return picture.figure.axes[0]


def legend(ax):
    return [label.get_text() for label in ax.figure.legends[0].get_texts()]


def test_a_line_runs_from_left_to_right():
    [line] = axes({"a": RATIOS}).lines
    assert line.get_xydata().tolist() == [[1, 1.5], [2, 1.33], [3, 1.25], [5, 1.17]]


@pytest.mark.parametrize(
    "ys", [RATIOS.values(), [1, 1.0001], [3], [2, 9], [2, 30], [0.002, 0.7], [2, 900], [1e-9, 1e30]]
)
def test_a_log_axis_has_true_labels_for_any_range(ys):
    ax = axes({"a": dict(enumerate(ys))}, log=True)
    low, high = ax.get_ylim()
    labels = [each for each in ax.get_yticklabels() if low <= each.get_position()[1] <= high]
    assert 2 <= len(labels) <= 10
    for label in labels:
        text = re.sub("^10(?=[^0-9.])", "1e", label.get_text())
        value = float(text.translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")))
        assert value == pytest.approx(label.get_position()[1], rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("ys", "marked"),
    [([2], [True]), ([math.inf, 2, None, 3, 4], [False, True, False, False, False])],
)
def test_a_point_that_cannot_be_joined_gets_a_marker(ys, marked):
    line = axes({"a": dict(enumerate(ys))}).lines[0]
    assert (line.get_marker(), line.get_markevery()) == ("s", marked)


@pytest.mark.parametrize(
    ("y", "log", "name", "marker"),
    [
        (math.inf, False, "infinity", "^"),
        (math.inf, True, "infinity", "^"),
        (-math.inf, False, "minus infinity", "v"),
        (0, True, "0 or less", "v"),
    ],
)
def test_a_value_off_the_axis_is_marked_at_the_edge(y, log, name, marker):
    ax = axes({"a": {1: 1, 2: 2, 9: y}, "b": {9: y}}, log=log)
    line, _, *marks = ax.lines
    assert legend(ax) == ["a", "b", name]
    assert [(mark.get_marker(), *mark.get_xdata()) for mark in marks] == [(marker, 9)] * 2
    assert ax.get_xlim()[1] > 9
    assert [text.get_text().strip(" −") for text in ax.texts] == ["∞" if y else "≤ 0"]
    (_, low), (_, high) = line.get_transform().transform(line.get_xydata()[:2])
    heights = {mark.get_transform().transform(mark.get_xydata())[0, 1] for mark in marks}
    assert len(heights) == 2
    assert min(heights) > high if marker == "^" else max(heights) < low


@pytest.mark.parametrize("log", [False, True])
@pytest.mark.filterwarnings("error")
def test_a_series_may_have_no_finite_value(log):
    assert legend(axes({"a": {1: math.inf}, "b": {}}, log=log)) == ["a", "b", "infinity"]


@pytest.mark.parametrize("names", [range(28), ["Mechanism A", "Mechanism A, again", *range(6)]])
def test_no_two_series_look_the_same(names):
    series = dict.fromkeys(names, RATIOS)
    lines = {(each.get_color(), str(each._unscaled_dash_pattern)) for each in axes(series).lines}
    points = {(each.get_color(), str(each.get_marker())) for each in axes({}, series).lines}
    assert len(lines) == len(points) == len(names)


def test_a_series_may_be_named_by_a_number():
    assert legend(axes({3: RATIOS, 0.5: RATIOS}, {(1, 2): RATIOS})) == ["3", "0.5", "(1, 2)"]


def test_a_long_title_is_wrapped_and_kept_whole():
    title = " ".join(["The competitive ratio of each mechanism"] * 5)
    ax = axes({"a": RATIOS}, title=title)
    assert ax.get_title("left").split() == title.split()
    assert "\n" in ax.get_title("left")


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ([RATIOS], "lines must be a dict of named series"),
        (RATIOS, "the series 1 must be a mapping"),
        ({"a": {"one": 1}}, "the series 'a' has the entry 'one': 1"),
        ({"a": {1: "high"}}, "the entry 1: 'high'"),
        ({"a": {math.inf: 1}}, "x must be a finite number"),
        ({"a": {1: 10**400}}, "too large to draw"),
    ],
)
def test_a_bad_series_is_refused(lines, message):
    with pytest.raises(ValueError, match=message):
        chart(lines, x="x", y="y")
