"""How instances, solutions and witnesses appear in a notebook: a picture, then a table."""

from typing import Any

from IPython.display import display

from facreloc.model.instance import Instance
from facreloc.model.solution import Solution
from facreloc.paper.search.witnesses import Lie, Peek, WorstCase
from facreloc.pictures import style
from facreloc.pictures.canvas import Picture, paint
from facreloc.pictures.diagram import Diagram
from facreloc.pictures.figures import lie_diagram
from facreloc.pictures.instances import draw_tracks
from facreloc.pictures.scene import Axis
from facreloc.pictures.tracks import Track
from facreloc.text import Table, written, written_ratio

MOST_ROWS = 12


def show(thing: Any) -> None:
    try:
        picture, table = views(thing)
    except OverflowError:  # an exact number that no float can place
        display({"text/plain": repr(thing)}, raw=True)
    else:
        display(picture, table)


def views(thing: Instance | Solution | WorstCase | Lie | Peek) -> tuple[Picture, Table]:
    match thing:
        case Instance():
            return draw_tracks(thing, []), _locations(thing)
        case Solution():
            track = Track("facility", thing, style.OPTIMUM, median=True)
            return draw_tracks(thing.instance, [track]), _costs(thing)
        case WorstCase():
            tracks = [
                Track("optimum", thing.optimum, style.OPTIMUM, median=True),
                Track("the mechanism", thing.solution, style.OTHERS[0]),
            ]
            row = [thing.solution.cost, thing.optimum.cost, written_ratio(thing.ratio)]
            table = Table(["the mechanism's cost", "optimum", "ratio"], [row], thing.searched)
            return draw_tracks(thing.instance, tracks), table
        case Lie():
            header, *rows = lie_rows(thing, thing.liars)
            return paint([lie_diagram(thing).scene()], "a profitable lie"), Table(header, rows)
    return _peek(thing)


def lie_rows(lie: Lie, agents: Any) -> list[list[str]]:
    before, after = lie.honest.agent_costs, lie.lying.agent_costs
    rows = [
        [f"agent {i + 1}" + " (lies)" * (i in lie.liars)]
        + [written(cost) for cost in (before[i], after[i], before[i] - after[i])]
        for i in agents
    ]
    return [["true cost", "if all honest", "as reported", "gain"], *rows]


def _peek(peek: Peek) -> tuple[Picture, Table]:
    both = peek.first, peek.second
    arrays = [a for s in both for a in (s.instance.starts, s.instance.locations, s.placements)]
    axis = Axis.around(x for array in arrays for x in array.ravel().tolist())
    scenes = [
        Diagram(s.instance, [Track("the mechanism", s, style.OTHERS[0])], axis=axis).scene()
        for s in both
    ]
    row = [f"facility in stage {peek.stage + 1}", *(s.path[peek.stage] for s in both)]
    caption = f"The two instances are the same up to and including stage {peek.stage + 1}."
    return paint(scenes, "a peek at a later stage"), Table(["", "left", "right"], [row], caption)


def _more(T: int, columns: int) -> list[list[str]]:
    return [[f"{T - MOST_ROWS:,} more", *[""] * (columns - 1)]] * (T > MOST_ROWS)


def _locations(instance: Instance) -> Table:
    n = min(instance.n, MOST_ROWS)
    header = ["stage", *(f"agent {i + 1}" for i in range(n))]
    rows: list[Any] = [[t + 1, *row] for t, row in enumerate(instance.locations[:MOST_ROWS, :n])]
    rows += _more(instance.T, len(header))
    if instance.weights is not None and instance.weights.ndim == 1:
        rows.append(["weight", *instance.weights[:n]])
    caption = f"Start: {written(instance.start)}."
    return Table(
        header, rows, caption + f" The first {n} of {instance.n:,} agents." * (n < instance.n)
    )


def _costs(solution: Solution) -> Table:
    stages = zip(
        range(MOST_ROWS), solution.path, solution.moves, solution.stage_costs, strict=False
    )
    rows = [[t + 1, y, move, cost - move, cost] for t, y, move, cost in stages]
    total = ["total", "", solution.movement, solution.cost - solution.movement, solution.cost]
    header = ["stage", "facility", "movement", "agents' distance", "cost"]
    return Table(header, [*rows, *_more(solution.instance.T, len(header)), total])
