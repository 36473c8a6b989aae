"""FleetBoard checks Theorem 2's program against a search that shares no code with it."""

import subprocess
import sys
import zipfile
from fractions import Fraction
from itertools import product

import pytest

from book import assets
from facreloc import Instance, Solution, dynamic_program, optimal
from facreloc.boards import FleetBoard
from facreloc.boards.logic import fleet_board
from facreloc.paper import brute_force, simulate
from facreloc.workshop import oracle
from tests.boards.playing import checks, view, wander

TOWN = Instance([0, 9], [[1, 3, 8, 5], [3, 6, 9, 4], [0, 7, 8, 2]], weights=[1, 2, 3, 1])


@pytest.mark.parametrize("unit", [1, Fraction(1, 3), 10**20, 0.1])
def test_the_search_agrees_with_brute_force(unit):
    for k, seed in product((1, 2, 3), range(6)):
        each = simulate.random_instance(3, 4 // k + 1, k=k, size=3, seed=seed)
        weights = [1, Fraction(seed, 2), 3]
        each = Instance(unit * each.starts[::-1], unit * each.locations, weights)
        expected = brute_force(each)
        assert oracle.shortest_path(each) == (expected if each.exact else pytest.approx(expected))


def test_the_verdict_holds_wherever_the_reader_goes():
    verdicts = set()
    for board in wander(FleetBoard(TOWN, controls=["agents", "stages", "random"]), 80):
        assert not view(board)["error"]
        assert bool(checks(board)) != ("too large to check" in view(board)["note"])
        assert all(each["holds"] for each in checks(board))
        verdicts |= {each["text"] for each in checks(board)}
    assert len(verdicts) > 20


def test_the_verdict_catches_a_worse_program(monkeypatch):
    monkeypatch.setattr(fleet_board, "dynamic_program", lambda x: Solution(x, [x.start] * x.T))
    assert [each["holds"] for each in checks(FleetBoard(TOWN))] == [False]


def test_a_large_instance_says_that_it_is_not_checked():
    board = FleetBoard(large := simulate.random_instance(7, 7, k=4, size=18, seed=1))
    assert view(board)["rows"][1][1] == str(dynamic_program(large).cost)
    assert "too large to check" in view(board)["note"]
    assert not checks(board)


def test_the_books_package_solves_weights_and_fleets_with_numpy_alone(tmp_path):
    cases = [
        TOWN.replace(start=0),
        simulate.random_instance(7, 7, k=4, size=18, seed=1),
        simulate.random_instance(25, 12, k=4, size=99, seed=1),
    ]
    assets.write(tmp_path)
    with zipfile.ZipFile(tmp_path / "facreloc.zip") as archive:
        archive.extractall(tmp_path)
    code = (
        "import sys; sys.modules.update(tqdm=None, scipy=None, ortools=None)\n"
        "from facreloc import Instance, optimal\n"
        f"for each in {cases}: print(optimal(each).cost)"
    )
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.stdout.split() == [str(optimal(each).cost) for each in cases[:2]]
    assert "too large for Theorem 2's program" in done.stderr
