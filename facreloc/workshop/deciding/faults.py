"""Why a rule gets no verdict. No ``except`` in the rule can hide one of these."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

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
