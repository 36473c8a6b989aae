"""A lie as a diagram, and as the rows of a table."""

from collections.abc import Callable, Iterable
from typing import Any

from facreloc.model.numbers import Number
from facreloc.scenes import style
from facreloc.scenes.diagram import Diagram
from facreloc.scenes.tracks import Track
from facreloc.workshop.mixture import Mixture
from facreloc.workshop.search.witnesses import Lie


def lie_diagram(lie: Lie, look: style.Look = style.OTHERS[0], **options: Any) -> Diagram:
    """The mechanism's paths with and without the lie. ``look`` is the mechanism's own look."""
    truthful = Track("path if all are truthful", lie.honest, look)
    lying = Track("path after the lie", lie.lying, style.LIE)
    return Diagram(lie.truth, [truthful, lying], lie.reported, **options)


def lie_rows(lie: Lie, agents: Iterable[int], write: Callable[[Number], Any]) -> list[list[Any]]:
    """A header, and for each agent her true cost without the lie and with it, and her gain."""
    before, after = lie.honest.agent_costs, lie.lying.agent_costs
    cost = "expected cost" if isinstance(lie.honest, Mixture) else "true cost"
    rows = [[cost, "if all truthful", "as reported", "gain"]]
    for i in agents:
        name = f"agent {i + 1} (lies)" if i in lie.liars else f"agent {i + 1}"
        rows.append([name, *map(write, (before[i], after[i], before[i] - after[i]))])
    return rows
