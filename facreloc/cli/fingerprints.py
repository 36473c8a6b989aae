"""Hashes that identify a version of a file. Readers' folders store them, so never change them."""

import hashlib
import json


def digest(content: bytes) -> str:
    """A hash of a whole file. It ignores Windows line endings, which git may have added."""
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()


def fingerprint(name: str, content: bytes) -> str | None:
    """A hash of the text of a notebook's cells, or None if it is damaged; other files get a digest.

    Outputs, metadata such as folding, and the empty cells that running leaves at the end are
    left out.
    """
    if not name.endswith(".ipynb"):
        return digest(content)
    try:
        cells = [[c["cell_type"], "".join(c["source"])] for c in json.loads(content)["cells"]]
    except (ValueError, KeyError, TypeError):
        return None
    while cells and not cells[-1][1].strip():
        cells.pop()
    return hashlib.sha256(json.dumps(cells).encode()).hexdigest()
