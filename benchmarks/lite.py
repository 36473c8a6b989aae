"""JupyterLite in Chromium: running chapter 1, compared with importing numpy and matplotlib."""

import statistics
from typing import Any

from benchmarks.book import compressed, not_ready
from benchmarks.solvers import met
from facreloc.pictures import Table

ROUNDS = 3


def start() -> Table | str:
    """From opening the link (no cache) and Run All, to a board's first answer. Median of three."""
    from tests.book import lite
    from tests.book.site import BOOK, running_site

    if why := not_ready():
        return why

    def bare(page: Any) -> None:
        lite.write(page, "import numpy, matplotlib")
        lite.run_all(page)

    def chapter(page: Any) -> None:
        lite.run_all(page)
        lite.answers(page.locator(".facreloc-board").first)

    seconds: dict[Any, list[float]] = {bare: [], chapter: []}
    with running_site() as site:
        for work in [bare, chapter] * ROUNDS:  # in turn, as the load may drift
            site.fetched.clear()
            with site.open(lite.address("1-introduction.ipynb")) as page:
                work(page)
                seconds[work].append(page.evaluate("performance.now()") / 1000)
        size = sum(compressed(BOOK / file) for file in set(site.fetched)) / 1e6
    theirs, ours = map(statistics.median, seconds.values())
    numbers = (f"{x:.2f}" for x in (theirs, ours, ours / theirs, size))
    row = ["1-introduction", *numbers, met(ours <= 1.5 * theirs and size <= 40)]
    return Table(
        ["notebook", "imports alone, s", "first answer, s", "ratio", "MB", "target"], [row]
    )
