"""Record what releases offered and stored, by running each release's own code.

    python tests/releases/record.py COMMIT ...

An entry that is recorded already is never changed. Only missing entries are added.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
SURVEY = """
import json, facreloc
from tests.releases import objects, survey
parts = dict(interface=survey.interface(), pickles=survey.pickles(), objects=objects.records())
print(json.dumps([facreloc.__version__, facreloc.__file__, parts]))
"""


def record(commit):
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", commit, "facreloc"], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        path = {"PYTHONPATH": os.pathsep.join([folder, str(ROOT)])}
        printed = subprocess.check_output(
            [sys.executable, "-P", "-c", SURVEY], env=os.environ | path
        )
        version, source, parts = json.loads(printed)
        assert source.startswith(folder), "another facreloc was surveyed"
    (home := HERE / version).mkdir(exist_ok=True)
    for part, found in parts.items():
        file = home / f"{part}.json"
        entries = json.loads(file.read_text()) if file.exists() else {}
        entries |= {name: each for name, each in found.items() if name not in entries}
        lines = (f"{json.dumps(name)}: {json.dumps(each)}" for name, each in entries.items())
        file.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    for commit in sys.argv[1:]:
        record(commit)
