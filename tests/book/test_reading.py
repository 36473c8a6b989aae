"""Finding one's way in the book, and printing it."""

import re
import subprocess
from contextlib import contextmanager

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.book.site import NO_WORKER, NOTEBOOKS, PHONE
from tests.browser.fixtures import needs_chromium

pytestmark = needs_chromium

CHAPTER = "notebooks/6-strategy-proofness.html"
TYPESET = "MathJax.startup.promise.then(() => document.fonts.ready).then(() => 0)"
# Each board's diagram and bars, in the pixels that they were drawn for, and as they are shown.
DRAWINGS = """() => [...document.querySelectorAll(".facreloc-canvas > div > svg[viewBox]")]
    .map(svg => [svg.viewBox.baseVal.width, svg.getBoundingClientRect().width])
    .filter(([, shown]) => shown)"""


@contextmanager
def reading(site, name, **options):
    with site.blank(**options) as page:
        errors = []
        page.on("pageerror", lambda error: errors.append(error))
        page.add_init_script(NO_WORKER)
        page.goto(site.url + name)
        page.evaluate(TYPESET)
        yield page
        assert errors == []


@pytest.mark.parametrize("screen", [{}, PHONE], ids=["laptop", "phone"])
def test_the_menu_leads_to_each_section(site, screen):
    with reading(site, CHAPTER, **screen) as page:
        menu = page.get_by_role("navigation", name="Sections")
        menu.get_by_role("button").click()
        headings = page.locator("article :is(h2, h3)").all_text_contents()
        expect(menu.get_by_role("link")).to_have_text([each.rstrip("#") for each in headings])
        menu.get_by_role("link", name="Exercises").click()
        expect(page.get_by_role("heading", name="Exercises")).to_be_in_viewport()
        expect(menu.get_by_role("link")).to_have_count(0)


def test_tab_does_not_stop_at_formulas(site):
    with reading(site, CHAPTER) as page:
        stops = page.locator("mjx-container").evaluate_all("all => all.map(each => each.tabIndex)")
        assert set(stops) == {-1}
        expect(page.locator("mjx-assistive-mml")).to_have_count(len(stops))  # for a screen reader


def test_a_chapter_gives_its_notebook(site):
    with reading(site, CHAPTER) as page, page.expect_download() as download:
        page.get_by_role("link", name="Download the notebook").click()
        original = NOTEBOOKS / download.value.suggested_filename
        assert download.value.path().read_bytes() == original.read_bytes()


@pytest.mark.parametrize(
    ("query", "chapter", "heading"),
    [("Theorem 4", "6", "Theorem 4"), ("lemma 3", "4", "Lemma 3"), ("lies", "2", "What a lie is")],
)
def test_the_first_hit_opens_at_its_own_section(site, query, chapter, heading):
    with reading(site, CHAPTER) as page:
        page.get_by_role("button", name="Search").first.click()
        page.keyboard.type(f"{query}\n")
        page.locator("#search-results a").first.click()
        page.wait_for_url(f"**/notebooks/{chapter}-*")
        page.evaluate(TYPESET)
        expect(page.get_by_role("heading", name=re.compile(f"^{heading}#?$"))).to_be_in_viewport()
        page.go_back()
        expect(page.locator("article input")).to_have_value(query)


def test_a_search_may_be_spelled_in_other_ways(site):
    def hits(query):
        page.goto(f"{site.url}search.html?q={query}")
        expect(page.locator("#search-results a").first).to_be_visible()
        return page.locator("#search-results a").evaluate_all("all => all.map(each => each.href)")

    with reading(site, "search.html") as page:
        assert hits("Thm 4") == hits("theorem4") == hits("Theorem 4")
        assert hits("Prop. 2") == hits("Proposition 2")
        joined = hits("strategyproof")
        marked = page.locator("#search-results mark").all_text_contents()
        assert {"strategy", "strategyproof"} <= {word.lower() for word in marked}
        assert any("6-strategy-proofness" in hit for hit in joined[:3]) and len(joined) > 10


def test_excerpts_show_what_a_reader_sees(site):
    with reading(site, "search.html?q=ratio") as page:
        results = page.locator("#search-results")
        expect(results.locator("mjx-container").first).to_be_visible()
        prose = re.sub(r'r"[^"]*"', "", results.inner_text())  # TeX in a line of Python is as seen
        assert not re.findall(r"\\[(\[a-z]|System Settings|Show the code", prose)
        glass, field = (page.locator(f"article form {x}").bounding_box() for x in ("i", "input"))
        assert glass["x"] + glass["width"] <= field["x"]
        for query in "System Settings Light Dark", "<b>xyzzy</b>":
            page.goto(f"{site.url}search.html?q={query}")
            expect(results).to_have_text(f"No section matches “{query}”.")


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
    assert not re.findall("can be dragged|Point at a bar to|Drag your triangle, then", pages)
    # A board begins with its row "Start", and its legend comes last. No page has half of one.
    ends = [page.count("where it came from") for page in pages.split("\f")]
    starts = [len(re.findall("^Start$", page, re.MULTILINE)) for page in pages.split("\f")]
    assert sum(ends) == boards and starts == ends
    subprocess.run(["pdftoppm", "-gray", "-singlefile", "handout.pdf", "1"], cwd=tmp_path)
    with Image.open(tmp_path / "1.pgm") as first:
        shades = first.histogram()
    assert sum(shades[240:]) > 0.8 * sum(shades) and sum(shades[:80]) > 0.005 * sum(shades)
