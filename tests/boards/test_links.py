"""A board's link in the book: a stored format, which every later version must open."""

import json
from dataclasses import replace
from random import Random

import pytest

from book.browser.host import view_of
from facreloc.paper import examples
from tests.boards.linking import BOARDS, KEPT
from tests.boards.playing import wander
from tests.book.released import released, require_whole


def opened(address):
    name, link = address.split("=", 1)
    logic = BOARDS[name]()._logic
    return logic, view_of(logic, {"link": link})


@pytest.mark.parametrize(("address", "expected"), KEPT.items())
def test_a_kept_link_opens(address, expected):
    logic, view = opened(address)
    assert "unopened" not in view
    assert {name: getattr(logic.state, name) for name in expected} == expected
    if "axis" in address:
        assert address == f"{logic.name}={view['link']}"


@pytest.mark.parametrize("name", BOARDS)
def test_any_board_comes_back_from_its_link(name):
    def seen(view):
        menus = [each["value"] for each in view["controls"]]
        passing = ("controls", "version", "epoch", "note", "aside")
        return json.dumps([menus, {part: view[part] for part in view if part not in passing}])

    draw, other = Random(0), BOARDS[name]()._logic
    for board in wander(BOARDS[name](), 12):
        logic = board._logic
        if choices := [each for each in logic.controls() if each.kind != "button"]:
            control = draw.choice(choices)
            value = draw.randrange(len(control.options)) if control.options else not control.value
            board._pass_on({"press": control.name, "value": value})
        here = view_of(logic, {}) | {"error": ""}
        there = view_of(other, {"link": here["link"]})
        assert seen(there) == seen(here)
        assert replace(other.state, instance=logic.state.instance) == logic.state


def test_a_link_cut_short_anywhere_says_so():
    address = next(iter(KEPT))
    for length in range(len("board="), len(address)):
        logic, view = opened(address[:length])
        assert "damaged" in view["unopened"]
        assert logic.state.instance == examples.example_1()


@pytest.mark.parametrize(
    ("name", "fields", "cause"),
    [
        ("board", "start=0", "a number is missing"),
        ("board", "start=0;start=1;locations=1", "twice"),
        ("board", "start=0;locations=1,2:3", "ragged"),
        ("board", "start=os.getcwd();locations=1", "not a number"),
        ("board", "start=0;locations=1e400", "too large to draw"),
        ("board", "start=0;locations=" + ":".join("1" * 13), "up to 12 stages, not 13"),
        pytest.param("board", "start=0;locations=" + "1," * 20_000, "too long", id="long"),
        ("board", "start=0;locations=1;colour=red", "has no 'colour'"),
        ("board", "start=0;locations=1;shown=print", "no mechanism 'print'"),
        ("board", "start=0;locations=9;axis=0,8,1,1", "axis does not fit"),
        ("board", "start=0;locations=1;axis=0,8,1,0", "axis does not fit"),
        ("board", "start=0;locations=1;axis=0,8,1,1e-9", "axis does not fit"),
        ("fleet", "start=0;locations=1;chosen=-5", "agent who does not exist"),
        ("fleet", "start=0;locations=1;chosen=0.5", "not whole"),
        ("lies", "start=0;locations=1;lies=0,7,0", "not a false report"),
        ("lies", "start=0;locations=1;lies=0,0,99", "not a false report"),
        ("lies", "start=0;locations=1;lies=0,0", "should have 3 parts"),
        ("game", "start=0;locations=1;step=2", "no step 2"),
        ("theorem-3", "start=0;locations=1,2", "is for odd n"),
    ],
)
def test_a_bad_link_names_its_cause_and_leaves_the_usual_board(name, fields, cause):
    logic, view = opened(f"{name}=v1;{fields};end")
    assert cause in view["unopened"]
    assert logic.state == BOARDS[name]()._logic.state


def test_a_link_of_a_later_version_asks_for_a_reload():
    assert "later edition" in opened("board=v2;anything")[1]["unopened"]


def test_every_released_link_opens_whole():
    """Here on a board of its kind. tests/book/test_moved.py takes the board from its page."""
    links = [each for each in released("boards") if each[1] in BOARDS]
    assert links
    for _, name, link, facts in links:
        require_whole(BOARDS[name]()._logic, link, facts)
