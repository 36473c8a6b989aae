"""The boards in real JupyterLab."""

import pytest
from playwright.sync_api import expect

from tests.browser.fixtures import board_of, needs_chromium, settled
from tests.browser.lab import NOTEBOOK, centre, dark, dot, drag, in_kernel, run_all

PRELUDE = (
    "from facreloc import *\nfrom facreloc.boards import *\nfrom facreloc.paper import examples\n"
)
BOARD = PRELUDE + "board = Board(examples.example_1()); board"

pytestmark = needs_chromium


def test_keys_touch_and_stacked_dots_in_a_narrow_dark_window(lab):
    name = lab.write("keys.ipynb", BOARD)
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
        for kind, points in [("Start", [0]), ("Move", [20]), ("Move", [150]), ("End", [])]:
            at = [{"x": x + dx, "y": y} for dx in points]
            touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": at})
        expect(dot(board, 1, 3)).to_have_attribute("aria-valuetext", "10")
        assert in_kernel(page, "board.instance.locations[0].tolist()") == [4, 0, 10]
        assert board.evaluate("node => node.scrollWidth <= node.clientWidth")
        ink = (
            dot(board, 1, 2).locator("circle").last.evaluate("node => getComputedStyle(node).fill")
        )
        assert ink == "rgb(255, 255, 255)"


def test_a_finger_that_just_misses_a_dot_drags_it_or_scrolls(lab):
    name = lab.write("finger.ipynb", BOARD)
    with lab.open(name, width=620, height=500, has_touch=True) as page:
        run_all(page)
        board, touch = board_of(page), page.context.new_cdp_session(page)
        agent = dot(board, 2, 1)

        def swipe(dx, dy):
            x, y = centre(agent)
            for kind, share in ("Start", 0), ("Move", 0.3), ("Move", 0.6), ("Move", 1):
                at = [{"x": x + share * dx, "y": y - 22 + share * dy}]
                touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": at})
            touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
            return y

        swipe(-200, 0)
        expect(agent).to_have_attribute("aria-valuetext", "0")
        y = swipe(40, -150)
        page.wait_for_function(
            "([node, y]) => node.getBoundingClientRect().y < y - 50",
            arg=[agent.element_handle(), y],
        )
        settled(board)
        expect(agent).to_have_attribute("aria-valuetext", "0")


def test_a_board_is_drawn_before_any_update_has_reached_it(lab):
    """That can happen by chance when Run All is chosen while the kernel is starting."""
    no_updates = "import anywidget\nanywidget.AnyWidget.send_state = lambda *_, **__: None"
    with lab.open(lab.write("early.ipynb", no_updates, BOARD)) as page:
        run_all(page)
        expect(board_of(page).locator("[data-cost]").first).to_have_text("15")


def test_a_printed_board_asks_for_no_drag(lab):
    with lab.open(lab.write("print.ipynb", PRELUDE + "ProofBoard('one-point')")) as page:
        run_all(page)
        board = board_of(page)
        asking = [board.get_by_text(words) for words in ("Drag θ.", "can be dragged", "Point at a")]
        for each in asking:
            expect(each).to_be_visible()
        page.emulate_media(media="print")
        for each in asking:
            expect(each).to_be_hidden()
        expect(board.get_by_text("Seen from θ, the start is")).to_be_visible()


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
        expect(game.get_by_role("status")).to_contain_text("equal to")

        drag(
            dot(lie, 1, 1), dot(lie, 1, 2).bounding_box()["x"] - dot(lie, 1, 1).bounding_box()["x"]
        )
        expect(lie.locator("[data-cost]")).to_have_text(["2", "1", "1", "2"])
        lie.get_by_role("button", name="Reset").click()
        expect(lie.get_by_role("status")).to_have_text("All the agents are truthful.")
        lie.get_by_role("button", name="Find a lie").click()
        expect(lie.get_by_role("status")).to_contain_text("The lie is profitable")


def test_a_drag_keeps_the_height_and_the_dot_under_the_pointer(lab):
    cell = PRELUDE + "LieBoard(examples.example_3_even())"
    with lab.open(lab.write("steady.ipynb", cell), width=700) as page:
        run_all(page)
        board = board_of(page)
        (x, y), height = centre(agent := dot(board, 1, 1)), board.bounding_box()["height"]
        unit = dot(board, 1, 2).bounding_box()["x"] - agent.bounding_box()["x"]
        page.mouse.down()
        for share in 0.5, 1, 0:  # a lie, a lie on top of agent 2, and the truth again
            page.mouse.move(x + share * unit, y, steps=3)
            expect(agent).to_have_attribute("aria-valuetext", str(share))
            settled(board)
            box = agent.bounding_box()
            assert box["x"] + box["width"] / 2 == pytest.approx(x + share * unit, abs=2)
            assert box["y"] + box["height"] / 2 == pytest.approx(y, abs=1)
            assert board.bounding_box()["height"] == height
        page.mouse.up()


def test_a_bar_lights_its_lengths_under_the_pointer_or_the_focus(lab):
    cell = PRELUDE + "Board(examples.example_1(), optimal)"
    with lab.open(lab.write("light.ipynb", cell)) as page:
        run_all(page)
        bars, lit = page.locator("[data-bar]"), page.locator(".facreloc-lit > *")
        expect(lit).to_have_count(0)
        bars.nth(0).hover()
        expect(lit).to_have_count(4)  # from 3 to 5, and then to agents at 3, 7 and 7
        page.mouse.move(0, 0)
        expect(lit).to_have_count(0)
        bars.nth(1).focus()
        expect(lit).to_have_count(2)  # staying at 5, with agents at 4, 5 and 6


def test_a_board_at_the_limits_shows_its_ratio_without_scrolling(lab):
    cell = PRELUDE + "from facreloc.paper import simulate\nBoard(simulate.beach(25, 10, seed=1))"
    with lab.open(lab.write("beach.ipynb", cell), 1366, 768) as page:
        run_all(page)
        board = board_of(page)
        board.evaluate("node => node.scrollIntoView()")
        expect(board.locator("[data-bar]").last).to_be_in_viewport(ratio=1)
        dot(board, 10, 1).evaluate("node => node.scrollIntoView({block: 'end'})")
        expect(board.locator("[data-bar]").last).to_be_in_viewport(ratio=1)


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
        expect(dot(board, 1, 1)).to_have_attribute("aria-valuetext", "10")
        page.keyboard.press("Home")
        expect(board.get_by_role("alert")).to_contain_text("<b>too far</b>")
        expect(dot(board, 1, 1)).to_have_attribute("aria-valuetext", "10")
        assert board.locator("b, i:not(.fa)").count() == 0


def test_undo_redo_and_your_own_instance(lab):
    with lab.open(name := lab.write("undo.ipynb", BOARD)) as page:
        run_all(page)
        board = board_of(page)
        agent, menu = dot(board, 1, 1), board.get_by_role("combobox")
        drag(agent, 1000)
        for keys, at in [("", 10), ("Control+z", 3), ("Control+Shift+Z", 10), ("Control+z", 3)]:
            settled(board)
            if keys:
                page.keyboard.press(keys)
            expect(agent).to_have_attribute("aria-valuetext", str(at))
        for button, at in ("Redo", 10), ("Undo", 3):
            board.get_by_role("button", name=button).click()
            expect(agent).to_have_attribute("aria-valuetext", str(at))
        expect(board.get_by_role("button", name="Undo")).to_be_disabled()
        settled(board)
        page.keyboard.press("Control+y")  # the button that had the focus is now disabled
        expect(agent).to_have_attribute("aria-valuetext", "10")

        for label, at in ("The coalition", 0), ("your own instance", 10):
            menu.select_option(label=label)
            expect(agent).to_have_attribute("aria-valuetext", str(at))

        agent.click()
        page.keyboard.press("x")  # outside a board, this cuts the cell
        with page.expect_response(
            lambda answer: (
                answer.request.method == "PUT"
                and name in answer.url
                and "api/contents" in answer.url
            )
        ):
            page.keyboard.press("Control+s")
        assert "image/png" in (lab.folder / name).read_text()


def test_a_board_says_that_it_waits(lab, tmp_path):
    with lab.open(lab.write("wait.ipynb", BOARD)) as page:
        run_all(page)
        board, go = board_of(page), tmp_path / "go"
        acts = [
            lambda: drag(dot(board, 1, 1), 1000),
            board.get_by_role("button", name="Reset").click,
        ]
        for act, cost in zip(acts, ("16", "15"), strict=True):
            busy = f"import os, time\nwhile not os.path.exists({str(go)!r}): time.sleep(0.05)"
            kernel = f"{NOTEBOOK}.sessionContext.session.kernel"
            page.evaluate(f"(code) => void {kernel}.requestExecute({{code}})", busy)
            page.wait_for_function(f"{kernel}.status === 'busy'")
            act()
            expect(board).to_contain_text("Waiting for the kernel")
            expect(board.locator("table")).to_have_css("opacity", "0.3")
            go.touch()
            expect(board.locator("[data-cost]").first).to_have_text(cost)
            settled(board)
            expect(board).not_to_contain_text("Waiting")
            expect(board.locator("table")).to_have_css("opacity", "1")
            go.unlink()


@pytest.mark.parametrize("how", ["restartKernel", "shutdown"])
def test_a_board_says_that_it_has_lost_its_kernel(lab, how):
    with lab.open(lab.write(f"{how}.ipynb", BOARD)) as page:
        run_all(page)
        board = board_of(page)
        settled(board)
        page.evaluate(f"{NOTEBOOK}.sessionContext.{how}().then(() => 0)")
        expect(board).to_contain_text("lost its kernel")
        expect(board.locator("table")).to_have_css("opacity", "0.3")
        with page.expect_download() as download:
            board.get_by_role("button", name="Save as SVG").click()
        assert "Stage 2" in download.value.path().read_text("utf-8")
        expect(board).to_contain_text("Saved the diagram alone")
        if how == "restartKernel":
            page.wait_for_function(f"{NOTEBOOK}.sessionContext.session.kernel.status === 'idle'")
            expect(board).to_contain_text("lost its kernel")
            run_all(page)
            drag(dot(board, 1, 1), 1000)
            expect(board.locator("[data-cost]").first).to_have_text("16")
            expect(board).not_to_contain_text("lost its kernel")


def test_a_board_grows_with_its_space_and_the_text(lab):
    with lab.open(lab.write("grow.ipynb", BOARD), width=900) as page:
        run_all(page)
        board = board_of(page)
        agent = dot(board, 1, 1)
        heights = [
            f"document.querySelector('[data-{part}]').getBoundingClientRect().height"
            for part in ("agent", "cost")
        ]
        for grow in (
            lambda: page.set_viewport_size({"width": 1900, "height": 1200}),
            lambda: page.evaluate("jupyterapp.shell.presentationMode = true"),
        ):
            settled(board)
            grown = " && ".join(f"{each} > {1.1 * page.evaluate(each)}" for each in heights)
            grow()
            page.wait_for_function(grown)
        drag(agent, dot(board, 2, 2).bounding_box()["x"] - agent.bounding_box()["x"])
        expect(agent).to_have_attribute("aria-valuetext", "5")
        assert board.evaluate("node => node.scrollWidth <= node.clientWidth")


def test_the_buttons_under_a_board_copy_paste_and_save(lab):
    allowed = {"permissions": ["clipboard-read", "clipboard-write"]}
    with lab.open(lab.write("tools.ipynb", BOARD), **allowed) as page:
        run_all(page)
        board = board_of(page)
        board.get_by_role("button", name="Type or paste").click()
        page.keyboard.type("1 2 x")  # outside a board, these keys make a heading and cut the cell
        page.keyboard.press("Backspace")
        page.keyboard.type("9.5")
        page.keyboard.press("Shift+Enter")  # and this one runs it again
        page.keyboard.type("\n4 5 6")
        board.get_by_role("button", name="Show this instance").click()
        expect(dot(board, 1, 3)).to_have_attribute("aria-valuetext", "9.5")
        board.get_by_role("button", name="Copy as Python").click()
        expect(board).to_contain_text("Copied")
        copied = page.evaluate("navigator.clipboard.readText()")
        assert copied.endswith(in_kernel(page, "repr(board.instance)"))
        assert "[[1, 2, Fraction(19, 2)], [4, 5, 6]]" in copied
        with page.expect_download() as download:
            board.get_by_role("button", name="Save as SVG").click()
        cost = board.locator("[data-cost]").first.text_content()
        assert download.value.suggested_filename.endswith("-middle-agent-mechanism-n3-T2.svg")
        assert f">{cost}</text>" in download.value.path().read_text("utf-8")
