"""A witness's picture: the paper's diagram where that fits, and otherwise locations over time."""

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
        captions = Captions(title, notes=_rounds(worst))
        return _painted([Diagram(worst.instance, tracks, captions=captions)], words)
    loss = np.subtract(worst.solution.stage_costs, worst.optimum.stage_costs, dtype=object)
    return over_time([Subplot(title, tracks)], [0, int(np.argmax(loss))], title)


def _headline(worst: WorstCase, own: Track) -> str:
    pays = "expects to pay" if own.tossed else "pays"
    costs = f"it {pays} {brief(worst.solution.cost)}, and the optimum {brief(worst.optimum.cost)}"
    if worst.limit is None:
        return f"Ratio {_in_full(worst.ratio)} for {own.title}: {costs}"
    if worst.limit == math.inf:
        return f"Unbounded ratio for {own.title}, as the rounds go on. After two {costs}"
    return f"Ratio {_in_full(worst.limit)} for {own.title}, in the limit. After two rounds {costs}"


def _in_full(ratio: Number) -> str:
    """A ratio such as 103/102 is the answer itself, so a title does not round it."""
    if isinstance(ratio, Fraction) and ratio.denominator < 10_000:
        return str(ratio)
    return written_ratio(ratio)


def _rounds(worst: WorstCase) -> list[str]:
    """For each stage, the round that it belongs to, if any."""
    if not worst.repeat:
        return []
    notes = [""] * worst.instance.T
    for t in worst.repeat:
        notes[t], notes[t + len(worst.repeat)] = "round 1", "round 2"
    return notes


def draw_lie(lie: Lie) -> Picture:
    words = f"a profitable lie. {lie}"
    if not fits_diagram(lie.truth):
        return _lie_over_time(lie, words)
    title = ""
    if lie.liars:
        before, after = (brief(each.agent_costs[lie.liars[0]]) for each in (lie.honest, lie.lying))
        own = _track(lie, lie.honest)
        liar = "A liar" if lie.name == UNNAMED else f"Against {own.title}, a liar"
        pays = "expects to pay" if own.tossed else "pays"
        title = f"{liar} {pays} {before} without the lie, and {after} with it"
    return _painted([lie_diagram(lie, captions=Captions(title))], words)


def _lie_over_time(lie: Lie, words: str) -> Picture:
    """The honest run above the lying one, from the first false report to the greatest gain."""
    liars, true, told = list(lie.liars), lie.truth.locations, lie.reported.locations
    if len(liars) == 1:
        who, pay = f"agent {liars[0] + 1}", "pays"
    else:
        who, pay = "the liars", "pay"
    true_dots = f"{who}, in truth", true[:, liars], "ink"
    false_dots = "false report", np.where(told != true, told, np.nan)[:, liars], "amber"
    # What the liars pay together in each stage.
    before = lie.honest._distances()[:, liars].sum(axis=1)
    after = lie.lying._distances()[:, liars].sum(axis=1)
    honest = Subplot(
        f"If all are honest, {who} {pay} {brief(sum(before))}",
        [_track(lie, lie.honest)],
        [true_dots],
    )
    lying = Subplot(
        f"After the lie, {who} {pay} {brief(sum(after))}",
        [_track(lie, lie.lying)],
        [true_dots, false_dots],
    )
    focus = [_first_difference(lie.truth, lie.reported), int(np.argmax(before - after))]
    return over_time([honest, lying], focus, words)


def draw_peek(peek: Peek) -> Picture:
    both, t, words = (peek.first, peek.second), peek.stage, f"a peek at a later stage. {peek}"
    if fits_diagram(peek.first.instance):
        axis = Axis.around([*_places(peek.first), *_places(peek.second)])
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


def _places(solution: Solution) -> list[Number]:
    return [*spots_of(solution.instance), *solution.placements.ravel().tolist()]


def _first_difference(one: Instance, other: Instance) -> int:
    """The first stage in which some agent's location differs."""
    return int(np.argmax((one.locations != other.locations).any(axis=1)))


def _track(witness: Witness, solution: Solution) -> Track:
    return Track(witness.name.replace("_", " "), solution, style.OTHERS[0])


def _painted(diagrams: list[Diagram], words: str) -> Picture:
    return paint([Layout(diagram).scene for diagram in diagrams], words)
