"""The files that a reader keeps in the browser. Every later version of the book must open them."""

import json
import shutil
from pathlib import Path
from urllib.parse import quote

import nbformat
import pytest
from playwright.sync_api import expect

from tests.book import lite
from tests.book.desk import DATABASE, Desk, sources_in
from tests.book.site import BOOK, NO_WORKER, NOTEBOOKS, Site, serving
from tests.browser.fixtures import needs_chromium
from tests.browser.lab import NOTEBOOK

pytestmark = needs_chromium

NAME = "2-preliminaries.ipynb"
LIVE = "application/vnd.jupyter.widget-view+json"
BOARD = {
    "output_type": "display_data",
    "metadata": {},
    "data": {LIVE: {"model_id": "gone", "version_major": 2}, "text/html": "<b>A still</b>"},
}
CELL = {"cell_type": "code", "id": "a", "source": "mine = 1", "execution_count": 1}
# A record as the first edition with notebooks stored it. Never change this one: add another.
STORED = {
    "name": NAME,
    "path": NAME,
    "type": "notebook",
    "format": "json",
    "mimetype": "application/json",
    "created": "2026-12-24T18:00:00.000Z",
    "last_modified": "2026-12-24T19:00:00.000Z",
    "size": 400,
    "writable": True,
    "original": "the hash of an earlier edition's file",
    "content": {
        "nbformat": 4,
        "nbformat_minor": 5,
        "metadata": {"kernelspec": {"name": "python", "display_name": "Python (Pyodide)"}},
        "cells": [CELL | {"metadata": {"trusted": True}, "outputs": [BOARD]}],
    },
}
STORE = """([database, record]) => new Promise((done) => {
    const request = indexedDB.open(database, 2);
    request.onupgradeneeded = () =>
        request.result.createObjectStore("files").put(record, record.path);
    request.onsuccess = () => done(request.result.close());
})"""


def sources(page):
    lite.opened(page)
    return [cell["source"] for cell in lite.cells(page)]


ORIGINAL = [cell.source for cell in nbformat.read(NOTEBOOKS / NAME, as_version=4).cells]


def test_an_earlier_editions_copy_opens_whole_and_a_fresh_one_loses_nothing(site):
    with site.open("licences.html") as page:
        page.add_init_script(NO_WORKER)
        page.evaluate(STORE, [DATABASE, STORED])
        page.goto(site.url + lite.address(NAME))
        assert sources(page) == ["mine = 1"]
        expect(page.locator(".jp-OutputArea-output")).to_have_text("A still")
        bar = page.locator("#facreloc-bar")
        expect(bar).to_contain_text("in this browser only")
        expect(bar).to_contain_text("newer version")
        with page.expect_download() as download:
            bar.get_by_role("button", name="Download").click()
        assert nbformat.read(download.value.path(), as_version=4).cells[0].source == "mine = 1"

        for number in 1, 2:
            bar.get_by_role("button", name="Get a fresh copy").click()
            expect(page.get_by_text(f"is now 2-preliminaries.yours-{number}.ipynb")).to_be_visible()
            assert sources(page) == ORIGINAL
            expect(bar).not_to_contain_text("newer version")
        page.goto(site.url + lite.address("2-preliminaries.yours-1.ipynb"))
        assert sources(page) == ["mine = 1"]


RESTORE = """([name, {version, stores}]) => new Promise((done) => {
    const request = indexedDB.open(name, version);
    request.onupgradeneeded = () => Object.entries(stores).forEach(([name, records]) => {
        const store = request.result.createObjectStore(name);
        for (const [key, record] of Object.entries(records)) store.put(record, key);
    });
    request.onsuccess = () => done(request.result.close());
})"""
# Each kept_by_RELEASE.json is the whole database that the release left after a reader's edits,
# uploads and renames, read out of Chromium. Never change one of them: add another.
KEPT_NOTEBOOKS = {
    "done 100%.ipynb": "done = 100",  # 1.3.0 itself could not open this one
    "2-preliminaries.ipynb": "second = 2",
    "2-preliminaries.yours-1.ipynb": "first = 1",
    "uploaded.ipynb": "uploaded = 'Zoë'",
}
KEPT_FILES = {
    "latin.csv": "stage,Müller,Möller\r\n1,3,7\r\n".encode("cp1252"),
    "notes.txt": "Zoë → Ann\n".encode(),
    "week 1/plain.txt": b"as uploaded\n",
}
# For each release, its further notebooks (all in cp1252) and files. Both were given a file named
# my%20votes.csv. Release 1.3.0 stored it under another name, and then did not list it.
ALSO_KEPT = {
    "1.3.0": ({}, {"week 1/my votes.csv": b"1,2,3\n"}),
    "1.4.0": ({"windows.ipynb": "windows = 'Zoë'"}, {"week 1/my%20votes.csv": b"1,2,3\n"}),
}


@pytest.mark.parametrize("release", ALSO_KEPT)
def test_everything_that_a_release_stored_opens_whole(site, release):
    kept = json.loads(Path(__file__).with_name(f"kept_by_{release}.json").read_text("utf-8"))
    in_cp1252, more_files = ALSO_KEPT[release]
    notebooks, files = KEPT_NOTEBOOKS | in_cp1252, KEPT_FILES | more_files
    assert {*notebooks, *files, "week 1"} == set(kept["stores"]["files"])
    with site.open("licences.html") as page:
        page.evaluate(RESTORE, [DATABASE, kept])
        desk = Desk(page, site.url)
        desk.arrive(quote("done 100%.ipynb"))  # as those releases wrote the address
        for name, source in notebooks.items():
            encoding = "cp1252" if name in in_cp1252 else "utf-8"
            assert sources_in(desk.download(name).decode(encoding)) == [source]
            desk.open(name)
            assert sources(page) == [source]
        for name, content in files.items():
            desk.open(name)
            assert desk.download(name) == desk.download() == content
            assert desk.records()[name] == kept["stores"]["files"][name]


@pytest.fixture
def two_books(site, tmp_path):
    for name in "one", "two":
        shutil.copytree(BOOK / "lite", tmp_path / name / "lite")
    with serving(tmp_path) as host, Site(host, site.browser).blank() as page:
        page.add_init_script(NO_WORKER)
        yield host.url, page


def test_edits_survive_an_update_of_the_book_and_do_not_appear_in_another_book(two_books, tmp_path):
    host, page = two_books
    page.goto(f"{host}one/{lite.address(NAME)}")
    lite.write(page, "mine = 2")
    lite.saved(page)
    page.goto(f"{host}two/{lite.address(NAME)}")
    assert sources(page) == ORIGINAL

    file = tmp_path / "one/lite/api/contents/all.json"
    listing = json.loads(file.read_text("utf-8"))
    for entry in listing["content"]:
        entry["original"] = "the next edition's"
    file.write_text(json.dumps(listing), "utf-8")
    newer = nbformat.read(NOTEBOOKS / NAME, as_version=4)
    newer.cells = [nbformat.v4.new_markdown_cell("Newer")]
    nbformat.write(newer, tmp_path / "one/lite/files" / NAME)
    page.goto(f"{host}one/{lite.address(NAME)}")
    assert sources(page) == ["mine = 2"]
    expect(page.locator("#facreloc-bar")).to_contain_text("newer version")
    page.evaluate(f"void {NOTEBOOK}.context.save()")  # as the automatic saving may, at any time
    page.get_by_role("button", name="Get a fresh copy").click()
    expect(page.get_by_text("Your copy is now")).to_be_visible()
    assert sources(page) == ["Newer"]
