"""Sphinx's settings. `make book` copies this folder and the pages to build/source first."""

import os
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
    "sphinx.ext.napoleon",
    "sphinx-mathjax-offline",
    "api",
    "links",
    "moved",
    "sections",
    "statements",
]
exclude_patterns = ["README.md"]  # the front page includes parts of it
myst_enable_extensions = ["dollarmath", "substitution"]
myst_substitutions = {
    "get_the_project": f"clone [the project]({REPOSITORY})."
    if REPOSITORY
    else "get a copy of the project from whoever gave you this book."
}
myst_heading_anchors = 4
myst_heading_slug_func = "links.slug"
nb_render_markdown_format = "myst"  # the proofs' tables are Markdown with maths
nb_execution_mode = "off"  # book/edition.py has already run the notebooks
nb_ipywidgets_js: dict[str, Any] = {}  # nothing is loaded from the network
nb_code_prompt_show = "Show the code"
nb_code_prompt_hide = "Hide the code"
autodoc_typehints = "none"
autodoc_member_order = "bysource"
autodoc_default_options = {"members": True}
napoleon_google_docstring = False
napoleon_use_param = napoleon_use_rtype = False  # so that each type stands beside its description
napoleon_custom_sections = [("Attributes", "params_style")]
mathjax3_config = {"options": {"menuOptions": {"settings": {"inTabOrder": False}}}}
html_context = {"mathjax": mathjax3_config}  # for the search's excerpts
html_theme = "sphinx_book_theme"
html_show_copyright = False
html_theme_options = {
    "navbar_persistent": [],  # the sidebar has the search button
    "secondary_sidebar_items": [],  # so that the bars fit beside the diagrams
    "back_to_top_button": False,  # on a phone it would cover a board's bars
    "show_prev_next": False,  # each chapter ends with such links of its own
    "use_download_button": False,  # it would give the reworded notebook, not the original
}
templates_path = ["templates"]
html_copy_source = False
html_favicon = "static/icon.svg"
html_static_path = ["static"]
html_css_files = ["canvas.css", "book.css", "print.css"]
html_js_files = [(name, {"defer": "defer"}) for name in ("anchors.js", "fit.js", "print.js")]


def add_boards(app: Any, _name: str, _template: str, context: dict[str, Any], _tree: Any) -> None:
    """Load Python only on a page with a board. It is slow to load, so it precedes the styles."""
    if 'class="facreloc-board"' in context.get("body", ""):
        version = zlib.crc32(Path(app.srcdir, "static/boards.js").read_bytes())
        script = context["pathto"]("_static/boards.js", resource=True)
        context["metatags"] += f'<script src="{script}?v={version}"></script>'


def add_notebook(_app: Any, name: str, _template: str, context: dict[str, Any], _tree: Any) -> None:
    """Under a chapter's title, add the links to the notebook from which it was made."""
    folder, _, stem = name.partition("/")
    if folder == "notebooks":
        links = NOTEBOOK_LINKS.format(file=f"{stem}.ipynb")
        context["body"] = context["body"].replace("</h1>", f"</h1>{links}", 1)


def setup(app: Any) -> None:
    app.connect("html-page-context", add_notebook, priority=900)  # after sections.py reads the page
    app.connect("html-page-context", add_boards)
