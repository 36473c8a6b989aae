"""The progress bar of a long job."""

import sys
from typing import Any

from tqdm import tqdm

QUIET_SECONDS = 2
if sys.platform == "emscripten":  # a browser has no threads, and tqdm would warn of that
    tqdm.monitor_interval = 0


def quiet_bar(wanted: bool, **options: Any) -> tqdm:
    """A bar on standard error. It shows only on a terminal or in a notebook."""
    in_notebook = type(sys.stderr).__module__.startswith(("ipykernel", "pyodide_kernel"))
    disable = (False if in_notebook else None) if wanted else True  # None: on a terminal only
    return tqdm(leave=False, disable=disable, **options)


def progress_bar(total: int, unit: str, wanted: bool) -> tqdm:
    """A bar that appears only after ``QUIET_SECONDS``."""
    return quiet_bar(
        wanted,
        desc="optimal",
        total=total,
        unit=unit,
        miniters=0,  # keep updating the elapsed time even while no stage is settled
        smoothing=0,  # stages settle in bursts, so show the mean rate
        delay=QUIET_SECONDS,
    )
