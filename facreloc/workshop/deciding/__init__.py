"""``decide``: a rule's exact ratio, and whether lying is profitable. This is not in the paper.

The method is the 0–1 principle, which notebook 9 explains. Seen from a point θ of the line, each
location is either to the left (0) or to the right (1). The cost of a path is the integral, over θ,
of its cost on that 0/1 instance. Replacing locations by their sides commutes with min and max. So
a rule that uses only min and max has the same competitive ratio on real instances as on 0/1
instances. On 0/1 instances, such a rule is a finite automaton.

``reading.py`` builds that automaton. ``walks.py`` finds the ratio, and ``lies.py`` the lies.
``checks.py`` confirms what they find, and ``verdict.py`` puts the answers together.
"""
