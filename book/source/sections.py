"""List each page's sections and puzzles, for the page's menu and for static/search.js."""

import json
from pathlib import Path
from typing import Any

from bs4 import BeautifulSoup, Tag

# The search leaves these out. <details> holds the answers to the exercises.
UNSEEN = ".facreloc-board, details, script, style, .headerlink"
PASSAGES = ["p", "li", "dt", "tr", "pre"]
FOUND: dict[str, list[dict[str, Any]]] = {}


def puzzles(body: str) -> list[dict[str, Any]]:
    """The page's puzzles, for the search. A search for a puzzle's name lists it first."""
    found = []
    for board in BeautifulSoup(body, "html.parser").select(".facreloc-board[id^=puzzle-]"):
        name, view = board["data-name"], json.loads(board.select("script")[0].get_text())
        goal = view["title"].removeprefix("Puzzle. ")
        heading, names = f"Puzzle “{name}”", [name, goal, view["title"]]
        found.append({"id": board["id"], "heading": heading, "passages": [goal], "names": names})
    return found


def sections(body: str) -> list[dict[str, Any]]:
    """The page's sections, each with its heading and the text of each of its passages."""
    page = BeautifulSoup(body, "html.parser")
    for node in page.select(UNSEEN):
        node.extract()
    for cell in page.select("td, th, br"):
        cell.insert_after(" ")
    return [
        {
            "id": section["id"],
            "depth": len(section.find_parents("section")),
            "heading": _words(section.select("h1, h2, h3, h4")[0]),
            "passages": [
                _words(node)
                for node in section.find_all(PASSAGES)
                if node.find_parent([*PASSAGES, "section"]) is section
            ],
        }
        for section in page.select("section[id]")
    ]


def _words(node: Tag) -> str:
    return " ".join(node.get_text().split())


def note(app: Any, name: str, _template: str, context: dict[str, Any], _tree: Any) -> None:
    body = context.get("body", "")
    context["sections"] = sections(body)
    FOUND[name] = context["sections"] + puzzles(body)


def write(app: Any, _error: Exception | None) -> None:
    """Write the search's index, with the pages in the order of the book's contents."""
    pages = {name: FOUND.get(name, []) for name in app.env.collect_relations()}
    script = f"const PAGES = {json.dumps(pages, ensure_ascii=False)};"
    Path(app.outdir, "_static/sections.js").write_text(script, encoding="utf-8")


def setup(app: Any) -> None:
    app.connect("html-page-context", note)
    app.connect("build-finished", write)
