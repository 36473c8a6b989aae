"""The build pickles each board into its page, and the page's worker unpickles it."""

import base64
import pickle
from functools import cache
from typing import Any

from facreloc.boards.logic.base import Logic


def packed(board: Logic[Any]) -> str:
    return base64.b64encode(pickle.dumps(board, protocol=5)).decode()


@cache
def unpacked(number: int, text: str) -> Logic[Any]:
    """The board that ``text`` holds. The same number gives the same object on every call."""
    return pickle.loads(base64.b64decode(text))
