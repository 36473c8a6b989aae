"""The notebooks that readers get copies of."""

import io
import subprocess
import zipfile
from pathlib import Path

from facreloc.cli.fingerprints import fingerprint

PACKAGE = Path(__file__).resolve().parents[1]


def home() -> Path:
    """A wheel holds the notebooks inside the package; a checkout has them beside it."""
    for folder in PACKAGE / "notebooks", PACKAGE.parent / "notebooks":
        if any(folder.glob("*.ipynb")):
            return folder
    raise ValueError("this installation has no notebooks: install facreloc again")


def read(folder: Path) -> tuple[dict[str, bytes], list[Path]]:
    """The originals by name, and the files among them that are the reader's own work.

    In a checkout only what is committed is an original. If an edit saved there passed for one,
    then `git restore` would look like an upgrade, and replace the last copy of that edit.
    """
    files = {path.name: path for path in sorted(folder.glob("[!.]*")) if path.is_file()}
    if not (folder.parent / ".git").exists():
        return {name: path.read_bytes() for name, path in files.items()}, []
    try:
        originals = _committed(folder)
    except (OSError, subprocess.CalledProcessError):
        print(f"git cannot read {folder}, so no copy is upgraded.")
        return {}, list(files.values())
    own = [path for name, path in files.items() if name not in originals]
    for name in sorted(files.keys() & originals.keys()):
        content = files[name].read_bytes()
        found = fingerprint(name, content)
        if found == fingerprint(name, originals[name]):
            originals[name] = content
        elif found is None:
            print(f"{files[name]} is damaged, perhaps by a merge. Using the committed one.")
        else:
            print(
                f"{files[name]} has uncommitted edits. "
                "Once your copy has them too, `git restore` that file."
            )
            own.append(files[name])
    return originals, own


def _committed(folder: Path) -> dict[str, bytes]:
    command = ["git", "archive", "--format=zip", "-0", "HEAD"]
    packed = subprocess.run(command, cwd=folder, capture_output=True, check=True).stdout
    with zipfile.ZipFile(io.BytesIO(packed)) as archive:
        names = (name for name in archive.namelist() if "/" not in name and name[0] != ".")
        return {name: archive.read(name) for name in names}
