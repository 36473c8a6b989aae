"""Print the given notebooks, except those with the same code and tables as an earlier one."""

import json
import sys
from pathlib import Path


def what_runs(path: Path) -> tuple[object, ...]:
    cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
    code = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    tables = [table for table in sorted(path.parent.glob("*.csv")) if table.name in "".join(code)]
    return *code, *(table.read_bytes() for table in tables)


if __name__ == "__main__":
    first: dict[object, str] = {}
    for name in sys.argv[1:]:
        first.setdefault(what_runs(Path(name)), name)
    print(*first.values(), sep="\n")
