"""The picture of a witness: the paper's diagram if it fits, or else the locations over time."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np

from facreloc.model.instance import Instance, spots_of
from facreloc.model.numbers import Number
from facreloc.model.solution import Solution
from facreloc.pictures.instances import fits_diagram
from facreloc.pictures.painting import paint
from facreloc.pictures.picture import Picture
from facreloc.pictures.subplots import Subplot, over_time
from facreloc.scenes import style
from facreloc.scenes.diagram import Captions, Diagram, OnPaper
from facreloc.scenes.layout import Layout
from facreloc.scenes.scene import Axis
from facreloc.scenes.tracks import Track
from facreloc.scenes.witnesses import lie_diagram
from facreloc.text import written_ratio
from facreloc.workshop.deciding.verdict import Verdict
from facreloc.workshop.search.witnesses import UNNAMED, Lie, Peek, Witness, WorstCase, brief

MOST_LIARS = 5  # in a title


def draw_verdict(verdict: Verdict) -> Picture:
    worst = verdict.worst
    if verdict.repeat:  # in a pickle of version 1.3.0, only the verdict knows these
        worst = replace(worst, limit=verdict.ratio, repeat=verdict.repeat)
    return draw_worst_case(worst)


def draw_worst_case(worst: WorstCase) -> Picture:
    own = _track(worst, worst.solution)
    tracks = [Track("optimum", worst.optimum, style.OPTIMUM, median=True), own]
    title, words = _headline(worst, own), f"a worst case. {worst}"
    if fits_diagram(worst.instance):
        captions = Captions(title, notes=_repetitions(worst))
        return _painted([Diagram(worst.instance, tracks, captions=captions)], words)
    loss = np.subtract(worst.solution.stage_costs, worst.optimum.stage_costs, dtype=object)
    return over_time([Subplot(title, tracks)], [0, int(np.argmax(loss))], title)


def _headline(worst: WorstCase, own: Track) -> str:
    cost = "expected cost" if own.randomised else "cost"
    mine, best = brief(worst.solution.cost), brief(worst.optimum.cost)
    costs = f"its {cost} is {mine}, and the optimal cost is {best}"
    if worst.limit is None:
        return f"Ratio {_in_full(worst.ratio)} for {_named(own)}: {costs}"
    if worst.limit == math.inf:
        return f"Unbounded ratio for {_named(own)}. With two repetitions {costs}"
    limit = f"Ratio {_in_full(worst.limit)} for {_named(own)}, in the limit"
    return f"{limit}. With two repetitions {costs}"


def _in_full(ratio: Number) -> str:
    """A ratio such as 103/102 is the answer itself, so a title does not round it."""
    if isinstance(ratio, Fraction) and ratio.denominator < 10_000:
        return str(ratio)
    return written_ratio(ratio)


def _repetitions(worst: WorstCase) -> list[str]:
    """For each stage, the repetition that it belongs to, if any."""
    if not worst.repeat:
        return []
    notes = [""] * worst.instance.T
    for t in worst.repeat:
        notes[t], notes[t + len(worst.repeat)] = "repetition 1", "repetition 2"
    return notes


def draw_lie(lie: Lie) -> Picture:
    words = f"a profitable lie. {lie}"
    if not fits_diagram(lie.truth):
        return _lie_over_time(lie, words)
    return _painted([lie_diagram(lie, captions=Captions(_costs_of_liars(lie)))], words)


def _costs_of_liars(lie: Lie) -> str:
    if not lie.liars:
        return ""
    own, liars = _track(lie, lie.honest), lie.liars[:MOST_LIARS]
    before, after = (
        _listed([brief(each.agent_costs[i]) for i in liars]) for each in (lie.honest, lie.lying)
    )
    who, cost = _listed([str(i + 1) for i in liars]), "expected cost" if own.randomised else "cost"
    costs = f"agent {who}'s {cost} is" if len(liars) == 1 else f"the {cost}s of agents {who} are"
    text = f"{costs} {before} without the lie, and {after} with it"
    if len(liars) < len(lie.liars):
        text += f". In all, {len(lie.liars)} agents lie"
    return text[0].upper() + text[1:] if lie.name == UNNAMED else f"Against {_named(own)}, {text}"


def _listed(texts: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(texts[:-1]), texts[-1]]))


def _named(track: Track) -> str:
    """The mechanism's name inside a sentence."""
    needs_article = track.title.startswith(("optimum", "middle-agent", "weighted median"))
    return f"the {track.title}" if needs_article else track.title


def _lie_over_time(lie: Lie, words: str) -> Picture:
    """The path without the lie above the path with it, near the first lie and the largest gain."""
    liars, true, told = list(lie.liars), lie.truth.locations, lie.reported.locations
    whose = f"agent {liars[0] + 1}'s" if len(liars) == 1 else "the liars'"
    cost = f"{whose} cost" if len(liars) == 1 else f"{whose} total cost"
    true_dots = f"{whose} true locations", true[:, liars], "ink"
    false_dots = "false report", np.where(told != true, told, np.nan)[:, liars], "amber"
    # The liars' total cost in each stage.
    before = lie.honest._distances()[:, liars].sum(axis=1)
    after = lie.lying._distances()[:, liars].sum(axis=1)
    truthful = Subplot(
        f"If all are truthful, {cost} is {brief(sum(before))}",
        [_track(lie, lie.honest)],
        [true_dots],
    )
    lying = Subplot(
        f"After the lie, {cost} is {brief(sum(after))}",
        [_track(lie, lie.lying)],
        [true_dots, false_dots],
    )
    focus = [_first_difference(lie.truth, lie.reported), int(np.argmax(before - after))]
    return over_time([truthful, lying], focus, words)


def draw_look_ahead(peek: Peek) -> Picture:
    both, t = (peek.first, peek.second), peek.stage
    words = f"two instances on which the mechanism uses a later stage. {peek}"
    if fits_diagram(peek.first.instance):
        axis = Axis.around([*_locations(peek.first), *_locations(peek.second)])
        diagrams = [
            Diagram(run.instance, [_track(peek, run)], axis=axis, medium=OnPaper(3)) for run in both
        ]
        return _painted(diagrams, words)
    subplots = []
    for run in both:
        title = f"In stage {t + 1} the facility is at {brief(run.path[t])}"
        subplots.append(Subplot(title, [_track(peek, run)], stage=t))
    focus = [t, _first_difference(peek.first.instance, peek.second.instance)]
    return over_time(subplots, focus, words)


def _locations(solution: Solution) -> list[Number]:
    return [*spots_of(solution.instance), *solution.placements.ravel().tolist()]


def _first_difference(one: Instance, other: Instance) -> int:
    """The first stage in which some agent's location differs."""
    return int(np.argmax((one.locations != other.locations).any(axis=1)))


def _track(witness: Witness, solution: Solution) -> Track:
    return Track(witness.name.replace("_", " "), solution, style.OTHERS[0])


def _painted(diagrams: list[Diagram], words: str) -> Picture:
    return paint([Layout(diagram).scene for diagram in diagrams], words)
