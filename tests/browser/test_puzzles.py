"""A puzzle in real JupyterLab."""

from playwright.sync_api import expect

from tests.browser.fixtures import board_of, needs_chromium
from tests.browser.lab import in_kernel, run_all
from tests.browser.solving import by_keys, by_mouse, solve

pytestmark = needs_chromium


def test_by_mouse_then_with_help_then_by_keys(lab):
    cell = "from facreloc.boards import Puzzle\npuzzle = Puzzle('first-move'); puzzle"
    with lab.open(lab.write("puzzle.ipynb", cell)) as page:
        run_all(page)
        board = board_of(page)
        verdict = board.get_by_role("status")
        expect(board.get_by_role("slider")).to_have_count(3)  # the agents of Stage 2
        solve(board, "first-move", by_mouse)
        expect(verdict).to_contain_text("✓ Solved. ")
        assert in_kernel(page, "puzzle.solved")

        for button, words in [
            ("Reset", "Not yet"),
            ("Hint", "Hint: "),
            ("Solution", "Solved, before"),  # although Reset has since removed the answer
            ("Undo", "A solution was shown"),
        ]:
            board.get_by_role("button", name=button).click()
            expect(verdict).to_contain_text(words)
        solve(board, "first-move", by_keys)
        expect(verdict).to_contain_text("before a solution was shown")
