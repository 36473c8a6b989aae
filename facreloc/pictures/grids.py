"""The tables of numbers that the solvers work on, drawn as shaded grids."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from facreloc.algorithms.dynamic_program import cost_to_go, dynamic_program
from facreloc.model.instance import Instance, require_instance, spots_of
from facreloc.model.solution import Solution, require_solution
from facreloc.pictures.picture import Picture, styled
from facreloc.scenes import style
from facreloc.text import written


def draw_table(instance: Instance) -> Picture:
    """Draw the table of Theorem 2's dynamic program, with the optimal path marked in it.

    The table has a column for each location of the instance, and a row for the start and for each
    stage. An entry is the least cost of the remaining stages, if the facility is at that location.

    Parameters
    ----------
    instance : Instance
        An instance with one facility, at most 20 stages, and at most 20 distinct locations, which
        include the start. It may have weights.

    Returns
    -------
    Picture
        A notebook shows it, and its ``save`` method writes it to a file.

    Raises
    ------
    ValueError
        If the instance is larger than that.

    Examples
    --------
    >>> from facreloc.paper import examples
    >>> draw_table(examples.example_1())
    <Picture: the dynamic program's table>
    """
    require_instance(instance)
    if instance.k > 1 or len(spots_of(instance)) > 20 or instance.T > 20:
        raise ValueError("draw_table is for one facility, and at most 20 locations and 20 stages")
    locations, table = cost_to_go(instance)
    path = [instance.starts[0], *dynamic_program(instance).placements[:, 0]]
    rows = ["at the start", *(f"after stage {t + 1}" for t in range(instance.T))]
    with styled():
        ax = _grid(np.vstack([table, 0 * table[:1]]), rows, "least cost of the remaining stages")
        ax.set_xticks(range(len(locations)), map(written, locations))
        columns = [locations.index(y) for y in path]
        frame = {"ms": 22, "mfc": "none", "mew": 2, "color": style.COLOURS["navy"]}
        ax.plot(columns, range(len(path)), "s", **frame)  # type: ignore[arg-type]
        ax.set_xlabel("the facility's location; the frames mark the optimal path")
    return Picture(ax.get_figure(root=True), "the dynamic program's table")  # type: ignore[arg-type]


def draw_counts(solution: Solution) -> Picture:
    """Draw how many facilities lie to the left of each gap between two locations, in each stage.

    The fast solver for several facilities describes a solution by these counts. That solver is not
    in the paper, and the notebook on many facilities explains it.

    Parameters
    ----------
    solution : Solution
        A solution with at most 20 stages. The starts, the agents and the facilities together must
        have from 2 to 20 distinct locations.

    Returns
    -------
    Picture
        A notebook shows it, and its ``save`` method writes it to a file.

    Raises
    ------
    ValueError
        If the solution is outside those limits.

    Examples
    --------
    >>> from facreloc import Instance, optimal
    >>> draw_counts(optimal(Instance(start=(0, 4), locations=[[1, 1, 3], [2, 4, 4]])))
    <Picture: the number of facilities to the left of each gap, in each stage>
    """
    require_solution(solution)
    instance = solution.instance
    y = np.vstack([instance.starts, solution.placements])
    locations = sorted({*y.ravel().tolist(), *instance.locations.ravel().tolist()})
    if not 2 <= len(locations) <= 20 or instance.T > 20:
        raise ValueError("draw_counts is for 2 to 20 locations, and at most 20 stages")
    counts = np.array([(y <= x).sum(axis=1) for x in locations[:-1]]).T
    rows = ["start", *(f"stage {t + 1}" for t in range(instance.T))]
    with styled():
        ax = _grid(counts, rows, "F: the number of facilities to the left of each gap")
        ax.set_xticks(np.arange(len(locations)) - 0.5, map(written, locations))
        for t, row in enumerate(y.tolist()):
            at = [locations.index(x) - 0.5 for x in row]
            ax.plot(at, [t] * len(at), "s", color=style.COLOURS["navy"], ms=8, clip_on=False)
        ax.set_xlabel("location; the squares are the facilities")
    words = "the number of facilities to the left of each gap, in each stage"
    return Picture(ax.get_figure(root=True), words)  # type: ignore[arg-type]


def _grid(values: Any, rows: list[str], title: str) -> Axes:
    figure = Figure(figsize=(6.8, 1 + 0.42 * len(rows)), layout="constrained")
    ax = figure.add_subplot()
    shades = values.astype(float)
    ax.imshow(shades, cmap="Blues", vmin=0, vmax=3.5 * shades.max() or 1, aspect="auto")
    for (t, p), value in np.ndenumerate(values):
        ax.text(p, t, written(value), ha="center", va="center_baseline", weight="bold")
    ax.set_yticks(range(len(rows)), rows)
    ax.set_title(title, loc="left")
    ax.spines[:].set_visible(False)
    return ax
