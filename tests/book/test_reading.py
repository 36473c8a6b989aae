"""Finding a place in the book: by the menu, by the search, and by a link."""

import re
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from facreloc.boards.puzzles.goal import PUZZLES
from tests.book.site import BOARDS, BOOK, NOTEBOOKS, PHONE, TYPESET, reading
from tests.browser.fixtures import board_named, needs_chromium

pytestmark = needs_chromium

CHAPTER = "notebooks/6-strategy-proofness.html"


@pytest.mark.parametrize("screen", [{}, PHONE], ids=["laptop", "phone"])
def test_the_menu_leads_to_each_section(site, screen):
    with reading(site, CHAPTER, **screen) as page:
        menu = page.get_by_role("navigation", name="Sections")
        menu.get_by_role("button").click()
        headings = page.locator("article :is(h2, h3, h4)").all_text_contents()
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


@pytest.mark.parametrize("chapter", BOARDS)
def test_every_notebook_is_in_the_contents_and_the_search_and_opens_as_a_notebook(chapter):
    for file, part in [
        ("docs/boards.html", f'href="../notebooks/{chapter}.html"'),
        ("_static/sections.js", f'"notebooks/{chapter}": [{{'),
        (f"notebooks/{chapter}.html", f'?path={chapter}.ipynb">Open as a notebook'),
    ]:
        assert part in (BOOK / file).read_text("utf-8"), file


@pytest.mark.parametrize(
    ("query", "chapter", "heading"),
    [
        ("Theorem 4", "6", "Theorem 4"),
        ("lemma 3", "4", "Lemma 3"),
        ("median intervals", "2", "The median interval"),
    ],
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
        prose = re.sub(r'r"[^"]*"', "", results.inner_text())  # a line of Python may show TeX
        assert not re.findall(r"\\[(\[a-z]|System Settings|Show the code", prose)
        glass, field = (page.locator(f"article form {x}").bounding_box() for x in ("i", "input"))
        assert glass["x"] + glass["width"] <= field["x"]
        for query in "System Settings Light Dark", "<b>xyzzy</b>":
            page.goto(f"{site.url}search.html?q={query}")
            expect(results).to_have_text(f"No results for “{query}”.")


def test_the_search_finds_each_puzzle_by_its_name_and_by_its_title(site):
    with reading(site, "search.html") as page:
        first = page.locator("#search-results a").first
        for name, goal in PUZZLES.items():
            for query in name, name.replace("-", " "), f"puzzle {name}", goal.words:
                page.goto(f"{site.url}search.html?q={quote(query)}")
                expect(first).to_have_text(f"Puzzle “{name}”")
        first.click()
        expect(board_named(page, name)).to_be_in_viewport()


@pytest.mark.parametrize(
    ("name", "anchor"),
    [
        (CHAPTER, "exercises"),
        ("docs/boards.html", "the-format-of-a-link"),  # a page without boards
        ("api.html", "facreloc.tables.read_table"),
    ],
)
def test_a_link_to_a_section_opens_after_mail_has_added_punctuation(site, name, anchor):
    with reading(site, "search.html") as page:
        top = page.locator(f'[id="{anchor}"] > *').first
        page.goto(f"{site.url}{name}#{anchor}).")
        expect(top).to_be_in_viewport()
        for mark in ".", "]", ",", ">", "”", "%29", ".%20":  # and pasted into the same tab
            page.evaluate("scrollTo({top: 0, behavior: 'instant'})")
            page.goto(f"{site.url}{name}#{anchor}{mark}")
            expect(top).to_be_in_viewport()
            expect(page).to_have_url(f"{site.url}{name}#{anchor}")


def test_the_front_page_leads_to_each_example_and_theorem(site):
    with reading(site, "index.html") as page:
        for item in (f"{kind} {i}" for kind in ("Example", "Theorem") for i in range(1, 5)):
            row = page.locator("article tr").filter(has_text=re.compile(rf"^\s*{item}"))
            row.locator('a[href^="notebooks/"]').first.click()
            page.wait_for_url("**/notebooks/*")
            page.evaluate(TYPESET)
            expect(page.locator("section:target > h2")).to_contain_text(item)
            expect(page.locator("section:target > h2")).to_be_in_viewport()
            page.go_back()


def test_the_front_page_shows_the_first_board_of_the_introduction():
    front, introduction = (
        re.search('data-board="([^"]*)"', (BOOK / name).read_text("utf-8"))[1]
        for name in ("index.html", "notebooks/1-introduction.html")
    )
    assert front == introduction
