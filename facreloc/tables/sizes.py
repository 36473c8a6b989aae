"""How large a table may be, and how a large one is worked through."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import Any, TypeVar

import numpy as np

from facreloc.model.numbers import Array
from facreloc.solvers.progress import quiet_bar

BYTE_LIMIT = 20_000_000
UNPACKED_LIMIT = 100_000_000  # of a workbook, which is a zip archive
CELL_LIMIT = 2_000_000
BATCH = 50_000  # cells
QUIET_SECONDS = 0.5

Item = TypeVar("Item")


def require_within(what: str, size: int, limit: int, unit: str) -> None:
    if size > limit:
        raise ValueError(f"too large: {what} {size:,} {unit}, and the limit is {limit:,}")


def progress(items: Iterable[Item] | None, unit: str, total: int | None = None) -> Any:
    """A bar that appears on a terminal or in a notebook, if a step takes long."""
    counting = {"iterable": items, "total": total, "unit": f" {unit}", "unit_scale": True}
    return quiet_bar(True, desc="reading", delay=QUIET_SECONDS, **counting)


def batches(cells: Iterable[Item]) -> Iterator[list[Item]]:
    rest = iter(cells)
    with progress(None, "cells") as bar:
        while batch := list(islice(rest, BATCH)):
            yield batch
            bar.update(len(batch))


def mapped(function: Callable[[str], Any], texts: Iterable[str], dtype: Any = bool) -> Array:
    """The function of each text. Labels repeat, so it is called once a batch for each."""
    parts = [np.empty(0, dtype)]
    for batch in batches(texts):
        known = {text: function(text) for text in set(batch)}
        parts.append(np.fromiter(map(known.__getitem__, batch), dtype, len(batch)))
    return np.concatenate(parts)


def matching(pattern: str, texts: Array) -> Array:
    """Which texts of one line are a match, in any letter case. One search finds them all."""
    found = set(re.findall(rf"(?im)\n({pattern})$", "\n".join(["", *texts])))
    return mapped(found.__contains__, texts) if found else np.zeros(len(texts), bool)


def rewritten(texts: Iterable[str], table: dict[int, Any]) -> Iterator[str]:
    """``str.translate`` for many texts of one line, in few calls."""
    parts = ("\n".join(batch).translate(table).split("\n") for batch in batches(texts))
    return chain.from_iterable(parts)
