"""Lets the lower layers' objects draw themselves in a notebook without importing any drawing."""

from collections.abc import Callable
from typing import ClassVar


class Shown:
    """An object that a notebook shows as a picture or a table."""

    show: ClassVar[Callable[[object], None]]  # supplied by the package's __init__

    def _ipython_display_(self) -> None:
        Shown.show(self)
