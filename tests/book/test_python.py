"""Python in the browser, when it cannot be loaded and when it loses access to the files."""

from playwright.sync_api import expect

from tests.book import lite
from tests.book.desk import Desk
from tests.browser.fixtures import board_of, needs_chromium
from tests.browser.lab import NOTEBOOK

pytestmark = needs_chromium

NAME = "appendix-many-facilities.ipynb"
# What another JupyterLite on the same host does when it is upgraded.
UNREGISTER = """async () => {
    const all = await navigator.serviceWorker.getRegistrations();
    return (await Promise.all(all.map((each) => each.unregister()))).length;
}"""
WORK = """import os
from pathlib import Path
from facreloc.boards import ProofBoard
print(Path("simulated-voters.csv").exists())
for name in "old", "new 100%":
    Path(name).write_text(name)
os.replace("new 100%", "old")
print(Path("old").read_text())
Path("simulated-voters.csv").write_text("Zoë", "cp1252")
board = ProofBoard("lemma-2")
board.save("~/slide.pdf")
board"""


def restart(page):
    lite.finish(page, f"{NOTEBOOK}.sessionContext.restartKernel()")


def test_python_says_that_it_cannot_load_and_later_finds_the_readers_files(site):
    with site.blank() as page:
        bar = page.locator("#facreloc-bar")
        page.context.route("**/comlink.worker*", lambda route: route.abort())
        page.goto(site.url + lite.address(NAME))
        lite.opened(page)
        before = [cell.get("outputs") for cell in lite.cells(page)]
        assert any(before)
        for lost in "pyodide.asm.wasm", None:
            lite.finish(page, lite.RUN_ALL)
            expect(bar).to_contain_text("Python could not be loaded")
            assert [cell.get("outputs") for cell in lite.cells(page)] == before
            page.context.unroute_all()
            if lost:
                page.context.route(f"**/{lost}", lambda route: route.abort())
            else:
                assert page.evaluate(UNREGISTER) == 1
            restart(page)

        lite.write(page, WORK)
        assert lite.printed(lite.run_all(page)) == "True\nnew 100%\n"
        assert page.evaluate(UNREGISTER) == 1  # and now while Python runs
        assert lite.printed(lite.run_all(page)) == "True\nnew 100%\n"
        expect(bar).not_to_contain_text("Python")
        desk = Desk(page, site.url)
        assert desk.download("slide.pdf").startswith(b"%PDF")
        assert set(desk.records()) - {NAME} == {"old", "simulated-voters.csv", "slide.pdf"}
        assert desk.download("simulated-voters.csv") == "Zoë".encode("cp1252")

        save = board_of(page).get_by_role("button", name="Save as PNG")
        with page.expect_download() as download:
            save.click()
        assert download.value.suggested_filename.startswith("lemma-2-")
        restart(page)
        expect(board_of(page)).to_contain_text("lost its kernel")
        with page.expect_download() as download:
            save.click()
        assert download.value.path().read_bytes().startswith(b"\x89PNG")
        expect(board_of(page)).to_contain_text("Saved the diagram alone")
