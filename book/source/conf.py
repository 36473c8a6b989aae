"""The static book. `make book` copies this folder beside notebooks/ and docs/, and builds there."""

import os
import re
import sys
import zlib
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).parent))

# The project's address, such as a fork's. The book links to it only if it is given.
REPOSITORY = os.environ.get("REPOSITORY", "")

NOTEBOOK_LINKS = """<p class="facreloc-notebook facreloc-tools">
<a href="../lite/lab/index.html?path={file}">Open as a notebook</a>
<a href="../lite/files/{file}" download>Download the notebook</a></p>"""

project = html_title = "facreloc"
author = "the facreloc contributors"
extensions = [
    "myst_nb",
    "sphinx.ext.autodoc",
    "sphinx-mathjax-offline",
    "links",
    "moved",
    "sections",
    "statements",
]
exclude_patterns = ["README.md"]  # the front page quotes its findings
myst_enable_extensions = ["dollarmath", "substitution"]
myst_substitutions = {
    "get_the_project": f"clone [the project]({REPOSITORY})."
    if REPOSITORY
    else "get a copy of the project from whoever gave you this book."
}
myst_heading_anchors = 3
myst_heading_slug_func = "links.slug"
nb_render_markdown_format = "myst"  # the proofs' tables are Markdown with maths
nb_execution_mode = "off"  # book has run them
nb_ipywidgets_js: dict[str, Any] = {}  # nothing is loaded from the network
nb_code_prompt_show = "Show the code"
nb_code_prompt_hide = "Hide the code"
autodoc_typehints = "none"
autodoc_member_order = "bysource"
mathjax3_config = {"options": {"menuOptions": {"settings": {"inTabOrder": False}}}}
html_context = {"mathjax": mathjax3_config}  # for the search's excerpts
html_theme = "sphinx_book_theme"
html_show_copyright = False
html_theme_options = {
    "navbar_persistent": [],  # the sidebar has the search button
    "secondary_sidebar_items": [],  # so that the bars fit beside the diagrams
    "back_to_top_button": False,  # on a phone it covers the bars
    "show_prev_next": False,  # each chapter ends with its own
    "use_download_button": False,  # it would give the book's edition, not the one to run
}
templates_path = ["templates"]
html_copy_source = False
html_favicon = "static/icon.svg"
html_static_path = ["static"]
html_css_files = ["canvas.css", "book.css", "print.css"]
html_js_files = [(name, {"defer": "defer"}) for name in ("fit.js", "print.js")]


def add_boards(app: Any, _name: str, _template: str, context: dict[str, Any], _tree: Any) -> None:
    """Only a page with a board loads Python. That takes longest, so it precedes the styles."""
    if 'class="facreloc-board"' in context.get("body", ""):
        version = zlib.crc32(Path(app.srcdir, "static/boards.js").read_bytes())
        script = context["pathto"]("_static/boards.js", resource=True)
        context["metatags"] += f'<script src="{script}?v={version}"></script>'


def add_notebook(_app: Any, name: str, _template: str, context: dict[str, Any], _tree: Any) -> None:
    """Under a chapter's title, the links to the notebook that it was made from."""
    folder, _, stem = name.partition("/")
    if folder == "notebooks":
        links = NOTEBOOK_LINKS.format(file=f"{stem}.ipynb")
        context["body"] = context["body"].replace("</h1>", f"</h1>{links}", 1)


def keep_bars(*event: Any) -> None:
    """In a docstring, |x| is a size, where Sphinx would take it for a substitution."""
    lines = event[-1]
    lines[:] = [re.sub(r"\|(?=\w+\|)", r"\\|", line) for line in lines]


def setup(app: Any) -> None:
    app.connect("autodoc-process-docstring", keep_bars)
    app.connect(
        "html-page-context", add_notebook, priority=900
    )  # after the search has read the page
    app.connect("html-page-context", add_boards)
