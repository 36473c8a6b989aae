from pathlib import Path

import pytest
from playwright.sync_api import expect

from facreloc.pictures import written
from tests.browser.lab import CHROMIUM, centre, dark, dot, drag, in_kernel, run_all, running_lab

NOTEBOOKS = sorted(path.name for path in Path(__file__).parents[2].glob("notebooks/*.ipynb"))
PRELUDE = (
    "from facreloc import *\nfrom facreloc.boards import *\nfrom facreloc.paper import examples\n"
)
FIRST_BOARD = "next(out for out in Out.values() if type(out).__name__.endswith('Board'))"

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="no Chromium found, so no browser tests ran")
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    with running_lab(tmp_path_factory.mktemp("lab")) as lab:
        yield lab
        assert lab.outside == []


def board_of(page, number=0):
    return page.locator(".facreloc-board").nth(number)


def settled(board):
    expect(board.locator(".facreloc-canvas")).to_have_attribute("aria-busy", "false")


def test_jupyter_is_local_and_keeps_its_token(lab):
    assert lab.server["hostname"] == "127.0.0.1"
    page = lab.browser.new_page()
    assert page.request.get(f"{lab.server['url']}api/contents").status == 403
    page.goto(f"{lab.server['url']}?token={lab.server['token']}")
    expect(page.get_by_role("heading", name="1. Introduction")).to_be_visible()
    page.get_by_role("link", name="the next notebook").click()
    expect(page.get_by_role("heading", name="2. Preliminaries")).to_be_visible()
    page.close()


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_open_run_and_drag(lab, name):
    with lab.open(name) as page:
        expect(page.locator(".jp-RenderedImage img").first).to_be_attached()
        assert page.locator(".jupyter-widgets").count() == 0
        assert "model not found" not in page.locator(".jp-Notebook").inner_text()

        run_all(page)
        board, before = board_of(page), in_kernel(page, f"repr({FIRST_BOARD})")
        drag(dot(board, stage=1, agent=1), 130)
        settled(board)
        assert in_kernel(page, f"repr({FIRST_BOARD})") != before
        if name.startswith("6"):
            path = f"optimal({FIRST_BOARD}.reported).path"
            cost, cell = f"Solution({FIRST_BOARD}.instance, {path}).agent_costs[0]", 1
        else:
            cost, cell = f"optimal({FIRST_BOARD}.instance).cost", 0
        expected = written(in_kernel(page, f"float({cost})"))
        expect(board.locator("[data-cost]").nth(cell)).to_have_text(expected)


def test_keys_touch_and_stacked_dots_in_a_narrow_dark_window(lab):
    name = lab.write("keys.ipynb", PRELUDE + "board = Board(examples.example_1()); board")
    with lab.open(name, width=620, has_touch=True) as page:
        dark(page)
        run_all(page)
        board = board_of(page)
        handle = board.get_by_role("slider", name="Agent 1 in stage 1")
        handle.click()
        for key in "ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft":
            page.keyboard.press(key)
        expect(handle).to_have_attribute("aria-valuetext", "4")
        expect(handle).to_be_focused()

        drag(dot(board, 1, 2), -1000)  # from under agent 3, and off the end of the line
        expect(dot(board, 1, 2)).to_have_attribute("aria-valuetext", "0")

        (x, y), touch = centre(dot(board, 1, 3)), page.context.new_cdp_session(page)
        for kind, points in [("Start", [0]), ("Move", [20]), ("Move", [70]), ("End", [])]:
            at = [{"x": x + dx, "y": y} for dx in points]
            touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": at})
        expect(dot(board, 1, 3)).to_have_attribute("aria-valuetext", "8")
        assert in_kernel(page, "board.instance.locations[0].tolist()") == [4, 0, 8]
        assert board.evaluate("node => node.scrollWidth <= node.clientWidth")
        ink = (
            dot(board, 1, 1).locator("circle").last.evaluate("node => getComputedStyle(node).fill")
        )
        assert ink == "rgb(255, 255, 255)"


def test_the_game_and_the_lie(lab):
    name = lab.write("play.ipynb", PRELUDE + "GameBoard(3)", "LieBoard(examples.example_3_even())")
    with lab.open(name) as page:
        run_all(page)
        game, lie = board_of(page), board_of(page, 1)
        for stage, key in (1, "ArrowRight"), (2, "ArrowLeft"):
            handle = game.get_by_role("slider", name=f"Your facility in stage {stage}")
            handle.click()
            for _ in range(5):
                page.keyboard.press(key)
            expect(handle).to_have_attribute("aria-valuetext", "0.5" if stage == 1 else "0")
            game.get_by_role("button", name="Place").click()
        expect(game.locator("[data-cost]")).to_have_text(["2", "2.5"])
        expect(game.get_by_role("status")).to_contain_text("matched")

        drag(
            dot(lie, 1, 1), dot(lie, 1, 2).bounding_box()["x"] - dot(lie, 1, 1).bounding_box()["x"]
        )
        expect(lie.locator("[data-cost]")).to_have_text(["2", "1", "1", "2"])
        lie.get_by_role("button", name="Reset").click()
        expect(lie.get_by_role("status")).to_have_text("Everyone is honest.")
        lie.get_by_role("button", name="Find a lie").click()
        expect(lie.get_by_role("status")).to_contain_text("The lie pays")


def test_a_slow_or_failing_mechanism(lab):
    mechanism = """
import time
def mine(instance):
    time.sleep(0.2)
    if instance.locations[0, 0] < 1:
        raise ValueError("<b>too far</b>")
    return [0] * instance.T
mine.__name__ = "<i>".join("ab")
Board(examples.example_1(), mine)"""
    with lab.open(lab.write("slow.ipynb", PRELUDE + mechanism)) as page:
        run_all(page)
        board = board_of(page)
        drag(dot(board, 1, 1), 1000)  # the answers to its first steps arrive after the release
        settled(board)
        expect(dot(board, 1, 1)).to_have_attribute("aria-valuetext", "8")
        page.keyboard.press("Home")
        expect(board.get_by_role("alert")).to_contain_text("<b>too far</b>")
        expect(dot(board, 1, 1)).to_have_attribute("aria-valuetext", "8")
        assert board.locator("b, i:not(.fa)").count() == 0
