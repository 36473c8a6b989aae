"""Operate a board from Python, with the messages that the browser would send."""

from fractions import Fraction
from random import Random


def view(board):
    return board._canvas.view


def handles(board):
    return [marker["handle"] for marker in view(board)["markers"] if marker["handle"]]


def drag(board, x, kind="agent", stage=0, index=0, **more):
    axis = board._logic.state.axis
    message = {"kind": kind, "stage": stage, "index": index, "epoch": view(board)["epoch"]}
    tell(board, **message | {"cell": round(axis.u(x) * axis.cells)} | more)


def tell(board, **message):
    board._canvas._handle_custom_msg(message, [])
    return view(board)


def press(board, *buttons):
    for name in buttons:
        board._controls[name].click()


def checks(board):
    return view(board)["panel"]["checks"]


def bars(board):
    """The numbers on the bars, from the top down."""
    return [exact(bar["text"].rpartition(" = ")[2]) for bar in view(board)["panel"]["bars"]]


def exact(text):
    """The number in "4/3 ≈ 1.33"."""
    return Fraction(text.removeprefix("≈").split()[0])


def wander(board, moves, seed=0):
    """Random drags and button presses."""
    draw = Random(seed)
    buttons = [each["name"] for each in view(board)["controls"] if each["kind"] == "button"]
    for _ in range(moves):
        if draw.random() < 0.25 or not handles(board):
            name = draw.choice([name for name in buttons if not board._controls[name].disabled])
            press(board, name)
        else:
            drag_any(board, draw)
        yield board


def drag_any(board, draw):
    handle, x = draw.choice(handles(board)), draw.choice(board._logic.state.axis.grid())
    drag(board, x, handle["kind"], handle["stage"], handle["index"])
