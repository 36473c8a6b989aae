"""How large a table may be, and the progress of a long read."""

from collections.abc import Iterable, Iterator
from typing import Any

from facreloc.model.numbers import Array
from facreloc.solvers.progress import quiet_bar

BYTE_LIMIT = 20_000_000
UNPACKED_LIMIT = 100_000_000  # of a workbook, which is a zip archive
CELL_LIMIT = 2_000_000
BATCH = 50_000  # cells
QUIET_SECONDS = 0.5


def require_within(what: str, size: int, limit: int, unit: str) -> None:
    if size > limit:
        raise ValueError(f"too large: {what} {size:,} {unit}, and the limit is {limit:,}")


def progress(items: Iterable[Any], unit: str) -> Any:
    """A progress bar that appears on a terminal or in a notebook, if a step takes long."""
    return quiet_bar(True, iterable=items, unit=f" {unit}", desc="reading", delay=QUIET_SECONDS)


def batches(cells: Array) -> Iterator[Array]:
    """Yield the cells in batches, so that copies of their texts take little memory."""
    for first in progress(range(0, len(cells) + 1, BATCH), "batches"):
        yield cells[first : first + BATCH]
