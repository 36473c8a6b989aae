"""Lets the lower layers' objects draw themselves in a notebook without importing any drawing."""

from collections.abc import Callable
from typing import Any, ClassVar


class Shown:
    """An object that a notebook shows as a picture or a table."""

    # The package's __init__ supplies these. Each loads a module of an upper layer.
    drawing: ClassVar[Callable[[], Any]]
    boards: ClassVar[Callable[[], Any]]

    def show(self) -> None:
        """Show it in a notebook now, as if it stood on a cell's last line."""
        Shown.drawing().show(self)

    def _ipython_display_(self) -> None:
        self.show()
