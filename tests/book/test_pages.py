"""The book as a reader sees it, on a laptop and on a phone."""

import re
from xml.etree import ElementTree

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.book.site import BOOK, CHAPTERS, NO_WORKER, PHONE, wait_until_live
from tests.browser.fixtures import board_of, needs_chromium, settled
from tests.browser.lab import centre, dot, drag

pytestmark = needs_chromium

PAGES = ["index.html", "api.html", "licences.html", "lean/Statements.html", "search.html?q=ratio"]
PAGES += ["CHANGELOG.html"]
PAGES += sorted(path.relative_to(BOOK).as_posix() for path in BOOK.glob("[dn]*/*.html"))
# Whatever reaches past the text's column, or scrolls sideways within it.
CUT_OFF = """article => [...article.querySelectorAll(
    "table, .math, mjx-container > *, .output, img, .facreloc-board, .facreloc-board text"
)].filter(node => {
    const {left, right, width} = node.getBoundingClientRect();
    const clips = getComputedStyle(node).overflowX !== "visible";
    const cut = (clips && node.scrollWidth > node.clientWidth + 1) || left < 0 || right > 390;
    return width && cut && !node.closest("mjx-assistive-mml");
}).map(node => node.outerHTML.slice(0, 60) + node.textContent.slice(0, 60))"""
SHRUNK = """all => all.filter(img => img.width < 0.9 * img.previousSibling.width && img.width)
    .map(img => img.alt)"""


@pytest.mark.parametrize("name", PAGES)
def test_nothing_is_cut_off_or_shrunk_on_a_phone(site, name):
    with site.blank(**PHONE) as page:
        page.add_init_script(NO_WORKER)
        page.goto(site.url + name)
        page.locator("article details").evaluate_all("all => all.forEach(d => d.open = true)")
        page.evaluate("window.MathJax?.startup?.promise?.then(() => 0)")
        page.wait_for_timeout(300)
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
        assert page.locator("article.bd-article").evaluate(CUT_OFF) == []
        assert page.locator("article picture img").evaluate_all(SHRUNK) == []
        expect(page.locator("article img:not(picture img), mjx-merror")).to_have_count(0)


def test_a_finger_drags_a_dot_and_scrolls_the_page_elsewhere(site):
    with site.open("index.html", **PHONE) as page:
        wait_until_live(page)
        board, touch = board_of(page), page.context.new_cdp_session(page)

        def swipe(x, y, dx, dy):
            for kind, share in ("Start", 0), ("Move", 0.3), ("Move", 0.6), ("Move", 1):
                at = [{"x": x + share * dx, "y": y + share * dy}]
                touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": at})
            touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

        page.add_style_tag(content="html { scroll-behavior: auto !important }")
        agent = dot(board, 1, 1)
        (x, y), before = centre(agent), agent.get_attribute("aria-valuetext")
        scrolled = page.evaluate("scrollY")
        swipe(x, y, 100, -30)
        expect(agent).not_to_have_attribute("aria-valuetext", before)
        assert page.evaluate("scrollY") == scrolled
        swipe(board.bounding_box()["x"] + 10, y, 0, -200)
        page.wait_for_function(f"scrollY > {scrolled + 100}")


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_chapter_fits_a_laptop_and_mentions_nothing_that_only_jupyterlab_has(site, name):
    with site.blank() as page:
        page.add_init_script(NO_WORKER)
        page.goto(f"{site.url}notebooks/{name}.html")
        for board in page.locator(".facreloc-board").all():
            assert board.bounding_box()["height"] <= 768 - 60  # under the page's header
        cells = page.locator(".cell", has=page.locator(".facreloc-board"))
        expect(cells.locator(".cell_input:visible")).to_have_count(0)
        words = page.locator("article.bd-article").inner_text().lower()
        assert not [each for each in ("run all", "run it again", "the kernel") if each in words]
        assert not re.findall(r"notebook \d|(?:this|next) notebook", words)


def test_saving_a_board_as_it_stands(site):
    with site.open("index.html") as page:
        wait_until_live(page)
        board = board_of(page)
        drag(dot(board, 1, 1), 1000)
        settled(board)
        files = {}
        for kind in "PNG", "SVG":
            with page.expect_download() as download:
                board.get_by_role("button", name=f"Save as {kind}").click()
            assert download.value.suggested_filename == f"optimum-n3-T3.{kind.lower()}"
            files[kind] = download.value.path()
        drawing = ElementTree.parse(files["SVG"]).getroot()
        assert set(board.locator("[data-cost]").all_text_contents()) <= set(drawing.itertext())
        assert "var(" not in files["SVG"].read_text("utf-8")
        with Image.open(files["PNG"]) as picture:
            assert picture.width == 3 * float(drawing.get("width"))
            assert picture.getpixel((0, 0)) == (255, 255, 255, 255)
            assert picture.convert("L").getextrema()[0] < 100
