"""No ordinary act in JupyterLite loses or changes a reader's file. These share one page."""

import base64
import io
import random

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.book.desk import Desk, notebook, sources_in
from tests.book.site import NOTEBOOKS
from tests.browser.fixtures import needs_chromium
from tests.browser.lab import NOTEBOOK

pytestmark = needs_chromium

TABLE = "stage,Müller,Möller\r\n1,3,7\r\n"


def workbook():
    openpyxl.Workbook().save(file := io.BytesIO())
    return file.getvalue()


@pytest.fixture(scope="module")
def shared_desk(served):
    with served.blank(height=1400) as page:  # the list of files grows long
        desk = Desk(page, served.url)
        desk.arrive("appendix-many-facilities.ipynb")
        yield desk


@pytest.fixture
def desk(shared_desk):
    yield shared_desk
    expect(shared_desk.dialog).to_have_count(0)
    shared_desk.page.evaluate("[...jupyterapp.shell.widgets('main')].forEach(w => w.dispose())")


FILES = {
    "windows.csv": TABLE.encode("cp1252"),
    "unicode.txt": TABLE.encode("utf-16"),
    "marked.csv": (TABLE + "2,4,5\n").encode("utf-8-sig"),  # with two kinds of line ending
    "book.xlsx": workbook(),
    "large.bin": random.Random(0).randbytes(2**20 + 1),  # which is uploaded in parts
}


@pytest.mark.parametrize("name", FILES)
def test_download_gives_the_bytes_that_were_uploaded_and_leaves_them(desk, name):
    desk.upload(name, FILES[name])
    assert desk.download() == desk.download(name) == FILES[name]
    assert base64.b64decode(desk.records()[name]["content"]) == FILES[name]


def test_a_file_that_is_not_utf_8_is_legible_and_no_edit_overwrites_it(desk):
    desk.upload("latin.txt", file := TABLE.encode("cp1252"))
    desk.rename("latin.txt", "renamed.txt")
    desk.is_on("renamed.txt")
    editor = desk.page.locator(".jp-FileEditor:visible .cm-content")
    expect(editor).to_contain_text("Müller,Möller")
    editor.press("x")
    assert desk.download() == file


def test_an_uploaded_notebook_downloads_as_a_notebook(desk):
    desk.upload("hers.ipynb", notebook("mine = 'Zoë'"))
    assert sources_in(desk.download("hers.ipynb")) == ["mine = 'Zoë'"]


def test_renaming_to_a_taken_name_asks_first(desk):
    desk.upload("one.txt", b"one")
    desk.upload("two.txt", b"two")
    desk.rename("one.txt", "two.txt", "Cancel")
    assert (desk.download("one.txt"), desk.download("two.txt")) == (b"one", b"two")
    desk.rename("one.txt", "two.txt", "Overwrite")
    expect(desk.entry("one.txt")).to_have_count(0)
    desk.is_on("two.txt")
    assert desk.download("two.txt") == b"one"


def test_her_notebook_renamed_to_an_open_chapters_name_takes_its_place(desk):
    desk.open(name := "appendix-ledger.ipynb")
    desk.upload("ledger.ipynb", notebook("mine"))
    desk.rename("ledger.ipynb", name)
    expect(desk.page.get_by_role("tab", name=name)).to_have_count(1)
    desk.open(name)
    assert sources_in(desk.download()) == ["mine"]


def test_a_new_notebook_does_not_take_an_uploaded_ones_name(desk):
    desk.upload("Untitled.ipynb", notebook("mine = 1"))
    desk.command("notebook:create-new", kernelName="python")
    desk.is_on("Untitled1.ipynb")
    assert sources_in(desk.download("Untitled.ipynb")) == ["mine = 1"]


def test_a_folder_is_renamed_with_all_that_it_holds(desk):
    rename = """async () => {
        const {contents} = jupyterapp.serviceManager;
        await contents.rename((await contents.newUntitled({type: "directory"})).path, "week (#1)");
        await contents.save("week (#1)/a 5%.txt", {type: "file", format: "text", content: "five"});
    }"""
    desk.page.evaluate(rename)
    desk.open("week (#1)/a 5%.txt")
    desk.page.evaluate("jupyterapp.serviceManager.contents.rename('week (#1)', 'week 2?')")
    desk.is_on("week 2?/a 5%.txt")
    assert desk.download() == b"five"
    assert [path for path in desk.records() if "week" in path] == ["week 2?", "week 2?/a 5%.txt"]


@pytest.mark.parametrize("name", ["done 100%.ipynb", "a%20b%25.ipynb"])
def test_a_name_may_have_a_percent_sign(desk, name):
    desk.upload(name, notebook("old"))
    desk.type("new")
    desk.command("docmanager:save")
    desk.rename(name, f"%{name}")
    desk.is_on(f"%{name}")
    assert sources_in(desk.download()) == ["new"]
    assert [path for path in desk.records() if name[:-6] in path] == [f"%{name}"]


def test_an_upload_over_the_open_notebook_shows_and_her_unsaved_typing_is_kept(desk):
    desk.upload("essay.ipynb", notebook("old"))
    desk.type("typed")
    desk.upload("essay.ipynb", notebook("uploaded"), over=True)
    desk.shows("uploaded")
    assert sources_in(desk.download()) == ["uploaded"]
    assert sources_in(desk.download("essay.yours-1.ipynb")) == ["typed"]


def test_a_fresh_copy_is_in_hand_before_hers_is_renamed_and_a_double_click_makes_one(desk):
    name, fresh = "2-preliminaries.ipynb", desk.bar.get_by_role("button", name="Get a fresh copy")
    desk.open(name)
    desk.page.evaluate(f"{NOTEBOOK}.model.sharedModel.cells[0].setSource('mine')")
    desk.command("docmanager:save")
    desk.page.context.route(f"**/files/{name}", lambda route: route.abort())
    fresh.click()
    expect(desk.page.get_by_text("could not be fetched")).to_be_visible()
    assert sources_in(desk.download())[0] == "mine"
    desk.page.context.unroute(f"**/files/{name}")

    fresh.dblclick()
    expect(desk.page.get_by_text("Your copy is now")).to_be_visible()
    expect(fresh).to_be_enabled()
    desk.is_on(name)
    assert sources_in(desk.download()) == sources_in((NOTEBOOKS / name).read_bytes())
    kept = [path for path in desk.records() if path.startswith("2-preliminaries.yours")]
    assert [sources_in(desk.download(path))[0] for path in kept] == ["mine"]


def last_section(name):
    sources = sources_in((NOTEBOOKS / name).read_bytes())
    lines = [line for source in sources for line in source.splitlines()]
    return [line[3:] for line in lines if line.startswith("## ") and line[3:].isalpha()][-1]


def test_a_link_leads_to_its_section_in_a_notebook_that_is_not_yet_open(desk):
    name = "6-strategy-proofness.ipynb"
    section = last_section(name)
    desk.upload("links.md", f"[There]({name}#{section})".encode())
    desk.command("docmanager:open", path="links.md", factory="Markdown Preview")
    desk.page.get_by_role("link", name="There").click()
    expect(desk.page.locator(f'h2[data-jupyter-id="{section}"]')).to_be_in_viewport()


def test_an_address_leads_to_its_section(site):
    name = "3-optimal-mechanisms.ipynb"
    with site.blank() as page:
        Desk(page, site.url).arrive(f"{name}#{last_section(name)}")
        expect(page.locator(f'h2[data-jupyter-id="{last_section(name)}"]')).to_be_in_viewport()
