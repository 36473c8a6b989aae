"""The progress bar of a long solve."""

import sys

from tqdm import tqdm

QUIET_SECONDS = 2


def progress_bar(total: int, unit: str, wanted: bool) -> tqdm:
    """A bar on standard error. It shows only on a terminal or in a notebook, and not at once."""
    in_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    return tqdm(
        desc="optimal",
        total=total,
        unit=unit,
        miniters=0,  # the clock moves on even while no stage is settled
        smoothing=0,  # stages settle in bursts, so show the mean rate
        delay=QUIET_SECONDS,
        leave=False,
        disable=(False if in_notebook else None) if wanted else True,  # None: unless a terminal
    )
