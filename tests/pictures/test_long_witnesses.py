"""A witness of any size has a short repr, and a picture that shows the stages that matter."""

from fractions import Fraction

import pytest

from facreloc import Instance, middle_agent
from facreloc.paper import Lie, Peek, WorstCase, challenge, examples
from facreloc.paper.claims.sample_mechanisms import anchored
from facreloc.pictures.display import views
from facreloc.scenes.tracks import title_of
from facreloc.workshop.search.witnesses import lie_told


def lingers(instance):
    """Once the last agent has been to 1 fifty times, the facility stays at 1 for two stages."""
    visits, path = (instance.locations[:, -1] == 1).cumsum().tolist(), anchored(instance)
    fiftieth = visits.index(50) if 50 in visits else instance.T
    return [1 if fiftieth < t <= fiftieth + 2 else y for t, y in enumerate(path)]


def looks_ahead_late(instance):
    path = anchored(instance)
    if instance.T > 100 and instance.locations[90, -1] == 1:
        path[9] = Fraction(1, 2)
    return path


def rewards_late(instance):
    return [0] * (instance.T - 1) + [instance.locations[4, 0]]


def slow_lie():
    truth = Instance(0, [[0, 2]] * 999 + [[1, 2]])
    return lie_told(
        rewards_late, truth, truth.with_reports({0: [0] * 4 + [1] + [0] * 994 + [1]}), [0]
    )


def large_coalition():
    truth, told = examples.coalition(60), examples.coalition(60, lie=True)
    return lie_told(middle_agent, truth, told, range(29, 60))


CASES = {
    "worst": (lambda: challenge(anchored, 2), WorstCase, range(1, 29)),
    "longer": (lambda: challenge(anchored, 2, closeness=0.99), WorstCase, range(1, 30)),
    "wide": (lambda: challenge(lambda each: [0] * each.T, 41), WorstCase, range(1, 23)),
    "lie": (lambda: challenge(lingers, 2, closeness=0.99), Lie, [99, 100, 101]),
    "slow": (slow_lie, Lie, [5, 1000]),
    "large_coalition": (large_coalition, Lie, [1, 2, 3]),
    "look-ahead": (lambda: challenge(looks_ahead_late, 2, closeness=0.99), Peek, [10, 91]),
}


@pytest.mark.parametrize("name", CASES)
def test_a_large_witness_is_readable(name):
    make, kind, stages = CASES[name]
    witness = make()
    picture, table = views(witness)
    assert isinstance(witness, kind)
    assert len(repr(witness)) < 500
    assert len(repr(table).splitlines()) < 16
    assert picture.figure.get_figheight() < 5
    lines = [line for ax in picture.figure.axes for line in ax.lines]
    own = [line for line in lines if line.get_label() == title_of(witness.mechanism)]
    drawn = {t for line in own for t in line.get_xdata()}
    assert set(stages) <= drawn
    assert len(drawn) < 50
    assert "image/png" in picture._repr_mimebundle_()[0]


def test_a_window_shows_each_placement_in_its_own_stage():
    lie = CASES["lie"][0]()
    for ax, solution in zip(views(lie)[0].figure.axes, (lie.honest, lie.lying), strict=True):
        stages, placements = ax.lines[-1].get_data()
        assert list(placements) == [solution.path[t - 1] for t in stages]


def test_the_long_fraction_of_a_float_is_rounded():
    lie = challenge(lambda each: each.locations.astype(float).mean(axis=1), 3)
    assert "≈ 0.222222222" in repr(views(lie)[1])
