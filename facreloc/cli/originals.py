"""The notebooks that readers get copies of."""

import io
import subprocess
import zipfile
from contextlib import suppress
from pathlib import Path

from facreloc.cli.fingerprints import fingerprint

PACKAGE = Path(__file__).resolve().parents[1]


def home() -> Path:
    """A wheel holds the notebooks inside the package; a checkout has them beside it."""
    for folder in PACKAGE / "notebooks", PACKAGE.parent / "notebooks":
        if any(folder.glob("*.ipynb")):
            return folder
    raise ValueError("this installation has no notebooks: install facreloc again")


def read(folder: Path) -> tuple[dict[str, bytes], dict[str, bytes]]:
    """The originals by name, and the files in their folder that are the reader's own work.

    In a checkout only what is committed is an original. If an edit saved there passed for one,
    then undoing it would look like an upgrade, and replace the last copy of that edit.
    """
    own = {path.name: path.read_bytes() for path in sorted(folder.glob("[!.]*")) if path.is_file()}
    if not (folder.parent / ".git").exists():
        return own, {}
    try:
        packed = _git(folder, "archive", "--format=zip", "-0", "HEAD")
    except (OSError, subprocess.CalledProcessError):
        print(f"git cannot read {folder}, so your copies may miss an upgrade.")
        return {}, own
    with zipfile.ZipFile(io.BytesIO(packed)) as archive:
        names = (name for name in archive.namelist() if "/" not in name and name[0] != ".")
        originals = {name: archive.read(name) for name in names}
    for name in sorted(own.keys() & originals.keys()):
        found = fingerprint(name, own[name])
        if found == fingerprint(name, originals[name]):
            originals[name] = own.pop(name)
            continue
        print(
            f"{folder / name} {'has uncommitted edits' if found else 'is damaged'}. Once your "
            f"copy has all that you want from it, run: git checkout HEAD notebooks/{name}"
        )
        if found is None:
            del own[name]
            # After a conflict in `git stash pop`, the index still has the reader's side whole.
            with suppress(subprocess.CalledProcessError):
                own[name] = _git(folder, "show", f":3:./{name}")
    return originals, own


def _git(folder: Path, *words: str) -> bytes:
    return subprocess.run(["git", *words], cwd=folder, capture_output=True, check=True).stdout
