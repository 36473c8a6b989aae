"""A lie as a diagram and as a table."""

from collections.abc import Callable, Iterable
from typing import Any

from facreloc.model.numbers import Number
from facreloc.scenes import style
from facreloc.scenes.diagram import Diagram
from facreloc.scenes.tracks import Track
from facreloc.workshop.mixture import Mixture
from facreloc.workshop.search.witnesses import Lie, brief


def lie_diagram(lie: Lie, look: style.Look = style.OTHERS[0], **options: Any) -> Diagram:
    """``look`` is that of the mechanism that is lied to."""
    honest = Track("path if all are honest", lie.honest, look)
    lying = Track("path after the lie", lie.lying, style.LIE)
    return Diagram(lie.truth, [honest, lying], lie.reported, **options)


def lie_rows(
    lie: Lie, agents: Iterable[int], write: Callable[[Number], str] = brief
) -> list[list[str]]:
    before, after = lie.honest.agent_costs, lie.lying.agent_costs
    rows = [
        [
            "expected cost" if isinstance(lie.honest, Mixture) else "true cost",
            "if all honest",
            "as reported",
            "gain",
        ]
    ]
    for i in agents:
        name = f"agent {i + 1} (lies)" if i in lie.liars else f"agent {i + 1}"
        rows.append([name, *map(write, (before[i], after[i], before[i] - after[i]))])
    return rows
