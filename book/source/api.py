"""Adapt the docstrings and the anchors of the API page."""

import re
from typing import Any

from docutils import nodes
from sphinx.addnodes import desc_signature

from facreloc import paper, workshop

# Both modules export these names. The page describes each once, under facreloc.workshop.
SHARED = set(paper.__all__) & set(workshop.__all__)


def skip_widget_members(_app: Any, _what: str, _name: str, member: Any, *_: Any) -> bool | None:
    """Leave out what a board inherits from ipywidgets. None leaves the decision to Sphinx."""
    module = getattr(getattr(member, "fget", member), "__module__", None) or ""
    return module.startswith(("ipywidgets", "traitlets")) or None


def add_old_anchors(_app: Any, tree: nodes.document) -> None:
    """Releases up to 1.4.0 described the shared names under facreloc.paper. Keep those anchors."""
    for signature in tree.findall(desc_signature):
        name = signature.get("fullname", "")
        if signature.get("module") == workshop.__name__ and name.partition(".")[0] in SHARED:
            signature["ids"].append(f"{paper.__name__}.{name}")


def keep_bars(*event: Any) -> None:
    """In our docstrings, |x| is an absolute value. Sphinx would take it for a substitution."""
    lines = event[-1]
    lines[:] = [re.sub(r"(?<![\w`])\|(?=\w+\|(?!`))", r"\\|", line) for line in lines]


def setup(app: Any) -> None:
    app.connect("autodoc-skip-member", skip_widget_members)
    app.connect("autodoc-process-docstring", keep_bars)
    app.connect("doctree-read", add_old_anchors)
