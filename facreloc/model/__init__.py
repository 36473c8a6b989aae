"""Section 2 of the paper: instances, solutions, their cost, and the median interval."""
