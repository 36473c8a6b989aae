"""The links into each release's book, which must still lead to their places.

To record a release, build its book, and save as tests/releases/VERSION/links.json the output of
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
    """Each release's "sections" or "boards", by where a link to it leads now: a page and a name."""
    moved = moves(kind)
    for file in sorted(ROOT.glob("tests/releases/*/links.json")):
        for page, name, *rest in json.loads(file.read_text("utf-8"))[kind]:
            yield (*moved.get((page, name), (page, name)), *rest)


def moves(kind):
    table = tomllib.loads((ROOT / "book/source/moved.toml").read_text("utf-8")).get(kind, {})
    return {
        (page, old): tuple(table[page][old].split("#")) for page in table for old in table[page]
    }


def sections_in(html):
    return re.findall('<section [^>]*id="([^"]*)"', html)


def boards_in(html):
    """For each name, a function that makes the board as its page has it."""
    return {name: lambda x=text: unpacked.__wrapped__(0, x) for text, name in BOARD.findall(html)}


def opened(board, link):
    """Each field of the board's state, and where each thing that can be dragged is drawn."""
    view = view_of(board, {"link": link})
    assert "unopened" not in view, (link, view["unopened"])
    facts = {each.name: _plain(getattr(board.state, each.name)) for each in fields(board.state)}
    for marker in view["markers"]:
        if handle := marker["handle"]:
            facts["{kind} {stage} {index}".format(**handle)] = round(marker["u"], 4)
    return facts


def require_whole(board, link, facts):
    """A later board may have more fields and handles, but must have these."""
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


def record(book):
    sections, boards = [], []
    for file in sorted(book.glob("*.html")) + sorted(book.glob("[dn]*/*.html")):
        page, html = file.relative_to(book).with_suffix("").as_posix(), file.read_text("utf-8")
        sections += [[page, anchor] for anchor in sections_in(html)]
        for name, make in boards_in(html).items():
            for link in dict.fromkeys(_links(make(), Random(page + name))):
                boards.append([page, name, link, opened(make(), link)])
    lists = (",\n".join(map(json.dumps, rows)) for rows in (sections, boards))
    return '{{"sections": [\n{}\n], "boards": [\n{}\n]}}'.format(*lists)


if __name__ == "__main__":
    print(record(Path(sys.argv[1])))
