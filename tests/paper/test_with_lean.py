"""``lean/with-lean`` accepts only the pinned version of Lean. A stand-in for lake is enough."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

LEAN = Path(__file__).parents[2] / "lean"
VERSION = (LEAN / "lean-toolchain").read_text(encoding="utf-8").strip().split(":v")[1]

pytestmark = pytest.mark.skipif(os.name == "nt" or not shutil.which("bash"), reason="needs bash")


def run_with_lake(folder, script):
    lake = folder / "lake"
    lake.write_text(f"#!/bin/sh\n{script}\n", encoding="utf-8")
    lake.chmod(0o755)
    environment = os.environ | {"PATH": f"{folder}{os.pathsep}{os.environ['PATH']}"}
    command = [LEAN / "with-lean", "echo", "it ran"]
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)


@pytest.mark.parametrize("version", [VERSION, "$(sed 's/.*:v//' lean-toolchain)"])
def test_the_pinned_version_is_accepted_even_if_lake_chooses_by_folder(tmp_path, version):
    done = run_with_lake(tmp_path, f'echo "Lake version 5.0.0 (Lean version {version})"')
    assert (done.returncode, done.stdout) == (0, "it ran\n")


@pytest.mark.parametrize("version", ["4.9.0", f"{VERSION}-rc1"])
def test_another_version_is_refused_and_both_versions_are_named(tmp_path, version):
    done = run_with_lake(tmp_path, f'echo "Lake version 5.0.0 (Lean version {version})"')
    assert (done.returncode, done.stdout) == (1, "")
    assert f"need Lean {VERSION}, but {tmp_path / 'lake'} reports" in done.stderr
    assert f"(Lean version {version})" in done.stderr


def test_a_lake_that_fails_is_refused(tmp_path):
    done = run_with_lake(tmp_path, "exit 3")
    assert (done.returncode, done.stdout) == (1, "")
    assert "reports: no version" in done.stderr
