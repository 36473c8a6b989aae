"""The numbered statements of the paper, and a check for each."""
