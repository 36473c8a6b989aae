"""Turn a notebook into a chapter, with interactive boards and with words that suit a web page."""

import re
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbformat import NotebookNode

from book.browser.pickles import unpacked

ROOT = Path(__file__).resolve().parents[1]
PRELUDE = f"import sys; sys.path.append({str(ROOT)!r}); import book.outputs as _; _.install()"
BOARD = re.compile('<div class="facreloc-board" data-board="([^"]*)"')
OUR_NOTEBOOK = re.compile(r"(?<!\b[Aa] )(?<!Jupyter )(?<![\w/`-])[Nn]otebook(?=s?(?![\w/`]))")


def rewrite(path: Path) -> list[str]:
    """Rewrite the notebook in place, and return the HTML of its boards."""
    notebook, boards = nbformat.read(path, as_version=4), []
    if any(_outputs(cell, "image/png") for cell in notebook.cells):
        notebook.cells.insert(0, nbformat.v4.new_code_cell(PRELUDE))
        client = NotebookClient(notebook, coalesce_streams=True, store_widget_state=False)
        client.extra_arguments = ["--log-level=ERROR"]
        client.execute(cwd=path.parent)
        del notebook.cells[0]
    for cell in notebook.cells:
        reword(cell, path.name)
        own = [html for html in _outputs(cell, "text/html") if BOARD.match(html)]
        for html in own:
            _require_portable(html, path.name)
        if own or (
            cell.cell_type == "code" and re.match("from|import", cell.source) and not cell.outputs
        ):
            cell.metadata.tags = sorted({*cell.metadata.get("tags", []), "hide-input"})
        boards += own
    nbformat.write(notebook, path)
    return boards


def reword(cell: NotebookNode, name: str) -> None:
    """Replace the words of a cell that are true only in JupyterLab.

    The entry ``book`` in the cell's metadata maps each such phrase to its replacement.
    """
    worded = as_chapters if cell.cell_type == "markdown" else str
    text = worded(cell.source)
    for words, instead in cell.metadata.get("book", {}).items():
        if words not in cell.source or worded(words) not in text:
            raise ValueError(
                f"{name}: a cell's metadata replaces {words!r}, but the cell has no such text"
            )
        text = text.replace(worded(words), instead)
    cell.source = text


def as_chapters(text: str) -> str:
    """Call our own notebooks chapters. "A notebook" in general is left as it is."""
    return OUR_NOTEBOOK.sub(lambda word: "Chapter" if word[0].istitle() else "chapter", text)


def _outputs(cell: NotebookNode, kind: str) -> list[str]:
    outputs = (output.get("data", {}) for output in cell.get("outputs", []))
    return [data[kind] for data in outputs if kind in data]


def _require_portable(html: str, name: str) -> None:
    """Refuse a board that needs code from its notebook, since the browser has only the package."""
    try:
        unpacked(0, BOARD.findall(html)[0])
    except AttributeError as error:
        raise ValueError(f"{name}: a board needs code from the notebook itself ({error})") from None
