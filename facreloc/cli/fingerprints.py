"""What counts as an edit. Readers' folders store these fingerprints, so they must never change."""

import hashlib
import json


def fingerprint(name: str, content: bytes) -> str | None:
    """A hash of a notebook's cells as typed, or of another file's lines. None if it is damaged.

    Outputs, metadata such as folding, and the empty cells that running leaves at the end are
    left out. So are Windows' line ends, which git may have put there.
    """
    if not name.endswith(".ipynb"):
        return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()
    try:
        cells = [[c["cell_type"], "".join(c["source"])] for c in json.loads(content)["cells"]]
    except (ValueError, KeyError, TypeError):
        return None
    while cells and not cells[-1][1].strip():
        cells.pop()
    return hashlib.sha256(json.dumps(cells).encode()).hexdigest()
