"""What each board does, in plain Python: its state, its controls and its view.

Two hosts run this logic: ipywidgets in a notebook (``widgets/``), and a web worker in the book. The
worker has only numpy, so nothing here may import another library.
"""
