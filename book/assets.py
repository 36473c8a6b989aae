"""Write the files that a page with boards loads: scripts, a style sheet, and the package."""

import base64
import hashlib
import json
import zipfile
from functools import cache
from pathlib import Path

import facreloc
from book import runtime
from facreloc.boards.widgets.host import CANVAS, source

PACKAGE, OWN = Path(facreloc.__file__).parent, Path(__file__).parent / "browser"
NOT_IN_A_BROWSER = {"widgets", "cli", "pictures", "tables", "claims", "proofs"}
# The parts of the page's boards.js, in the order in which they are joined.
BOARDS = "fragment.js", "sheets.js", "address.js", "controls.js", "boards.js", "arrival.js"


def write(static: Path) -> None:
    with zipfile.ZipFile(static / "facreloc.zip", "w") as archive:
        for name, text in (_package() | {"edition": edition()}).items():
            archive.writestr(zipfile.ZipInfo(name), text, zipfile.ZIP_DEFLATED)  # with a fixed date
    for name, script in _scripts().items():
        text = f'(() => {{\nconst EDITION = "{edition()}";\n{script}}})();\n'
        (static / name).write_text(text, encoding="utf-8")
    (static / "canvas.css").write_text(source("canvas.css") + _own("boards.css"), encoding="utf-8")


@cache
def edition() -> str:
    """A hash of the package and the scripts.

    Each of those files carries it, and so does each board. A page compares them, because a browser
    may still have some files of an earlier edition in its cache.
    """
    return hashlib.sha256(json.dumps([_package(), _scripts()]).encode()).hexdigest()[:12]


def _package() -> dict[str, str]:
    files = {file.relative_to(PACKAGE.parent): file for file in PACKAGE.rglob("*.py")}
    files |= {Path("book/browser", file.name): file for file in OWN.glob("*.py")}
    return {
        name.as_posix(): file.read_text(encoding="utf-8")
        for name, file in sorted(files.items())
        if not NOT_IN_A_BROWSER.intersection(name.parts)
    }


def _scripts() -> dict[str, str]:
    numpy_hash = base64.b64encode(bytes.fromhex(runtime.SHA256[runtime.NUMPY])).decode()
    pyodide = {
        "folder": f"{runtime.FOLDER}/",
        "lock": runtime.LOCK,
        "integrity": f"sha256-{numpy_hash}",  # which the browser checks
    }
    return {
        "worker.js": f"const PYODIDE = {json.dumps(pyodide)};\n{_own('worker.js')}",
        "boards.js": f"{source(*CANVAS)}\n{_own(*BOARDS)}",
        "anchors.js": _own("fragment.js", "anchors.js"),
        "moved.js": _own("fragment.js", "moved.js"),
    }


def _own(*names: str) -> str:
    return "\n".join((OWN / name).read_text(encoding="utf-8") for name in names)
