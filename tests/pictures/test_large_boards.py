"""A board keeps its labels when it shrinks its dots and lanes to fit a screen."""

import re
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

from facreloc import Instance, follow_twice, mechanism_a, middle_agent, optimal
from facreloc.scenes.accounts import cost_table
from facreloc.scenes.compact import SIZE
from facreloc.scenes.diagram import Diagram, OnScreen
from facreloc.scenes.layout import Layout
from facreloc.scenes.scene import roughly
from facreloc.scenes.tracks import known_track, tracks_of


def laid_out(n, T, mechanisms=(optimal, mechanism_a, middle_agent), start=3, weights=None):
    instance = Instance(start, np.random.default_rng(n).integers(0, 10, (T, n)), weights)
    return Layout(Diagram(instance, tracks_of(instance, mechanisms), medium=OnScreen()))


def visible(layout, width):
    """The labels that are drawn if the axis is so many pixels long."""
    chosen = (t.instead if t.instead and width < t.needs else t for t in layout.scene.labels)
    return [label for label in chosen if label.text]


def locations_written(layout, t):
    lanes = (label for label in visible(layout, 380) if 0 < label.y - layout.rows[t] < 50)
    own = (each for each in lanes if t + 1 == layout.instance.T or each.y < layout.rows[t + 1])
    texts = (each.text.removeprefix("at ") for each in own if each.text.startswith("at "))
    return {Fraction(x) for text in texts for x in text.split(", ")}


@pytest.mark.parametrize("n", [1, 4, 5, 9, 25])
@pytest.mark.parametrize("T", [3, 5, 8, 12])
def test_every_facility_has_its_location_written_at_every_size(n, T):
    layout = laid_out(n, T)
    for t in range(T):
        assert locations_written(layout, t) == {each.solution.path[t] for each in layout.tracks}


def test_so_do_several_facilities_and_the_outcomes_of_a_lottery():
    several, lottery = laid_out(9, 8, [optimal], start=(0, 9)), laid_out(9, 8, [follow_twice])
    for t in range(8):
        assert locations_written(several, t) == set(several.tracks[0].solution.path[t])
        outcomes = lottery.tracks[0].solution.outcomes
        assert locations_written(lottery, t) == {y.path[t] for _, y in outcomes}


def test_with_9_agents_and_8_stages_every_agent_has_her_number_beside_her_dot():
    layout, found = laid_out(9, 8), {}
    for label in visible(layout, 600):
        if label.text.startswith("#"):
            t = sum(row < label.y for row in layout.rows)
            found |= {(t, int(i) - 1): label.u for i in label.text[1:].split(",")}
    assert found == {at: layout.u(x) for at, x in np.ndenumerate(layout.instance.locations)}


def test_a_weight_stays_beside_its_agent():
    layout = laid_out(9, 8, [optimal], weights=range(11, 20))
    found = [
        (sum(row < label.y for row in layout.rows), label.u, int(weight))
        for label in visible(layout, 2000)
        for weight in re.findall(r"×(\d+)", label.text)
    ]
    agents = np.ndenumerate(layout.instance.locations)
    assert sorted(found) == sorted((t, layout.u(x), 11 + i) for (t, i), x in agents)


@pytest.mark.parametrize(("n", "T"), [(9, 8), (15, 6), (25, 12)])
@pytest.mark.parametrize("width", [236, 380, 800])
def test_the_agents_numbers_never_overlap(n, T, width):
    boxes = []
    for label in visible(laid_out(n, T), width):
        if label.text.startswith("#"):
            length = roughly(label.text, SIZE)
            left = label.u * width + label.dx - length * (label.anchor == "end")
            boxes.append((left, left + length, label.y))
    assert boxes
    for (a, b, y), (c, d, z) in combinations(boxes, 2):
        assert b <= c or d <= a or abs(y - z) >= SIZE


@pytest.mark.parametrize(
    ("bound", "texts"),
    [
        (Fraction(3, 2), ["4/3 ≈ 1.333", "3/2 = 1.500"]),
        (Fraction(13334, 10000), ["4/3 ≈ 1.3333", "1.3334"]),
    ],
)
def test_a_ratio_has_enough_digits_to_tell_it_from_its_bound(bound, texts):
    instance = Instance(0, [[0, 0, 0, 1, 1], [0, 0, 0, 0, 1]])
    [track] = tracks_of(instance, [[0, Fraction(1, 4)]])
    track = known_track(mechanism_a, track.solution)._replace(bound=bound)
    assert cost_table([track], optimal(instance))[1][2:] == texts
