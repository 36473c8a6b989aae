"""Beyond the paper: the reader is the mechanism, against the adversary for odd n."""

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

PULL, ECHO, SPIKE = range(3)  # the adversary's runs of the mechanism


def _with_p_at(pull: Instance, path: list[Number]) -> Instance:
    """The larger group, P, walks the path. The others stay at 0."""
    return Instance(0, [[0] * (pull.n // 2) + [x] * (pull.n - pull.n // 2) for x in path])


@lesson(
    "conjecture",
    "The pull: the larger group stands at 1 in every stage",
    Instance(0, [[0, 1, 1]] * 3),
    controls=["steps"],
    parity=ODD,
    game=True,
)
def conjecture(state: Play) -> View:
    pull, T = state.instance, state.instance.n // 2 + 2
    if pull != _with_p_at(pull, [1] * T):
        raise ValueError(
            f"the adversary chooses this game's instance. For n = {pull.n} it is "
            f"{_with_p_at(pull, [1] * T)}"
        )
    y, step = state.path(), state.step
    if step < T:
        return placing(state, pull, y, step, "Next")
    first_move = next((t for t in range(T - 1) if y[t] != 0), None)
    if first_move is None:
        return _ratio(state, pull, y, "You ignored the pull until it was too late.")

    echo = _with_p_at(pull, y)
    echoed = 0 if y[0] == 1 else first_move + 1  # if P stood there in the pull, we know the answer
    for s in range(echoed):
        again = state.at(s, 0, index=ECHO)
        if step == T + s:
            title = "The echo: a second run, with the group on your own path"
            view = placing(state, echo, [*y[:s], again], s, "Next", ECHO, title=title)
            words = f"In the pull you were at {written(y[s])} in Stage {s + 1}. Now the group is."
            return view._replace(note=f"{words} {view.note}")
        if again != y[s]:
            return _lie(state, echo, y, s, again)
    return _spike(state, y[: first_move + 1], step - T - echoed)


def _spike(state: Play, repeated: list[Number], played: int) -> View:
    """The placements up to the first move are ``repeated``; the reader has ``played`` some more."""
    T, moved = state.instance.T, len(repeated)
    spike, path = _with_p_at(state.instance, repeated + [0] * (T - moved)), list(repeated)
    for t in range(moved, T):
        path.append(state.at(t, path[-1], index=SPIKE))
    title = f"The spike: back to Stage {moved}, with a different future"
    notes = ["as before"] * moved + ["played anew"] * (T - moved)
    if moved + played == T:
        words = f"You followed a spike: the group went to {written(repeated[-1])}, and came back."
        return _ratio(state, spike, path, words, title=title, notes=notes)
    view = placing(state, spike, path, moved + played, "Next", SPIKE, title=title, notes=notes)
    words = (
        f"The adversary goes back to Stage {moved}, where you first moved. Up to there the reports "
        "are the same as last time. An online mechanism sees nothing else, so it must repeat "
        "itself. But now the group returns to 0."
    )
    return view._replace(note=f"{words} {view.note}")


def _ratio(state: Play, instance: Instance, path: list[Number], words: str, **options: Any) -> View:
    (best,) = tracks_of(instance, [optimal])
    you = yours(instance, path, dragged=[])
    sheet = state.sheet(best._replace(median=False), you, instance=instance, fixed=True, **options)
    bound, y, z = middle_agent_bound(instance.n), you.solution, best.solution
    sheet.panel.compare(
        Side(
            f"Theorem 4's {bound} times the optimum",
            bound * z.cost,
            times(bound, sheet.costs(z)),
            "navy",
        ),
        Side("your cost", list(y.stage_costs), sheet.costs(y), "purple"),
    )
    verdict = f"You {'win' if ratio(y, z) < bound else 'lose'}: the aim was a ratio below {bound}."
    return View(sheet.scene, cost_table([best, you], z), (1,), f"{words} {verdict}")


def _lie(state: Play, truth: Instance, y: list[Number], t: int, again: Number) -> View:
    """After stage t the honest run is unknown, so it is given the benefit of the doubt."""
    honest = yours(truth, [*y[:t], again, *y[t + 1 :]], dragged=[], until=t + 1)
    lying = Track("you, in the pull", Solution(truth, y), LIE)
    title = "Your two runs: the group is on your path, but may report 1"
    sheet = state.sheet(
        honest, lying, instance=truth, reported=state.instance, fixed=True, title=title
    )
    member = [truth.n - 1]
    sheet.panel.compare(
        adding(
            f"a member pays in Stage {t + 1}, if honest",
            sheet.distances(honest.solution, t, agents=member),
            "purple",
        ),
        adding(
            "in all, if the group reports 1",
            sheet.distances(lying.solution, agents=member),
            "amber",
        ),
    )
    note = (
        "You lose: you can be lied to. In the echo the group was honest, and you missed it in "
        f"Stage {t + 1}. If it reports 1 instead, you see the pull again, and stand on it in every "
        "stage. Let its members start lying one by one: one of them gains alone."
    )
    return View(sheet.scene, note=note)
