"""Counts and lists for summaries and errors."""

from collections.abc import Collection
from itertools import islice
from typing import Any


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}" if number == 1 else f"{number:,} {noun}s"


def some(noun: str, why: str, names: Collection[Any]) -> str:
    """Count some things, say what they have in common, and list the first three.

    >>> some("stage", "with no data", range(4))
    '4 stages with no data (0; 1; 2; …)'
    """
    shown = "; ".join(str(name)[:24] for name in islice(names, 3))
    counted = f"{count(len(names), noun)} {why}".rstrip()
    return f"{counted} ({shown}; …)" if len(names) > 3 else f"{counted} ({shown})"


def quoted(names: Collection[str]) -> str:
    shown = ", ".join(repr(str(name)[:60]) for name in islice(names, 30))
    return f"{shown} and {len(names) - 30:,} more" if len(names) > 30 else shown
