"""The links into each release's book. All of them must keep working in later releases.

To record a release, build its book from its own source, in the folder SOURCE. Then save the output
of this command as tests/releases/VERSION/links.json:

    PYTHONPATH=SOURCE python -P tests/book/released.py SOURCE/build/book
"""

import json
import re
import sys
import tomllib
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from numbers import Number
from pathlib import Path
from random import Random

from book.browser.host import view_of
from book.browser.pickles import unpacked

ROOT = Path(__file__).parents[2]
BOARD = re.compile(r'data-board="([^"]*)" data-name="([\w-]+)"')
UNDOING = ("Undo", "Redo", "Reset", "Back")


def released(kind):
    """Every release's "sections", "boards" or "api" entries.

    Each begins with the page and the name to which its link leads today.
    """
    moved = moves(kind)
    for file in sorted(ROOT.glob("tests/releases/*/links.json")):
        for page, name, *rest in json.loads(file.read_text("utf-8")).get(kind, []):
            yield (*moved.get((page, name), (page, name)), *rest)


def moves(kind):
    """What moved.toml says, as a map from the old page and name to the new ones."""
    table = tomllib.loads((ROOT / "book/source/moved.toml").read_text("utf-8")).get(kind, {})
    return {
        (page, old): tuple(table[page][old].split("#")) for page in table for old in table[page]
    }


def sections_in(html):
    return re.findall('<section [^>]*id="([^"]*)"', html)


def api_entries_in(html):
    return re.findall('<dt class="sig sig-object py" id="([^"]*)"', html)


def boards_in(html):
    """For each name, a function that makes the board as its page has it."""
    return {name: lambda x=text: unpacked.__wrapped__(0, x) for text, name in BOARD.findall(html)}


def opened(board, link):
    """Open the link. Return the state's fields, the handles' positions, and a puzzle's result."""
    view = view_of(board, {"link": link})
    assert "unopened" not in view, (link, view["unopened"])
    facts = {each.name: _plain(getattr(board.state, each.name)) for each in fields(board.state)}
    for marker in view["markers"]:
        if handle := marker["handle"]:
            facts["{kind} {stage} {index}".format(**handle)] = round(marker["u"], 4)
    return facts | ({"solved": view["solved"]} if "solved" in view else {})


def require_whole(board, link, facts):
    """The link must give the recorded facts. A later board may have more fields and handles."""
    now = opened(board, link)
    assert {name: now.get(name) for name in facts} == facts, link


def _plain(value):
    if isinstance(value, Number | str | None):
        return str(value)
    if isinstance(value, Mapping):
        return _plain(sorted(value.items()))
    if isinstance(value, list | tuple) or hasattr(value, "ndim"):
        return f"({' '.join(map(_plain, value))})"
    if callable(value):  # a mechanism
        return value.__name__
    assert is_dataclass(value)
    return _plain([getattr(value, each.name) for each in fields(value)])


def _links(board, draw):
    """The board's usual link, and two after random drags and presses."""
    view = view_of(board, {})
    yield view["link"]
    for count in range(1, 25):
        handles = [marker["handle"] for marker in view["markers"] if marker["handle"]]
        controls = [x for x in view["controls"] if x["enabled"] and x["name"] not in UNDOING]
        if handles and (count % 3 != 1 or not controls):
            cell = draw.randint(0, view["cells"])
            message = draw.choice(handles) | {"cell": cell, "epoch": view["epoch"]}
        else:
            control = draw.choice(controls or view["controls"])
            values = range(len(control["options"])) or [not control["value"]]
            message = {"press": control["name"], "value": draw.choice(values)}
        view = view_of(board, message)
        if count in (9, 24):
            yield view["link"]


def _puzzle_links(make):
    """The links of a puzzle that was solved with each kind of help, and with none."""
    solved = view_of(make(), {"press": "Solution"})
    drags = [
        marker["handle"] | {"cell": round(marker["u"] * solved["cells"])}
        for marker in solved["markers"]
        if marker["handle"]
    ]
    hint, solution, undo = ({"press": name} for name in ("Hint", "Solution", "Undo"))
    for messages in (
        [hint],
        [solution],
        [hint, solution, undo],
        drags,
        [hint, *drags],
        [*drags, solution, undo],
        [hint, *drags, solution],
    ):
        view = view_of(board := make(), {})
        for message in messages:
            view = view_of(board, message | {"epoch": view["epoch"]})
        yield view["link"]


def record(book):
    sections, api, boards = [], [], []
    for file in sorted(book.glob("*.html")) + sorted(book.glob("[dn]*/*.html")):
        page, html = file.relative_to(book).with_suffix("").as_posix(), file.read_text("utf-8")
        sections += [[page, anchor] for anchor in sections_in(html)]
        api += [[page, anchor] for anchor in api_entries_in(html)]
        for name, make in boards_in(html).items():
            links = [*_links(make(), Random(page + name))]
            if "solved" in view_of(make(), {}):
                links += _puzzle_links(make)
            boards += [[page, name, link, opened(make(), link)] for link in dict.fromkeys(links)]
    lists = (",\n".join(map(json.dumps, rows)) for rows in (sections, api, boards))
    return '{{"sections": [\n{}\n], "api": [\n{}\n], "boards": [\n{}\n]}}'.format(*lists)


if __name__ == "__main__":
    print(record(Path(sys.argv[1])))
