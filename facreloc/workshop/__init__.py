"""Not the paper's: tools for any mechanism. Write one, run it, decide it, or search its faults."""
