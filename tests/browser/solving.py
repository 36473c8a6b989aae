"""Solve a puzzle on the page, as a reader would."""

from fractions import Fraction

from playwright.sync_api import expect

from facreloc.boards.logic.puzzle import PuzzleLogic
from facreloc.scenes.scene import LEFT, RIGHT
from tests.browser.fixtures import settled
from tests.browser.lab import drag


def by_keys(handle, cells):
    handle.focus()
    for _ in range(abs(cells)):
        handle.page.keyboard.press("ArrowRight" if cells > 0 else "ArrowLeft")


def by_mouse(handle, cells):
    line = handle.evaluate(
        f"({{ownerSVGElement: svg}}) => svg.getScreenCTM().a"
        f" * (svg.viewBox.baseVal.width - {LEFT + RIGHT})"
    )
    drag(handle, line * cells / int(handle.get_attribute("aria-valuemax")))


def solve(board, name, move):
    """Bring each handle to where the puzzle's own solution has it."""
    model, verdict = PuzzleLogic(name), board.get_by_role("status")
    expect(verdict).to_contain_text("Not yet")
    markers = model.answer({"press": "Solution"})["markers"]
    for goal in (each["handle"] for each in markers if each["handle"]):
        handle = board.locator(
            f'[data-stage="{goal["stage"] + 1}"][data-{goal["kind"]}="{goal["index"] + 1}"]'
        )
        way = Fraction(goal["value"]) - Fraction(handle.get_attribute("aria-valuetext"))
        if way:
            move(handle, int(way / model.state.axis.step))
            expect(handle).to_have_attribute("aria-valuetext", goal["value"])
            settled(board)
    expect(verdict).to_have_attribute("data-solved", "true")
