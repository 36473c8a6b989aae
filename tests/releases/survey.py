"""What the facreloc on the path offers and stores, as plain data. It runs on every release."""

import base64
import contextlib
import dataclasses
import importlib
import inspect
import io
import pickle
import re
import typing
from fractions import Fraction

import numpy as np

import facreloc
from facreloc import Instance, Solution, mechanism_a, middle_agent, optimal, paper
from facreloc.cli import main
from facreloc.pictures import draw

PUBLIC = [
    "facreloc",
    "facreloc.paper",
    "facreloc.paper.examples",
    "facreloc.paper.simulate",
    "facreloc.pictures",
    "facreloc.boards",
    "facreloc.tables",
    "facreloc.workshop",
]
if not hasattr(getattr(facreloc, "workshop", None), "__all__"):  # it is public from 1.5.0 on
    PUBLIC.remove("facreloc.workshop")
OPERATORS = "__bool__", "__call__", "__getitem__", "__iter__", "__len__"
STREET = Instance(0, [[0, 4, 6], [1, 2, 9], [5, 7, 8]])


def exported():
    """Everything in the ``__all__`` of a public module, by its full name."""
    modules = map(importlib.import_module, PUBLIC)
    return {f"{m.__name__}.{name}": getattr(m, name) for m in modules for name in m.__all__}


def returned_classes():
    """The classes of facreloc that a public function returns, and that are not exported."""
    public = list(exported().values())
    calls = [*filter(inspect.isfunction, public), facreloc.follow_twice.__call__]
    returned = (inspect.signature(call).return_annotation for call in calls)
    return {
        f"{kind.__module__}.{kind.__name__}": kind
        for annotation in returned
        for kind in (annotation, *typing.get_args(annotation))
        if inspect.isclass(kind) and kind.__module__.startswith("facreloc") and kind not in public
    }


def interface():
    """Each public name, member and flag, with its parameters if it can be called."""
    found = {}
    for name, each in (exported() | objects()).items():
        found |= surveyed(name, each)
    for command in "lab", "solve", "verify":
        with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.suppress(SystemExit):
            main([command, "--help"])
        usage = out.getvalue().split("\n\n")[0]
        found |= {f"facreloc {command} {flag}": None for flag in re.findall(r"\[(-[\w-]+)", usage)}
    return dict(sorted(found.items()))


def objects():
    """Objects that get members when they are created, or whose classes are not exported."""
    found = {"OnlineA(0)": facreloc.OnlineA(0), "draw(instance)": draw(STREET)}
    if hasattr(facreloc, "lottery"):
        mixed = facreloc.lottery([middle_agent])
        found |= {"lottery(mechanisms)": mixed, "lottery(mechanisms)(instance)": mixed(STREET)}
    return found


def surveyed(name, thing):
    found = {name: parameters(thing)}
    owner = thing if inspect.isclass(thing) else type(thing)
    for member in members(thing):
        method = inspect.getattr_static(owner, member, None)
        found[f"{name}.{member}"] = parameters(method)[1:] if inspect.isfunction(method) else None
    return found


def members(thing):
    """The public members that facreloc defines, without those of a widget or a tuple."""
    owner = thing if inspect.isclass(thing) else type(thing)
    ours = [each for each in owner.__mro__ if each.__module__.startswith("facreloc")]
    names = {name for each in ours for name in [*vars(each), *inspect.get_annotations(each)]}
    if ours:
        names.update(getattr(thing, "__dict__", ()))
    return sorted(name for name in names if name in OPERATORS or not name.startswith("_"))


def parameters(thing):
    """Each parameter as its name, its kind, and its default if it has one."""
    if not callable(thing):
        return None
    return [
        [each.name, each.kind.name, *([] if each.default is each.empty else [default_of(each)])]
        for each in inspect.signature(thing).parameters.values()
    ]


def default_of(parameter):
    return getattr(parameter.default, "__name__", None) or repr(parameter.default)


def samples():
    """Solutions and witnesses of every kind that this version has."""
    fleet = Instance([0, 9], [[1, Fraction(7, 2), 8], [2, 2, 9]], weights=[1, 2, Fraction(1, 3)])
    found = {
        "instance": fleet,
        "exact solution": mechanism_a(STREET),
        "float solution": optimal(Instance(0.5, [[0.25, 3.0], [1.5, 2.0]])),
        "solution for two facilities": optimal(fleet),
        "solution by hand": Solution(STREET, [0, Fraction(1, 3), 2]),
        "worst case": paper.worst_ratio(middle_agent, 3, tries=100),
        "lie": paper.find_lie(mechanism_a, 3),
        "peek": paper.find_peek(optimal, 3),
        "nothing found": paper.find_peek(middle_agent, 3, tries=10),
    }
    if hasattr(paper, "challenge"):
        found["challenge"] = paper.challenge(middle_agent, 3)
    if hasattr(paper, "decide"):
        lazy = facreloc.Rule(lambda y, stage: facreloc.clamp(y, stage.median(y)))
        mixed = facreloc.lottery([mechanism_a, optimal])
        found |= {
            "mixture": facreloc.follow_twice(STREET),
            "lie to a lottery": paper.find_lie(mixed, 3),
            "verdict": paper.decide(middle_agent, 3),
            "verdict on a limit": paper.decide(lazy, 3),
            "verdict on a lottery": paper.decide(facreloc.lottery([lazy, middle_agent]), 3),
        }
    for each in found.values():
        contents(each)  # this fills its caches, as looking at it in a notebook would
    return found


def contents(thing):
    """The values of all public attributes except ``mechanism``, which no pickle keeps."""
    if isinstance(thing, np.ndarray):
        return f"{thing.tolist()} of {thing.dtype}"
    if isinstance(thing, tuple) and holds_objects(thing):
        return {str(i): contents(each) for i, each in enumerate(thing)}
    if not dataclasses.is_dataclass(thing):
        return repr(thing)
    values = {name: getattr(thing, name) for name in members(thing) if name != "mechanism"}
    held = {name: contents(value) for name, value in values.items() if not callable(value)}
    return {"type": type(thing).__name__, **held}


def holds_objects(thing):
    if isinstance(thing, tuple):
        return any(map(holds_objects, thing))
    return dataclasses.is_dataclass(thing)


def pickles():
    return {
        name: {"pickle": base64.b64encode(pickle.dumps(each)).decode(), "holds": contents(each)}
        for name, each in samples().items()
    }
