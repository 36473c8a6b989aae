"""What every command shares: clean output in a pipe, and one line when memory runs out."""

import os
import subprocess
import sys

import pytest

from facreloc.cli import main, verify


def piped(*words):
    """Run the command with its output encoded in a code page, as Windows does for a pipe."""
    env = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run([sys.executable, "-m", "facreloc", *words], env=env, capture_output=True)
    return done.stdout.decode("utf-8"), done.stderr.decode("utf-8")


@pytest.mark.slow
def test_piped_verify_has_its_signs_and_no_progress_bar():
    out, err = piped("verify", "theorem-3")
    assert "≤" in out
    assert "\\u" not in out
    assert "\r" not in out.replace("\r\n", "")
    assert err == ""


def test_piped_solve_keeps_every_name(tmp_path):
    table = tmp_path / "東京.csv"
    assert "東京" in piped("solve", table)[1]
    table.write_text("name,2001,2002\nAda,1,2\nBo,3,4\nCy,5,9\n")
    out, err = piped("solve", table)
    assert "cost" in out
    assert "\\u" not in out
    assert err == ""


def test_running_out_of_memory_is_one_line(monkeypatch, capsys):
    monkeypatch.setattr(verify, "run", lambda _: bytearray(2**62))
    assert main(["verify"]) == 2
    assert capsys.readouterr().err == "facreloc verify: ran out of memory\n"
