"""Pickle every public object of the facreloc on the path. This file runs on every release.

Functions and classes are pickled by reference. For each class that is exported, or that a public
function returns, there is also at least one sample instance.
"""

import base64
import dataclasses
import inspect
import io
import pickle
import tempfile
import zlib
from fractions import Fraction
from functools import partial
from pathlib import Path

import matplotlib

import facreloc
from facreloc import Instance, Solution, boards, middle_agent, paper, pictures, tables
from tests.releases import survey
from tests.releases.survey import STREET

WEIGHTED = STREET.replace(weights=[1, 2, Fraction(1, 2)])
SHOPS = "shop,2019,2020,2021\nnorth,0,1,5\nharbour,4,2,7\nsouth,6,9,8\n"


def lazy_step(y, stage):
    return facreloc.clamp(y, stage.median(y))


def counting_step(y, stage, t):
    return (stage.middle if t else y), (t + 1) % 3


def eager_step(y, stage):
    return facreloc.clamp(stage.next.middle, stage.median(y))


def instances():
    """Sample instances by name, in addition to the solutions and witnesses of ``survey``."""
    facility = facreloc.OnlineA(0)
    facility.place([0, 4, 6])
    facility.place([1, 2, 9])
    ledger = paper.verify("example-1", "example-3")
    rows = [("north", 1, Fraction(4, 3), 0.25), ("R&D", 20, Fraction(5, 7), 1.75)]
    found = {
        "weighted instance": WEIGHTED,
        "solution": facreloc.optimal(WEIGHTED),
        "OnlineA before its first stage": facreloc.OnlineA(Fraction(1, 2)),
        "OnlineA after two stages": facility,
        "mechanism with an option": partial(middle_agent, tie="right"),
        "stage": paper.stages(STREET)[1],
        "ledger": ledger,
        "finding": ledger["example-3"],
        "table": pictures.Table(["shop", "n", "ratio", "share"], rows, "Two shops"),
        "table of a proof": paper.prove("theorem-3"),
        "lie by a coalition": paper.coalition_exists(4, 3),
        "dataset": dataset(SHOPS),
        "dataset with an absent agent": dataset(SHOPS.replace("4,2,7", "4,,7")),
    }
    found["dataset with an absent agent"].costs()  # this stores its results in the dataset
    if hasattr(facreloc, "Rule"):
        lazy = facreloc.Rule(lazy_step)
        found |= {
            "rule": lazy,
            "rule with a memory": facreloc.Rule(counting_step, memory=0),
            "lottery": facreloc.lottery([lazy, middle_agent], [0.25, 0.75], name="ours"),
        }
        if "ahead" in inspect.signature(facreloc.Rule).parameters:
            found["rule that looks ahead"] = facreloc.Rule(eager_step, ahead=True)
    return found | sample_pictures() | sample_boards()


def dataset(text):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "shops.csv").write_text(text)
        return tables.read_table(Path(folder, "shops.csv"))


def sample_pictures():
    """A picture's pickle is large, so keep one only if it uses a class that the others do not."""
    small = Instance(0, [[0, 4, 6], [1, 2, 9]])
    drawn = {
        "draw": pictures.draw(small, facreloc.optimal),
        "chart": pictures.chart({"bound": {1: 1.5, 3: 1.25}}, x="n", y="ratio"),
        "timeline": pictures.timeline(small, facreloc.optimal),
        "draw_counts": pictures.draw_counts(facreloc.optimal(small.replace(start=[0, 9]))),
        "draw_table": pictures.draw_table(small),
        "figure": pictures.figure(1),
    }
    kept, seen = {}, set()
    for name, picture in drawn.items():
        names = {*names_in(pickle.dumps(picture))}
        if name == "chart" or names - seen:
            kept[f"picture from {name}"] = picture
            seen |= names
    return kept


def sample_boards():
    arguments = {"GameBoard": 3, "ProofBoard": "median", "Puzzle": "by-hand"}
    return {name: getattr(boards, name)(arguments.get(name, STREET)) for name in boards.__all__}


def results(thing):
    """Use the object, and return the results as plain data. Every release must give the same."""
    if isinstance(thing, facreloc.OnlineA):
        return repr([thing.place(stage) for stage in ([5, 7, 8], [0, 8, 9], [0, 0, 1])])
    if isinstance(thing, pictures.Table):
        return " ".join(thing.text().split())
    if isinstance(thing, pictures.Picture):
        return {"description": thing.description, "inches": repr(thing.figure.get_size_inches())}
    if callable(thing):
        solution = thing(STREET)
        assert isinstance(solution, Solution)
        return {"path": repr(solution.path), "cost": repr(solution.cost)}
    if isinstance(thing, tuple):
        return {name: repr(value) for name, value in thing._asdict().items()}
    assert dataclasses.is_dataclass(thing), f"say here how a {type(thing).__name__} is used"
    return survey.contents(thing)


def names_in(stored):
    """The functions and classes of facreloc that a pickle refers to, each as "module:name"."""
    names = set()

    class Reader(pickle.Unpickler):
        def find_class(self, module, name):
            if module.startswith("facreloc"):
                names.add(f"{module}:{name}")
            return super().find_class(module, name)

    Reader(io.BytesIO(stored)).load()
    return sorted(names)


def packed(stored):
    return base64.b64encode(zlib.compress(stored, 9)).decode()


def unpacked(text):
    return zlib.decompress(base64.b64decode(text))


def record_of(thing):
    """The pickle and what it gives, or the reason why this release could not pickle the object."""
    classes = [each.__name__ for each in type(thing).__mro__ if "facreloc" in each.__module__]
    try:
        stored = pickle.dumps(thing)
    except (AttributeError, TypeError, pickle.PicklingError) as error:
        return {"classes": classes, "error": str(error)}
    if inspect.isfunction(thing) or inspect.isclass(thing):
        return {"reference": packed(stored)}
    found = {"classes": classes, "gives": results(pickle.loads(stored)), "pickle": packed(stored)}
    if b"matplotlib" in stored:  # whose pickles are valid in one version only
        found |= {"matplotlib": matplotlib.__version__, "names": names_in(stored)}
    return found


def records():
    return {name: record_of(each) for name, each in (survey.exported() | instances()).items()}
