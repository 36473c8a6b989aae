"""Exceptions raised when ``decide`` cannot analyse a rule, and ways to notice a caught one."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from types import FrameType
from typing import Any

_raised: ContextVar[list["Fault"]] = ContextVar("raised")


class Fault(BaseException):
    """Derives from ``BaseException``, so that the rule's own ``except Exception`` cannot catch it.

    A bare ``except`` can still catch it, so each fault also records itself for ``raising_faults``.
    """

    def __init__(self, *words: str) -> None:
        super().__init__(*words)
        _raised.get([]).append(self)


class Unsupported(Fault):
    """The rule does something that the 0–1 principle does not cover.

    The message completes the sentence "The rule cannot be decided: it …", and says what to write
    instead.
    """


class Unrepeatable(Unsupported):
    """The rule may give two results on one instance, so the searches cannot test it either."""


class TellsAgentsApart(Fault):
    """The rule asks where a particular agent is, so a count of the agents at 1 is not enough.

    ``decide`` then starts again, with a kind of stage for each of the 2ⁿ ways to take sides.
    """


@contextmanager
def raising_faults() -> Iterator[None]:
    """On leaving the block, raise the first fault that arose in it, even if the rule caught it."""
    raised: list[Fault] = []
    token = _raised.set(raised)
    try:
        yield
    finally:
        _raised.reset(token)
        if raised:
            raise raised[0] from None


@contextmanager
def recording_errors(matters: Callable[[BaseException], bool]) -> Iterator[list[BaseException]]:
    """Notice an ordinary exception that the rule catches itself.

    The list that this yields receives the first exception for which ``matters`` is true, and which
    reaches a function that contains a ``try``. A trace function does this. Any trace function that
    was installed before, such as a debugger's, is put back afterwards.
    """
    recorded: list[BaseException] = []

    def on_call(frame: FrameType, *_: Any) -> Any:
        if not frame.f_code.co_exceptiontable or frame.f_globals.get("__package__") == __package__:
            return None
        frame.f_trace_lines = False
        return on_event

    def on_event(frame: FrameType, event: str, details: Any) -> Any:
        if event == "exception" and not recorded and matters(details[1]):
            recorded.append(details[1])
        return on_event

    before = sys.gettrace()
    sys.settrace(on_call)
    try:
        yield recorded
    finally:
        sys.settrace(before)
