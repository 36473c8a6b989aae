"""A heading that a release had is still there, or book/source/moved.toml says where it is."""

import re
from functools import cache

import nbformat
from docutils.nodes import make_id

from tests.book.released import ROOT, released


@cache
def anchors(page):
    """As the book will make them. tests/book/test_moved.py asks the book itself."""
    if page.startswith("notebooks/"):
        cells = nbformat.read(ROOT / f"{page}.ipynb", as_version=4).cells
        text = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    else:
        text = (ROOT / f"{page}.md").read_text(encoding="utf-8")
    return {make_id(heading) for heading in re.findall("^#+ (.*)", text, re.MULTILINE)}


def test_no_released_heading_is_lost():
    places = [(page, anchor) for page, anchor in released("sections") if "/" in page]
    lost = [f"{page}#{anchor}" for page, anchor in places if anchor not in anchors(page)]
    assert places and not lost, f"say in book/source/moved.toml where these now lead: {lost}"
