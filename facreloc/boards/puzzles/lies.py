"""Section 6: the true locations are given, and the reader drags the reports."""

from dataclasses import replace

from facreloc.algorithms.mechanisms import mechanism_a, middle_agent
from facreloc.boards.logic.play import Play
from facreloc.boards.logic.state import View
from facreloc.boards.puzzles.goal import Assessment, puzzle, reports
from facreloc.model.instance import Instance
from facreloc.scenes.bars import Side
from facreloc.scenes.diagram import OnScreen
from facreloc.scenes.lengths import minus, size
from facreloc.scenes.sheet import Sheet
from facreloc.scenes.tracks import look_of
from facreloc.scenes.witnesses import lie_diagram
from facreloc.text import written
from facreloc.workshop.record import Mechanism
from facreloc.workshop.rounding import below
from facreloc.workshop.search.witnesses import Lie, lie_told


def _told(state: Play, mechanism: Mechanism) -> tuple[Sheet, Lie]:
    """The diagram of the reader's reports, with a bar for each agent's gain, and the lie itself."""
    truth = state.instance
    rows = enumerate(truth.locations.tolist())
    told = [[state.at(t, x, "report", i) for i, x in enumerate(row)] for t, row in rows]
    reported = truth.replace(locations=told)
    liars = [i for i in range(truth.n) if (reported.locations != truth.locations)[:, i].any()]
    lie = lie_told(mechanism, truth, reported, liars)

    look = look_of(mechanism)
    sheet = Sheet(lie_diagram(lie, look, axis=state.axis, middle=True, medium=OnScreen()))
    for i, dot in enumerate(sheet.scene.markers):
        if dot.handle and dot.handle.kind == "agent":
            sheet.scene.markers[i] = replace(dot, handle=replace(dot.handle, kind="report"))
    gains = []
    for i in range(truth.n):
        saved = minus(*(sheet.distances(y, agents=[i]) for y in (lie.honest, lie.lying)))
        who, colour = ("lies", "amber") if i in liars else ("is truthful", "soft")
        gains.append(Side(f"the gain of agent {i + 1}, who {who}", size(saved), saved, colour))
    sheet.panel.sums(*gains, signed=True)
    return sheet, lie


@puzzle(
    "find-a-lie",
    "Change one agent's report, so that she gains by lying to Mechanism A.",
    Instance(2, [[0, 5, 8]]),
    free=[],
    hint="Mechanism A stops half-way between the start and the middle agent's report.",
    moral="The middle agent exaggerates, because Mechanism A moves only half-way to her report.",
    solution=reports({1: [8]}),
)
def find_a_lie(state: Play) -> Assessment:
    sheet, lie = _told(state, mechanism_a)
    if not lie.liars:
        note = "All the agents are truthful."
    elif len(lie.liars) > 1:
        note = f"{len(lie.liars)} agents lie, but only one may lie."
    else:
        (liar,), (gain,) = lie.liars, lie.gains
        how = f"loses {written(-gain)}" if gain < 0 else f"gains {written(gain or 'nothing')}"
        note = f"Agent {liar + 1} lies, and {how}."
    return Assessment(View(sheet.scene, note=note), len(lie.liars) == 1 and lie.profitable)


@puzzle(
    "take-turns",
    "The facility goes to the left-hand one of the two middle reports. Change the reports so "
    "that three agents gain. The fourth agent must be truthful.",
    Instance(4, [[7, 2, 8, 0], [1, 6, 8, 0], [6, 7, 2, 0]]),
    free=[],
    hint="In each stage, one of the three agents accepts a loss, so that the other two gain.",
    moral="Every shift of the facility hurts one of the three, so they take turns at losing.",
    solution=reports({0: [7, 6, 6], 1: [7, 6, 7], 2: [8, 8, 6]}),
)
def take_turns(state: Play) -> Assessment:
    """As in Section 2, a member of the group may happen to report the truth."""
    sheet, lie = _told(state, middle_agent)
    costs = enumerate(zip(lie.honest.agent_costs, lie.lying.agent_costs, strict=True))
    winners = [i for i, (honest, lying) in costs if below(lying, honest)]
    losers = [i for i in lie.liars if i not in winners]
    note = f"{len(winners)} of the 4 agents gain{'s' * (len(winners) == 1)}."
    if losers:
        note += f" Agent {losers[0] + 1} lies, but does not gain."
    return Assessment(View(sheet.scene, note=note), len(winners) >= 3 and not losers)
