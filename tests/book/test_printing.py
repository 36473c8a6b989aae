"""A chapter prints as a handout."""

import re
import subprocess
from bisect import bisect

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.book.site import BOARDS, PHONE, reading
from tests.browser.fixtures import needs_chromium

pytestmark = needs_chromium

CHAPTER = "notebooks/6-strategy-proofness.html"
# Each board's diagram and bars, in the pixels that they were drawn for, and as they are shown.
DRAWINGS = """() => [...document.querySelectorAll(".facreloc-canvas > div > svg[viewBox]")]
    .map(svg => [svg.viewBox.baseVal.width, svg.getBoundingClientRect().width])
    .filter(([, shown]) => shown)"""
# Leaves only the chapter's last section, below a spacer whose height the test can set.
ONLY_THE_END = """() => {
    const last = [...document.querySelectorAll("article section")].at(-1);
    for (let node = last; !node.matches("article"); node = node.parentNode) {
        while (node.previousSibling) node.previousSibling.remove();
    }
    last.before((window.spacer = document.createElement("div")));
}"""


def blank_pages(page, paper, folder):
    """Print the page. Return, for each sheet of paper, whether nothing is printed on it."""
    for old in folder.glob("*.pgm"):
        old.unlink()
    page.pdf(path=folder / "chapter.pdf", format=paper)
    subprocess.run(["pdftoppm", "-gray", "-r", "20", "chapter.pdf", "p"], cwd=folder, check=True)
    blank = []
    for file in sorted(folder.glob("*.pgm")):
        with Image.open(file) as picture:
            blank.append(picture.getextrema()[0] == 255)
    return blank


@pytest.mark.parametrize("chapter", BOARDS)
def test_no_printed_page_is_blank(site, chapter, tmp_path):
    with reading(site, f"notebooks/{chapter}.html") as page:
        for paper in "Letter", "A4":
            blank = blank_pages(page, paper, tmp_path)
            assert blank and not any(blank), (paper, blank)


@pytest.mark.parametrize("chapter", ["4-weights-and-facilities", "7-discussion"])
def test_a_chapter_that_just_fills_a_page_does_not_begin_another(site, chapter, tmp_path):
    """Whatever a chapter's length is, the first thing to need another page must be visible."""

    def printed(height):
        page.evaluate(f"spacer.style.height = '{height}px'")
        return blank_pages(page, "Letter", tmp_path)

    with reading(site, f"notebooks/{chapter}.html") as page:
        page.evaluate(ONLY_THE_END)
        heights, pages = range(0, 940, 4), len(printed(0))  # up to the height of a page
        first = bisect(heights, pages, key=lambda height: len(printed(height)))
        assert printed(heights[first])[pages:] == [False]


@pytest.mark.parametrize("screen", [{}, PHONE], ids=["laptop", "phone"])
def test_a_printed_chapter_is_a_handout(site, screen, tmp_path):
    with reading(site, CHAPTER, color_scheme="dark", **screen) as page:
        page.evaluate(f"addEventListener('beforeprint', () => window.printed = ({DRAWINGS})())")
        before = page.evaluate(DRAWINGS)
        page.pdf(path=tmp_path / "handout.pdf", format="A4", print_background=True)
        assert all(shown >= 0.8 * drawn for drawn, shown in page.evaluate("printed"))
        page.wait_for_function(f"before => String(({DRAWINGS})()) === String(before)", arg=before)
        expect(page.locator("html")).to_have_attribute("data-theme", "dark")
        boards = page.locator(".facreloc-board").count()

    pages = subprocess.check_output(["pdftotext", "handout.pdf", "-"], cwd=tmp_path, text=True)
    assert not re.findall("Undo|Save as|Show the code|Open as a notebook|Loading|Next:", pages)
    assert not re.findall("can be dragged|Point at a bar to|Drag agent 1's report", pages)
    # A board begins with its row "Start", and ends with its legend. No page may have half a board.
    ends = [page.count("facility before its move") for page in pages.split("\f")]
    starts = [len(re.findall("^Start$", page, re.MULTILINE)) for page in pages.split("\f")]
    assert sum(ends) == boards and starts == ends
    subprocess.run(["pdftoppm", "-gray", "-singlefile", "handout.pdf", "1"], cwd=tmp_path)
    with Image.open(tmp_path / "1.pgm") as first:
        shades = first.histogram()
    assert sum(shades[240:]) > 0.8 * sum(shades) and sum(shades[:80]) > 0.005 * sum(shades)
