"""The paper's Figures 1 to 5, drawn afresh from computed solutions."""

from collections.abc import Callable
from typing import Any

from facreloc.algorithms.mechanisms import mechanism_a
from facreloc.algorithms.optimal import optimal
from facreloc.model.instance import Instance
from facreloc.model.solution import Solution
from facreloc.paper import examples
from facreloc.paper.search.witnesses import Lie, lie_told
from facreloc.paper.stages import stages
from facreloc.pictures import style
from facreloc.pictures.canvas import Picture, paint
from facreloc.pictures.diagram import Diagram
from facreloc.pictures.scene import Axis
from facreloc.pictures.tracks import Track, known_track, tracks_of
from facreloc.text import written


def figure(number: int) -> Picture:
    """The paper's Figure 1, 2, 3, 4 or 5."""
    if number not in _FIGURES:
        raise ValueError(f"the paper has Figures 1 to 5, and no Figure {number!r}")
    description, diagrams = _FIGURES[number]
    return paint([diagram.scene() for diagram in diagrams()], f"Figure {number}, {description}")


def lie_diagram(lie: Lie, **options: Any) -> Diagram:
    tracks = [Track("path if all are honest", lie.honest, style.OPTIMUM)]
    if lie.liars:
        tracks.append(Track("path after the lie", lie.lying, style.MECHANISM_A))
    return Diagram(lie.truth, tracks, lie.reported, **options)


def type_notes(instance: Instance) -> list[str]:
    return [f"type {stage.type}" for stage in stages(instance)]


def _diagram(instance: Instance, *mechanisms: Any, title: str, **options: Any) -> Diagram:
    """The title's {} are filled with the paths' costs."""
    tracks = tracks_of(instance, mechanisms)
    title = title.format(*(written(track.solution.cost) for track in tracks))
    return Diagram(instance, tracks, title=title, **options)


def _figure_1() -> list[Diagram]:
    return [
        _diagram(
            examples.example_1(primed=primed),
            optimal,
            title=f"With Stage 3{'′' * primed}: cost {{}}",
            names=["Stage 1", "Stage 2", f"Stage 3{'′' * primed}"],
            axis=Axis.around([1, 9]),
        )
        for primed in (False, True)
    ]


def _figure_2() -> list[Diagram]:
    return [
        _diagram(
            examples.example_2(primed=primed),
            optimal,
            mechanism_a,
            title=f"I{'′' * primed}₁: optimum {{}}, Mechanism A {{}}",
        )
        for primed in (False, True)
    ]


def _figure_3() -> list[Diagram]:
    """One stage, entered by the optimum from 1 and by Mechanism A from three different places."""
    instance, diagrams = Instance(1, [[0, 5, 8]]), []
    for y in 7, 2, 4:
        (stage,) = stages(instance, a_start=y)
        online = known_track(mechanism_a, Solution(instance.replace(start=y), [stage.location]))
        tracks = [*tracks_of(instance, [optimal]), online]
        diagrams.append(Diagram(instance, tracks, names=["Stage t"], title=f"Type {stage.type}"))
    return diagrams


def _example_3(example: Callable[..., Instance]) -> tuple[Lie, list[str]]:
    lie = lie_told(optimal, example(), example(lie=True), [0])
    return lie, [written(each.agent_costs[0]) for each in (lie.honest, lie.lying)]


def _figure_4() -> list[Diagram]:
    def panel(path: Solution, reported: Instance, title: str) -> Diagram:
        track = Track("optimum for the reports", path, style.OPTIMUM)
        return Diagram(lie.truth, [track], reported, title=title, headroom=2)

    lie, (honest, lying) = _example_3(examples.example_3_even)
    return [
        panel(lie.honest, lie.truth, f"Agent 1 is honest: her cost is {honest}"),
        panel(lie.lying, lie.reported, f"Agent 1 lies in Stage 1: her cost is {lying}"),
    ]


def _figure_5() -> list[Diagram]:
    lie, (honest, lying) = _example_3(examples.example_3_odd)
    title = f"With x¹ = (3, 2, 5): agent 1's cost is {honest} if honest, and {lying} if she lies"
    return [lie_diagram(lie, title=title)]


_FIGURES = {
    1: ("the optimum on the two instances of Example 1", _figure_1),
    2: ("the optimum and Mechanism A on the two instances of Example 2", _figure_2),
    3: ("a stage of each of the three types", _figure_3),
    4: ("a lie that pays with two agents", _figure_4),
    5: ("a lie that pays with three agents", _figure_5),
}
