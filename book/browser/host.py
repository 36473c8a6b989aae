"""A board's host in the book: the Python half of the page's web worker."""

import json
from typing import Any

from book.browser import links
from book.browser.pickles import unpacked
from facreloc.boards.logic.base import Logic
from facreloc.boards.logic.tunable import Tunable


def view_of(board: Logic[Any], message: dict[str, Any]) -> dict[str, Any]:
    """The board's answer, with its ``link``. A message's ``link`` is opened, or ``unopened``.

    If a preset hides the reader's own instance, ``aside`` is the link to that.
    """
    extra = {}
    if "link" in message:
        try:
            links.follow(message["link"], board)
        except Exception as error:  # whatever a link holds, its board must go on
            extra = {"unopened": str(error)}
    view = board.answer(message) | {"link": links.written(board.state)} | extra
    if isinstance(board, Tunable) and board.put_aside:
        view["aside"] = links.written(board.put_aside)
    return view


def answer(number: int, text: str, message: str) -> str:
    """JSON for JSON."""
    return json.dumps({"view": view_of(unpacked(number, text), json.loads(message))})
