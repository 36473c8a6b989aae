"""Every public function, class, method and attribute has a NumPy-style docstring."""

import inspect
from typing import NoReturn

import pytest
from numpydoc.docscrape import NumpyDocString

from tests.releases.survey import exported, members, returned_classes

EXPORTED = {thing: name for name, thing in exported().items() if callable(thing)}
NO_RESULT = None, "None", NoReturn


def sections(thing):
    return NumpyDocString(inspect.getdoc(thing) or "")


def described(entries):
    """The names in a section that have a description. One entry may list several names."""
    return {name.strip("\\* ") for each in entries if each.desc for name in each.name.split(",")}


def faults_of_call(thing):
    doc, signature = sections(thing), inspect.signature(thing)
    taken = set(signature.parameters) - {"self", "cls"}
    listed = described(doc["Parameters"])
    if inspect.isclass(thing):  # a class that only the package creates lists its fields once
        listed |= described(doc["Attributes"]) & taken
    elif signature.return_annotation not in NO_RESULT and not doc["Returns"] + doc["Yields"]:
        yield "no Returns section"
    if not "".join(doc["Summary"]):
        yield "no summary"
    yield from (f"parameter {name} is not described" for name in sorted(taken - listed))
    yield from (f"there is no parameter {name}" for name in sorted(listed - taken))


def faults_of_members(owner):
    docs = [sections(each) for each in owner.__mro__ if each.__module__.startswith("facreloc")]
    listed = described(each for doc in docs for each in doc["Attributes"] + doc["Parameters"])
    for name in members(owner):
        member = inspect.getattr_static(owner, name, None)
        if name.startswith("_") or (name in listed and not is_method(member)):
            continue
        if is_method(member):
            yield from (f"{name}: {each}" for each in faults_of_call(getattr(owner, name)))
        elif not (is_property(member) and inspect.getdoc(member)):
            yield f"attribute {name} is not described"


def is_method(member):
    function = getattr(member, "__func__", member)
    return inspect.isfunction(function) and function.__name__ != "<lambda>"


def is_property(member):
    return type(member).__name__ in ("property", "cached_property")


def faults(thing):
    found = [*faults_of_call(thing)]
    if ">>>" not in "".join(sections(thing)["Examples"]):
        found.append("no example")
    return [*found, *(faults_of_members(thing) if inspect.isclass(thing) else ())]


@pytest.mark.parametrize("thing", EXPORTED, ids=EXPORTED.get)
def test_a_public_name_is_documented(thing):
    assert faults(thing) == []


@pytest.mark.parametrize("returned", returned_classes().values())
def test_the_members_of_a_returned_class_are_documented(returned):
    assert list(faults_of_members(returned)) == []


def test_an_undocumented_member_is_noticed():
    class Street:
        """A street."""

        __module__ = "facreloc"
        length: int

        def widen(self, width) -> None:
            """Make it wider."""

    assert list(faults_of_members(Street)) == [
        "attribute length is not described",
        "widen: parameter width is not described",
    ]


def test_missing_documentation_is_noticed():
    def shift(location, distance) -> int:
        """Move a location.

        Parameters
        ----------
        location : int
            A point of the line.
        length : int
            How far to move it.
        """

    assert faults(shift) == [
        "no Returns section",
        "parameter distance is not described",
        "there is no parameter length",
        "no example",
    ]
