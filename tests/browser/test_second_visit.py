"""A reader runs `make lab` in a checkout, plays, saves, quits, and comes back."""

import os
import shutil
import signal
import sys
from pathlib import Path

import nbformat
import pytest
from matplotlib.figure import Figure
from playwright.sync_api import expect

from facreloc.cli.server import LIVE_WIDGET
from facreloc.pictures.picture import Picture
from tests.browser.lab import (
    CHROMIUM,
    NOTEBOOK,
    dot,
    drag,
    in_kernel,
    run_all,
    running_lab,
    save,
    wait_for_kernel,
)
from tests.cli.projects import FIRST, FRESH, SECOND, commit, git

ROOT = Path(__file__).parents[2]
BOARD = (
    "from facreloc.boards import Board\nfrom facreloc.paper import examples\n"
    "board = Board(examples.example_1())\nboard"
)
OWN_CONFIG = """
def stamp(model, **_):
    model["content"]["metadata"]["stamped"] = True
c.ContentsManager.pre_save_hook = stamp
c.ServerApp.base_url = "/mine/"
"""

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="no Chromium found, so no browser tests ran")
expect.set_options(timeout=30_000)


@pytest.fixture
def checkout(tmp_path):
    """The project with two short notebooks in place of its own."""
    checkout = tmp_path / "checkout"
    shutil.copytree(ROOT / "facreloc", checkout / "facreloc")
    for name in "Makefile", ".gitignore":
        shutil.copy(ROOT / name, checkout)
    (checkout / "notebooks").mkdir()
    release(checkout, 1)
    return checkout


def release(checkout, version):
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    for name in FIRST, SECOND:
        cells = [nbformat.v4.new_markdown_cell(f"# {name}, version {version}")]
        cells.append(nbformat.v4.new_code_cell(BOARD))
        notebook = nbformat.v4.new_notebook(cells=cells, metadata=kernel)
        nbformat.write(notebook, checkout / "notebooks" / name)
    commit(checkout)


def make_lab(checkout):
    """With this environment standing in for the checkout's .venv."""
    installed = [f"BIN={Path(sys.executable).parent}", "--assume-old=.venv/has-reader"]
    command = ["make", "-C", checkout, "lab", *installed]
    folder = checkout / "facreloc-notebooks"
    return running_lab(checkout.parent, command, folder, PYTHONPATH=checkout)


def expect_a_still(page):
    expect(page.locator(".jp-OutputArea-output img")).to_be_visible()
    assert page.locator(".jupyter-widgets").count() == 0
    assert "model not found" not in page.locator(".jp-Notebook").inner_text()
    # An untrusted notebook would show its still anyway.
    assert page.evaluate(f"{NOTEBOOK}.model.cells.get(1).trusted")


def run_and_drag(page):
    run_all(page)
    board, before = page.locator(".facreloc-board"), in_kernel(page, "repr(board)")
    drag(dot(board, stage=1, agent=1), 130)
    expect(board.locator(".facreloc-canvas")).to_have_attribute("aria-busy", "false")
    assert in_kernel(page, "repr(board)") != before


def test_run_save_quit_return_and_upgrade(checkout):
    (checkout.parent / "jupyter_server_config.py").write_text(OWN_CONFIG)
    with make_lab(checkout) as lab:
        assert lab.server["url"].endswith("/mine/")
        with lab.open(FIRST) as page:
            run_and_drag(page)
            page.evaluate(f"{NOTEBOOK}.model.cells.get(0).sharedModel.setSource('# My notes')")
            save(page)
            expect(page.locator(".facreloc-board")).to_be_visible()
            dragged = in_kernel(page, "repr(board)")
            page.reload()
            wait_for_kernel(page)
            expect_a_still(page)
            assert in_kernel(page, "repr(board)") == dragged
        with lab.open(SECOND) as page:
            run_all(page)
            save(page)
    assert git(checkout, "status", "--porcelain") == ""
    saved = (lab.folder / SECOND).read_text(encoding="utf-8")
    assert "stamped" in saved
    assert "Board" in nbformat.reads(saved, 4).cells[1].outputs[0].data["text/plain"]
    assert LIVE_WIDGET not in saved

    release(checkout, 2)
    with make_lab(checkout) as lab, lab.open(FIRST) as page:
        expect(page.get_by_role("heading", name="My notes")).to_be_visible()
        expect_a_still(page)
        run_and_drag(page)
    assert (lab.folder / SECOND).read_bytes() == (checkout / "notebooks" / SECOND).read_bytes()
    assert (lab.folder / FRESH).read_bytes() == (checkout / "notebooks" / FIRST).read_bytes()
    [backup] = lab.folder.glob("backups/*/*")
    assert backup.read_text(encoding="utf-8") == saved
    assert git(checkout, "status", "--porcelain") == ""


def test_a_board_that_a_plain_jupyter_saved_live_opens_as_a_still(tmp_path):
    (tmp_path / "notebooks").mkdir()
    plain = [sys.executable, "-m", "jupyterlab", "--ip=127.0.0.1", "--allow-root"]
    with running_lab(tmp_path, [*plain, tmp_path / "notebooks"]) as lab:
        path = lab.folder / lab.write("mine.ipynb", "1", BOARD)
        with lab.open(path.name) as page:
            run_all(page)
            save(page)
    saved = path.read_text(encoding="utf-8")
    assert LIVE_WIDGET in saved
    with running_lab(tmp_path) as lab, lab.open(path.name) as page:
        expect_a_still(page)
    assert path.read_text(encoding="utf-8") == saved


def test_a_notebook_with_live_boards_can_be_trusted(tmp_path):
    """JupyterLab's command saves the notebook. Other front ends ask the server to sign it."""
    live = {LIVE_WIDGET: {"model_id": "gone", "version_major": 2, "version_minor": 0}}
    with running_lab(tmp_path) as lab:
        for name in "by-command.ipynb", "by-request.ipynb":
            notebook = nbformat.read(lab.folder / lab.write(name, "1", BOARD), 4)
            still, _ = Picture(Figure((1, 1)), name)._repr_mimebundle_()
            notebook.cells[1].outputs = [nbformat.v4.new_output("display_data", still | live)]
            nbformat.write(notebook, lab.folder / name)
            with lab.open(name) as page:
                assert not page.evaluate(f"{NOTEBOOK}.model.cells.get(1).trusted")
                if name == "by-command.ipynb":
                    page.evaluate("void jupyterapp.commands.execute('notebook:trust')")
                    with page.expect_response(
                        lambda answer: answer.request.method == "PUT" and "/contents/" in answer.url
                    ):
                        page.locator(".jp-Dialog .jp-mod-accept").click()
                else:
                    url, token = lab.server["url"], lab.server["token"]
                    assert page.request.post(f"{url}api/contents/{name}/trust?token={token}").ok
            with lab.open(name) as page:
                expect_a_still(page)


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send Ctrl-C to one process")
def test_ctrl_c_stops_the_kernels_where_jupyter_does_not_ask_first(tmp_path, request):
    """With no terminal, Jupyter treats Ctrl-C as it does on Windows."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, before))
    with running_lab(tmp_path) as lab:
        client = lab.browser.new_page().request
        assert client.post(f"{lab.server['url']}api/kernels?token={lab.server['token']}").ok
        assert list(tmp_path.glob("runtime/kernel-*"))
        lab.process.send_signal(signal.SIGINT)
        assert lab.process.wait(timeout=90) == 0
    assert not list(tmp_path.glob("runtime/*.json"))
