"""The arguments with which the user overrides the guesses about a table."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from facreloc.tables.grid import folded, text_of

LAYOUTS = ("long", "wide", "stage-rows")
ROLES = ("agent", "stage", "location")  # of the long layout's columns


class Options(NamedTuple):
    """The arguments of ``read_table`` that the steps after the first one need."""

    layout: str | None
    agent: str | None
    stage: str | None
    location: str | None
    weight: str | None
    stages: Any
    decimal: str | None
    dates: str | None
    missing: list[str]
    drop: list[str]
    keep: list[str]

    @property
    def settles_layout(self) -> bool:
        return any([self.layout, self.agent, self.stage, self.location])

    @property
    def long_advice(self) -> str:
        """Advice for a table that may be long, which names only arguments that were not given."""
        roles = ", ".join(f"`{role}=`" for role in ROLES if not getattr(self, role))
        return f"If each row holds one agent in one stage, name the columns with {roles}"

    def drops(self, name: str) -> bool:
        return bool(self.drop) and folded(name) in map(folded, self.drop)

    def keeps(self, name: str) -> bool:
        return bool(self.keep) and folded(name) in map(folded, self.keep)

    def names(self, name: str) -> bool:
        """Whether the user has decided about this row or column, by dropping or keeping it."""
        return self.drops(name) or self.keeps(name)


def listed(given: Any) -> list[str]:
    """The texts of an argument that may be one value or several."""
    several = isinstance(given, Iterable) and not isinstance(given, str)
    return [*filter(None, map(text_of, given if several else [given]))]
