"""Build the static book: ``python -m book``, which `make book` runs.

The modules in this folder gather the pages and run the notebooks. ``source/`` has Sphinx's
settings, extensions and styles. ``browser/`` has the code that makes a page's boards interactive,
and ``lite/`` builds JupyterLite.
"""
