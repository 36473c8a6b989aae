"""Build the static book: ``python -m book``, which `make book` runs.

This folder's Python gathers the pages and runs the notebooks. ``source/`` is what Sphinx reads, and
``browser/`` has the scripts that wake a page's boards.
"""
