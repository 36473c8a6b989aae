"""In real JupyterLab: a drag on a board, compared with a slider that redraws with matplotlib."""

import statistics
import tempfile
from pathlib import Path
from typing import Any

from benchmarks.solvers import met
from facreloc.pictures import Table

CELLS = [
    """from facreloc import *
from facreloc.boards import Board
from facreloc.paper import simulate
instance = simulate.random_instance(7, 6, size=8)
Board(instance)""",
    """import io, ipywidgets
from facreloc.pictures import draw
slider, image = ipywidgets.IntSlider(4, 0, 8), ipywidgets.Image()
def redraw(_):
    rows = instance.locations.tolist()
    rows[0][0] = slider.value
    picture = draw(instance.replace(locations=rows), optimal, mechanism_a, middle_agent)
    picture.figure.savefig(png := io.BytesIO(), format="png", dpi=100)
    image.value = png.getvalue()
slider.observe(redraw, "value")
redraw(None)
ipywidgets.VBox([slider, image])""",
]
# From the input event to the first frame after the kernel's answer has reached the page.
STOPWATCH = """([selector, attribute, event]) => {
    window.lap = new Promise((done) => {
        let begin;
        addEventListener(event, () => (begin = performance.now()), {capture: true, once: true});
        new MutationObserver((_, observer) => {
            observer.disconnect();
            requestAnimationFrame(() => done(performance.now() - begin));
        }).observe(document.querySelector(selector), {attributeFilter: [attribute]});
    });
}"""


def drag_to_redraw() -> Table | str:
    """From input to redraw at n = 7, T = 6: the median of 30 moves."""
    from tests.browser.lab import CHROMIUM, centre, dot, run_all, running_lab

    if not CHROMIUM:
        return "Not measured: no Chromium found."

    def median(watch: list[str], move: Any) -> float:
        laps = []
        for i in range(30):
            page.evaluate(STOPWATCH, watch)
            move(i % 2)
            laps.append(page.evaluate("window.lap"))
            page.wait_for_timeout(150)
        return statistics.median(laps)

    with (
        tempfile.TemporaryDirectory() as home,
        running_lab(Path(home)) as lab,
        lab.open(lab.write("bench.ipynb", *CELLS)) as page,
    ):
        run_all(page)
        x, y = centre(dot(page, 1, 1))
        page.mouse.down()
        watch = [".facreloc-canvas", "data-version", "pointermove"]
        board = median(watch, lambda i: page.mouse.move(x - 70 - 70 * i, y))
        page.mouse.up()
        page.locator(".noUi-handle").focus()
        watch = [".widget-image", "src", "keydown"]
        slider = median(watch, lambda i: page.keyboard.press(("ArrowLeft", "ArrowRight")[i]))
    row = [f"{board:.0f}", f"{slider:.0f}", f"{board / slider:.2f}", met(board <= slider / 2)]
    return Table(["board, ms", "slider, ms", "ratio", "target"], [row])


# Run All; press a key on the first board as soon as it is there; wait for the answer.
FIRST_ANSWER = """() => new Promise((done) => {
    const begin = performance.now();
    let appeared, version;
    jupyterapp.commands.execute("notebook:run-all-cells");
    const timer = setInterval(() => {
        const canvas = document.querySelector(".facreloc-canvas[data-version]");
        if (canvas && !appeared) {
            [appeared, version] = [performance.now(), canvas.dataset.version];
            const key = new KeyboardEvent("keydown", {key: "ArrowRight"});
            canvas.querySelector("[data-agent]").dispatchEvent(key);
        } else if (canvas && canvas.dataset.version !== version) {
            clearInterval(timer);
            done([(appeared - begin) / 1000, (performance.now() - appeared) / 1000]);
        }
    }, 10);
})"""


def first_minute() -> Table | str:
    """After Run All: the time until the first board appears, then until it answers. Median of 3."""
    from tests.browser.lab import CHROMIUM, running_lab

    if not CHROMIUM:
        return "Not measured: no Chromium found."
    rows = []
    with tempfile.TemporaryDirectory() as home, running_lab(Path(home)) as lab:
        for path in sorted(lab.folder.glob("[1-7]*.ipynb")):
            runs = []
            for _ in range(3):
                with lab.open(path.name) as page:
                    page.wait_for_timeout(3000)  # let the page finish loading
                    runs.append(page.evaluate(FIRST_ANSWER))
            appears, waits = map(statistics.median, zip(*runs, strict=True))
            numbers = (f"{x:.1f}" for x in (appears, waits, waits / appears))
            rows.append([path.stem, *numbers, met(waits <= 2 * appears)])
    return Table(["notebook", "appears, s", "then waits, s", "ratio", "target"], rows)
