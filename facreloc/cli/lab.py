"""Copy the notebooks to a folder, and open JupyterLab on the first."""

import argparse
from pathlib import Path

FIRST = "1-introduction.ipynb"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder",
        nargs="?",
        default="facreloc-notebooks",
        metavar="DIR",
        help="by default %(default)s; copies that you edited are kept, and the rest are upgraded",
    )
    parser.add_argument("--copy-only", action="store_true", help="stop after copying")


def run(args: argparse.Namespace) -> int:
    from facreloc.cli import copies, originals

    folder = Path(args.folder).expanduser().resolve()
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file, not a folder")
    folder.mkdir(parents=True, exist_ok=True)
    home, failures = originals.home(), []
    if not folder.samefile(home):  # an author opens the originals themselves
        failures = copies.update(folder, *originals.read(home))
    if failures:
        problem = f"could not write in {folder}: {', '.join(failures)}"
        if args.copy_only or not any(folder.glob("*.ipynb")):
            raise OSError(problem)
        print(f"Opening what is there, but {problem}.")
    print(f"The notebooks are in {folder}.", flush=True)
    if not args.copy_only:
        from facreloc.cli.server import serve

        serve(folder, copies.first_whole(folder / FIRST))
    return 0
