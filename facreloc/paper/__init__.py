"""The paper itself: its examples as data, its claims and their checks, searches and proofs."""
