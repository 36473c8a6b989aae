"""The logic of ``GameBoard``, for Section 5: the reader plays against Example 2's adversary."""

from dataclasses import replace
from typing import Any

from facreloc.algorithms.bounds import mechanism_a_bound
from facreloc.boards.logic.base import Logic
from facreloc.boards.logic.controls import Control, button, menu
from facreloc.boards.logic.play import Play
from facreloc.boards.logic.state import MOST_AGENTS, View
from facreloc.model.instance import Instance, require_basic
from facreloc.model.numbers import Number, require_count
from facreloc.model.solution import Solution
from facreloc.paper.examples import example_2
from facreloc.scenes.accounts import cost_table, gauges, itemise
from facreloc.scenes.scene import with_decimal
from facreloc.scenes.style import YOU
from facreloc.scenes.tracks import Track, in_decimals, tracks_of
from facreloc.solvers.optimal import optimal, ratio
from facreloc.workshop.rounding import below

TITLE = "You are an online mechanism: you cannot see the later stages"
NO_ADVERSARY = "The adversary is off: these stages were fixed in advance."


class GameBoardLogic(Logic[Play]):
    name = "game"

    def __init__(self, n: int) -> None:
        require_count("n", n, 1)
        if n % 2 == 0:
            raise ValueError(f"Example 2's adversary needs an odd number of agents, not {n}")
        super().__init__(Play.of(example_2(n // 2)))

    def _subject(self) -> str:
        return "online game"

    def _controls(self, state: Play) -> list[Control]:
        sizes = [(str(n), n) for n in range(1, MOST_AGENTS + 1, 2)]
        # With no adversary the menu shows no choice, so that the reader can choose any n again.
        n = state.instance.n if _has_adversary(state) else None
        return [
            menu("Agents", sizes, n, lambda old, n: old.afresh(example_2(n // 2))),
            button("Place", _place, not self._seen.last, plays=True),
            button("Play again", lambda old: old.afresh(old.instance)),
        ]

    def _view(self, state: Play) -> View:
        require_basic(state.instance, "the game")
        if state.step < state.instance.T:
            view = placing(state, state.instance, state.path(), state.step, "Place", title=TITLE)
        else:
            view = _ending(state)
        if _has_adversary(state):
            return view
        prompt = view.prompt or "To play against the adversary, choose a number of agents."
        return view._replace(note=f"{NO_ADVERSARY} {view.note}", prompt=prompt)


def _ending(state: Play) -> View:
    bound = mechanism_a_bound(state.instance.n)
    you = Track("you", Solution(state.instance, state.path()), YOU, bound=bound)
    (best,) = tracks_of(state.instance, [optimal])
    sheet = state.sheet(best, you, fixed=True, title=TITLE)
    gauges(sheet, [you], best.solution)
    header, *rows = cost_table([best, you], best.solution)
    found = ratio(you.solution, best.solution)
    if _has_adversary(state):
        note = f"Your ratio is {_compared(found, bound)} Mechanism A's competitive ratio, {bound}."
    else:
        note = (
            f"Your ratio is {in_decimals(found, 1, bound)} on this one instance, whereas "
            "Mechanism A's bound holds on every instance."
        )
    header[3] = "A's bound"
    return View(sheet.scene, [header, *rows], (1,), note)


def _compared(found: Number, bound: Number) -> str:
    if below(found, bound):
        return "better than"
    return "worse than" if below(bound, found) else "equal to"


def _choices(state: Play) -> list[Instance]:
    """The instances of Example 2 that the adversary may still choose.

    After Stage 1, these are the ones that are worst for the reader's first placement.
    """
    both = [example_2(state.instance.n // 2, primed=primed) for primed in (False, True)]
    if state.step == 0:
        return both
    walks = [abs(each.locations[1, 0] - state.path()[0]) for each in both]
    return [each for each, walk in zip(both, walks, strict=True) if walk == max(walks)]


def _has_adversary(state: Play) -> bool:
    """False for a pasted instance, and for a link whose Stage 2 is not the adversary's choice."""
    return state.instance in _choices(state)


def _place(state: Play) -> Play:
    placed = replace(state, step=state.step + 1)
    if state.step == 0 and _has_adversary(state):
        return replace(placed, instance=_choices(placed)[0])
    return placed


def placing(
    state: Play,
    instance: Instance,
    path: list[Number],
    t: int,
    button: str,
    run: int = 0,
    **options: Any,
) -> View:
    """The reader places the facility in stage t, and sees no later stage."""
    seen = Instance(instance.start, instance.locations[: t + 1])
    you = Track("you", Solution(seen, path[: t + 1]), YOU, median=True, dragged=[t], run=run)
    sheet = state.sheet(you, instance=seen, fixed=True, moves=True, **options)
    itemise(sheet, you)
    rows = [["", "total cost so far"], ["you", with_decimal(you.solution.cost)]]
    prompt = f"Drag your facility (the triangle), then press {button}."
    return View(
        sheet.scene,
        rows,
        (1,),
        f"This is Stage {t + 1} of {instance.T}.",
        last=False,
        prompt=prompt,
    )
