"""No ordinary action in JupyterLite loses or changes a reader's file. The tests share one page."""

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
    with served.blank(height=1000) as page:  # so that the whole list of files is visible
        desk = Desk(page, served.url)
        desk.arrive("appendix-many-facilities.ipynb")
        yield desk


@pytest.fixture
def desk(shared_desk):
    yield shared_desk
    expect(shared_desk.dialog).to_have_count(0)
    shared_desk.page.evaluate("[...jupyterapp.shell.widgets('main')].forEach(w => w.dispose())")
    # The browser lists the stored files one at a time, which is slow on a busy machine.
    delete = "all => Promise.all(all.map(one => jupyterapp.serviceManager.contents.delete(one)))"
    shared_desk.page.evaluate(delete, shared_desk.names(""))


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


def test_typing_in_a_file_that_is_not_utf_8_is_saved_in_a_copy(desk):
    desk.upload("latin.txt", file := TABLE.encode("cp1252"))
    desk.rename("latin.txt", "renamed.txt")
    desk.is_on("renamed.txt")
    expect(desk.editor).to_contain_text("Müller,Möller")
    desk.append("2,4,5")
    assert desk.download() == f"{TABLE}2,4,5".encode()
    assert desk.download("renamed.txt") == file


def test_typing_is_kept_after_a_file_that_is_not_utf_8_replaces_the_open_one(desk):
    desk.upload("notes.txt", b"old")
    desk.upload("notes.txt", file := TABLE.encode("cp1252"), over=True)
    expect(desk.editor).to_contain_text("Müller,Möller")
    for typed in "first", " second":
        desk.append(typed)
        assert desk.download().endswith(typed.encode())
    expect(desk.page.get_by_text("notes.txt is not in UTF-8")).to_be_visible()
    assert desk.names("notes") == ["notes.txt", "notes.yours-1.txt"]
    assert desk.download("notes.yours-1.txt") == f"{TABLE}first second".encode()
    assert desk.download("notes.txt") == file


def test_an_empty_file_that_replaces_the_open_one_is_shown(desk):
    desk.upload("emptied.txt", b"old")
    desk.upload("emptied.txt", b"", over=True)
    expect(desk.editor).to_have_text("")
    desk.append("new")
    assert desk.download() == b"new"


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16", "utf-8-sig", "utf-8"])
def test_an_uploaded_notebook_keeps_its_bytes_and_shows_its_letters(desk, encoding):
    name, file = f"{encoding}.ipynb", notebook("mine = 'Zoë €'").decode().encode(encoding)
    desk.upload(name, file)
    assert desk.download(name) == file
    desk.shows("mine = 'Zoë €'")
    desk.on_entry(name, "filebrowser:duplicate")
    expect(desk.entry(duplicate := f"{encoding} (copy).ipynb")).to_be_visible()
    assert desk.download(duplicate) == file
    desk.open(duplicate)
    desk.type("mine = 'Zoë →'")
    assert sources_in(desk.download().decode("utf-8")) == ["mine = 'Zoë →'"]
    assert (desk.download(duplicate) == file) == (not encoding.startswith("utf-8"))


def test_renaming_to_a_taken_name_asks_first(desk):
    desk.upload("one.txt", b"one")
    desk.upload("two.txt", b"two")
    desk.rename("one.txt", "two.txt", "Cancel")
    assert (desk.download("one.txt"), desk.download("two.txt")) == (b"one", b"two")
    desk.rename("one.txt", "two.txt", "Overwrite")
    expect(desk.entry("one.txt")).to_have_count(0)
    desk.is_on("two.txt")
    assert desk.download("two.txt") == b"one"


@pytest.mark.parametrize(
    ("name", "is_open"),
    [
        ("5-online-setting.ipynb", False),
        ("simulated-voters.csv", False),
        ("appendix-ledger.ipynb", True),
    ],
)
def test_renaming_to_the_name_of_one_of_the_books_files_asks_first(desk, name, is_open):
    if is_open:
        desk.open(name)
    desk.upload(mine := f"my-{name}", file := notebook("mine"))
    assert name not in desk.records()
    desk.rename(mine, name, "Cancel")
    assert (desk.names(mine), desk.names(name)) == ([mine], [])
    desk.rename(mine, name, "Overwrite")
    assert (desk.names(mine), desk.names(name)) == ([], [name])
    expect(desk.page.get_by_role("tab", name=name)).to_have_count(1)
    assert desk.download(name) == file


def test_moving_a_file_onto_one_of_the_books_files_asks_first(desk):
    name = "7-discussion.ipynb"
    desk.page.evaluate(
        """async (name) => {
            const {contents} = jupyterapp.serviceManager;
            await contents.rename((await contents.newUntitled({type: "directory"})).path, "old");
            await contents.save(`old/${name}`, {type: "file", format: "text", content: "{}"});
        }""",
        name,
    )
    desk.on_entry(f"old/{name}", "filebrowser:cut")
    desk.on_entry("/", "filebrowser:paste")
    desk.answer("Cancel")
    assert (desk.names("old/"), desk.names(name)) == ([f"old/{name}"], [])


def test_a_new_notebook_does_not_take_an_uploaded_ones_name(desk):
    desk.upload("Untitled.ipynb", notebook("mine = 1"))
    desk.command("notebook:create-new", kernelName="python")
    desk.is_on("Untitled1.ipynb")
    assert sources_in(desk.download("Untitled.ipynb")) == ["mine = 1"]


def test_a_folder_is_renamed_with_its_contents(desk):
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


def test_an_upload_over_the_open_notebook_shows_and_unsaved_typing_is_kept(desk):
    desk.upload("essay.ipynb", notebook("old"))
    desk.type("typed")
    desk.upload("essay.ipynb", notebook("uploaded"), over=True)
    desk.shows("uploaded")
    assert sources_in(desk.download()) == ["uploaded"]
    assert sources_in(desk.download("essay.yours-1.ipynb")) == ["typed"]


def test_a_fresh_copy_is_fetched_before_the_old_one_is_renamed_and_a_double_click_makes_one(desk):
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


def reaches(page, section):
    """JupyterLab draws cells only when the browser is idle, which is seldom on a busy machine."""
    expect(page.locator(f'h2[data-jupyter-id="{section}"]')).to_be_in_viewport(timeout=180_000)


def test_a_link_leads_to_its_section_in_a_notebook_that_is_not_yet_open(desk):
    name = "6-strategy-proofness.ipynb"
    section = last_section(name)
    desk.upload("links.md", f"[There]({name}#{section})".encode())
    desk.command("docmanager:open", path="links.md", factory="Markdown Preview")
    desk.page.get_by_role("link", name="There").click()
    reaches(desk.page, section)


def test_an_address_leads_to_its_section(site):
    name = "3-optimal-mechanisms.ipynb"
    with site.blank() as page:
        Desk(page, site.url).arrive(f"{name}#{last_section(name)}")
        reaches(page, last_section(name))
