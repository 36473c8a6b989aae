"""A pickle names the module of each class and function in it. These have moved since a release."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "facreloc.algorithms.lottery": "facreloc.workshop.lottery",
    "facreloc.algorithms.optimal": "facreloc.solvers.optimal",
    "facreloc.algorithms.stepwise": "facreloc.workshop.stepwise",
    "facreloc.beyond.coins": "facreloc.beyond.randomised",
    "facreloc.boards.widgets.kinds": "facreloc.boards.widgets.board_classes",
    "facreloc.model.mixture": "facreloc.workshop.mixture",
    "facreloc.paper.deciding.verdict": "facreloc.workshop.deciding.verdict",
    "facreloc.paper.search.witnesses": "facreloc.workshop.search.witnesses",
    "facreloc.workshop.search.peeks": "facreloc.workshop.search.look_ahead",
}


class _OldModules:
    """Python asks this last, for a module that has no file."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        folder = any(old.startswith(f"{name}.") for old in MOVED)  # which must be found first
        if name in MOVED or folder:
            return ModuleSpec(name, self, is_package=folder)  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        """An empty module will do."""

    def exec_module(self, module: ModuleType) -> None:
        if module.__name__ in MOVED:
            sys.modules[module.__name__] = import_module(MOVED[module.__name__])


sys.meta_path.append(_OldModules())
