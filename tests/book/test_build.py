"""Where the build gets its runtime, what it refuses, and what it ships."""

import hashlib
import re
import zipfile
from urllib.parse import unquote

import nbformat
import pytest

from book import edition, runtime
from tests.book.site import BOOK, NOTEBOOKS, RUNTIME, serving

FILES = {"pyodide.mjs": b"// Pyodide", "numpy-2-py3-none-any.whl": b"numpy"}


@pytest.fixture
def sources(tmp_path, monkeypatch):
    """A local server stands in for Pyodide's site, and a folder for the package index."""
    site, index = tmp_path / "site", tmp_path / "index"
    site.mkdir()
    index.mkdir()
    for name, content in FILES.items():
        (site / name).write_bytes(content)
    hashes = {name: hashlib.sha256(content).hexdigest() for name, content in FILES.items()}
    pins = {"OF_PYODIDE": hashes, "PINNED": hashes, "WHEELS": {"index": {}}}
    for name, value in (pins | {"CARRIER": "carrier==1"}).items():
        monkeypatch.setattr(runtime, name, value)
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", str(index))
    with serving(site) as server:
        monkeypatch.setattr(runtime, "SITE", server.url)
        yield server, site, index


def publish(index, files):
    with zipfile.ZipFile(index / "carrier-1-py3-none-any.whl", "w") as wheel:
        wheel.writestr("carrier-1.dist-info/WHEEL", "Wheel-Version: 1.0\n")
        wheel.writestr(
            "carrier-1.dist-info/METADATA", "Metadata-Version: 2.1\nName: carrier\nVersion: 1\n"
        )
        for name, content in files.items():
            wheel.writestr(runtime.INSIDE + name, content)


def fetched(tmp_path, offline=False):
    return {file.name: file.read_bytes() for file in runtime.fetched(tmp_path / "kept", offline)}


def test_the_runtime_comes_once_from_pyodides_site_and_again_if_damaged(sources, tmp_path):
    server, _, _ = sources
    assert fetched(tmp_path) == fetched(tmp_path) == FILES
    assert server.fetched == [*FILES]
    (tmp_path / "kept/pyodide.mjs").write_text("// cut sh")
    assert fetched(tmp_path) == FILES
    assert server.fetched == [*FILES, "pyodide.mjs"]


@pytest.mark.parametrize("fault", ["not found", "another file", "down"])
def test_the_package_index_is_used_if_pyodides_site_fails(sources, tmp_path, fault):
    server, site, index = sources
    publish(index, FILES)
    if fault == "not found":
        (site / "pyodide.mjs").unlink()
    elif fault == "another file":
        (site / "pyodide.mjs").write_text("<p>Log in to use this network</p>")
    else:
        server.shutdown()
        server.server_close()
    assert fetched(tmp_path) == FILES


def test_offline_goes_straight_to_the_index(sources, tmp_path):
    server, _, index = sources
    with pytest.raises(ValueError, match="pip could not download carrier"):
        fetched(tmp_path, offline=True)
    publish(index, FILES)
    assert fetched(tmp_path, offline=True) == FILES
    assert server.fetched == []


def test_a_runtime_with_another_hash_is_refused(sources, tmp_path):
    publish(sources[2], FILES | {"pyodide.mjs": b"// another"})
    with pytest.raises(ValueError, match=r"pyodide\.mjs .* pinned SHA-256"):
        fetched(tmp_path, offline=True)


def test_words_for_the_book_must_replace_something():
    instead = {"Run this notebook": "Read it, or get the notebooks"}
    cell = nbformat.v4.new_markdown_cell("Run this notebook.", metadata={"book": instead})
    edition.reword(cell, "a.ipynb")
    assert cell.source == "Read it, or get the notebooks."
    with pytest.raises(ValueError, match=r"a\.ipynb: .* replaces 'Run this"):
        edition.reword(cell, "a.ipynb")


def test_our_notebooks_are_called_chapters():
    said = "[Notebook 6](../notebooks/6.ipynb), the next notebook, and what the notebooks cite."
    meant = "[Chapter 6](../notebooks/6.ipynb), the next chapter, and what the chapters cite."
    assert edition.as_chapters(said) == meant
    kept = "In a notebook, or a Jupyter notebook, see `notebook` and facreloc-notebooks."
    assert edition.as_chapters(kept) == kept


def test_the_notebooks_are_shipped_as_they_are():
    shipped = {file.name: file.read_bytes() for file in BOOK.glob("lite/files/*")}
    assert shipped == {file.name: file.read_bytes() for file in NOTEBOOKS.glob("[!.]*")}
    assert (BOOK / ".nojekyll").exists()


def test_all_that_is_shipped_has_its_licence():
    page = (BOOK / "licences.html").read_text("utf-8")
    links = re.findall(r'href="((?:_static/licences|lite)/[^"]*)"', page)
    for link in links:
        assert re.search("copyright|permission", (BOOK / unquote(link)).read_text("utf-8"), re.I)
    listed = {link.rpartition("/")[2].removesuffix(".txt").replace("-", "_") for link in links}
    wheels = {wheel.name.partition("-")[0] for wheel in RUNTIME.glob("*.whl")}
    assert {"numpy", "z3_solver"} < wheels
    assert wheels | {"facreloc", "pyodide", "python", "mathjax", "jupyterlite_core"} <= listed
