"""Searches for the faults of any mechanism: a bad ratio, a lie, a peek ahead."""
