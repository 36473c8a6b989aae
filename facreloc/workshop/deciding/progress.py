"""The progress bar of ``decide``. It appears only after a run has taken a few seconds."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from tqdm import tqdm

from facreloc.solvers import progress

_bar: ContextVar[tqdm | None] = ContextVar("bar", default=None)


@contextmanager
def shown(wanted: bool) -> Iterator[None]:
    """The amount of work is not known in advance, so the bar names the task and counts steps."""
    layout = "decide: {desc} [{n:,} steps, {elapsed}]"
    with progress.quiet_bar(
        wanted, bar_format=layout, miniters=1, delay=progress.QUIET_SECONDS
    ) as bar:
        token = _bar.set(None if bar.disable else bar)
        try:
            yield
        finally:
            _bar.reset(token)


def begin(task: str) -> None:
    if (bar := _bar.get()) is not None:
        bar.set_description_str(task, refresh=False)


def advance() -> None:
    if (bar := _bar.get()) is not None:
        bar.update()
