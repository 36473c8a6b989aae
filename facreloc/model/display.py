"""The hook through which instances, solutions and witnesses draw themselves in a notebook.

These classes must not import the drawing code, which is in a higher layer and is slow to load.
"""

from collections.abc import Callable
from typing import Any, ClassVar


class Shown:
    """An object that a notebook shows as a picture or a table.

    Attributes
    ----------
    drawing, boards : callable
        For the package's own use. They import and return the modules that draw pictures and
        open boards. ``facreloc/__init__.py`` sets them.
    """

    drawing: ClassVar[Callable[[], Any]]
    boards: ClassVar[Callable[[], Any]]

    def show(self) -> None:
        """Show this object in a notebook, as if it were on the last line of a cell."""
        Shown.drawing().show(self)

    def _ipython_display_(self) -> None:
        self.show()
