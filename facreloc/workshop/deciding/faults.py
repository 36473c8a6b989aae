"""Why a rule gets no verdict. No ``except`` in the rule can hide one of these."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from types import FrameType
from typing import Any

_raised: ContextVar[list["Fault"]] = ContextVar("raised")


class Fault(BaseException):
    """It is no Exception, so ``except Exception`` lets it by. For a bare one, it is also noted."""

    def __init__(self, *words: str) -> None:
        super().__init__(*words)
        _raised.get([]).append(self)


class Uncovered(Fault):
    """The rule leaves the principle. The message goes on from "it", and says what to write."""


class TellsAgentsApart(Fault):
    """The rule asks where a given agent is, so counting the agents on each side will not do."""


@contextmanager
def watched() -> Iterator[None]:
    """Ends with the first fault that arose inside, even if the rule caught it and went on."""
    raised: list[Fault] = []
    token = _raised.set(raised)
    try:
        yield
    finally:
        _raised.reset(token)
        if raised:
            raise raised[0] from None


@contextmanager
def overheard(matters: Callable[[BaseException], bool]) -> Iterator[list[BaseException]]:
    """Gives a list that will hold the first such exception to reach a function with a ``try``."""
    heard: list[BaseException] = []

    def on_call(frame: FrameType, *_: Any) -> Any:
        if not frame.f_code.co_exceptiontable or frame.f_globals.get("__package__") == __package__:
            return None
        frame.f_trace_lines = False
        return on_event

    def on_event(frame: FrameType, event: str, details: Any) -> Any:
        if event == "exception" and not heard and matters(details[1]):
            heard.append(details[1])
        return on_event

    before = sys.gettrace()  # a debugger's, perhaps
    sys.settrace(on_call)
    try:
        yield heard
    finally:
        sys.settrace(before)
