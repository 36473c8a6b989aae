"""The static book. `make book` copies this folder beside notebooks/ and docs/, and builds there."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent))

project = html_title = "facreloc"
author = "the facreloc contributors"
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx-mathjax-offline", "links"]
exclude_patterns = ["docs/book", "**/.ipynb_checkpoints"]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
myst_heading_slug_func = "links.slug"
nb_render_markdown_format = "myst"  # the proofs' tables are Markdown with maths
nb_execution_mode = "off"  # the committed outputs, with a still picture for each board
nb_ipywidgets_js = {}  # nothing is loaded from the network
nb_code_prompt_show = "Unfold"
nb_code_prompt_hide = "Fold"
autodoc_typehints = "none"
autodoc_member_order = "bysource"
html_theme = "sphinx_book_theme"
html_show_copyright = False
html_theme_options = {"navbar_persistent": []}  # the sidebar has the search button
html_static_path = ["static"]
html_css_files = ["book.css"]
