"""`facreloc solve`: the file may follow any flag, and the plot's path is checked first."""

import errno
import json
import os

import pytest

from facreloc.cli import main
from facreloc.pictures.picture import Picture
from tests.tables.samples import WIDE


@pytest.fixture(autouse=True)
def votes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "votes.csv").write_text(WIDE)


@pytest.mark.parametrize(
    ("words", "start", "cost"),
    [
        ("votes.csv --start 0", [0], 24),
        ("--start 0 votes.csv", [0], 24),
        ("--start=0 votes.csv", [0], 24),
        ("--start 0 -- votes.csv", [0], 24),
        ("--start -1/2 votes.csv", [-0.5], 24.5),
        ("votes.csv --start 1 9 --drop Bo", [1, 9], 6),
        ("--start 1 9 votes.csv --drop Bo", [1, 9], 6),
        ("--start 1 --start 9 votes.csv --drop Bo", [1, 9], 6),
        ("--start 1 9 --drop Bo votes.csv", [1, 9], 6),
        ("--drop Bo Cy votes.csv --missing x y --start 1", [1], 7),
        ("--keep Bo votes.csv --start 0", [0], 24),
        ("--start 0 --missing -999 votes.csv", [0], 24),
    ],
)
def test_the_file_may_follow_any_flag(words, start, cost, capsys):
    assert main(["solve", "--json", *words.split()]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["start"], answer["results"]["optimal"]["cost"]) == (start, cost)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("", "name the table's file"),
        ("--start 0 1", "name the table's file"),
        ("--start 0 vote.csv", "cannot read 'vote.csv'"),
        ("--start 0 1 --drop Bo vote.csv", "cannot read 'vote.csv'"),
        ("--start 0,5 votes.csv", "'0,5' is not a number"),
        ("votes.csv --start 0 votes.csv", "'votes.csv' is not a number"),
        ("votes.csv --plot nowhere/a.png", "there is no folder"),
        ("votes.csv --plot votes.csv/a.png", "there is no folder"),
        ("votes.csv --plot .", "it is a folder"),
        ("votes.csv --plot a.docx", ".docx is not a picture format"),
        ("votes.csv --plot ./votes.csv", "would overwrite the table"),
    ],
)
def test_a_wrong_argument_is_refused_before_any_output(words, message, capsys):
    assert main(["solve", *words.split()]) == 2
    out, err = capsys.readouterr()
    assert (out, message in err) == ("", True), err
    assert os.listdir() == ["votes.csv"]


def test_a_plot_needs_permission_to_be_written(monkeypatch, capsys):
    monkeypatch.setattr(os, "access", lambda *_: False)  # chmod would not stop the root user
    assert main(["solve", "votes.csv", "--plot", "a.png"]) == 2
    out, err = capsys.readouterr()
    assert (out, "permission" in err) == ("", True)


def test_the_results_are_printed_even_if_the_plot_fails(monkeypatch, capsys):
    def save(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Picture, "save", save)
    assert main(["solve", "votes.csv", "--start", "0", "--json", "--plot", "a.png"]) == 2
    out, err = capsys.readouterr()
    assert json.loads(out)["results"]["optimal"]["cost"] == 24
    assert "No space left" in err
