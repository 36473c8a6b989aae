"""The table reader compared with pandas.read_csv, each timed as a whole process."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from benchmarks.solvers import met
from facreloc.pictures import Table

PANDAS = "import sys, pandas; pandas.read_csv(sys.argv[1])"
OURS = "import sys, facreloc.tables as t; t.read_table(sys.argv[1], start=0)"
REFUSAL = f"try: {OURS}\nexcept ValueError as e: assert 'too large' in str(e)\nelse: sys.exit(1)"
# A child's ru_maxrss starts from its parent's, so the child reports its own peak.
PEAK = "\nif sys.platform == 'linux': print(open('/proc/self/status').read().split('VmHWM:')[1])"


def _process(code: str, path: Path) -> tuple[float, float]:
    """CPU seconds, and peak memory in GB (on Linux)."""
    before = os.times()
    out = subprocess.check_output([sys.executable, "-c", code + PEAK, path], text=True)
    seconds = sum(os.times()[2:4]) - sum(before[2:4])
    return seconds, float(out.split()[0] if out else "nan") * 1024 / 1e9


def _frames() -> Iterator[tuple[str, Any]]:
    def locations(T: int, n: int) -> Any:
        x = np.random.default_rng(0).uniform(0, 100, (T, n)).round(5)
        hours = pd.date_range("2000", periods=T, freq="h", name="stage")
        return pd.DataFrame(x, hours, pd.Index([f"a{i}" for i in range(n)], name="agent"))

    yield "wide, 2,000 × 1,000", locations(1000, 2000).T
    yield "wide, 200,000 × 10", locations(10, 200_000).T.round(3)
    yield "stage rows, 20 × 100,000", locations(100_000, 20).round(3)
    long = locations(667, 1000).reset_index(drop=True).rename_axis("stage").stack()
    yield "long, 667,000 rows", long.rename("location")
    yield "refused, 2,001 × 1,000", locations(1000, 2001).T


def tables() -> Table:
    """Reading a CSV file of 2 million cells (agents × stages): CPU time, best of three."""
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "table.csv")
        for name, frame in _frames():
            frame.to_csv(path)
            codes = PANDAS, REFUSAL if name.startswith("refused") else OURS
            runs = np.array([[_process(code, path) for code in codes] for _ in range(3)])
            (theirs, ours), memory = runs[:, :, 0].min(axis=0), runs[:, 1, 1].max()
            figures = f"{theirs:.2f} {ours:.2f} {ours / theirs:.1f} {memory:.2f}"
            rows.append([name, *figures.split(), met(ours <= 10 * theirs and not memory > 0.5)])
    return Table(["", "pandas, s", "read_table, s", "ratio", "GB", "targets"], rows)
