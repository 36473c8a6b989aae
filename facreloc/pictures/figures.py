"""The paper's Figures 1 to 5, redrawn from computed solutions."""

from collections.abc import Callable

from facreloc.algorithms.mechanisms import mechanism_a
from facreloc.model.instance import Instance
from facreloc.model.median import centre
from facreloc.model.solution import Solution
from facreloc.paper import examples
from facreloc.pictures.painting import paint
from facreloc.pictures.picture import Picture
from facreloc.scenes import style
from facreloc.scenes.diagram import Captions, Diagram, OnPaper
from facreloc.scenes.layout import Layout
from facreloc.scenes.scene import Axis, Scene
from facreloc.scenes.sheet import Sheet
from facreloc.scenes.stage_types import typed_stage
from facreloc.scenes.tracks import Track, tracks_of
from facreloc.scenes.witnesses import lie_diagram
from facreloc.solvers.optimal import optimal
from facreloc.text import written
from facreloc.workshop.oracle import optimal_paths
from facreloc.workshop.search.witnesses import Lie, lie_told


def figure(number: int) -> Picture:
    """Redraw one of the paper's five figures, from solutions that are computed for it.

    Parameters
    ----------
    number : int
        The figure's number in the paper. Figure 1 shows Example 1, Figure 2 shows Example 2, and
        Figure 3 shows the three types of stage in the proof of Theorem 3. Figures 4 and 5 show the
        lies of Example 3 for even and for odd n. Figure 5 uses the corrected first stage (3, 2, 5).

    Returns
    -------
    Picture
        A notebook shows it, and its ``save`` method writes it to a file.

    Raises
    ------
    ValueError
        If ``number`` is not 1, 2, 3, 4 or 5.

    Examples
    --------
    >>> figure(4)
    <Picture: Figure 4, a profitable lie with two agents>
    """
    if number not in _FIGURES:
        raise ValueError(f"the paper has Figures 1 to 5, and no Figure {number!r}")
    description, scenes = _FIGURES[number]
    return paint(scenes(), f"Figure {number}, {description}")


def _figure_1() -> list[Scene]:
    """Every optimal placement, and the optimal path that stays nearest to the last stage.

    The optimal paths form a convex set whose corners lie on the instance's own locations. So the
    optimal placements of a stage are the interval between the extremes of those corners.
    """
    scenes = []
    for prime, furthest in ("", min), ("′", max):
        instance = examples.example_1(primed=bool(prime))
        paths = optimal_paths(instance)
        best = Solution(instance, furthest(paths))
        ranges = [[min(ys), max(ys)] for ys in zip(*paths, strict=True)]
        diagram = Diagram(
            instance,
            [Track("an optimal path", best, style.OPTIMUM, median=True)],
            axis=Axis.around([0, 10]),
            middle=True,
            captions=Captions(
                f"With Stage 3{prime}: the optimal cost is {written(best.cost)}",
                stages=["Stage 1", "Stage 2", f"Stage 3{prime}"],
                notes=[f"y{t} in {written(ys)}" for t, ys in zip("¹²³", ranges, strict=True)],
            ),
        )
        sheet = Sheet(diagram)
        for t, (low, high) in enumerate(ranges):
            sheet.band(sheet.rows[t], (low, high), "sand", "every optimal placement", 17)
        sheet.point("y¹ for both", centre(instance.locations[1]).m, style.CENTRAL_AGENT)
        scenes.append(sheet.scene)
    return scenes


def _figure_2() -> list[Scene]:
    scenes = []
    for prime in "", "′":
        instance = examples.example_2(primed=bool(prime))
        tracks = tracks_of(instance, [optimal, mechanism_a])
        best, online = (written(track.solution.cost) for track in tracks)
        title = f"I{prime}₁: the optimum costs {best}, Mechanism A costs {online}"
        scenes.append(Layout(Diagram(instance, tracks, captions=Captions(title))).scene)
    return scenes


def _figure_3() -> list[Scene]:
    """One stage, which the optimum enters from 1, and Mechanism A from three locations in turn."""
    return [typed_stage(Instance(1, [[0, 5, 8]]), y, towards=2).sheet.scene for y in (7, 0, 4)]


def _example_3(example: Callable[..., Instance]) -> tuple[Lie, list[str]]:
    lie = lie_told(optimal, example(), example(lie=True), [0])
    return lie, [written(each.agent_costs[0]) for each in (lie.honest, lie.lying)]


def _figure_4() -> list[Scene]:
    def half(path: Solution, reported: Instance, title: str) -> Scene:
        track = Track("optimum for the reports", path, style.OPTIMUM)
        diagram = Diagram(lie.truth, [track], reported, captions=Captions(title), medium=OnPaper(2))
        return Layout(diagram).scene

    lie, (truthful, lying) = _example_3(examples.example_3_even)
    return [
        half(lie.honest, lie.truth, f"Agent 1 is truthful: her cost is {truthful}"),
        half(lie.lying, lie.reported, f"Agent 1 lies in Stage 1: her cost is {lying}"),
    ]


def _figure_5() -> list[Scene]:
    lie, (truthful, lying) = _example_3(examples.example_3_odd)
    costs = f"agent 1's cost is {truthful} if she is truthful, and {lying} if she lies"
    title = f"With x¹ = (3, 2, 5): {costs}"
    return [Layout(lie_diagram(lie, style.OPTIMUM, captions=Captions(title))).scene]


_FIGURES = {
    1: ("the optimal placements for the two versions of Example 1", _figure_1),
    2: ("the optimum and Mechanism A on the two instances of Example 2", _figure_2),
    3: ("a stage of each type, with the middle agent, the midpoint and the gap", _figure_3),
    4: ("a profitable lie with two agents", _figure_4),
    5: ("a profitable lie with three agents", _figure_5),
}
