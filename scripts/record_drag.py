"""Record docs/drag.gif in real JupyterLab. Run it as `python -m scripts.record_drag`."""

import io
import tempfile
from pathlib import Path

from PIL import Image

from tests.browser.lab import centre, dot, run_all, running_lab

CELL = """from facreloc import *
from facreloc.boards import Board
Board(Instance(2, [[1, 7, 8], [3, 4, 8], [1, 2, 6]]))"""

if __name__ == "__main__":
    with (
        tempfile.TemporaryDirectory() as home,
        running_lab(Path(home)) as lab,
        lab.open(lab.write("drag.ipynb", CELL)) as page,
    ):
        run_all(page)
        (x, y), frames = centre(dot(page, stage=2, agent=2)), []
        page.mouse.down()
        for step in [*range(6), *range(6, -6, -1), *range(-6, 0)]:
            page.mouse.move(x + 34 * step, y)
            page.wait_for_timeout(300)
            frames.append(Image.open(io.BytesIO(page.locator(".facreloc-canvas").screenshot())))
    target = Path(__file__).resolve().parents[1] / "docs/drag.gif"
    frames[0].save(target, save_all=True, append_images=frames[1:], duration=280, loop=0)
