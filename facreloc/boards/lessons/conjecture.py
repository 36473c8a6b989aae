"""Beyond the paper: the reader plays the mechanism, against the adversary for odd n.

The adversary runs the mechanism up to three times. In the first run, the larger group of agents
reports 1 in every stage. In the second run (the echo run), this group reports the path that the
mechanism took in the first run. In the third run (the spike run), the group reports that path only
up to the mechanism's first move, and reports 0 after that.
"""

from typing import Any

from facreloc.algorithms.bounds import middle_agent_bound
from facreloc.boards.lessons.lesson import ODD, lesson, yours
from facreloc.boards.logic.game_board import placing
from facreloc.boards.logic.play import Play
from facreloc.boards.logic.state import View
from facreloc.model.instance import Instance
from facreloc.model.numbers import Number
from facreloc.model.solution import Solution
from facreloc.scenes.accounts import cost_table
from facreloc.scenes.bars import Side, adding
from facreloc.scenes.lengths import times
from facreloc.scenes.style import LIE
from facreloc.scenes.tracks import Track, tracks_of
from facreloc.solvers.optimal import optimal, ratio
from facreloc.text import written

FIRST, ECHO, SPIKE = range(3)  # the adversary's runs of the mechanism


def _with_p_at(first: Instance, path: list[Number]) -> Instance:
    """The instance in which the larger group, P, follows the path, and the others stay at 0."""
    return Instance(0, [[0] * (first.n // 2) + [x] * (first.n - first.n // 2) for x in path])


@lesson(
    "conjecture",
    "You are the mechanism. First run: the larger group reports 1 in every stage",
    Instance(0, [[0, 1, 1]] * 3),
    controls=["steps"],
    parity=ODD,
    game=True,
)
def conjecture(state: Play) -> View:
    first, T = state.instance, state.instance.n // 2 + 2
    if first != _with_p_at(first, [1] * T):
        raise ValueError(
            f"the adversary chooses this game's instance. For n = {first.n} the instance is "
            f"{_with_p_at(first, [1] * T)}"
        )
    y, step = state.path(), state.step
    if step < T:
        view = placing(state, first, y, step, "Next")
        aim = f"Be strategy-proof, and keep your ratio below {middle_agent_bound(first.n)}."
        return view._replace(note=f"{aim} {view.note}")
    first_move = next((t for t in range(T - 1) if y[t] != 0), None)
    if first_move is None:
        return _ratio(state, first, y, "You stayed at 0 too long, while the larger group was at 1.")

    echo = _with_p_at(first, y)
    # If the reader went straight to 1, the echo run would only repeat the first run.
    echoed = 0 if y[0] == 1 else first_move + 1
    for s in range(echoed):
        again = state.at(s, 0, index=ECHO)
        if step == T + s:
            title = "Echo run: the larger group reports your path from the first run"
            view = placing(state, echo, [*y[:s], again], s, "Next", ECHO, title=title)
            words = (
                f"In Stage {s + 1} of the first run, you placed the facility at {written(y[s])}. "
                "Now the larger group reports that location."
            )
            return view._replace(note=f"{words} {view.note}")
        if again != y[s]:
            return _lie(state, echo, y, s, again)
    return _spike(state, y[: first_move + 1], step - T - echoed)


def _spike(state: Play, repeated: list[Number], played: int) -> View:
    """The spike run. ``repeated`` holds the placements up to the reader's first move.

    ``played`` counts the further placements that the reader has made in this run.
    """
    T, moved = state.instance.T, len(repeated)
    spike, path = _with_p_at(state.instance, repeated + [0] * (T - moved)), list(repeated)
    for t in range(moved, T):
        path.append(state.at(t, path[-1], index=SPIKE))
    title = f"Spike run: the same reports up to Stage {moved}, then a different future"
    notes = ["as before"] * moved + ["played again"] * (T - moved)
    if moved + played == T:
        words = (
            f"You followed a spike: the larger group went to {written(repeated[-1])} for one "
            "stage, and then returned to 0."
        )
        return _ratio(state, spike, path, words, title=title, notes=notes)
    view = placing(state, spike, path, moved + played, "Next", SPIKE, title=title, notes=notes)
    words = (
        f"The adversary goes back to Stage {moved}, where you first moved. Up to that stage the "
        "reports are the same as in the previous run, so an online mechanism must repeat its "
        "placements. After that stage, the larger group now returns to 0."
    )
    return view._replace(note=f"{words} {view.note}")


def _ratio(state: Play, instance: Instance, path: list[Number], words: str, **options: Any) -> View:
    (best,) = tracks_of(instance, [optimal])
    you = yours(instance, path, dragged=[])
    sheet = state.sheet(best._replace(median=False), you, instance=instance, fixed=True, **options)
    bound, y, z = middle_agent_bound(instance.n), you.solution, best.solution
    sheet.panel.compare(
        Side(
            f"Theorem 4's ratio, {bound}, times the optimum",
            bound * z.cost,
            times(bound, sheet.costs(z)),
            "navy",
        ),
        Side("your cost", list(y.stage_costs), sheet.costs(y), "purple"),
    )
    verdict = f"You {'win' if ratio(y, z) < bound else 'lose'}: you needed a ratio below {bound}."
    return View(sheet.scene, cost_table([best, you], z), (1,), f"{words} {verdict}")


def _lie(state: Play, truth: Instance, y: list[Number], t: int, again: Number) -> View:
    """The ending with a profitable lie: the echo run differs from the first run in stage t.

    The truthful run is unknown after stage t. It is assumed to cost the group nothing there, which
    is the best case for the reader.
    """
    truthful = yours(truth, [*y[:t], again, *y[t + 1 :]], dragged=[], until=t + 1)
    lying = Track("you, in the first run", Solution(truth, y), LIE)
    title = "The larger group is truly on your first run's path, but can report 1"
    sheet = state.sheet(
        truthful, lying, instance=truth, reported=state.instance, fixed=True, title=title
    )
    member = [truth.n - 1]
    sheet.panel.compare(
        adding(
            f"a member's cost in Stage {t + 1}, if truthful",
            sheet.distances(truthful.solution, t, agents=member),
            "purple",
        ),
        adding(
            "her total cost, if the group reports 1",
            sheet.distances(lying.solution, agents=member),
            "amber",
        ),
    )
    note = (
        "You lose: your mechanism is not strategy-proof. In the echo run the larger group was "
        f"truthful, and you placed the facility away from it in Stage {t + 1}. If the group "
        "reports 1 instead, you repeat the first run, which costs its members nothing. If they "
        "start lying one at a time, one of them gains by her own lie."
    )
    return View(sheet.scene, note=note)
