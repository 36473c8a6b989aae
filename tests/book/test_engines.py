"""In Firefox and WebKit, a board becomes interactive, follows the mouse, and survives Back."""

import pytest

from tests.book import engines
from tests.book.engines import until
from tests.book.site import BOOK, serving

BOARD = "document.querySelector('.facreloc-board')"
DOT = f"""{BOARD}.querySelector('[data-stage="1"][data-agent="1"]')"""
COST = f"{BOARD}.querySelector('[data-cost]').textContent"


def needs(program, name):
    return pytest.mark.skipif(not program, reason=f"no {name} found")


@pytest.mark.parametrize(
    "engine",
    [
        pytest.param(engines.firefox, marks=needs(engines.FIREFOX, "Firefox")),
        pytest.param(engines.webkit, marks=needs(engines.WEBKIT, "WebKitWebDriver with Xvfb")),
    ],
)
def test_a_board_starts_and_follows_the_mouse(engine, tmp_path):
    with serving(BOOK) as server, engine(tmp_path) as browser:
        browser.go(server.url + "index.html")
        until(lambda: browser.value(f"{BOARD}.dataset.phase") != "loading")
        assert browser.value(f"{BOARD}.dataset.phase") == "live"
        before = browser.value(COST)
        browser.value(f"{DOT}.scrollIntoView({{block: 'center', behavior: 'instant'}})")
        box = browser.value(f"{DOT}.getBoundingClientRect().toJSON()")
        x, y = round(box["x"] + box["width"] / 2), round(box["y"] + box["height"] / 2)
        first, *moves = ({"type": "pointerMove", "x": x + by, "y": y} for by in (0, 100, 250))
        down, up = ({"type": f"pointer{way}", "button": 0} for way in ("Down", "Up"))
        browser.act({"type": "pointer", "id": "mouse", "actions": [first, down, *moves, up]})
        until(lambda: browser.value(COST) != before)  # which only Python can compute
        assert browser.value(f"{DOT}.getBoundingClientRect().x") > box["x"] + 150

        until(lambda: "board=v1" in browser.value("location.hash"))
        browser.value("location.hash = 'findings'")
        until(lambda: browser.value("location.hash").startswith("#findings&board=v1"))
        dragged = browser.value("location.hash.split('&')[1]")
        browser.value(f"{DOT}.dispatchEvent(new KeyboardEvent('keydown', {{key: 'Home'}}))")
        until(lambda: dragged not in browser.value("location.hash"))
        browser.value("location.hash = 'findings'")
        until(lambda: browser.value("location.hash").startswith("#findings&board=v1"))
        moved = browser.value("location.hash.split('&')[1]")
        browser.value("history.go(-2)")
        until(lambda: browser.value("location.hash") == f"#{moved}")
