"""Not the paper's: a rule's exact ratio, and whether a lie pays, by the 0–1 principle.

Seen from a point θ of the line, a location is only left (0) or right (1), and a cost is the
integral over θ of the cost so seen. Looking from θ commutes with min and max. So a rule that is
built from those alone is as good on all real instances as on 0/1 instances, and on those it is a
finite automaton. Notebook 9 has the argument.
"""
