"""Beyond the paper: the reader is the mechanism, against the adversary for odd n."""

from facreloc.algorithms.optimal import optimal
from facreloc.boards.base import View
from facreloc.boards.game import placing
from facreloc.boards.play import Play
from facreloc.boards.steps.step import ODD, step, yours
from facreloc.model.instance import Instance
from facreloc.model.numbers import Number
from facreloc.model.solution import Solution
from facreloc.paper.bounds import middle_agent_bound
from facreloc.pictures.sheet import Side
from facreloc.pictures.style import LIE
from facreloc.pictures.tracks import Track, cost_rows, in_decimals, tracks_of
from facreloc.text import written


def _with_p_at(pull: Instance, path: list[Number]) -> Instance:
    """The larger group, P, walks the path. The others stay at 0."""
    return Instance(0, [[0] * (pull.n // 2) + [x] * (pull.n - pull.n // 2) for x in path])


@step("conjecture", Instance(0, [[0, 1, 1]] * 3), controls=["steps"], parity=ODD)
def conjecture(state: Play) -> View:
    pull, T = state.instance, state.instance.n // 2 + 2
    if pull != _with_p_at(pull, [1] * T):
        raise ValueError(f"for n = {pull.n} the game is played on {_with_p_at(pull, [1] * T)}")
    y = state.path()
    if state.step < T:
        view = placing(state, pull, y, state.step, "Next")
        return view._replace(note=f"The pull. {view.note}")
    t = next((t for t in range(T - 1) if y[t] != 0), None)
    if t is None:
        return _ratio(state, pull, y, "You ignored the pull until it was too late.")

    echo, a = _with_p_at(pull, y), written(y[t])
    # If P already stood where the facility went, an online mechanism must do as it did.
    again = y[t] if y[t] == 1 else state.at(t, 0, index=1)
    if state.step == T and y[t] != 1:
        seen = Instance(0, echo.locations[: t + 1])
        you = yours(seen, [*y[:t], again], median=True, dragged=[])
        sheet = state.sheet(you, instance=seen, fixed=True)
        sheet.point("your facility", again, you.look, drag=("facility", 1), stage=t)
        note = (
            f"The echo: a new run. Last time you went to {a} in Stage {t + 1}. "
            f"Now the larger group stands at {a}. Place the facility, then press Next."
        )
        return View(sheet.scene, note=note, last=False)
    if again == y[t]:
        spike = [*y[: t + 1], *[0] * (T - t - 1)]
        words = f"You followed a spike: the group went to {a} for one stage, and came back."
        return _ratio(state, _with_p_at(pull, spike), spike, words)
    return _lie(state, echo, y, t, again)


def _ratio(state: Play, instance: Instance, path: list[Number], words: str) -> View:
    (best,) = tracks_of(instance, [optimal])
    you = yours(instance, path, dragged=[])
    sheet = state.sheet(best._replace(median=False), you, instance=instance, fixed=True)
    bound = middle_agent_bound(instance.n)
    sheet.compare(
        Side(f"Theorem 4's {bound} times the optimum", bound * best.solution.cost, "navy"),
        Side("your cost", you.solution.cost, "purple"),
    )
    return View(sheet.scene, cost_rows([best, you], best.solution, in_decimals), (1,), words)


def _lie(state: Play, truth: Instance, y: list[Number], t: int, again: Number) -> View:
    """After stage t the honest run is unknown, so it is given the benefit of the doubt."""
    honest = yours(truth, [*y[:t], again, *y[t + 1 :]], dragged=[], until=t + 1)
    lying = Track("you, if they report 1", Solution(truth, y), LIE)
    sheet = state.sheet(honest, lying, instance=truth, reported=state.instance, fixed=True)
    sheet.compare(
        Side("a member's cost if honest, at least", honest.solution.agent_costs[-1], "purple"),
        Side("if the group reports 1", lying.solution.agent_costs[-1], "amber"),
    )
    note = (
        "You can be lied to. A group that walks your first path gets exactly that path by "
        "reporting 1. Let its members start lying one by one: one of them gains alone."
    )
    return View(sheet.scene, note=note)
