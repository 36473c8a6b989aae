"""Searches that test any mechanism for a high ratio, a profitable lie, or a use of later stages."""
