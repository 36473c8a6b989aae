"""The controls for an agent's weight."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from facreloc.boards.logic.controls import Control, button, menu
from facreloc.boards.logic.state import State
from facreloc.model.numbers import Number

WEIGHTS = (0, Fraction(1, 4), Fraction(1, 2), 1, 2, 3, 5, 10)


def weight_controls(state: State) -> list[Control]:
    agent = min(state.chosen, state.instance.n - 1)
    weight = state.instance.stage_weights[:, agent].max()
    agents = [(str(i), i) for i in range(1, state.instance.n + 1)]
    lighter = max((w for w in WEIGHTS if w < weight), default=None)
    heavier = min((w for w in WEIGHTS if w > weight), default=None)
    choice = menu("Agent", agents, agent + 1, lambda state, i: replace(state, chosen=i - 1))
    return [
        choice._replace(label="Weight of agent"),
        button("lighter", partial(_reweighed, agent, lighter), lighter is not None),
        button("heavier", partial(_reweighed, agent, heavier), heavier is not None),
    ]


def _reweighed(agent: int, weight: Number, state: State) -> State:
    """The state in which the agent has this weight in every stage."""
    old = state.instance
    weights = (old.stage_weights[0] if old.weights is None else old.weights).astype(object)
    weights[..., agent] = weight
    return replace(state, instance=old.replace(weights=weights))
