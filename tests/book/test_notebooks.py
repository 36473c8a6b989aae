"""Every notebook in the book's JupyterLite, with all other hosts blocked."""

import re

import nbformat
import openpyxl
import pytest
from playwright.sync_api import expect

from tests.book import lite
from tests.book.site import BOARDS, NO_WORKER, NOTEBOOKS, PHONE
from tests.browser.fixtures import board_of, needs_chromium

pytestmark = needs_chromium

LIVE = "application/vnd.jupyter.widget-view+json"
OWN_RULE = """lazy = Rule(lambda y, stage: stage.ordered[0], name="leftmost")
print("mine:", lazy(examples.example_1()).path)
verdict = decide(lazy, n=3)
verdict"""
# A browser's numpy has integers of 32 bits, and its Python has no threads and no processes.
SOLVERS = """
import random
from facreloc import Instance, dynamic_program, optimal
from facreloc.solvers import flow_libraries

flow_libraries.LIBRARY = flow_libraries.LIBRARY._replace(large=0)
draw = random.Random(0).randrange
for top in 10, 2**31, 2**45, 10**30:
    for k in 1, 2, 3:
        rows = [[draw(top) for _ in range(3)] for _ in range(4)]
        case = Instance([draw(top) for _ in range(k)], rows, weights=[draw(top) for _ in range(3)])
        assert optimal(case).cost == dynamic_program(case).cost, case
"""


def displayed(outputs):
    """Each result's text, in all its forms. A picture has only its description, as for nbval."""
    shown = [each["data"] for each in outputs if "data" in each]
    return [
        re.sub(r'<img [^>]*?(alt="[^"]*")[^>]*>', r"<img \1>", "".join(data[kind]))
        for data in shown
        for kind in sorted(data)
        if kind.startswith("text/")
    ]


@pytest.mark.parametrize("name", BOARDS)
def test_a_notebook_runs_to_its_end_and_shows_what_it_shows_elsewhere(site, name):
    cells = nbformat.read(NOTEBOOKS / f"{name}.ipynb", as_version=4).cells
    stored = [output for cell in cells for output in cell.get("outputs", [])]
    assert displayed(stored)
    with site.open(lite.address(f"{name}.ipynb")) as page:
        outputs = lite.run_all(page)
        assert lite.printed(outputs) == lite.printed(stored)
        assert displayed(outputs) == displayed(stored)
        assert sum(LIVE in each.get("data", {}) for each in outputs) == BOARDS[name]
        if BOARDS[name]:
            lite.answers(board_of(page))
    if name == "1-introduction":  # a library is fetched only when it is needed
        assert not [file for file in site.fetched if "/scipy-" in file or "/z3_" in file]


def test_on_a_phone_the_notebook_fills_the_screen(site):
    with site.blank(**PHONE) as page:
        page.add_init_script(NO_WORKER)
        page.goto(site.url + lite.address("1-introduction.ipynb"))
        lite.opened(page)
        expect(page.locator(".jp-FileBrowser")).to_be_hidden()
        assert page.locator(".jp-Notebook").bounding_box()["width"] > 0.75 * PHONE["width"]


def test_a_readers_own_rule_runs_and_is_there_after_a_reload(site):
    with site.open("notebooks/7-discussion.html") as page:
        page.get_by_role("link", name="Open as a notebook").click()
        lite.opened(page)
        at = next(i for i, c in enumerate(lite.cells(page)) if "lazy = Rule(" in c["source"])
        lite.type_in(page, at, OWN_RULE)
        assert "mine: (3, 4, 1)" in lite.printed(lite.run_all(page))
        lite.saved(page)

        page.reload()
        lite.opened(page)
        assert lite.cells(page)[at]["source"] == OWN_RULE
        expect(page.get_by_role("img", name="A still picture").first).to_be_attached()
        expect(page.get_by_text("Error displaying widget")).to_have_count(0)
        page.go_back()
        expect(page.get_by_role("link", name="Open as a notebook")).to_be_visible()


def test_a_readers_own_tables_large_numbers_and_a_lost_connection(site, tmp_path):
    rows = [["stage", "Zoë", "Ann", "Bo"], [1, 3, 7, 7], [2, 4, 5, 6], [3, 1, 1, 2]]
    (tmp_path / "mine.csv").write_text("\n".join(",".join(map(str, row)) for row in rows), "utf-8")
    workbook = openpyxl.Workbook()
    for row in rows:
        workbook.active.append(row)
    workbook.save(tmp_path / "mine.xlsx")
    read = """from facreloc.tables import read_table
for name in "mine.csv", "mine.xlsx":
    print(read_table(name, start=3).results["optimal"].cost)"""
    prove = """try:
    from facreloc.paper import prove
    print(bool(prove("theorem-4-ratio")))
except ImportError as error:
    print(error)"""
    with site.open(lite.address("appendix-ledger.ipynb")) as page:
        lite.write(page, read, SOLVERS, prove)
        page.locator(".jp-FileBrowser-toolbar").wait_for()
        with page.expect_file_chooser() as chooser:
            page.get_by_role("button", name="Upload Files").click()
        chooser.value.set_files(sorted(tmp_path.iterdir()))
        expect(page.locator(".jp-DirListing-item", has_text="mine.")).to_have_count(2)
        page.context.route("**/z3_solver*", lambda route: route.abort())
        assert lite.printed(lite.run_all(page)).startswith("15\n15\nz3-solver could not be fetched")
        page.context.unroute("**/z3_solver*")
        lite.write(page, prove)
        assert lite.printed(lite.run_all(page)) == "True\n"
