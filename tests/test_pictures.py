from fractions import Fraction
from itertools import combinations
from math import dist
from pathlib import Path

import pytest
from hypothesis import given
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

from facreloc import Instance, mechanism_a, optimal
from facreloc.paper import examples, find_lie, find_peek, simulate, worst_ratio
from facreloc.pictures import Table, chart, draw, figure, written
from facreloc.pictures.diagram import NARROWEST, Diagram
from tests.strategies import general

FIGURES = Path(__file__).parents[1] / "figures"


@pytest.mark.parametrize("number", range(1, 6))
def test_figure_is_not_stale(number, tmp_path):
    figure(number).save(tmp_path / "new.svg")
    committed = (FIGURES / f"figure-{number}.svg").read_text(encoding="utf-8")
    is_fresh = (tmp_path / "new.svg").read_text(encoding="utf-8") == committed
    assert is_fresh, "run `make figures`"


@given(general(n=15))
def test_no_dot_hides_another(instance):
    dots = [m for m in Diagram(instance).scene().markers if m.shape == "dot"]
    assert len(dots) == instance.n * instance.T
    for p, q in combinations(dots, 2):
        assert dist((p.u * NARROWEST, p.y), (q.u * NARROWEST, q.y)) >= min(p.radius, q.radius) * 2


@pytest.mark.parametrize(
    ("make", "expected"),
    [
        (examples.example_1, "agent 3"),
        (lambda: optimal(examples.example_1()), ">15<"),
        (lambda: optimal(simulate.beach(n=40, T=30, k=2)), "18 more"),
        (lambda: optimal(Instance(1e-9, [[1e-9, 2e-9]])), "1e-09"),
        (lambda: worst_ratio(mechanism_a, 3, tries=200), "5/4"),
        (lambda: find_lie(optimal, 2), "(lies)"),
        (lambda: find_peek(optimal, 3), "facility in stage 1"),
    ],
)
def test_a_notebook_shows_a_picture_and_a_table(make, expected):
    shell = InteractiveShell.instance()
    with capture_output() as shown:
        shell.display_formatter.format(make())
    picture, table = (output.data for output in shown.outputs)
    assert "image/png" in picture
    assert expected in table["text/html"]


def test_labels_stay_text(tmp_path):
    html = Table(["<b>"], [["$x$ <script>"]], caption="<i>")._repr_html_()
    assert not any(tag in html for tag in ("<b>", "<script>", "<i>", "$x$"))
    draw(examples.example_1(), title=r"$\nonsense{$").save(tmp_path / "a.svg")
    assert r"$\nonsense{$" in (tmp_path / "a.svg").read_text()


def test_a_log_axis_has_readable_labels(tmp_path):
    chart({"a": {1: 1, 2: 1000}}, x="x", y="y", log=True).save(tmp_path / "a.svg")
    text = (tmp_path / "a.svg").read_text(encoding="utf-8")
    assert "10³" in text
    assert "mathdefault" not in text


def test_exact_numbers_are_written_exactly():
    assert written((-Fraction(1, 8), Fraction(1, 3), 10**30 + Fraction(1, 2))) == (
        f"(-0.125, 1/3, {10**30}.5)"
    )
