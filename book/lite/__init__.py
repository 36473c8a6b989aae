"""The notebooks in the browser: JupyterLite, on the book's own Pyodide.

``build.py`` makes the site's ``lite/``, and ``lock.py`` lists what its kernel may import. The other
files run in the browser: those of ``page/`` in the page, and ``kernel.js`` with ``on_demand.py`` in
the kernel.

Wherever they patch or replace a part of JupyterLite 0.8.8, a comment names the fault that makes
them, with its upstream thread if we know of one. After an upgrade, take each out, and see whether
its test still fails.
"""
