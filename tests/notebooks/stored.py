"""The notebooks as they are stored."""

import re
from pathlib import Path

import nbformat

PATHS = sorted(Path(__file__).parents[2].glob("notebooks/*.ipynb"))
CELLS = {path.name: nbformat.read(path, as_version=4).cells for path in PATHS}
CHAPTERS = [name for name in CELLS if name[0].isdigit()]
HOUR = "the-paper-in-an-hour.ipynb"


def of_kind(name, kind):
    return [cell for cell in CELLS[name] if cell.cell_type == kind]


def shown(name):
    outputs = (output for cell in of_kind(name, "code") for output in cell.outputs)
    return [output.data for output in outputs if "data" in output]


def text_of(name):
    return "\n".join(cell.source for cell in of_kind(name, "markdown"))


def advised(name):
    """The calls that the text suggests, in backticks. tests/browser runs those of the chapters."""
    return re.findall(r"`([A-Za-z_][\w.]*\([^`]*\)[\w.]*)`", text_of(name))
