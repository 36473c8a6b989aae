"""Working on the book's boards: a reload, a pasted instance, the keyboard and a touch screen."""

import re

import pytest
from playwright.sync_api import expect

from tests.book.site import BOOK, CHAPTERS, CLIPBOARD, press, wait_until_live
from tests.browser.fixtures import board_named, board_of, needs_chromium, settled
from tests.browser.lab import centre, dot, drag

pytestmark = needs_chromium

FLEET = "notebooks/4-weights-and-facilities.html"
TOO_DEEP = ["-" * 19_000 + "1", "1+" * 9_000 + "1", "1**" * 6_000 + "1", "[" * 190 + "]" * 190]


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_each_board_has_a_name_of_its_own(chapter):
    page = (BOOK / f"notebooks/{chapter}.html").read_text(encoding="utf-8")
    names = re.findall(r'data-name="([\w-]+)" data-edition', page)
    assert len(names) == page.count("<script>startBoard")
    assert len(set(names)) == len(names), "name a second board of a kind by a variable"


def test_back_and_a_reload_restore_every_changed_board_with_its_menus(site):
    with site.blank() as page:
        errors = []
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(site.url + FLEET)
        wait_until_live(page)
        fleet, lemma, entries = board_of(page), board_of(page, 1), page.evaluate("history.length")
        fleet.get_by_label("Agent", exact=False).first.select_option("3")
        drag(dot(fleet, 1, 1), 1000)
        settled(fleet)
        drag(dot(lemma, 2, 1), -1000)
        settled(lemma)
        assert page.evaluate("history.length") == entries
        fleet.page.get_by_role("link", name="Theorem 2").first.click()
        expect(page).to_have_url(re.compile("#theorem-2&lemma-3=v1;.*&fleet=v1;"))

        for leave in page.reload, lambda: (page.goto(f"{site.url}api.html"), page.go_back()):
            leave()
            expect(dot(fleet, 1, 1)).to_have_attribute("aria-valuetext", "10", timeout=90_000)
            expect(dot(lemma, 2, 1)).to_have_attribute("aria-valuetext", "-1")
            expect(fleet.get_by_role("combobox")).to_have_value("3")
        press(fleet, "heavier")
        expect(fleet.get_by_role("status")).to_contain_text("(1, 2, 5, 1)")
        press(lemma, "Reset")
        assert re.fullmatch(f"{site.url}{FLEET}#fleet=[^&]*", page.url)
        assert errors == []


def test_a_large_instance_is_pasted_solved_and_copied(site):
    rows = [[(3 * t + 5 * i) % 17 for i in range(7)] for t in range(7)]
    with site.open(FLEET, **CLIPBOARD) as page:
        wait_until_live(page)
        board = board_of(page)
        press(board, "Type or paste")
        for text, words in [
            ("1\t2\n3\tx", "Row 2, column 2: 'x' is not a number"),
            ("1,000\n2,000", "“1,000” is ambiguous"),
            (str([[1, 2, 3]] * 1_400), "up to 12 stages"),
            ("1" * 19_999 + "x", "is not a number"),
            # Python's own parser would run out of stack here, and stop every board.
            *((f"[{deep}]", "Nothing has changed") for deep in TOO_DEEP),
        ]:
            board.get_by_role("textbox").fill(text)
            press(board, "Show this instance")
            expect(board.locator(".facreloc-refused")).to_contain_text(words)
            expect(board.get_by_role("textbox")).to_have_value(text)
        assert "#" not in page.url
        board.get_by_role("textbox").fill("\n".join("\t".join(map(str, row)) for row in rows))
        for name in "Show this instance", "+ facility", "+ facility", "Copy as Python":
            press(board, name)
        expect(board.get_by_role("status")).to_contain_text("too large to check")
        expect(board.get_by_role("alert")).to_be_empty()
        expect(board.locator("[data-start]")).to_have_count(4)
        assert page.evaluate("navigator.clipboard.readText()").endswith(f"locations={rows})")


def test_the_game_by_keyboard_and_by_double_click(site):
    with site.open("notebooks/5-online-setting.html") as page:
        wait_until_live(page)
        first, game = board_named(page, "board"), board_named(page, "game")
        press(first, "+ agent")
        first.get_by_role("slider").first.focus()
        visited = []
        for _ in range(12):
            page.keyboard.press("Tab")
            visited.append(page.evaluate("document.activeElement.ariaLabel"))
        assert visited == [f"Agent {i} in stage {t}" for t in (1, 2, 3) for i in (1, 2, 3, 4)]
        alt_left = (
            "new KeyboardEvent('keydown', {key: 'ArrowLeft', altKey: true, cancelable: true})"
        )
        assert page.evaluate(f"document.activeElement.dispatchEvent({alt_left})")

        place = game.get_by_role("button", name="Place")
        game.get_by_role("slider").focus()
        page.keyboard.press("Tab")
        expect(place).to_be_focused()
        place.dblclick()
        settled(game)
        expect(game.get_by_role("status")).to_contain_text("Stage 2 of 2")
        expect(game.get_by_role("listitem").first).to_contain_text("you: at 0 in stage 1")


def test_a_drag_ends_the_dimming_that_a_tap_on_a_bar_began(site):
    with site.open("index.html", 390, 844, is_mobile=True, has_touch=True) as page:
        wait_until_live(page)
        page.add_style_tag(content="html { scroll-behavior: auto !important }")
        board, touch = board_of(page), page.context.new_cdp_session(page)
        x, y = centre(dot(board, 3, 1))
        board.locator("[data-bar]").first.tap()
        expect(board.locator(".facreloc-pointed")).to_have_count(1)
        for kind, points in ("Start", [0]), ("Move", [20]), ("Move", [70]), ("End", []):
            at = [{"x": x + dx, "y": y} for dx in points]
            touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": at})
        expect(dot(board, 3, 1)).not_to_have_attribute("aria-valuetext", "2")
        expect(board.locator(".facreloc-pointed")).to_have_count(0)
        # Pyodide recognises an iPad by this number.
        assert page.workers[0].evaluate("navigator.maxTouchPoints") == 1
