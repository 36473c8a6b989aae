"""Record what releases offered and stored, by running each one's own code.

python tests/releases/record.py COMMIT ...
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).parent


def record(commit):
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", commit], cwd=HERE.parents[1])
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        command = [sys.executable, "-P", HERE / "survey.py"]
        found = json.loads(
            subprocess.check_output(command, env=os.environ | {"PYTHONPATH": folder})
        )
        assert found["source"].startswith(folder), "another facreloc was surveyed"
    (home := HERE / found["version"]).mkdir(exist_ok=True)
    for part in "interface", "pickles":
        lines = (f"{json.dumps(name)}: {json.dumps(each)}" for name, each in found[part].items())
        (home / f"{part}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    for commit in sys.argv[1:]:
        record(commit)
