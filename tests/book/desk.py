"""Handle files in JupyterLite as a reader does, with its commands, buttons and dialogs."""

import json
import re

import nbformat
from playwright.sync_api import expect

from tests.book import lite
from tests.book.site import NO_WORKER, PREFIX
from tests.browser.lab import NOTEBOOK

DATABASE = f"facreloc notebooks at {PREFIX}"
DUMP = """async (name) => {
    const result = (asked) => new Promise((done) => asked.onsuccess = () => done(asked.result));
    const database = await result(indexedDB.open(name)), stores = {};
    for (const name of database.objectStoreNames) {
        const store = database.transaction(name).objectStore(name);
        const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()].map(result));
        stores[name] = Object.fromEntries(keys.map((key, i) => [key, values[i]]));
    }
    database.close();
    return {version: database.version, stores};
}"""


def notebook(*sources):
    """The bytes of a notebook with these cells."""
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    kernel = {"kernelspec": {"name": "python", "display_name": "Python (Pyodide)"}}
    return nbformat.writes(nbformat.v4.new_notebook(cells=cells, metadata=kernel)).encode()


def sources_in(file):
    return ["".join(cell["source"]) for cell in json.loads(file)["cells"]]


class Desk:
    """One tab of JupyterLite, with no kernel and no automatic saving, so that no steps overlap."""

    def __init__(self, page, url):
        self.page, self.url = page, url
        self.bar, self.dialog = page.locator("#facreloc-bar"), page.locator(".jp-Dialog")
        self.editor = page.locator(".jp-FileEditor:visible .cm-content")
        page.add_init_script(NO_WORKER)
        page.set_default_timeout(90_000)

    def arrive(self, name):
        self.page.goto(self.url + lite.address(name))
        self.settle()

    def settle(self):
        lite.opened(self.page)
        if self.page.evaluate("jupyterapp.commands.isToggled('docmanager:toggle-autosave')"):
            self.command("docmanager:toggle-autosave")
            self.page.wait_for_function(
                "!jupyterapp.commands.isToggled('docmanager:toggle-autosave')"
            )

    def command(self, name, **arguments):
        lite.finish(self.page, f"jupyterapp.commands.execute('{name}', {json.dumps(arguments)})")

    def finish(self, promise):
        """Wait for a promise that should need no answer from the reader. A dialog is a failure."""
        self.page.evaluate(f"window.done = false, void {promise}.then(() => window.done = true)")
        self.page.wait_for_function("window.done || document.querySelector('.jp-Dialog')")
        assert not self.dialog.count(), self.dialog.all_inner_texts()

    def save(self):
        self.finish(f"{NOTEBOOK}.context.save()")

    def entry(self, name):
        exactly = re.compile(f"^{re.escape(name)}$")
        return self.page.locator(".jp-DirListing-itemText").filter(has_text=exactly)

    def answer(self, button):
        self.dialog.locator("button", has_text=button).click()
        expect(self.dialog).to_have_count(0)

    def is_on(self, path):
        shown = f"path => {NOTEBOOK}?.context?.path === path && {NOTEBOOK}.context.isReady"
        self.page.wait_for_function(shown, arg=path)

    def open(self, path):
        self.command("docmanager:open", path=path)
        self.is_on(path)

    def upload(self, name, content, over=False):
        """Upload one file, and open it."""
        with self.page.expect_file_chooser() as chooser:
            self.page.get_by_role("button", name="Upload Files").click()
        chooser.value.set_files({"name": name, "mimeType": "", "buffer": content})
        if over:
            self.answer("Overwrite")
        expect(self.entry(name)).to_be_visible()
        self.open(name)

    def on_entry(self, path, command):
        """Select a file and start a command in one step, because a refresh clears the selection."""
        begin = """async ([path, command]) => {
            await jupyterapp.commands.execute("filebrowser:go-to-path", {path});
            window.acting = jupyterapp.commands.execute(command);
        }"""
        self.page.evaluate(begin, [path, command])

    def rename(self, path, name, answer=None):
        self.on_entry(path, "filebrowser:rename")
        box = self.page.locator(".jp-DirListing-editor")
        box.fill(name)
        box.press("Enter")
        if answer:
            self.answer(answer)
        lite.finish(self.page, "window.acting")

    def type(self, source):
        lite.type_in(self.page, 0, source)

    def append(self, text):
        """Type at the end of the open text file."""
        self.editor.press("Control+End")
        self.editor.press_sequentially(text)

    def shows(self, source):
        first = f"source => {NOTEBOOK}.model.cells.get(0)?.sharedModel.getSource() === source"
        self.page.wait_for_function(first, arg=source)

    def download(self, name=None):
        """Download the open file with the bar's button, or a named file from the list."""
        with self.page.expect_download() as download:
            if name:
                self.on_entry(name, "filebrowser:download")
            else:
                self.bar.get_by_role("button", name="Download").click()
        return download.value.path().read_bytes()

    def fresh_copy(self, name):
        """Get a fresh copy, and return the new name of the reader's own copy."""
        before = set(self.records())
        (button := self.bar.get_by_role("button", name="Get a fresh copy")).click()
        expect(button).to_be_enabled()
        self.is_on(name)
        (kept,) = set(self.records()) - before - {name}
        return kept

    def leave(self):
        self.bar.get_by_role("link", name="Back to the book").click()
        self.page.wait_for_url(lambda url: "/lite/" not in url, wait_until="domcontentloaded")

    def database(self):
        """The whole database, read without any of JupyterLite's code."""
        return self.page.evaluate(DUMP, DATABASE)

    def records(self):
        return self.database()["stores"]["files"]

    def names(self, prefix):
        """The stored files whose paths start with the prefix."""
        return sorted(path for path in self.records() if path.startswith(prefix))
