"""How the stored notebooks read, and whether their advice can be followed."""

import ast
import re
from itertools import chain

import nbformat
import pytest
from nbclient import NotebookClient
from nbconvert import HTMLExporter

import facreloc
from facreloc.boards.lessons.lesson import LESSONS
from facreloc.boards.puzzles.goal import PUZZLES
from tests.notebooks.stored import CELLS, CHAPTERS, HOUR, PATHS, advised, of_kind, shown, text_of


@pytest.mark.parametrize("path", PATHS, ids=lambda path: path.stem)
def test_a_notebook_is_committed_run_and_tidy(path):
    code = of_kind(path.name, "code")
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert not re.search("widget-view|widget-state|nbval[-_]", path.read_text("utf-8"), re.I)


@pytest.mark.parametrize("name", [*CHAPTERS, HOUR])
def test_stills_say_what_they_are_and_pictures_have_alt_text(name):
    assert "Run All Cells" in CELLS[name][0].source
    boards = [data for data in shown(name) if re.match(r"<(\w*Board|Puzzle) ", data["text/plain"])]
    assert boards
    assert all('alt="A still picture of a live board' in data["text/html"] for data in boards)
    for data in shown(name):
        assert "image/png" not in data or re.match('<img alt="[^"]{20}', data["text/html"])


@pytest.mark.parametrize("name", CELLS)
def test_a_visible_cell_shows_its_result(name):
    for cell in of_kind(name, "code"):
        folded = cell.metadata.get("jupyter", {}).get("source_hidden", False)
        assert folded == ("hide-input" in cell.metadata.get("tags", []))
        definitions = (ast.Import, ast.ImportFrom, ast.FunctionDef)
        only_defines = all(isinstance(node, definitions) for node in ast.parse(cell.source).body)
        instances = cell.id.endswith("-instances")  # an example, written out before its check
        assert folded or cell.outputs or only_defines or instances, cell.source


@pytest.mark.parametrize("name", CHAPTERS)
def test_each_exercise_has_a_folded_answer(name):
    exercises = re.split(r"^\*\*\d\.\*\*", text_of(name).split("## Exercises")[1], flags=re.M)[1:]
    assert exercises
    assert all(re.search("<details>.*</details>", each, re.S) for each in exercises)


@pytest.mark.parametrize("name", CELLS)
def test_links_land_on_a_heading(name):
    html = "\n".join(data.get("text/html", "") for data in shown(name))
    links = re.findall(r'(?:\]\(|href=")([\w-]+\.ipynb)?#([^)"]*)', text_of(name) + html)
    for target, anchor in links:
        headings = re.findall("^#+ (.*)", text_of(target or name), re.M)
        assert [each.replace(" ", "-") for each in headings].count(anchor) == 1, (target, anchor)
        if not target:  # JupyterLab takes the first heading of that name in any open notebook
            line = f"^#+ {anchor.replace('-', '.')}$"
            assert [each for each in CELLS if re.search(line, text_of(each), re.M)] == [name]


def test_every_live_diagram_is_in_a_notebook():
    code = "\n".join(cell.source for name in CELLS for cell in of_kind(name, "code"))
    assert set(re.findall(r'ProofBoard\("([\w-]+)"', code)) == set(LESSONS)


def test_each_of_notebooks_2_to_7_has_one_or_two_puzzles():
    found = {
        name: re.findall(r'Puzzle\("([\w-]+)"', "".join(cell.source for cell in CELLS[name]))
        for name in CHAPTERS[1:7]
    }
    assert all(len(puzzles) in (1, 2) for puzzles in found.values())
    assert sorted(chain(*found.values())) == sorted(PUZZLES)


def table_in(name, cell_id):
    """The cells of each row under the header."""
    (text,) = (cell.source for cell in CELLS[name] if cell.id == cell_id)
    return [line.strip("| ").split(" | ") for line in text.splitlines() if line[:1] == "|"][2:]


def test_the_names_in_the_table_of_notation_are_the_packages():
    instance = facreloc.Instance(0, [[1]])
    known = {*facreloc.__all__, *dir(instance), *dir(facreloc.optimal(instance))}
    for *_, python in table_in(CHAPTERS[1], "notation"):
        assert set(python.replace("`", "").split(", ")) <= known


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in CELLS if name not in CHAPTERS and advised(name)])
def test_the_calls_that_an_appendix_advises_need_only_its_imports(name):
    names = {}
    for node in ast.parse("\n".join(cell.source for cell in of_kind(name, "code"))).body:
        if isinstance(node, ast.Import | ast.ImportFrom):
            exec(ast.unparse(node), names)
    assert all(eval(call, names) is not None for call in advised(name))


@pytest.mark.slow
def test_an_exported_notebook_shows_its_boards_as_stills():
    cell = nbformat.v4.new_code_cell("from facreloc.boards import GameBoard\nGameBoard()")
    notebook = NotebookClient(nbformat.v4.new_notebook(cells=[cell])).execute()
    page, _ = HTMLExporter().from_notebook_node(notebook)
    assert 'alt="A still picture of a live board' in page
