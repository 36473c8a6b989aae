"""Run the mechanisms on a table of locations (CSV or .xlsx)."""

import argparse
import json
import os
import re
import sys
import warnings
from fractions import Fraction
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

from facreloc.model.numbers import plain

if TYPE_CHECKING:
    from facreloc.tables.dataset import Dataset

# The flags that take one value, and those that take several. Each is an argument of read_table.
OPTIONS = {
    "layout": (
        "NAME",
        "what a row of the table holds: one agent in one stage (long), one agent (wide), or one "
        "stage (stage-rows); by default the layout is guessed",
    ),
    "agent": ("COL", "the column that names the agents"),
    "stage": ("COL", "the column that holds the stages, if they are not in the header"),
    "location": (
        "COL",
        "the column that holds the locations; or the measure to read, such as life in a table "
        "with the columns gdp_2019, life_2019, ...",
    ),
    "weight": ("COL", "the column that holds the agents' weights; by default all weights are 1"),
    "stages": ("FIRST:LAST", "read only the stages from FIRST to LAST, both included"),
    "decimal": ("MARK", "the decimal mark (. or ,), for ambiguous numbers such as 1,234"),
    "dates": ("ORDER", "day-first or month-first, for ambiguous dates such as 01/02/2024"),
    "encoding": ("NAME", "the encoding of a text file, such as cp1251; by default it is detected"),
    "sheet": ("NAME", "the sheet of a workbook; by default the one with the largest table"),
}
LISTS = {
    "start": (
        "Y",
        "the starting location of each facility; by default there is one facility, which starts "
        "at the median of the first stage",
    ),
    "drop": ("NAME", "rows or columns to leave out"),
    "keep": ("NAME", "rows or columns to read as agents, even with a name such as Total"),
    "missing": ("WORD", "more words or numbers that mean that an agent is absent, such as -999"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser._negative_number_matcher = re.compile(r"-\.?\d")  # -1e3 and -2:5 are values, not flags
    file = parser.add_argument("file", metavar="FILE", help="the table: a text file or a workbook")
    file.required = False  # a flag with several values may have taken it: see _take_file
    for name, (metavar, words) in LISTS.items():
        parser.add_argument(
            f"--{name}", nargs="+", action="append", default=[], metavar=metavar, help=words
        )
    for name, (metavar, words) in OPTIONS.items():
        parser.add_argument(f"--{name}", metavar=metavar, help=words)
    parser.add_argument(
        "--json",
        action="store_true",
        help="print the results as JSON, and send all other text to standard error",
    )
    parser.add_argument("--plot", metavar="FILE", help="save a picture as .png, .svg or .pdf")


def run(args: argparse.Namespace) -> int:
    from facreloc.tables.reader import read_table

    file = _take_file(args) if args.file is None else args.file
    options = {name: getattr(args, name) for name in OPTIONS}
    options |= {name: [*chain(*getattr(args, name))] for name in LISTS}
    starts = [*map(_start, options["start"])]
    options["start"] = starts[0] if len(starts) == 1 else starts or None
    if args.plot:
        _check_plot(args.plot, file)
    try:
        with warnings.catch_warnings(record=True, action="always", category=UserWarning) as caught:
            data = read_table(file, **options)
    except ValueError as error:
        raise ValueError(_with_flags(error)) from None
    doubts = [str(warning.message) for warning in caught]
    notices = sys.stderr if args.json else sys.stdout
    summary = "\n".join(line for line in data.summary if line not in doubts)
    print(_with_flags(summary), file=notices, flush=True)
    for doubt in doubts:
        print(f"facreloc solve: warning: {_with_flags(doubt)}", file=sys.stderr, flush=True)
    _ = data.results  # computed here, so that an error in them is not raised again below
    try:
        if args.plot:
            data.plot().save(args.plot)
            print(f"Wrote {args.plot}.", file=notices)
    finally:  # the results are printed even if the picture fails, for example on a full disk
        _print_results(data, args.json)
    return 0


def _take_file(args: argparse.Namespace) -> str:
    """Take the file back from a flag with several values, as in ``--start 0 votes.csv``.

    argparse gives such a flag every word up to the next flag, so the file is the last word of one
    of these lists. If several lists could end with the file, the one whose file exists is chosen.
    """
    lists = [values for name in LISTS for values in getattr(args, name) if len(values) > 1]
    ends_in_file = (
        [values for values in lists if os.path.exists(os.path.expanduser(values[-1]))]
        or [values for values in lists if values in args.start and _number(values[-1]) is None]
        or [values for values in lists if values not in args.start]
    )
    if len(ends_in_file) != 1:
        raise ValueError("name the table's file first, as in: facreloc solve votes.csv --start 0")
    return str(ends_in_file[0].pop())


def _check_plot(given: str, table: str) -> None:
    """Refuse a path that the picture could not be saved to, before any work is done."""
    from matplotlib.backend_bases import FigureCanvasBase

    path = Path(os.path.realpath(os.path.expanduser(given)))
    suffix = Path(given).suffix.lower() or ".png"
    if not path.parent.is_dir():
        problem = f"there is no folder {str(path.parent)!r}"
    elif path.is_dir():
        problem = "it is a folder. Add a file name, such as plot.png"
    elif str(path) == os.path.realpath(os.path.expanduser(table)):
        problem = "the picture would overwrite the table"
    elif suffix[1:] not in FigureCanvasBase.get_supported_filetypes():
        problem = f"{suffix} is not a picture format. Use .png, .svg or .pdf"
    elif not os.access(path if path.exists() else path.parent, os.W_OK):
        problem = "you do not have permission to write there"
    else:
        return
    raise ValueError(f"cannot save the plot as {given!r}: {problem}")


def _print_results(data: "Dataset", as_json: bool) -> None:
    from facreloc.tables.dataset import why_mechanisms_do_not_apply

    if not as_json:
        print(f"\n{_with_flags(data.costs())}\n\n{data.paths()}")
        return
    if reason := why_mechanisms_do_not_apply(data):
        print(_with_flags(reason), file=sys.stderr)
    results = {name: {"cost": each.cost, "path": each.path} for name, each in data.results.items()}
    answer = {"stages": data.stages, "start": plain(data.instance.starts), "results": results}
    print(json.dumps(answer, default=float))


def _with_flags(message: object) -> str:
    """Rewrite the keyword arguments that a message names in backticks as command-line flags.

    >>> print(_with_flags("Use `drop=`, `layout='wide'` or `keep='agent 1'`."))
    Use --drop, --layout wide or --keep "agent 1".
    """

    def flag(match: re.Match[str]) -> str:
        value = match[2][1:-1]
        typed = value if re.fullmatch(r"[\w.,:-]*", value) else f'"{value}"'
        return f"--{match[1]} {typed}".rstrip()

    return re.sub(rf"`({'|'.join(OPTIONS | LISTS)})=([^`]*)`", flag, str(message))


def _number(text: str) -> Fraction | None:
    from facreloc.tables.numerals import number

    return Fraction(text) if re.fullmatch(r"-?\d+/[1-9]\d*", text) else number(text, ".")


def _start(text: str) -> Fraction:
    if (value := _number(text)) is None or "," in text:
        advice = "Write decimals with a point, and put spaces between several starting locations"
        raise ValueError(f"--start: {text!r} is not a number. {advice}")
    return value
