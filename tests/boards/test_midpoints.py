"""The board for the short proof of Theorem 3. test_proof_boards.py drags it at random."""

from fractions import Fraction

from facreloc import middle_agent
from facreloc.boards import ProofBoard
from facreloc.boards.lessons import midpoints
from facreloc.paper import examples
from tests.boards.playing import bars, checks


def test_example_2_makes_every_inequality_tight():
    assert bars(ProofBoard("midpoints", examples.example_2())) == [Fraction(1, 2)] * 4


def test_a_mechanism_that_ignores_the_midpoints_breaks_the_first_inequality(monkeypatch):
    monkeypatch.setattr(midpoints, "mechanism_a", middle_agent)
    board = ProofBoard("midpoints", examples.example_2())
    assert [check["holds"] for check in checks(board)] == [False, True, True]
