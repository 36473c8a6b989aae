"""Counts and lists for summaries and errors."""

from collections.abc import Collection
from itertools import islice
from typing import Any


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * int(number != 1)}"


def some(noun: str, why: str, names: Collection[Any]) -> str:
    """
    >>> some("stage", "with no data", range(4))
    '4 stages with no data (0; 1; 2; …)'
    """
    shown = "; ".join(str(name)[:24] for name in islice(names, 3)) + "; …" * (len(names) > 3)
    return f"{count(len(names), noun)} {why}".rstrip() + f" ({shown})" if len(names) else ""


def quoted(names: Collection[str]) -> str:
    more = f" and {len(names) - 30:,} more" * (len(names) > 30)
    return ", ".join(repr(str(name)[:60]) for name in islice(names, 30)) + more
