"""The notebooks in the browser: JupyterLite, on the book's own Pyodide.

``build.py`` makes the site's ``lite/``, and ``lock.py`` lists what its kernel may import. The other
files run in the browser: those of ``page/`` in the page, and ``kernel.js`` with ``on_demand.py`` in
the kernel.

These files patch or replace parts of JupyterLite 0.8.8. A comment at each patch names the fault
that it repairs, with the upstream report if we know of one. After upgrading JupyterLite, remove
each patch in turn: if its test still passes, the patch is not needed.
"""
