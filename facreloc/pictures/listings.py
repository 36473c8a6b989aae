"""The table that a notebook shows with each picture. A long one is cut short."""

from typing import Any

from facreloc.model.instance import Instance
from facreloc.model.solution import Solution
from facreloc.pictures.instances import fits_diagram
from facreloc.scenes.witnesses import lie_rows
from facreloc.text import Table, written, written_ratio
from facreloc.workshop.deciding.verdict import Verdict
from facreloc.workshop.mixture import Mixture
from facreloc.workshop.search.witnesses import Lie, Peek, WorstCase, brief

MOST = 12  # rows, or columns


def locations(instance: Instance) -> Table:
    n = min(instance.n, MOST)
    header = ["stage", *(f"agent {i + 1}" for i in range(n))]
    rows = [[t + 1, *row] for t, row in enumerate(instance.locations[:MOST, :n])]
    rows += _row_for_the_rest(instance.T, header)
    if instance.weights is not None and instance.weights.ndim == 1:
        rows.append(["weight", *instance.weights[:n]])
    caption = f"Start: {written(instance.start)}."
    if n < instance.n:
        caption += f" The first {n} of {instance.n:,} agents."
    return Table(header, rows, caption)


def stage_costs(solution: Solution) -> Table:
    header = ["stage", "facility", "movement", "agents' distance", "cost"]
    stages = zip(solution.path[:MOST], solution.moves, solution.stage_costs, strict=False)
    rows = [[t + 1, y, move, cost - move, cost] for t, (y, move, cost) in enumerate(stages)]
    rows += _row_for_the_rest(solution.instance.T, header)
    rows.append(["total", "", solution.movement, solution.cost - solution.movement, solution.cost])
    return Table(header, rows)


def outcomes(mixture: Mixture) -> Table:
    path = "path" if mixture.instance.T <= MOST else f"first {MOST} places"
    rows = [[written_ratio(p), each.path[:MOST], each.cost] for p, each in mixture.outcomes]
    rows.append(["expected", "", mixture.cost])
    return Table(["probability", path, "cost"], rows)


def answers(verdict: Verdict) -> Table:
    return Table(["", "verdict"], verdict._answers(), verdict.subject)


def ratio(worst: WorstCase) -> Table:
    header = ["the mechanism's cost", "optimum", "ratio"]
    row = [brief(worst.solution.cost), brief(worst.optimum.cost), written_ratio(worst.ratio)]
    if worst.limit is not None:
        header.append("in the limit")
        row.append(written_ratio(worst.limit))
    return Table(header, [row], worst.searched)


def gains(lie: Lie) -> Table:
    header, *rows = lie_rows(lie, lie.liars[:MOST])
    rows += _row_for_the_rest(len(lie.liars), header)
    return Table(header, rows, lie.searched)


def placements(peek: Peek) -> Table:
    t = peek.stage
    names = ["first", "second"] if fits_diagram(peek.first.instance) else ["top", "bottom"]
    row = [f"facility in stage {t + 1}", brief(peek.first.path[t]), brief(peek.second.path[t])]
    caption = f"The two instances are the same up to and including stage {t + 1}. {peek.searched}"
    return Table(["", *names], [row], caption.strip())


def _row_for_the_rest(count: int, header: list[str]) -> list[list[Any]]:
    """One row that counts those left out, or none."""
    if count <= MOST:
        return []
    blanks = [""] * (len(header) - 1)
    return [[f"{count - MOST:,} more", *blanks]]
