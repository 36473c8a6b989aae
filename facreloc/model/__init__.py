"""Section 2 of the paper: instances, solutions, their cost, and the median interval.

Two files hold no mathematics. ``numbers.py`` checks and converts the user's input, and
``display.py`` has the hook through which an instance or a solution draws itself in a notebook.
"""
