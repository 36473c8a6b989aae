"""The Python half of the page's web worker. It passes each message to its board."""

import json
from typing import Any

from book.browser import links
from book.browser.pickles import unpacked
from facreloc.boards.logic.base import Logic
from facreloc.boards.logic.tunable import Tunable


def view_of(board: Logic[Any], message: dict[str, Any]) -> dict[str, Any]:
    """The board's answer to a message, with the entry ``link`` added for the board's new state.

    If the message has a ``link``, the board first opens it. If that fails, the answer's entry
    ``unopened`` says why. If the board shows a preset instead of the reader's own instance, the
    entry ``aside`` is a link to the reader's instance.
    """
    extra = {}
    if "link" in message:
        try:
            links.follow(message["link"], board)
        except Exception as error:  # no link, however damaged, may stop its board
            extra = {"unopened": str(error)}
    view = board.answer(message) | {"link": links.written(board.state)} | extra
    if isinstance(board, Tunable) and board.put_aside:
        view["aside"] = links.written(board.put_aside)
    return view


def answer(number: int, text: str, message: str) -> str:
    """Answer a message in JSON. ``number`` and ``text`` identify the board: see ``unpacked``."""
    return json.dumps({"view": view_of(unpacked(number, text), json.loads(message))})
