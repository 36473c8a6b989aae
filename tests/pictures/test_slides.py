"""The options of draw and timeline for slides, and the manual's page about them."""

import re
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from facreloc import Instance, follow_twice, mechanism_a, optimal
from facreloc.paper import examples, simulate
from facreloc.pictures import Table, chart, draw, timeline

PAGE = (Path(__file__).parents[2] / "docs/slides.md").read_text(encoding="utf-8")
EXAMPLE = examples.example_2()
both = pytest.mark.parametrize("function", [draw, timeline])


def rows(picture):
    return [list(row) for row in picture.page.rows]


def marks(picture):
    """Every marker and every label of a diagram's page, with its position."""
    scene = picture.figure.artists[0]._scene
    return {*scene.markers, *((t.u, t.y, t.text, t.size) for t in scene.labels if t.text)}


def test_the_costs_are_listed_by_stage():
    assert rows(draw(EXAMPLE, optimal, mechanism_a, costs=True)) == [
        ["cost", "stage 1", "stage 2", "total", "ratio"],
        ["optimum", "2", "0", "2", "1.000"],
        ["Mechanism A", "2", "0.5", "2.5", "5/4 = 1.250"],
    ]


def test_the_costs_of_later_stages_are_hidden():
    picture = draw(EXAMPLE, optimal, mechanism_a, costs=True, stages_shown=1)
    assert rows(picture)[0][3] == "total so far"
    assert rows(picture)[2] == ["Mechanism A", "2", "", "2", ""]


@pytest.mark.parametrize("reports", [{0: [2, 2, 0, 0]}, examples.example_3_odd(lie=True)])
def test_a_lie_has_the_costs_of_example_3(reports):
    picture = draw(examples.example_3_odd(), optimal, mechanism_a, reports=reports, costs=True)
    assert [row[-1] for row in rows(picture) if "agent 1" in row[0]] == ["4", "3", "4.5", "3"]
    [scene] = picture.page.scenes
    assert "optimum after the lie: at 2 in stage 1, at 2 in stage 2" in scene.paths[1]
    assert [m.text for m in scene.markers if m.shape == "dot" and m.colour == "amber"] == ["1"]
    paths = [key.look for key in scene.legend if "lie" in key.text or "truthful" in key.text]
    assert len({look.shape for look in paths}) == 4


def test_a_float_report_makes_no_other_agent_a_liar():
    truth = Instance(Fraction(1, 3), [[Fraction(1, 10), Fraction(1, 3), 1]])
    picture = draw(truth, optimal, reports={2: [0.7]}, costs=True)
    assert {row[0] for row in rows(picture) if "agent" in row[0]} == {"– agent 3's true cost"}


def test_a_timeline_shows_a_lie_and_its_costs():
    truth, told = examples.example_3_odd(), examples.example_3_odd(lie=True)
    [ax] = timeline(truth, optimal, reports=told, costs=True).figure.axes
    assert re.findall(r"true cost: (.*)", ax.texts[-1].get_text()) == ["4", "3"]
    assert [[1, 2]] in [line.get_xydata().tolist() for line in ax.lines]


@pytest.mark.parametrize("size", [None, (10, 5.6)])
@pytest.mark.parametrize(
    ("instance", "paths", "reports"),
    [
        (examples.example_1(), [optimal, mechanism_a], None),
        (examples.example_3_odd(), [follow_twice], {1: [9, 1, 1, -4]}),
        (Instance((0, 1), [[0, 1, 1], [1000, 2, 1 / 3], [5, 5, 5]]), [optimal], None),
    ],
)
def test_each_slide_only_adds_to_the_one_before(instance, paths, reports, size):
    options = {"reports": reports, "size": size, "costs": True}
    slides = [draw(instance, *paths, stages_shown=t, **options) for t in range(instance.T + 1)]
    assert marks(slides[-1]) == marks(draw(instance, *paths, **options))
    assert len({tuple(each.figure.get_size_inches()) for each in slides}) == 1
    for t, (before, after) in enumerate(pairwise(slides)):
        totals = {row[instance.T + 1] for row in rows(before)}
        assert all(gone[2] in totals for gone in marks(before) - marks(after))
        agents = [
            m for m in before.page.scenes[0].markers if m.shape == "dot" and m.colour != "amber"
        ]
        assert len(agents) == instance.n * t


def test_successive_timelines_have_the_same_axes():
    instance, frames = simulate.beach(n=30, T=12), set()
    options = {"reports": {0: [0] * 11 + [500]}, "costs": True, "size": (10, 5.6)}
    for t in 0, 5, 12:
        picture = draw(instance, optimal, stages_shown=t, **options)
        picture._pixels()
        [ax] = picture.figure.axes
        frames.add((ax.get_xlim(), ax.get_ylim(), ax.get_position().bounds))
        points = np.vstack([line.get_xydata() for line in ax.lines])
        assert points[np.isfinite(points[:, 1]), 0].max() == t
    assert len(frames) == 1


@pytest.mark.parametrize("size", [(10, 5.625), (3.25, 2), [4, 6]])
@pytest.mark.parametrize(
    "make",
    [
        lambda size: draw(EXAMPLE, optimal, mechanism_a, costs=True, size=size),
        lambda size: timeline(EXAMPLE, optimal, mechanism_a, size=size),
        lambda size: chart(
            {"a long name " + c: {1: 1, 2: 3} for c in "abc"}, x="", y="", size=size
        ),
    ],
    ids=["draw", "timeline", "chart"],
)
def test_a_picture_has_the_given_size_and_nothing_is_cut_off(make, size, tmp_path):
    make(size).save(tmp_path / "a.png")
    pixels = np.array(Image.open(tmp_path / "a.png").convert("L"))
    assert pixels.shape == (160 * size[1], 160 * size[0])
    assert min(pixels[[0, -1]].min(), pixels[:, [0, -1]].min()) == 255
    assert np.ptp((pixels < 255).any(axis=0).nonzero()) > 0.8 * pixels.shape[1]


def test_a_diagram_twice_the_size_is_the_same_diagram():
    small, large = (draw(EXAMPLE, optimal, size=(5 * f, 3 * f))._pixels() for f in (1, 2))
    small, large = (np.array(each.resize((200, 120)), float) for each in (small, large))
    assert abs(small - large).mean() < 0.15 * (255 - small).mean()


@both
@pytest.mark.parametrize(
    ("options", "message"),
    [
        *(({"stages_shown": t}, "from 0 to T = 2") for t in (-1, 3, 1.0, True, "1", range(2))),
        *(
            ({"size": size}, "in inches")
            for size in (8, (8,), (0, 4), (1920, 1080), "84", (8, "4"))
        ),
        ({"size": (float("nan"), 4)}, "in inches"),
        ({"costs": "no"}, "True or False"),
        ({"reports": [1, 1]}, "must be a dict .* not a list"),
        ({"reports": {3: [1, 1]}}, "from 0 to 2"),
        ({"reports": {0: [1]}}, "T = 2"),
        ({"reports": examples.example_1()}, "n = 3 and T = 3, but the true instance"),
        ({"reports": EXAMPLE.replace(start=5)}, "only in the agents' locations"),
        ({"reports": EXAMPLE.replace(weights=[1, 2, 3])}, "only in the agents' locations"),
    ],
)
def test_a_bad_option_is_refused(function, options, message):
    with pytest.raises(ValueError, match=message):
        function(EXAMPLE, optimal, **options)


@both
def test_costs_need_a_path(function):
    with pytest.raises(ValueError, match="needs a path"):
        function(EXAMPLE, costs=True)


def test_many_paths_all_look_different():
    [scene] = draw(EXAMPLE, *([y, y] for y in range(8))).page.scenes
    assert len({key.look[:2] for key in scene.legend if key.text.startswith("path")}) == 8


def test_the_examples_of_the_manual_run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec("\n".join(re.findall(r"```python\n(.*?)```", PAGE, re.S)), {})
    files = ["bound.png", "lie.svg", "stage-0.pdf", "stage-1.pdf", "stage-2.pdf"]
    assert sorted(path.name for path in tmp_path.iterdir()) == files
    assert [capsys.readouterr().out] == re.findall(r"```latex\n(.*?)```", PAGE, re.S)


def test_the_manual_says_how_each_cell_is_written():
    cells = re.findall(r"^\| `(.*)` \| (\S+) \| (\S+) \|$", PAGE, re.M)
    assert len(cells) == 6
    for code, *texts in cells:
        value = eval(code, {"Fraction": Fraction})
        assert Table("ab", [[value] * 2], decimals=[None, 2]).text().split()[2:] == texts
