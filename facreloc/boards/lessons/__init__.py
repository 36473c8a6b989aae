"""The lessons: interactive diagrams for the steps of the proofs, in one file for each topic."""

from importlib import import_module
from pkgutil import iter_modules

from facreloc.boards.lessons.lesson import LESSONS

for _file in iter_modules(__path__):
    import_module(f"{__name__}.{_file.name}")  # importing a file registers its lessons

__all__ = ["LESSONS"]
