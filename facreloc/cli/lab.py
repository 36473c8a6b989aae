"""Copy the notebooks to a folder, and open JupyterLab on the first."""

import argparse
import os
import subprocess
import sys
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder",
        nargs="?",
        default="facreloc-notebooks",
        metavar="DIR",
        help="by default %(default)s; files that are already there are kept",
    )
    parser.add_argument("--copy-only", action="store_true", help="stop after copying")


def run(args: argparse.Namespace) -> int:
    folder = Path(args.folder).expanduser().resolve()
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file, not a folder")
    folder.mkdir(parents=True, exist_ok=True)
    originals = _originals()
    for original in originals:
        copy, content = folder / original.name, original.read_bytes()
        try:
            with copy.open("xb") as file:
                file.write(content)
        except FileExistsError:
            if not copy.is_file() or copy.read_bytes() != content:
                print(f"Kept your {copy.name}. For a fresh copy, rename it and run this again.")
    print(f"The notebooks are in {folder}.", flush=True)
    if args.copy_only:
        return 0
    command = jupyter_command(folder, folder / originals[0].name)
    # The notebooks mention `facreloc verify`, so JupyterLab's terminals should find it.
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), *os.get_exec_path()])
    if os.name != "nt":
        os.execv(command[0], command)  # so that Jupyter itself answers Ctrl-C
    return subprocess.call(command)


def jupyter_command(folder: Path, first: Path) -> list[str]:
    """Jupyter keeps its own token, and listens on this machine only."""
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0  # as in a container
    options = ["--ip=127.0.0.1", f"--ServerApp.root_dir={folder}", *["--allow-root"] * as_root]
    opened = f"--LabApp.default_url=/lab/tree/{first.name}"
    return [sys.executable, "-m", "jupyterlab", *options, opened]


def _originals() -> list[Path]:
    """A wheel holds the notebooks inside the package; a checkout has them beside it."""
    for home in PACKAGE / "notebooks", PACKAGE.parent / "notebooks":
        if found := sorted([*home.glob("*.ipynb"), *home.glob("*.csv")]):
            return found
    raise ValueError("this installation has no notebooks: install facreloc again")
