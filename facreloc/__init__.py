"""An executable companion to *Facility Reallocation on the Line* (de Keijzer and Wojtczak).

>>> example = Instance(start=3, locations=[[3, 7, 7], [4, 5, 6], [1, 1, 2]])
>>> best = optimal(example)
>>> best.path, best.cost
((5, 5, 1), 15)
"""

from importlib import import_module as _import_module

from facreloc import known_mechanisms as _known_mechanisms  # noqa: F401 (it names each mechanism)
from facreloc import moved as _moved  # noqa: F401 (it lets older releases' pickles load)
from facreloc.algorithms.dynamic_program import cost_to_go, dynamic_program
from facreloc.algorithms.mechanisms import mechanism_a, middle_agent
from facreloc.algorithms.online import OnlineA
from facreloc.beyond.randomised import alternating, follow_twice
from facreloc.beyond.weighted import weighted_mechanism_a, weighted_median
from facreloc.model.display import Shown as _Shown
from facreloc.model.instance import Instance
from facreloc.model.median import clamp, greatest, least, median_interval, supermedian
from facreloc.model.solution import Solution
from facreloc.solvers.optimal import optimal
from facreloc.workshop.lottery import lottery
from facreloc.workshop.stepwise import Rule

__version__ = "1.5.0"
__all__ = [
    "Instance",
    "OnlineA",
    "Rule",
    "Solution",
    "alternating",
    "clamp",
    "cost_to_go",
    "dynamic_program",
    "follow_twice",
    "greatest",
    "least",
    "lottery",
    "mechanism_a",
    "median_interval",
    "middle_agent",
    "optimal",
    "supermedian",
    "weighted_mechanism_a",
    "weighted_median",
]

# matplotlib and ipywidgets are imported only when they are first needed.
_Shown.drawing = lambda: _import_module("facreloc.pictures.display")
_Shown.boards = lambda: _import_module("facreloc.boards.widgets.witnesses")
