"""How large a table may be, and how a large one is worked through."""

import sys
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import Any, TypeVar

import numpy as np
from tqdm import tqdm

from facreloc.model.numbers import Array

BYTE_LIMIT = 20_000_000
UNPACKED_LIMIT = 100_000_000  # of a workbook, which is a zip archive
CELL_LIMIT = 2_000_000
BATCH = 50_000  # cells
QUIET_SECONDS = 2

Item = TypeVar("Item")


def require_within(what: str, size: int, limit: int, unit: str) -> None:
    if size > limit:
        raise ValueError(f"too large: {what} {size:,} {unit}, and the limit is {limit:,}")


def progress(items: Iterable[Item], what: str, total: int | None = None) -> Iterable[Item]:
    """The items, with a bar on a terminal or in a notebook if they take long."""
    notebook = type(sys.stderr).__module__.startswith("ipykernel")
    quiet = {"delay": QUIET_SECONDS, "disable": False if notebook else None, "leave": False}
    return tqdm(items, f"reading {what}", total, **quiet)


def batches(items: Iterable[Item]) -> Iterator[list[Item]]:
    rest = iter(items)
    while batch := list(islice(rest, BATCH)):
        yield batch


def mapped(function: Callable[[str], Any], texts: Iterable[str], dtype: Any = bool) -> Array:
    """The function of each text. Labels repeat, so it is called once a batch for each."""
    parts = [np.empty(0, dtype)]
    for batch in progress(batches(texts), "batches of cells"):
        known = {text: function(text) for text in set(batch)}
        parts.append(np.fromiter(map(known.__getitem__, batch), dtype, len(batch)))
    return np.concatenate(parts)


def rewritten(texts: Iterable[str], table: dict[int, Any]) -> Iterator[str]:
    """``str.translate`` for many texts of one line, in few calls."""
    parts = ("\n".join(batch).translate(table).split("\n") for batch in batches(texts))
    return chain.from_iterable(parts)
