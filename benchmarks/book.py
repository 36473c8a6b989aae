"""The book in Chromium: its start compared with bare Pyodide, and its moves with JupyterLab."""

import gzip
import json
import shutil
import statistics
import tempfile
from collections import defaultdict
from functools import cache
from pathlib import Path
from typing import Any

from benchmarks.board import STOPWATCH
from benchmarks.solvers import met
from book.runtime import FOLDER, LOCK
from facreloc.pictures import Table

BARE = "_static/bare.html"
BARE_WORKER = """
    import { loadPyodide } from "./FOLDER/pyodide.mjs";
    const folder = new URL("FOLDER/", location).href;
    const options = { packageBaseUrl: folder, lockFileContents: LOCK, packages: ["numpy"] };
    (await loadPyodide(options)).pyimport("numpy");
    postMessage("ready");
""".replace("LOCK", json.dumps(LOCK)).replace("FOLDER", FOLDER)
BARE_PAGE = """<script>
    window.answered = new Promise((done) => {
        new Worker("bare.js", {type: "module"}).onmessage = () => done(performance.now());
    });
</script>"""
# Press a key on the first board as soon as it is there, and wait for the answer.
FIRST_ANSWER = """window.answered = new Promise((done) => {
    const timer = setInterval(() => {
        const canvas = document.querySelector(".facreloc-canvas[data-version]");
        if (!canvas) return;
        clearInterval(timer);
        const key = new KeyboardEvent("keydown", {key: "ArrowRight"});
        canvas.querySelector("[role=slider]").dispatchEvent(key);
        new MutationObserver(() => canvas.ariaBusy === "false" && done(performance.now()))
            .observe(canvas, {attributeFilter: ["aria-busy"]});
    }, 10);
})"""


def not_ready() -> str:
    from tests.book.site import RUNTIME
    from tests.browser.lab import CHROMIUM

    if not CHROMIUM:
        return "Not measured: no Chromium found."
    return "" if RUNTIME.is_dir() else "Not measured: run make book."


def start() -> Table | str:
    """From opening a page, with an empty cache, to its first answered move. Medians of five."""
    from tests.book.site import BOOK, CHAPTERS, running_site

    if why := not_ready():
        return why
    pages = ["index.html", *(f"notebooks/{chapter}.html" for chapter in CHAPTERS)]
    seconds, megabytes = defaultdict(list), {}
    with tempfile.TemporaryDirectory() as scratch:
        copy = shutil.copytree(BOOK, Path(scratch, "book"))
        (copy / BARE).write_text(BARE_PAGE)
        (copy / "_static/bare.js").write_text(BARE_WORKER)
        with running_site(copy) as site:
            for name in [BARE, *pages[:5], BARE, *pages[5:]] * 5:  # in turn, as the load may drift
                site.fetched.clear()
                with site.blank() as page:
                    if name != BARE:
                        page.add_init_script(FIRST_ANSWER)
                    page.goto(site.url + name)
                    seconds[name].append(page.evaluate("window.answered") / 1000)
                megabytes[name] = sum(compressed(copy / file) for file in site.fetched) / 1e6
    bare, rows = statistics.median(seconds[BARE]), []
    for name in pages:
        book, size = statistics.median(seconds[name]), megabytes[name]
        numbers = (f"{x:.2f}" for x in (bare, book, book / bare, size))
        rows.append([name, *numbers, met(book <= 1.3 * bare and size <= 11)])
    return Table(["page", "bare Pyodide, s", "first answer, s", "ratio", "MB", "target"], rows)


@cache
def compressed(file: Path) -> int:
    return len(gzip.compress(file.read_bytes(), 6))


def moves() -> Table | str:
    """From a key to the redraw, on every board in both hosts: the median of 16 moves, in ms."""
    from tests.book.site import CHAPTERS, running_site, wait_until_live
    from tests.browser.lab import run_all, running_lab

    if why := not_ready():
        return why
    in_book, in_lab = {}, {}
    with running_site() as site:
        for name in CHAPTERS:
            with site.open(f"notebooks/{name}.html") as page:
                wait_until_live(page)
                in_book[name] = _each_board(page)
    with tempfile.TemporaryDirectory() as home, running_lab(Path(home)) as lab:
        for name in CHAPTERS:
            with lab.open(f"{name}.ipynb", 1366, 768) as page:
                run_all(page)
                in_lab[name] = _each_board(page)
    rows = []
    for name in CHAPTERS:
        worst = max(ours / theirs for ours, theirs in zip(in_book[name], in_lab[name], strict=True))
        middles = (f"{statistics.median(host[name]):.0f}" for host in (in_book, in_lab))
        rows.append([name, len(in_book[name]), *middles, f"{worst:.2f}", met(worst <= 1)])
    return Table(["chapter", "boards", "book", "JupyterLab", "worst ratio", "target"], rows)


def _each_board(page: Any) -> list[float]:
    medians = []
    for board in page.locator(".facreloc-board").all():
        board.get_by_role("slider").last.click()
        laps = []
        for i in range(16):
            page.wait_for_timeout(100)
            page.evaluate(STOPWATCH, [".facreloc-canvas:focus-within", "data-version", "keydown"])
            page.keyboard.press(("ArrowLeft", "ArrowRight")[i % 2])
            laps.append(page.evaluate("window.lap"))
        medians.append(statistics.median(laps))
    return medians
