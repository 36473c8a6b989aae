"""The ways to install the project and to run its notebooks under nbval."""

import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import nbformat
import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).parents[1]


def test_our_minimum_versions_allow_those_of_colab():
    lines = (ROOT / ".ci/colab.txt").read_text("utf-8").splitlines()
    colab = dict(line.split("==") for line in lines if not line.startswith("#"))
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    shared = [each for each in map(Requirement, project["dependencies"]) if each.name in colab]
    assert {"ipython", "ipywidgets", "traitlets"} <= {each.name for each in shared}
    assert [str(each) for each in shared if colab[each.name] not in each.specifier] == []


@pytest.mark.slow
def test_nbval_ignores_pictures_but_not_text_when_run_from_the_notebooks_folder(tmp_path):
    for folder in "tests", "notebooks":
        (tmp_path / folder).mkdir()
    for name in "pyproject.toml", "conftest.py", "tests/nbval.cfg":
        shutil.copy(ROOT / name, tmp_path / name)
    cells = []
    for printed, stored in ("base64,AAAA", "base64,BBBB"), ("15", "16"):
        output = nbformat.v4.new_output("stream", text=f"{stored}\n")
        source = f"print({printed!r})"
        cells.append(nbformat.v4.new_code_cell(source, outputs=[output], execution_count=1))
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "notebooks/two.ipynb")

    command = [sys.executable, "-m", "pytest", "--nbval", "two.ipynb"]
    done = subprocess.run(command, cwd=tmp_path / "notebooks", capture_output=True, text=True)
    assert "1 failed, 1 passed" in done.stdout
    assert "FAILED two.ipynb::Cell 1" in done.stdout
