"""Copy the notebooks to a folder, and open JupyterLab on the first notebook."""

import argparse
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
FIRST = "1-introduction.ipynb"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder",
        nargs="?",
        default="facreloc-notebooks",
        metavar="DIR",
        help="the folder for your copies, by default %(default)s. Copies that you have edited are "
        "kept. The others are backed up and then updated",
    )
    parser.add_argument("--copy-only", action="store_true", help="do not open JupyterLab")


def run(args: argparse.Namespace) -> int:
    from facreloc.cli.copies import Copies, first_readable

    folder = Path(args.folder).expanduser().resolve()
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file, not a folder")
    folder.mkdir(parents=True, exist_ok=True)
    home, failures = _home(), []
    if not folder.samefile(home):  # an author may open the originals, to edit them
        copies = Copies(folder)
        for original in filter(Path.is_file, sorted(home.glob("[!.]*"))):
            try:
                copies.update(original)
            except OSError as error:
                failures.append(f"{original.name} ({error.strerror}: {error.filename or folder})")
    if failures:
        problem = f"could not copy {', '.join(failures)}"
        if args.copy_only or not any(folder.glob("*.ipynb")):
            raise OSError(problem)
        print(f"Warning: {problem}. Opening the notebooks that are already in the folder.")
    print(f"The notebooks are in {folder}.", flush=True)
    if not args.copy_only:
        from facreloc.cli.server import serve

        serve(folder, first_readable(folder / FIRST))
    return 0


def _home() -> Path:
    """The folder of the originals: inside the package in a wheel, and beside it in a checkout."""
    for folder in PACKAGE / "notebooks", PACKAGE.parent / "notebooks":
        if any(folder.glob("*.ipynb")):
            return folder
    raise ValueError("this installation has no notebooks: install facreloc again")
