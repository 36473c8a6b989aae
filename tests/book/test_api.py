"""The API page describes every public name once, and shows the sections of its docstring."""

import importlib
import inspect

import pytest
from bs4 import BeautifulSoup
from numpydoc.docscrape import NumpyDocString

from tests.book.site import BOOK
from tests.releases.survey import PUBLIC, members

SECTIONS = "Parameters", "Returns", "Raises", "Attributes", "Examples"
INTERNAL = {"drawing", "boards"}  # attributes of Shown that only the package itself uses
NAMES = {}  # for each public function and class, every name under which it is exported
for module in map(importlib.import_module, PUBLIC):
    for name in module.__all__:
        if callable(thing := getattr(module, name)):
            NAMES.setdefault(thing, []).append(f"{module.__name__}.{name}")


@pytest.fixture(scope="module")
def page():
    return BeautifulSoup((BOOK / "api.html").read_text("utf-8"), "html.parser")


@pytest.fixture(scope="module")
def entries(page):
    return {each["id"]: each.find_next_sibling("dd") for each in page.select("dt.sig[id]")}


@pytest.mark.parametrize("thing", NAMES, ids=lambda thing: NAMES[thing][0])
def test_a_public_name_has_one_entry_with_its_sections_and_members(entries, thing):
    (entry,) = (entries[name] for name in NAMES[thing] if name in entries)
    doc = NumpyDocString(inspect.getdoc(thing))
    titles = entry.select(":scope > .field-list > dt, :scope > .rubric")
    assert {each for each in SECTIONS if doc[each]} <= {x.get_text().rstrip(":") for x in titles}
    if inspect.isclass(thing):
        public = {name for name in members(thing) if not name.startswith("_")} - INTERNAL
        with_entries = {each.get_text() for each in entry.select(".sig-name")}
        listed = entry.select(".field-list strong")
        in_lists = {name for each in listed for name in each.get_text().split(", ")}
        assert with_entries <= public <= with_entries | in_lists


def test_no_markup_is_left_in_the_text(page):
    assert not page.select("article .problematic, article .system-message")
    texts = [each.get_text() for each in page.select("article p")]
    assert texts and not [text for text in texts if "``" in text or "---" in text]


def test_a_released_link_to_decide_leads_to_its_entry_under_workshop(page):
    assert page.find(id="facreloc.paper.decide").parent["id"] == "facreloc.workshop.decide"
