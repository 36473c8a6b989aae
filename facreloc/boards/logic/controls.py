"""A board's buttons, menus and tick boxes. A host draws them, and reports each use by name."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple


class Control(NamedTuple):
    kind: str  # button, menu or box
    name: str
    label: str
    change: Callable[[Any, Any], Any]  # gives the next state, from the state and the reported value
    enabled: bool = True
    tooltip: str = ""
    options: Sequence[tuple[str, Any]] = ()  # for a menu: the label and the value of each entry
    value: int | bool | None = None  # the index of a menu's choice, or whether a box is ticked
    # A game's main button is drawn beside the diagram, and counts a double click as one press.
    plays: bool = False

    def as_data(self) -> dict[str, Any]:
        shown = self._asdict() | {"options": [words for words, _ in self.options]}
        return {name: value for name, value in shown.items() if name != "change"}


def button(name: str, change: Callable[[Any], Any], enabled: bool = True, **more: Any) -> Control:
    return Control("button", name, name, lambda state, _: change(state), enabled)._replace(**more)


def menu(
    name: str, options: Sequence[tuple[str, Any]], chosen: Any, change: Callable[[Any, Any], Any]
) -> Control:
    def choose(state: Any, index: int) -> Any:
        return change(state, options[index][1])

    index = next((i for i, (_, meaning) in enumerate(options) if meaning == chosen), None)
    return Control("menu", name, name, choose, options=options, value=index)


def box(name: str, label: str, ticked: bool, change: Callable[[Any, bool], Any]) -> Control:
    return Control("box", name, label, change, value=ticked)
