"""The book's build pickles each board as its notebook showed it, and the page hands it back."""

import base64
import pickle
from functools import cache
from typing import Any

from facreloc.boards.logic.base import Logic


def packed(board: Logic[Any]) -> str:
    return base64.b64encode(pickle.dumps(board, protocol=5)).decode()


@cache
def unpacked(number: int, text: str) -> Logic[Any]:
    """The page's board of that number. It lives as long as the page does."""
    return pickle.loads(base64.b64decode(text))
