"""A page while Python loads, and a page on which Python fails to load."""

import io
import re
import zipfile

import pytest
from playwright.sync_api import expect

from book import runtime
from tests.book.site import BOOK, altered, held_back, wait_until_live
from tests.browser.fixtures import board_of, needs_chromium, settled
from tests.browser.lab import dot, drag

pytestmark = needs_chromium

PAGE = "notebooks/5-online-setting.html"
PLACES = """all => all.map(node => {
    const {top, height} = node.getBoundingClientRect();
    return [top + scrollY, height];
})"""


@pytest.mark.parametrize("width", [1366, 390])
def test_boards_say_that_they_load_and_nothing_jumps_when_python_arrives(site, width):
    with site.blank(width) as page:
        release, boards = held_back(page), page.locator(".facreloc-board")
        page.goto(site.url + PAGE)
        page.evaluate("MathJax.startup.promise.then(() => document.fonts.ready).then(() => 0)")
        for board in boards.all():
            expect(board.get_by_text("Loading Python")).to_be_visible()
        before = boards.evaluate_all(PLACES)
        release()
        wait_until_live(page)
        expect(page.get_by_text("Loading Python")).to_have_count(0)
        assert before and boards.evaluate_all(PLACES) == before


def test_a_move_made_while_loading_is_answered(site):
    with site.blank() as page:
        release, board = held_back(page), board_of(page)
        page.goto(site.url + "index.html")
        sums = board.locator(".facreloc-still").text_content()
        board.get_by_role("button", name="+ agent").click()
        drag(dot(board, 1, 1), 1000)
        expect(board).to_contain_text("Your move will be answered")
        release()
        settled(board)
        expect(dot(board, 1, 1)).to_have_attribute(
            "aria-valuenow", dot(board, 1, 1).get_attribute("aria-valuemax")
        )
        assert board.locator(".facreloc-still").text_content() != sums
        expect(dot(board, 1, 4)).to_be_visible()


def expect_only_still_pictures(page, reason):
    boards = page.locator(".facreloc-board").all()
    assert boards
    for board in boards:
        expect(board.locator(".facreloc-fallback p")).to_contain_text(reason)
        expect(board.get_by_role("img", name="A still picture")).to_be_visible()
        expect(board.get_by_role("slider")).to_have_count(0)


def test_with_no_javascript(site):
    with site.open(PAGE, java_script_enabled=False) as page:
        expect_only_still_pictures(page, "JavaScript is off")


def test_from_a_file(site):
    with site.blank() as page:
        page.goto((BOOK / PAGE).as_uri())
        expect_only_still_pictures(page, "make serve")


@pytest.mark.parametrize("lost", ["worker.js", "facreloc.zip", *runtime.SHA256])
@pytest.mark.parametrize("how", ["no network", "not found"])
def test_when_a_part_of_the_runtime_cannot_be_loaded(site, lost, how):
    with site.blank() as page:
        page.context.route(
            lambda url: lost in url,
            lambda route: route.abort() if how == "no network" else route.fulfill(status=404),
        )
        page.goto(site.url + "index.html#board=v1;start=0;locations=1;end")
        expect_only_still_pictures(
            page, re.compile("Python could not be loaded.* not the one in the page")
        )


def test_an_exception_stops_only_its_own_board(site):
    with site.blank() as page:
        altered(page, PAGE, lambda html: html.replace(b'data-board="', b'data-board="AAAA', 1))
        page.goto(site.url + PAGE)
        wait_until_live(page)
        board_of(page).get_by_role("button", name="Reset").click()
        expect(board_of(page)).to_contain_text(re.compile("this board has failed .*Unpickling"))
        expect(board_of(page).get_by_role("img", name="A still picture")).to_be_visible()
        board_of(page, 1).get_by_role("button", name="Place").click()
        expect(board_of(page, 1).get_by_role("status")).to_contain_text("Stage 2 of 2")


def with_an_old_edition(archive):
    with (
        zipfile.ZipFile(io.BytesIO(archive)) as new,
        zipfile.ZipFile(file := io.BytesIO(), "w") as old,
    ):
        for name in new.namelist():
            old.writestr(name, "old" if name == "edition" else new.read(name))
    return file.getvalue()


@pytest.mark.parametrize(
    ("cached", "change"),
    [
        ("index.html", lambda html: re.sub(rb' data-edition="\w+"', b"", html)),
        ("worker.js", lambda script: script.replace(b'EDITION = "', b'EDITION = "old')),
        ("facreloc.zip", with_an_old_edition),
    ],
    ids=["page", "worker", "package"],
)
def test_files_of_two_editions_ask_for_a_reload(site, cached, change):
    with site.blank() as page:
        altered(page, cached, change)
        page.goto(site.url + "index.html")
        expect_only_still_pictures(page, "new edition. Reload the page")


def test_a_page_with_no_board_loads_no_python(site):
    with site.open("docs/errata.html") as page:
        page.wait_for_load_state("networkidle")
    assert site.fetched
    assert not [name for name in site.fetched if "pyodide" in name or "worker.js" in name]
