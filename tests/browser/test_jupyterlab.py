"""The notebooks in real JupyterLab: before they are run, and afterwards, with every board used."""

import re

import pytest
from playwright.sync_api import expect

from facreloc.pictures import written
from tests.browser.fixtures import board_of, needs_chromium, settled
from tests.browser.lab import dot, drag, in_kernel, run_all
from tests.notebooks.stored import CHAPTERS, HOUR, advised, text_of

NOTEBOOKS = [*CHAPTERS, HOUR]
BACK = "Back to the beginning"
FIRST_BOARD = "next(out for out in Out.values() if type(out).__name__.endswith('Board'))"

pytestmark = needs_chromium


def test_jupyter_is_local_and_keeps_its_token(lab):
    assert lab.server["hostname"] == "127.0.0.1"
    page = lab.browser.new_page()
    assert page.request.get(f"{lab.server['url']}api/contents").status == 403
    page.goto(f"{lab.server['url']}?token={lab.server['token']}")
    expect(page.get_by_role("heading", name="1. Introduction")).to_be_visible()
    page.get_by_role("link", name="Theorem 3").click()
    expect(page.get_by_role("heading", name="Theorem 3").first).to_be_in_viewport()
    page.close()


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_open_run_and_drag(lab, name):
    with lab.open(name, 1366, 768) as page:
        page.evaluate("jupyterapp.shell.expandLeft()")  # as a reader finds it
        expect(page.get_by_role("img", name="A still picture").first).to_be_visible()
        assert page.locator(".jp-OutputArea img").evaluate_all(
            "all => all.every(img => img.alt && img.naturalWidth)"
        )
        if name != HOUR:  # which has no exercises
            answer = page.locator("details", has_text="Answer").first
            expect(answer.locator("p").first).to_be_hidden()
            answer.locator("summary").click()
            expect(answer.locator("p").first).to_be_visible()
        assert page.locator(".jupyter-widgets").count() == 0
        assert "model not found" not in page.locator(".jp-Notebook").inner_text()

        run_all(page)
        back = page.get_by_role("link", name=BACK)
        expect(back).to_be_in_viewport()
        back.click()
        heading = re.search(rf"{BACK}\]\(#(.*?)\)", text_of(name))[1].replace("-", "[- ]")
        expect(page.get_by_role("heading", name=re.compile(heading)).first).to_be_in_viewport()
        all_boards_fit_the_pane(page)
        if name[0] != "8":  # which opens with a game
            drag_the_first_board(page, name)

        diagrams = page.locator(".jp-Cell", has_text='ProofBoard("').locator(".facreloc-board")
        expect(diagrams).to_have_count((lab.folder / name).read_text("utf-8").count("<ProofBoard"))
        for diagram in diagrams.all():
            work_by_mouse_and_keys(diagram)

        page.set_viewport_size({"width": 1920, "height": 1080})
        page.evaluate("jupyterapp.shell.presentationMode = true")
        all_boards_fit_the_pane(page)

        for call in advised(name):
            assert in_kernel(page, f"[{call}] and 'ran'") == "ran", call


def all_boards_fit_the_pane(page):
    page.wait_for_timeout(500)  # for the boards to adjust to their space
    pane = page.locator(".jp-Notebook .jp-WindowedPanel-outer").bounding_box()["height"]
    heights = [board.bounding_box()["height"] for board in page.locator(".facreloc-board").all()]
    assert min(heights) > 200 and max(heights) <= pane


def drag_the_first_board(page, name):
    board, before = board_of(page), in_kernel(page, f"repr({FIRST_BOARD})")
    drag(dot(board, stage=1, agent=1), 130)
    settled(board)
    assert in_kernel(page, f"repr({FIRST_BOARD})") != before
    if name.startswith("6"):
        path = f"optimal({FIRST_BOARD}.reported).path"
        cost, cell = f"Solution({FIRST_BOARD}.instance, {path}).agent_costs[0]", 1
    else:
        cost, cell = f"__import__('facreloc').optimal({FIRST_BOARD}.instance).cost", 0
    expected = written(in_kernel(page, f"float({cost})"))
    expect(board.locator("[data-cost]").nth(cell)).to_have_text(expected)


def work_by_mouse_and_keys(board):
    """The mouse and the keys must each move a marker, and change the numbers on the bars."""
    handle = board.locator("[data-facility], [data-report]").first
    handle = handle if handle.count() else dot(board, stage=1, agent=2)
    bars, seen = board.locator("[data-holds], table"), set()
    drag(handle, 1000)
    for key in "", "Home":
        if key:
            before = handle.get_attribute("aria-valuetext")
            board.page.keyboard.press(key)
            expect(handle).not_to_have_attribute("aria-valuetext", before)
        settled(board)
        seen.add(tuple(bars.all_text_contents()))
    board.get_by_role("button", name="Reset").click()
    settled(board)
    assert len(seen | {tuple(bars.all_text_contents())}) > 1
    expect(board.get_by_role("alert")).to_be_empty()


def test_the_link_back_to_the_beginning_while_another_notebook_is_open(lab):
    with lab.open(NOTEBOOKS[0]) as page:
        page.evaluate(
            f"void jupyterapp.commands.execute('docmanager:open', {{path: {NOTEBOOKS[1]!r}}})"
        )
        still = page.get_by_role("img", name="locations=[[1, 3, 5, 6, 8]]")
        back = page.get_by_role("link", name=BACK)
        expect(still).to_be_visible()
        back.scroll_into_view_if_needed()
        expect(still).not_to_be_in_viewport()
        back.click()
        expect(still).to_be_in_viewport()
