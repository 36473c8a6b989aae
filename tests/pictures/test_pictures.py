import base64
import html
import io
from fractions import Fraction
from itertools import combinations
from math import dist
from pathlib import Path

import pytest
from hypothesis import given
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from PIL import Image

from facreloc import Instance, mechanism_a, optimal
from facreloc.paper import examples, find_lie, find_peek, simulate, worst_ratio
from facreloc.pictures import Table, chart, draw, figure, timeline, written
from facreloc.pictures.figures import _FIGURES
from facreloc.scenes.diagram import Diagram
from facreloc.scenes.layout import Layout
from facreloc.scenes.scene import NARROWEST
from facreloc.scenes.tracks import tracks_of
from tests.strategies import general

FIGURES = Path(__file__).parents[2] / "figures"


@pytest.mark.parametrize("number", range(1, 6))
def test_figure_is_not_stale(number, tmp_path):
    figure(number).save(tmp_path / "new.svg")
    committed = (FIGURES / f"figure-{number}.svg").read_text(encoding="utf-8")
    is_fresh = (tmp_path / "new.svg").read_text(encoding="utf-8") == committed
    assert is_fresh, "run `make figures`"


@given(general(n=15))
def test_no_dot_hides_another(instance):
    dots = [m for m in Layout(Diagram(instance)).scene.markers if m.shape == "dot"]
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
    page = Table(["<b>"], [["$x$ <script>"]], caption="<i>")._repr_html_()
    assert not any(tag in page for tag in ("<b>", "<script>", "<i>", "$x$"))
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


@pytest.mark.parametrize("offset", [10**6, 10**15, -(10**9), 1e6, 1e-3, Fraction(10**7, 3)])
@pytest.mark.parametrize("unit", [1, Fraction(1, 10**7)])
def test_different_locations_get_different_labels(offset, unit):
    if isinstance(offset, float):
        unit = max(unit, 1e-6)
    path = [offset + unit * j for j in range(1, 10)]
    instance = Instance(path[0], [[x] for x in path])
    labels = Layout(Diagram(instance, tracks_of(instance, [path]))).scene.labels
    placements = [label.text for label in labels if label.size == 10]
    ticks = [label.text for label in labels if label.size == 11]
    assert len(set(placements)) == 9
    assert len(set(ticks)) == len(ticks) > 0


def test_figure_1_shows_the_optimal_placements_of_both_versions():
    left, right = ({label.text for label in scene.labels} for scene in _FIGURES[1][1]())
    assert "y¹ in [4, 5]" in left - right
    assert "y¹ in [5, 6]" in right - left


def test_figure_3_has_each_type_with_its_marks():
    for number, scene in enumerate(_FIGURES[3][1](), 1):
        assert scene.title == f"Type {number}"
        assert {"midpoint", "gap before", "gap after"} <= {label.text for label in scene.labels}
        assert "middle agent" in {key.text for key in scene.legend}


@pytest.mark.parametrize(
    "make", [lambda: figure(2), lambda: timeline(examples.example_1(), title='"quoted"')]
)
def test_a_shown_picture_has_alt_text_and_suits_either_theme(make):
    picture = make()
    data, _ = picture._repr_mimebundle_()
    assert f'alt="{html.escape(picture.description)}"' in data["text/html"]
    image = Image.open(io.BytesIO(base64.b64decode(data["image/png"]))).convert("RGBA")
    assert image.getpixel((0, 0)) == (255, 255, 255, 255)
    assert image.getchannel("A").getextrema() == (255, 255)  # so no theme shows through
    assert image.convert("L").getextrema()[0] < 50
