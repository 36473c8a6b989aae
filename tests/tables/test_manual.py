"""The examples of steps 4 and 5 in docs/your-data.md are read as the manual says."""

import re
import textwrap
import warnings
from pathlib import Path

import pytest

from facreloc.tables import read_table

MANUAL = (Path(__file__).parents[2] / "docs/your-data.md").read_text(encoding="utf-8")


def examples_under(header):
    _, *rows = MANUAL.split(header)[1].split("\n\n")[0].strip().splitlines()
    assert rows
    return [[cell.strip() for cell in row.replace("`", "").split("|")[1:4]] for row in rows]


def read_and_warned(lines, folder):
    (file := folder / "table.csv").write_text("\n".join(lines))
    with warnings.catch_warnings(record=True, action="always") as caught:
        return read_table(file), bool(caught)


@pytest.mark.parametrize(("row", "where", "fate"), examples_under("| Row | Where | It is | Why |"))
def test_step_4(row, where, fate, tmp_path):
    lines = textwrap.dedent(re.search(r" +name,note[^`]+", MANUAL)[0]).split()
    lines.insert({"last": 4, "after Ann": 2}[where], row)
    data, warned = read_and_warned(lines, tmp_path)
    assert data.instance.n == (4 if fate.startswith("an agent") else 3)
    assert warned == fate.endswith("with a warning")


@pytest.mark.parametrize(
    ("label", "written", "read"), examples_under("| Stages as written | Stages as read | Why |")
)
def test_step_5(label, written, read, tmp_path):
    rows = [f"{stage},1.5,2.5" for stage in written.split(",")]
    data, warned = read_and_warned([f"{label},Ann,Bo", *rows], tmp_path)
    assert ",".join(map(str, data.stages)) + ", with a warning" * warned == read
