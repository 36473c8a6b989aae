"""Sections 3 to 6 of the paper: its stage rules, its three mechanisms, and Theorem 2."""
