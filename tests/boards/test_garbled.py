"""A board accepts whatever is pasted or linked, or refuses it with a message in plain words."""

import re
from random import Random

import pytest

from book.browser import links
from facreloc import Instance
from facreloc.boards import FleetBoard
from facreloc.boards.logic import typed
from tests.boards.linking import BOARDS, KEPT

PASTES = [
    "1\t2,5\t-3\r\n4\t5\t6",
    '"1","2.5","-3"\n"4","5/2","6e1"',
    "1 2 3\n4 5 6",
    "[[1, 2.5], (3, 4)]",
    "from facreloc import Instance\nx = Instance([0, Fraction(1, 3)], [[1, 2]], weights=[1, 2])",
]
SCRAPS = [
    *"0179-+./,;:=()[]{}'\"\\#* \t\n\r\0\f\xa0\u2028\ud800é٣²",
    *("None", "1e999", "1e-999", "1e308", "/0", ",000", "9" * 400, "9" * 4_400, "[" * 70, "[]"),
    *("Instance(0, [[1]])", "Fraction(", "lambda:", "f'{", "**"),
    *(f";{name}=" for name in ("step", "chosen", "weights", "placed", "lies", "d", "axis")),
]
INTERNALS = re.compile(r"Error|sys\.|numpy|dtype|array|object|index|Fraction\(\d+, 1\)|Line None")


def garbled(text, draw):
    """With a few of its numbers, words or marks dropped, repeated or replaced, or others added."""
    pieces = re.findall(r"\w+|\W", text)
    for _ in range(draw.randint(1, 3)):
        at = draw.randrange(len(pieces))
        scrap, own = draw.choice(SCRAPS), pieces[at]
        pieces[at] = draw.choice(["", own * 2, scrap, own + scrap, draw.choice(pieces)])
    return "".join(pieces)


def require_plain(refusal, text):
    assert len(refusal) < 300 and not INTERNALS.search(refusal), (text[:300], refusal[:300])


@pytest.mark.parametrize("paste", PASTES)
def test_a_garbled_paste(paste):
    draw, logic, taken = Random(paste), FleetBoard(Instance(0, [[1]]))._logic, 0
    for _ in range(200):
        before, text = logic.state, garbled(paste, draw)
        view = logic.answer({"typed": text})
        if "refused" in view:
            require_plain(view["refused"], text)
            assert logic.state == before
        else:
            assert typed.read(view["python"], before.instance)[0] == logic.state.instance
            taken += 1
    assert 0 < taken < 200


@pytest.mark.parametrize("address", KEPT, ids=range(len(KEPT)))
def test_a_garbled_link(address):
    name, fields = re.fullmatch("([^=]*)=v1;(.*);end", address).groups()
    draw, logic, taken = Random(address), BOARDS[name]()._logic, 0
    for _ in range(200):
        before, link = logic.state, f"v1;{garbled(fields, draw)};end"
        try:
            links.follow(link, logic)
        except ValueError as error:
            require_plain(str(error), link)
            assert logic.state == before
        else:
            after = logic.state
            links.follow(links.written(after), logic)
            assert logic.state == after
            taken += 1
    assert 0 < taken < 200


@pytest.mark.parametrize(
    ("start", "piece", "end"),
    [
        ("", "1", "x"),
        ("1/", "0", "x"),
        ("[", "[1, 2],\n", "x]"),
        ("[[", "1, ", "x]]"),
        ("[Fraction(", "1, ", ")]"),
        ("[1", " ", "x]"),
        ("," * 60_000 + "1", "\n1", ""),
        ("", "1,", "x"),
    ],
    ids=range(8),
)
def test_reading_is_linear(monkeypatch, start, piece, end):
    """At six times the longest text, a quadratic reader would take minutes, or all memory."""
    monkeypatch.setattr(typed, "LONGEST", 10**6)
    with pytest.raises(ValueError, match="number"):
        typed.read(start + piece * (120_000 // len(piece)) + end, Instance(0, [[1]]))
