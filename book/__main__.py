"""Gather the book's sources in build/source, and build the book from them in build/book."""

import argparse
import os
import shutil
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from sphinx.cmd.build import build_main

from book import assets, edition, licences, runtime
from book.lite import build as lite

ROOT = Path(__file__).resolve().parents[1]
SOURCE, BOOK = ROOT / "build/source", ROOT / "build/book"


def gather(pinned: list[Path]) -> None:
    """Copy the pages to build/source, and run the notebooks there to get their boards."""
    shutil.rmtree(SOURCE, ignore_errors=True)
    shutil.copytree(ROOT / "book/source", SOURCE)
    for name in "README.md", "CHANGELOG.md":
        shutil.copy(ROOT / name, SOURCE)
    shutil.copytree(ROOT / "docs", SOURCE / "docs", ignore=shutil.ignore_patterns(".*"))
    (SOURCE / "lean").mkdir()
    shutil.copy(ROOT / "lean/Statements.lean", SOURCE / "lean")
    (SOURCE / "notebooks").mkdir()
    for file in published():
        shutil.copy(file, SOURCE / "notebooks")
    for name in "checking", "errata":  # the pages that cite chapters
        page = SOURCE / f"docs/{name}.md"
        page.write_text(edition.as_chapters(page.read_text(encoding="utf-8")), encoding="utf-8")
    licences.write(SOURCE, [file for file in pinned if file.suffix == ".whl"])
    assets.write(SOURCE / "static")
    notebooks = sorted(SOURCE.glob("notebooks/*.ipynb"))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        boards = dict(zip(notebooks, pool.map(edition.rewrite, notebooks), strict=True))
    first = boards[SOURCE / "notebooks/1-introduction.ipynb"][0]  # the front page shows it too
    (SOURCE / "first-board.html").write_text(first, encoding="utf-8")


def build(offline: bool) -> int:
    """Build the whole book, and return Sphinx's exit status."""
    pinned = runtime.fetched(ROOT / "build/pyodide", offline)
    gather(pinned)
    shutil.rmtree(BOOK, ignore_errors=True)
    options = ["--quiet", "--fail-on-warning", "--doctree-dir", str(SOURCE / ".doctrees")]
    status = build_main([*options, str(SOURCE), str(BOOK)])
    folder = BOOK / "_static" / runtime.FOLDER
    folder.mkdir(parents=True)
    for file in pinned:
        shutil.copy(file, folder)
    lite.build(BOOK, published())
    (BOOK / ".nojekyll").touch()  # without it, GitHub Pages would leave out _static/
    return status


def published() -> list[Path]:
    """The files of notebooks/ that pyproject.toml lists. Any others may be a user's own."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    listed = project["tool"]["hatch"]["build"]["exclude"]
    return [file for file in ROOT.glob("notebooks/*") if f"!/notebooks/{file.name}" in listed]


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m book", description=__doc__)
    parser.add_argument(
        "--offline", action="store_true", help="download only from the package index"
    )
    try:
        return build(parser.parse_args().offline)
    except ValueError as error:
        sys.exit(f"The book was not built: {error}")


if __name__ == "__main__":
    sys.exit(main())
