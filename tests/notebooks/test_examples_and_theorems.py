"""Each example and theorem has a section of the same form, which the front pages link to."""

import ast
import re
from pathlib import Path

import pytest

from facreloc.boards.puzzles.goal import PUZZLES
from facreloc.paper import examples
from tests.notebooks.stored import CELLS, CHAPTERS, HOUR, of_kind, text_of

README = (Path(__file__).parents[2] / "README.md").read_text(encoding="utf-8")
ITEMS = [f"{kind} {number}" for kind in ("Example", "Theorem") for number in (1, 2, 3, 4)]


def table_of_items(text):
    return re.findall(r"^\| ((?:Example|Theorem) \d) \| (.*) \| \[.*\]\((.*)\) \|$", text, re.M)


def section(item):
    """The notebook that has the item, and the cells of its section before any subsection."""
    heading = f"## {item}\n"
    (name,) = (name for name in CHAPTERS if f"\n{heading}" in text_of(name))
    cells = iter(CELLS[name])
    first = next(cell for cell in cells if heading in cell.source)
    found = [("markdown", first.source.split(heading)[1])]
    for cell in cells:
        assert not cell.metadata.get("tags"), "all of the section's code must be visible"
        if cell.cell_type == "markdown" and (ending := re.search("^#+ ", cell.source, re.M)):
            assert ending[0] == "### ", "the explanation or proof follows as subsections"
            return name, found
        found.append((cell.cell_type, cell.source))


def test_the_readme_and_notebook_1_have_the_same_table_of_all_eight():
    rows = table_of_items(README)
    assert sorted(item for item, _, _ in rows) == ITEMS
    for item, _, link in rows:
        assert link == f"notebooks/{section(item)[0]}#{item.replace(' ', '-')}"
    assert table_of_items(text_of(CHAPTERS[0])) == table_of_items(README.replace("notebooks/", ""))


@pytest.mark.parametrize("item", ITEMS)
def test_a_section_has_a_statement_code_a_check_and_a_board_in_that_order(item):
    _, cells = section(item)
    assert re.search(rf"^> \*\*{item}\*\* \(Section \d", cells[0][1], re.M)
    first, check, *_, board = (source for kind, source in cells if kind == "code")
    assert ("Instance(start=" if item.startswith("Example") else "def ") in first
    assert "assert " in check and "Table(" in check
    if item.startswith("Theorem"):
        assert "brute_force(" in check and "instances tried" in check
    assert 'ProofBoard("theorem-1")' in board or '"agents", "stages"' in board


@pytest.mark.parametrize(
    ("item", "expected"),
    [
        ("Example 1", [examples.example_1(), examples.example_1(primed=True)]),
        ("Example 2", [examples.example_2(), examples.example_2(primed=True)]),
        (
            "Example 3",
            [
                examples.example_3_even(),
                examples.example_3_odd(as_printed=True),
                examples.example_3_odd(),
            ],
        ),
        ("Example 4", [examples.example_4(4), examples.example_4(5)]),
    ],
)
def test_the_instances_that_are_written_out_are_the_packages(item, expected):
    source = next(source for kind, source in section(item)[1] if kind == "code")
    exec(source, {"Instance": examples.Instance}, names := {})
    assert [each for each in names.values() if isinstance(each, examples.Instance)] == expected


def test_the_hour_has_all_eight_and_links_to_each():
    text = text_of(HOUR)
    headings = " ".join(re.findall("^## (.*)", text, re.M))
    for item in ITEMS:
        assert item in headings
        assert f"({section(item)[0]}#{item.replace(' ', '-')})" in text
    assert sum(map(int, re.findall(r"About (\d+) minutes", text))) == 60


@pytest.mark.parametrize(
    "term",
    ["median interval", "online", "competitive ratio", "weighted cost", "pairing", "supermedian"],
)
def test_the_hour_defines_a_term_where_it_first_uses_it(term):
    text = text_of(HOUR)
    assert text.index(term) == text.index(f"**{term}**") + 2


def test_the_hour_lists_every_puzzle_with_its_notebook():
    listed = re.findall(r"^\| \[([\w-]+)\]\((.*)#Exercises\)", text_of(HOUR), re.M)
    assert sorted(puzzle for puzzle, _ in listed) == sorted(PUZZLES)
    for puzzle, name in listed:
        calls = [ast.unparse(ast.parse(cell.source)) for cell in of_kind(name, "code")]
        assert f"Puzzle({puzzle!r})" in calls
