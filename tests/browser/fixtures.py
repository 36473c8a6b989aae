"""What the tests of the notebooks and of the boards share."""

import pytest
from playwright.sync_api import expect

from tests.browser.lab import CHROMIUM

needs_chromium = pytest.mark.skipif(
    not CHROMIUM, reason="no Chromium found, so no browser tests ran"
)
expect.set_options(timeout=30_000)


def board_of(page, number=0):
    return page.locator(".facreloc-board").nth(number)


def settled(board):
    expect(board.locator(".facreloc-canvas")).to_have_attribute("aria-busy", "false")


def board_named(page, name):
    """In the book, by its name in a link."""
    return page.locator(f'.facreloc-board[data-name="{name}"]')
