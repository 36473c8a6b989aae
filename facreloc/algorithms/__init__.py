"""Sections 3 to 6 of the paper: the three mechanisms, their bounds, and Theorem 2's program.

Start with ``rules.py``, which has the paper's definitions. The other files also hold code that is
not in the paper: checks of the input, a memory limit for the dynamic program, and ``scan.py``,
which applies a rule to all stages at once.
"""
