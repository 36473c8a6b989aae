"""What a reader keeps in her browser: a stored format, which every later edition must open."""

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


# The whole database that release 9a2daa6 left, after a reader's edits, uploads and renames. It was
# read out of Chromium. Never change this one: add another.
KEPT = json.loads(Path(__file__).with_name("kept_by_1.3.0.json").read_text("utf-8"))
RESTORE = """([name, {version, stores}]) => new Promise((done) => {
    const request = indexedDB.open(name, version);
    request.onupgradeneeded = () => Object.entries(stores).forEach(([name, records]) => {
        const store = request.result.createObjectStore(name);
        for (const [key, record] of Object.entries(records)) store.put(record, key);
    });
    request.onsuccess = () => done(request.result.close());
})"""
HER_NOTEBOOKS = {
    "done 100%.ipynb": "done = 100",  # which that release could not open
    "2-preliminaries.ipynb": "second = 2",
    "2-preliminaries.yours-1.ipynb": "first = 1",
    "uploaded.ipynb": "uploaded = 'Zoë'",
}
HER_OTHER_FILES = {
    "latin.csv": "stage,Müller,Möller\r\n1,3,7\r\n".encode("cp1252"),
    "notes.txt": "Zoë → Ann\n".encode(),
    "week 1/plain.txt": b"as uploaded\n",
    "week 1/my votes.csv": b"1,2,3\n",  # uploaded as my%20votes.csv, and then not listed
}


def test_all_that_release_1_3_0_kept_opens_whole(site):
    assert {*HER_NOTEBOOKS, *HER_OTHER_FILES, "week 1"} == set(KEPT["stores"]["files"])
    with site.open("licences.html") as page:
        page.evaluate(RESTORE, [DATABASE, KEPT])
        desk = Desk(page, site.url)
        desk.arrive(quote("done 100%.ipynb"))  # as that release wrote the address
        for name, source in HER_NOTEBOOKS.items():
            assert sources_in(desk.download(name)) == [source]
            desk.open(name)
            assert sources(page) == [source]
        for name, content in HER_OTHER_FILES.items():
            desk.open(name)
            assert desk.download(name) == desk.download() == content
            assert desk.records()[name] == KEPT["stores"]["files"][name]


@pytest.fixture
def two_books(site, tmp_path):
    for name in "one", "two":
        shutil.copytree(BOOK / "lite", tmp_path / name / "lite")
    with serving(tmp_path) as host, Site(host, site.browser).blank() as page:
        page.add_init_script(NO_WORKER)
        yield host.url, page


def test_edits_outlive_an_edition_and_stay_out_of_another_book(two_books, tmp_path):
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
