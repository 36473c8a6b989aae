"""Make the notebooks' links, which are written for JupyterLab, work in the book."""

import re
from typing import Any

from docutils import nodes


def slug(heading: str) -> str:
    """JupyterLab's anchor for a heading."""
    return heading.replace(" ", "-")


def to_pages(app: Any, tree: nodes.document) -> None:
    """Point the links in a cell's HTML output at the book's pages. Sphinx resolves the others."""

    def page(link: re.Match[str]) -> str:
        return f'href="{link[1]}.html#{nodes.make_id(link[2] or "")}"'

    for raw in list(tree.findall(nodes.raw)):
        text = re.sub(r'href="([\w-]+)\.ipynb(?:#([^"]*))?"', page, raw.astext())
        raw[:] = [nodes.Text(text)]


def setup(app: Any) -> None:
    app.connect("doctree-read", to_pages)
