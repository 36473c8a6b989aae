"""Pyodide's lock file for the notebooks. It tells the kernel which file holds which module."""

import hashlib
import os
import zipfile
from importlib.metadata import Distribution, PathDistribution
from pathlib import Path
from typing import Any

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import facreloc
from book import runtime

PACKAGE = Path(facreloc.__file__).parent
# Every board needs these, so they are fetched with facreloc. Others are fetched on first import.
WITH_THE_PACKAGE = ["anywidget", "matplotlib", "numpy"]
BROWSER = {
    "sys_platform": "emscripten",
    "python_version": "3.14",
    "python_full_version": "3.14.0",
    "extra": "",
}


def distribution(wheel: Path) -> Distribution:
    folder: Any = next(p for p in zipfile.Path(wheel).iterdir() if p.name.endswith(".dist-info"))
    return PathDistribution(folder)


def lock(wheels: list[Path], folder: Path) -> dict[str, Any]:
    """Return the content of a lock file for ``folder``, and write facreloc there as a zip file."""
    found = {wheel: distribution(wheel) for wheel in wheels}
    names = {canonicalize_name(each.name) for each in found.values()}
    entries = [_entry("facreloc", facreloc.__version__, _zipped(folder), WITH_THE_PACKAGE, folder)]
    for wheel, each in found.items():
        needs = map(Requirement, each.requires or [])
        needed = {
            canonicalize_name(n.name) for n in needs if not n.marker or n.marker.evaluate(BROWSER)
        }
        entries.append(_entry(each.name, each.version, wheel, sorted(needed & names), folder))
    return runtime.LOCK | {"packages": {entry["name"]: entry for entry in entries}}


def _entry(name: str, version: str, file: Path, depends: list[str], folder: Path) -> dict[str, Any]:
    with zipfile.ZipFile(file) as archive:
        tops = {path.split("/")[0].removesuffix(".py") for path in archive.namelist()}
    return {
        "name": canonicalize_name(name),
        "version": version,
        "file_name": Path(os.path.relpath(file, folder)).as_posix(),
        "sha256": hashlib.sha256(file.read_bytes()).hexdigest(),
        "install_dir": "site",
        "package_type": "package",
        "imports": sorted(filter(str.isidentifier, tops)),
        "depends": depends,
    }


def _zipped(folder: Path) -> Path:
    """Zip the package. The name has a hash of the content, so no cache serves an older version."""
    zipped = folder / "facreloc.zip"
    with zipfile.ZipFile(zipped, "w") as archive:
        for file in sorted(PACKAGE.rglob("*")):
            if file.suffix in (".py", ".js", ".css"):
                entry = zipfile.ZipInfo(file.relative_to(PACKAGE.parent).as_posix())  # with no date
                archive.writestr(entry, file.read_bytes(), zipfile.ZIP_DEFLATED)
    digest = hashlib.sha256(zipped.read_bytes()).hexdigest()
    return zipped.rename(zipped.with_stem(f"facreloc-{digest[:12]}"))
