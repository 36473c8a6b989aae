"""Two tabs of one browser have the same file open, and neither overwrites the other's edits."""

import pytest
from playwright.sync_api import expect

from tests.book.desk import Desk, notebook, sources_in
from tests.browser.fixtures import needs_chromium
from tests.browser.lab import NOTEBOOK

pytestmark = needs_chromium

# Both tabs start their save on the same message, so that the two saves overlap.
SAVE_ON_MESSAGE = f"""() => {{
    window.listener = new BroadcastChannel("save");
    window.saving = new Promise((done) => listener.onmessage = done)
        .then(() => {NOTEBOOK}.context.save());
}}"""


@pytest.fixture(scope="module")
def shared_tabs(served):
    with served.blank(height=1400) as page:
        tabs = [Desk(each, served.url) for each in (page, page.context.new_page())]
        for tab in tabs:
            tab.arrive("appendix-many-facilities.ipynb")
        yield tabs


@pytest.fixture
def tabs(shared_tabs):
    yield shared_tabs
    for tab in shared_tabs:
        expect(tab.dialog).to_have_count(0)
        tab.page.evaluate("[...jupyterapp.shell.widgets('main')].forEach(w => w.dispose())")


def open_in_both(tabs, name, content):
    tabs[0].upload(name, content)
    tabs[1].open(name)
    return tabs


def first_cells(tab, prefix):
    return {name: sources_in(tab.download(name))[0] for name in tab.names(prefix)}


def test_the_tab_that_saves_second_continues_in_one_copy(tabs):
    first, second = open_in_both(tabs, "essay.ipynb", notebook("old"))
    for turn in 1, 2:
        for tab, word in (first, "first"), (second, "second"):
            tab.type(f"{word} = {turn}")
            tab.save()
    expect(second.page.get_by_text("essay.ipynb was changed elsewhere")).to_be_visible()
    assert second.page.url.endswith("?path=essay.yours-1.ipynb")
    kept = {"essay.ipynb": "first = 2", "essay.yours-1.ipynb": "second = 2"}
    assert first_cells(second, "essay") == kept


def test_two_saves_at_the_same_moment_are_both_kept(tabs):
    open_in_both(tabs, "race.ipynb", notebook("old"))
    for tab, word in zip(tabs, ["first", "second"], strict=True):
        tab.type(word)
        tab.page.evaluate(SAVE_ON_MESSAGE)
    tabs[0].page.evaluate("new BroadcastChannel('save').postMessage('')")
    for tab in tabs:
        tab.finish("window.saving")
    assert sorted(first_cells(tabs[0], "race").values()) == ["first", "second"]


def test_the_same_holds_for_a_text_file(tabs):
    first, second = open_in_both(tabs, "list.txt", b"old\r\n")
    for tab, word in (first, "first"), (second, "second"):
        tab.append(word)
        tab.save()
    kept = [second.download(name) for name in second.names("list")]
    assert kept == [b"old\r\nfirst", b"old\r\nsecond"]


def test_an_older_file_that_the_other_tab_renamed_to_this_name_is_not_overwritten(tabs):
    tabs[0].upload("older.ipynb", notebook("older"))
    first, second = open_in_both(tabs, "target.ipynb", notebook("old"))
    first.rename("older.ipynb", "target.ipynb", "Overwrite")
    second.type("typed")
    second.save()
    kept = {"target.ipynb": "older", "target.yours-1.ipynb": "typed"}
    assert first_cells(second, "target") == kept


def test_a_tab_that_saved_without_an_edit_causes_no_copy(tabs):
    first, second = open_in_both(tabs, "read.ipynb", notebook("old"))
    first.type("earlier")
    first.save()
    second.page.evaluate(f"{NOTEBOOK}.context.revert()")
    second.page.evaluate(f"{NOTEBOOK}.model.setMetadata('language_info', {{name: 'python'}})")
    before = second.records()["read.ipynb"]["last_modified"]
    second.save()
    assert second.records()["read.ipynb"]["last_modified"] > before
    first.type("typed")
    first.save()
    assert first_cells(first, "read") == {"read.ipynb": "typed"}
