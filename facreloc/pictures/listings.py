"""The table that a notebook shows with each picture. A long table shows only its first rows."""

from typing import Any

from facreloc.model.instance import Instance
from facreloc.model.numbers import Number
from facreloc.model.solution import Solution
from facreloc.pictures.instances import fits_diagram
from facreloc.scenes.witnesses import lie_rows
from facreloc.text import Table, written, written_ratio
from facreloc.workshop.deciding.verdict import Verdict
from facreloc.workshop.mixture import Mixture
from facreloc.workshop.search.witnesses import Lie, Peek, WorstCase, brief

MOST = 12  # the most rows, and the most columns of agents


def locations(instance: Instance) -> Table:
    n = min(instance.n, MOST)
    header = ["stage", *(f"agent {i + 1}" for i in range(n))]
    rows = [[t + 1, *row] for t, row in enumerate(instance.locations[:MOST, :n])]
    rows += _row_for_the_rest(instance.T, header)
    if instance.weights is not None and instance.weights.ndim == 1:
        rows.append(["weight", *instance.weights[:n]])
    caption = f"Starting location: {written(instance.start)}."
    if n < instance.n:
        caption += f" The table shows the first {n} of the {instance.n:,} agents."
    return Table(header, rows, caption)


def stage_costs(solution: Solution) -> Table:
    header = ["stage", "facility", "movement", "agents' distance", "cost"]
    stages = zip(solution.path[:MOST], solution.moves, solution.stage_costs, strict=False)
    rows = [[t + 1, y, move, cost - move, cost] for t, (y, move, cost) in enumerate(stages)]
    rows += _row_for_the_rest(solution.instance.T, header)
    rows.append(["total", "", solution.movement, solution.cost - solution.movement, solution.cost])
    return Table(header, rows)


def outcomes(mixture: Mixture) -> Table:
    path = "path" if mixture.instance.T <= MOST else f"first {MOST} locations"
    rows = [[written_ratio(p), each.path[:MOST], each.cost] for p, each in mixture.outcomes]
    rows.append(["expected", "", mixture.cost])
    return Table(["probability", path, "cost"], rows)


def answers(verdict: Verdict) -> Table:
    return Table(["", "verdict"], verdict._answers(), verdict.subject)


def ratio(worst: WorstCase) -> Table:
    header = ["the mechanism's cost", "optimal cost", "ratio"]
    row = [_cell(worst.solution.cost), _cell(worst.optimum.cost), written_ratio(worst.ratio)]
    if worst.limit is not None:
        header.append("ratio in the limit")
        row.append(written_ratio(worst.limit))
    return Table(header, [row], worst.searched)


def gains(lie: Lie) -> Table:
    header, *rows = lie_rows(lie, lie.liars[:MOST], _cell)
    rows += _row_for_the_rest(len(lie.liars), header)
    return Table(header, rows, lie.searched)


def placements(peek: Peek) -> Table:
    t = peek.stage
    names = ["first", "second"] if fits_diagram(peek.first.instance) else ["top", "bottom"]
    row = [f"facility in stage {t + 1}", _cell(peek.first.path[t]), _cell(peek.second.path[t])]
    caption = f"The two instances are the same up to and including stage {t + 1}. {peek.searched}"
    return Table(["", *names], [row], caption.strip())


def _cell(value: Number) -> Any:
    """The number itself, for the table to format, or a rounded text if it has too many digits."""
    return brief(value) if "≈" in brief(value) else value


def _row_for_the_rest(count: int, header: list[str]) -> list[list[Any]]:
    """A row that says how many rows were left out, if any were."""
    if count <= MOST:
        return []
    blanks = [""] * (len(header) - 1)
    return [[f"{count - MOST:,} more", *blanks]]
