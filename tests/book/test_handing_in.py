"""A reader's own answers stay in the tab, and never mix with the answers in someone else's link."""

import re

from playwright.sync_api import expect

from tests.book.released import released
from tests.book.site import CLIPBOARD, copied_link, held_back, press, wait_until_live
from tests.browser.fixtures import board_named, needs_chromium, settled
from tests.browser.lab import dot
from tests.browser.solving import by_keys, solve

pytestmark = needs_chromium

CHAPTER = "notebooks/6-strategy-proofness.html"
PUZZLE, OTHER = "find-a-lie", "take-turns"


def link_to(name, solved, hint="False"):
    """A released link to the puzzle, from a student who has not seen the solution."""
    wanted = {"solved": solved, "hint_shown": hint, "solution_shown": "False"}
    return next(
        f"{name}={link}"
        for _, board, link, facts in released("boards")
        if board == name and wanted.items() <= facts.items()
    )


def expect_solved(page, *names):
    """Exactly these puzzles are solved."""
    wait_until_live(page)
    expect(page.locator(".facreloc-opening")).to_have_count(0, timeout=90_000)
    for name in PUZZLE, OTHER:
        verdict = board_named(page, name).locator("[data-solved]")
        expect(verdict).to_have_attribute("data-solved", str(name in names).lower())


def next_and_previous(page):
    for word, chapter in ("Next", "7-"), ("Previous", "6-"):
        line = page.locator("article p", has_text=re.compile(f"{word}:")).last
        line.locator(f'a[href^="{chapter}"]').click()
        page.wait_for_url(f"**/notebooks/{chapter}*")


def test_a_pasted_link_replaces_every_board(site):
    address = site.url + CHAPTER
    with site.open(f"{CHAPTER}#{link_to(PUZZLE, True, hint='True')}", **CLIPBOARD) as page:
        puzzle = board_named(page, PUZZLE)
        for second in [
            link_to(OTHER, False),  # does not name the solved puzzle
            link_to(PUZZLE, False),
            link_to(PUZZLE, False)[:-10],  # damaged
            "exercises",  # from the address bar of a student who has changed nothing
        ]:
            expect_solved(page, PUZZLE)
            page.goto(f"{address}#{second}")
            expect(puzzle.locator("[data-solved]")).to_have_attribute("data-solved", "false")
            expect_solved(page)
            # Nothing of the first answer remains, not even as a step to undo.
            expect(puzzle.get_by_role("button", name="Undo")).to_be_disabled()
            assert "hint_shown" not in copied_link(puzzle)
            page.go_back()


def test_a_link_that_was_replaced_while_python_loaded_leaves_nothing(site):
    with site.blank() as page:
        release = held_back(page)
        page.goto(f"{site.url}{CHAPTER}#{link_to(PUZZLE, True)}")
        page.goto(f"{site.url}{CHAPTER}#{link_to(OTHER, True)}")
        release()
        expect_solved(page, OTHER)
        assert page.url == f"{site.url}{CHAPTER}#{link_to(OTHER, True)}"


def test_own_answers_come_back_and_those_of_a_link_do_not(site):
    with site.open(CHAPTER) as page:
        wait_until_live(page)
        solve(board_named(page, PUZZLE), PUZZLE, by_keys)
        next_and_previous(page)
        expect_solved(page, PUZZLE)
        expect(page.get_by_role("heading", level=1)).to_be_in_viewport()
        expect(page.locator(".facreloc-last-link")).to_have_count(0)

        # The reader opens a classmate's answer, and tries things on both of its puzzles.
        page.goto(f"{site.url}{CHAPTER}#{link_to(OTHER, True)}")
        expect_solved(page, OTHER)
        press(board_named(page, PUZZLE), "Hint")
        for button in "Reset", "Undo":
            press(board_named(page, OTHER), button)
        page.get_by_role("navigation", name="Sections").get_by_role("button").click()
        page.get_by_role("navigation", name="Sections").get_by_role("link").last.click()
        expect_solved(page, OTHER)

        next_and_previous(page)
        expect_solved(page, PUZZLE)
        assert OTHER not in page.url and "hint_shown" not in page.url
        page.get_by_role("note").get_by_role("link", name="Show that link's boards").click()
        expect_solved(page, OTHER)
        expect(board_named(page, PUZZLE)).to_contain_text("Hint:")


def test_a_puzzle_solved_in_a_lecturers_link_is_the_students_own(site):
    with site.open(f"{CHAPTER}#{link_to(PUZZLE, False)}") as page:
        wait_until_live(page)
        solve(board_named(page, PUZZLE), PUZZLE, by_keys)
        page.goto(f"{site.url}search.html")
        page.goto(f"{site.url}{CHAPTER}#theorem-4")
        expect_solved(page, PUZZLE)
        expect(page.locator("#theorem-4 > :is(h2, h3)")).to_be_in_viewport()
        expect(page.locator(".facreloc-last-link")).to_have_count(0)


def test_links_are_kept_apart_when_the_browser_allows_no_storage(site):
    with site.blank() as page:
        page.add_init_script("Storage.prototype.setItem = () => { throw new Error('refused') }")
        page.goto(site.url + CHAPTER)
        wait_until_live(page)
        solve(board_named(page, PUZZLE), PUZZLE, by_keys)
        page.goto(f"{site.url}{CHAPTER}#{link_to(OTHER, True)}")
        expect_solved(page, OTHER)
        page.go_back()
        expect_solved(page, PUZZLE)
        page.reload()
        expect_solved(page, PUZZLE)


def test_a_tab_that_release_1_4_0_left_keeps_its_own_instance_behind_a_preset(site):
    with site.open("notebooks/3-optimal-mechanisms.html") as page:
        wait_until_live(page)
        board = board_named(page, "board")
        board.get_by_role("combobox").select_option(index=2)
        settled(board)
        page.evaluate(
            """() => {
                sessionStorage.clear();
                const asides = {board: "v1;start=0;locations=41,42,43;axis=0,50,10,1;end"};
                sessionStorage.setItem("facreloc-visit-0.5", JSON.stringify({made: [], asides}));
                history.replaceState({visit: 0.5, drafts: {}}, "");
            }"""
        )
        page.reload()
        wait_until_live(page)
        board.get_by_role("combobox").select_option("your own instance")
        expect(dot(board, 1, 1)).to_have_attribute("aria-valuetext", "41")
