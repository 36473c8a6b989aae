"""Randomised and weighted mechanisms, and their bounds. They are ours, and not in the paper."""
