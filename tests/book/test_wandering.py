"""A reader does every action on files, in a seeded random order, and loses nothing."""

import base64
import itertools
import json
import random

from playwright.sync_api import expect

from tests.book.desk import Desk, notebook, sources_in
from tests.browser.fixtures import needs_chromium
from tests.browser.lab import NOTEBOOK

pytestmark = needs_chromium

CHAPTER = "appendix-many-facilities.ipynb"
STEMS = ["mine", "done 100%", "a%20b", "Zoë #2", "Untitled"]


def content_of(name, file):
    """A notebook's first cell, or any other file's bytes."""
    return sources_in(file)[0] if name.endswith(".ipynb") else file


def stored(record):
    content = record["content"]
    if record["format"] == "base64":
        return base64.b64decode(content)
    return (json.dumps(content) if record["format"] == "json" else content).encode()


class Reader:
    """``files`` is what each file should contain. Every text that the reader writes is unique."""

    def __init__(self, desk, seed):
        self.desk, self.random, self.files = desk, random.Random(seed), {}
        self.made = (f"made = {number}" for number in itertools.count())
        self.set_aside = []  # typing that was unsaved when an upload replaced its file

    def any_file(self, ending=""):
        return self.random.choice([name for name in self.files if name.endswith(ending)])

    def free_name(self, ending):
        names = (f"{stem}{number}{ending}" for number in ("", 1, 2, 3) for stem in STEMS)
        free = (name for name in names if name not in self.files)
        return self.random.choice(list(itertools.islice(free, len(STEMS))))

    def type(self, name=None):
        self.desk.open(name := name or self.any_file(".ipynb"))
        self.files[name] = next(self.made)
        if self.desk.page.evaluate(f"{NOTEBOOK}.model.cells.get(0).type") == "markdown":
            write = f"text => {NOTEBOOK}.model.sharedModel.cells[0].setSource(text)"
            self.desk.page.evaluate(write, self.files[name])
        else:
            self.desk.type(self.files[name])
        return name

    def upload_a_notebook(self):
        self.files[name := self.free_name(".ipynb")] = next(self.made)
        self.desk.upload(name, notebook(self.files[name]))
        return name

    def upload_a_table(self):
        table = f"Müller,Möller\r\n{next(self.made)},0\r\n"
        encoding = self.random.choice(["cp1252", "utf-16", "utf-8-sig"])
        self.files[name := self.free_name(".csv")] = table.encode(encoding)
        self.desk.upload(name, self.files[name])

    def upload_over(self):
        self.set_aside.append(self.files[name := self.type()])
        self.files[name] = next(self.made)
        self.desk.upload(name, notebook(self.files[name]), over=True)
        self.desk.shows(self.files[name])

    def make_a_notebook(self):
        self.desk.command("notebook:create-new", kernelName="python")
        name = self.desk.page.evaluate(f"{NOTEBOOK}.context.path")
        assert name not in self.files
        self.type(name)

    def rename(self):
        name = self.random.choice([name for name in self.files if name != CHAPTER])
        self.desk.rename(name, to := self.free_name(name[name.rindex(".") :]))
        self.files[to] = self.files.pop(name)

    def rename_to_a_taken_name(self):
        to, name = self.any_file(".ipynb"), self.upload_a_notebook()
        self.desk.rename(name, to, answer := self.random.choice(["Cancel", "Overwrite"]))
        if answer == "Overwrite":
            self.files[to] = self.files.pop(name)

    def download(self):
        self.desk.open(name := self.any_file())
        assert content_of(name, self.desk.download()) == self.files[name]

    def get_a_fresh_copy(self):
        self.type(CHAPTER)
        self.files[self.desk.fresh_copy(CHAPTER)] = self.files.pop(CHAPTER)

    def leave_just_after_typing(self):
        self.type()
        address = self.desk.page.url
        self.desk.leave()
        found = {name: content_of(name, stored(each)) for name, each in self.desk.records().items()}
        assert {name: found.get(name) for name in self.files} == self.files
        assert set(self.set_aside) <= set(found.values())
        return address

    def leave_and_come_back(self):
        self.desk.page.goto(self.leave_just_after_typing())
        self.desk.settle()


def test_nothing_that_the_reader_made_is_lost(site):
    with site.blank(height=1400) as page:
        reader = Reader(desk := Desk(page, site.url), seed=0)
        desk.arrive(CHAPTER)
        reader.upload_a_notebook()
        acts = [
            reader.type,
            reader.upload_a_notebook,
            reader.upload_a_table,
            reader.upload_over,
            reader.rename,
        ]
        acts += [
            reader.make_a_notebook,
            reader.rename_to_a_taken_name,
            reader.download,
            reader.get_a_fresh_copy,
        ]
        acts = [*acts * 2, reader.leave_and_come_back]
        reader.random.shuffle(acts)
        for act in acts:
            print(act.__name__)  # for whoever reads a failure
            act()
            expect(desk.dialog).to_have_count(0)
        reader.leave_just_after_typing()
