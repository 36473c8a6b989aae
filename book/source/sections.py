"""Each page's sections: for its menu, and with their words for static/search.js."""

import json
from pathlib import Path
from typing import Any

from bs4 import BeautifulSoup, Tag

UNSEEN = ".facreloc-board, details, script, style, .headerlink"  # an answer is not given away
PASSAGES = ["p", "li", "dt", "tr", "pre"]
FOUND: dict[str, list[dict[str, Any]]] = {}


def sections(body: str) -> list[dict[str, Any]]:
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
    FOUND[name] = context["sections"] = sections(context.get("body", ""))


def write(app: Any, _error: Exception | None) -> None:
    """In the order of the book's contents."""
    pages = {name: FOUND.get(name, []) for name in app.env.collect_relations()}
    script = f"const PAGES = {json.dumps(pages, ensure_ascii=False)};"
    Path(app.outdir, "_static/sections.js").write_text(script, encoding="utf-8")


def setup(app: Any) -> None:
    app.connect("html-page-context", note)
    app.connect("build-finished", write)
