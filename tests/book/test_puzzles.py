"""A student solves a puzzle in the book, and hands in its link."""

import pytest
from playwright.sync_api import expect

from tests.book.site import PHONE, wait_until_live
from tests.browser.fixtures import needs_chromium
from tests.browser.solving import by_keys, by_mouse, solve

pytestmark = needs_chromium


@pytest.mark.parametrize(
    ("chapter", "name", "move"),
    [("6-strategy-proofness", "take-turns", by_mouse), ("7-discussion", "worst-case", by_keys)],
)
def test_an_answer_made_on_a_phone_is_solved_for_whoever_opens_its_link(site, chapter, name, move):
    clipboard, puzzle = ["clipboard-read", "clipboard-write"], f'[data-name="{name}"]'
    with site.open(f"notebooks/{chapter}.html", **PHONE, permissions=clipboard) as page:
        wait_until_live(page)
        board = page.locator(puzzle)
        solve(board, name, move)
        board.get_by_role("button", name="Copy link").click()
        expect(board).to_contain_text("Copied")
        link = page.evaluate("navigator.clipboard.readText()")
    with site.blank() as page:
        page.goto(link)
        wait_until_live(page)
        verdict = page.locator(puzzle).get_by_role("status")
        expect(verdict).to_contain_text("✓ Solved. ")
        expect(verdict).to_be_in_viewport()
