"""Old module names, which the pickles of earlier releases use.

A pickle refers to each class and function by its module and its name. This file keeps those
references valid after a module, a class or a function has moved. ``tests/releases`` checks that.
"""

import pkgutil
import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# Modules that no longer exist, each with the module that has its classes and functions.
MOVED = {
    "facreloc.algorithms.lottery": "facreloc.workshop.lottery",
    "facreloc.algorithms.optimal": "facreloc.solvers.optimal",
    "facreloc.algorithms.record": "facreloc.workshop.record",
    "facreloc.algorithms.stepwise": "facreloc.workshop.stepwise",
    "facreloc.beyond.coins": "facreloc.beyond.randomised",
    "facreloc.boards.board": "facreloc.boards.widgets.board_classes",
    "facreloc.boards.fleet": "facreloc.boards.widgets.board_classes",
    "facreloc.boards.game": "facreloc.boards.widgets.board_classes",
    "facreloc.boards.kinds": "facreloc.boards.widgets.board_classes",
    "facreloc.boards.lies": "facreloc.boards.widgets.board_classes",
    "facreloc.boards.proof": "facreloc.boards.widgets.board_classes",
    "facreloc.boards.widgets.kinds": "facreloc.boards.widgets.board_classes",
    "facreloc.model.mixture": "facreloc.workshop.mixture",
    "facreloc.paper.bounds": "facreloc.paper",
    "facreloc.paper.deciding.verdict": "facreloc.workshop.deciding.verdict",
    "facreloc.paper.oracle": "facreloc.workshop.oracle",
    "facreloc.paper.search.adversary": "facreloc.workshop.search.adversary",
    "facreloc.paper.search.lies": "facreloc.workshop.search.lies",
    "facreloc.paper.search.peeks": "facreloc.workshop.search.look_ahead",
    "facreloc.paper.search.ratios": "facreloc.workshop.search.ratios",
    "facreloc.paper.search.witnesses": "facreloc.workshop.search.witnesses",
    "facreloc.pictures.scene": "facreloc.scenes.scene",
    "facreloc.workshop.search.peeks": "facreloc.workshop.search.look_ahead",
}

# Single names that have left a module. The module may or may not still exist.
MOVED_NAMES = {
    "facreloc.algorithms.bounds": {
        "fair_coin_bound": "facreloc.paper:fair_coin_bound",
        "two_coins_bound": "facreloc.paper:two_coins_bound",
    },
    "facreloc.algorithms.mechanisms": {"alternating": "facreloc:alternating"},
    "facreloc.beyond.randomised": {
        "_outcome": "facreloc.beyond.randomised:follow_twice_outcome",
        "follow_twice_bound": "facreloc.beyond.bounds:follow_twice_bound",
    },
    "facreloc.pictures.canvas": {
        "Painting": "facreloc.pictures.painting:Painting",
        "Picture": "facreloc.pictures:Picture",
        "_Page": "facreloc.pictures.painting:_Painter",
        "_Painter": "facreloc.pictures.painting:_Painter",
    },
    "facreloc.pictures.charts": {
        "chart": "facreloc.pictures:chart",
        "draw_counts": "facreloc.pictures:draw_counts",
        "draw_table": "facreloc.pictures:draw_table",
    },
}


def _add_moved_names(module: ModuleType) -> None:
    """Let the module find each name that has left it. The new module is imported only then."""
    names = MOVED_NAMES[module.__name__]

    def get(name: str) -> Any:
        if name not in names:
            raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
        return pkgutil.resolve_name(names[name])

    vars(module)["__getattr__"] = get


class _OldModules:
    """An import hook. Python consults it last, and so only for a module that has no file."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        # Python imports a module's package first, and that package may be gone too.
        is_package = any(old.startswith(f"{name}.") for old in MOVED)
        if name in MOVED or name in MOVED_NAMES or is_package:
            return ModuleSpec(name, self, is_package=is_package)  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        """Return None, so that Python creates an empty module."""

    def exec_module(self, module: ModuleType) -> None:
        if module.__name__ in MOVED:
            sys.modules[module.__name__] = import_module(MOVED[module.__name__])
        elif module.__name__ in MOVED_NAMES:
            _add_moved_names(module)


sys.meta_path.append(_OldModules())
# `import facreloc` has already loaded those modules of MOVED_NAMES that still exist.
for _name in MOVED_NAMES.keys() & sys.modules.keys():
    _add_moved_names(sys.modules[_name])
