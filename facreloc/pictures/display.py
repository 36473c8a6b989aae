"""How instances, solutions and witnesses appear in a notebook: a picture, then a table."""

from typing import Any

import numpy as np
from IPython.display import display

from facreloc.model.instance import Instance
from facreloc.model.solution import Solution
from facreloc.pictures.instances import draw_tracks, fits_diagram
from facreloc.pictures.painting import paint
from facreloc.pictures.picture import Picture
from facreloc.pictures.subplots import Subplot, over_time
from facreloc.scenes import style
from facreloc.scenes.diagram import Captions, Diagram, OnPaper
from facreloc.scenes.layout import Layout
from facreloc.scenes.scene import Axis
from facreloc.scenes.tracks import Track
from facreloc.scenes.witnesses import lie_diagram, lie_rows
from facreloc.text import Table, written, written_ratio
from facreloc.workshop.deciding.verdict import Verdict
from facreloc.workshop.mixture import Mixture
from facreloc.workshop.search.witnesses import Lie, Peek, WorstCase, brief

MOST_ROWS = 12


def show(thing: Any) -> None:
    try:
        shown = _in_full(thing) if isinstance(thing, Verdict) else views(thing)
    except OverflowError:  # an exact number that no float can place
        display({"text/plain": repr(thing)}, raw=True)
    else:
        display(*shown)


def views(thing: Instance | Solution | Verdict | WorstCase | Lie | Peek) -> tuple[Picture, Table]:
    match thing:
        case Instance():
            return draw_tracks(thing, []), _locations(thing)
        case Mixture():
            return draw_tracks(thing.instance, [_own(thing)]), _outcomes(thing)
        case Solution():
            track = Track("facility", thing, style.OPTIMUM, median=True)
            return draw_tracks(thing.instance, [track]), _costs(thing)
        case Verdict():
            table = Table(["", "verdict"], thing._answers(), thing.subject)
            return _worst_case(thing.worst, thing.repeat)[0], table
        case WorstCase():
            return _worst_case(thing)
        case Lie():
            return _lie(thing)
    return _peek(thing)


def _in_full(verdict: Verdict) -> list[Picture | Table]:
    return [*reversed(views(verdict)), *(_lie(verdict.lie) if isinstance(verdict.lie, Lie) else ())]


def _worst_case(worst: WorstCase, repeat: range = range(0)) -> tuple[Picture, Table]:
    tracks = [Track("optimum", worst.optimum, style.OPTIMUM, median=True), _own(worst.solution)]
    row = [brief(worst.solution.cost), brief(worst.optimum.cost), written_ratio(worst.ratio)]
    table = Table(["the mechanism's cost", "optimum", "ratio"], [row], worst.searched)
    if fits_diagram(worst.instance):
        rounds = [""] * repeat.start + [f"round {i}" for i in (1, 2) for _ in repeat]
        captions = Captions(f"Cost {row[0]}, against the optimum's {row[1]}", notes=rounds)
        diagram = Diagram(worst.instance, tracks, captions=captions)
        return paint([Layout(diagram).scene], f"a worst case. {worst}"), table
    loss = np.subtract(worst.solution.stage_costs, worst.optimum.stage_costs, dtype=object)
    subplots = [Subplot("", tracks)]
    return over_time(subplots, [0, int(np.argmax(loss))], "the mechanism and the optimum"), table


def _lie(lie: Lie) -> tuple[Picture, Table]:
    header, *rows = lie_rows(lie, lie.liars[:MOST_ROWS])
    table = Table(header, rows + _more(len(lie.liars), len(header)), lie.searched)
    words = f"a profitable lie. {lie}"
    if fits_diagram(lie.truth):
        title = "".join(f"A liar pays {r[1]} without the lie, and {r[2]} with it" for r in rows[:1])
        return paint([Layout(lie_diagram(lie, captions=Captions(title))).scene], words), table
    x, told, liars = lie.truth.locations, lie.reported.locations, list(lie.liars)
    before, after = (y._distances()[:, liars].sum(axis=1) for y in (lie.honest, lie.lying))
    alone = len(lie.liars) == 1
    who = f"agent {lie.liars[0] + 1}" if alone else "the liars"
    pays = f"{who} pays" if alone else f"{who} pay"
    truth = f"{who}, in truth", x[:, liars], "ink"
    false = "false report", np.where(told != x, told, np.nan)[:, liars], "amber"
    subplots = [
        Subplot(f"If all are honest, {pays} {brief(sum(before))}", [_own(lie.honest)], [truth]),
        Subplot(f"After the lie, {pays} {brief(sum(after))}", [_own(lie.lying)], [truth, false]),
    ]
    focus = [int(np.argmax((told != x).any(axis=1))), int(np.argmax(before - after))]
    return over_time(subplots, focus, words), table


def _peek(peek: Peek) -> tuple[Picture, Table]:
    both, t, words = (peek.first, peek.second), peek.stage, f"a peek at a later stage. {peek}"
    if fits_diagram(peek.first.instance):
        arrays = [a for s in both for a in (s.instance.starts, s.instance.locations, s.placements)]
        axis = Axis.around(x for array in arrays for x in array.ravel().tolist())
        diagrams = [Diagram(s.instance, [_own(s)], axis=axis, medium=OnPaper(3)) for s in both]
        scenes = [Layout(each).scene for each in diagrams]
        picture, names = paint(scenes, words), ["first", "second"]
    else:
        subplots = [
            Subplot(f"In stage {t + 1} the facility is at {brief(s.path[t])}", [_own(s)], stage=t)
            for s in both
        ]
        differ = (peek.first.instance.locations != peek.second.instance.locations).any(axis=1)
        picture, names = over_time(subplots, [t, int(np.argmax(differ))], words), ["top", "bottom"]
    row = [f"facility in stage {t + 1}", *(brief(s.path[t]) for s in both)]
    caption = f"The two instances are the same up to and including stage {t + 1}. {peek.searched}"
    return picture, Table(["", *names], [row], caption.strip())


def _own(solution: Solution) -> Track:
    return Track("the mechanism", solution, style.OTHERS[0])


def _outcomes(mixture: Mixture) -> Table:
    rows = [[written_ratio(p), y.path[:MOST_ROWS], y.cost] for p, y in mixture.outcomes]
    path = "path" if mixture.instance.T <= MOST_ROWS else f"first {MOST_ROWS} places"
    return Table(["probability", path, "cost"], [*rows, ["expected", "", mixture.cost]])


def _more(T: int, columns: int) -> list[list[str]]:
    return [[f"{T - MOST_ROWS:,} more", *[""] * (columns - 1)]] if T > MOST_ROWS else []


def _locations(instance: Instance) -> Table:
    n = min(instance.n, MOST_ROWS)
    header = ["stage", *(f"agent {i + 1}" for i in range(n))]
    rows: list[Any] = [[t + 1, *row] for t, row in enumerate(instance.locations[:MOST_ROWS, :n])]
    rows += _more(instance.T, len(header))
    if instance.weights is not None and instance.weights.ndim == 1:
        rows.append(["weight", *instance.weights[:n]])
    caption = f"Start: {written(instance.start)}."
    if n < instance.n:
        caption += f" The first {n} of {instance.n:,} agents."
    return Table(header, rows, caption)


def _costs(solution: Solution) -> Table:
    stages = zip(
        range(MOST_ROWS), solution.path, solution.moves, solution.stage_costs, strict=False
    )
    rows = [[t + 1, y, move, cost - move, cost] for t, y, move, cost in stages]
    total = ["total", "", solution.movement, solution.cost - solution.movement, solution.cost]
    header = ["stage", "facility", "movement", "agents' distance", "cost"]
    return Table(header, [*rows, *_more(solution.instance.T, len(header)), total])
