"""Run the mechanisms on a table of locations (CSV or .xlsx)."""

import argparse
import json
import re
import sys
import warnings
from fractions import Fraction
from typing import Any

from facreloc.model.numbers import plain

OPTIONS = {
    "layout": ("NAME", "long, wide (a row is an agent) or stage-rows; overrules the guess"),
    "agent": ("COL", "the column that names the agents"),
    "stage": ("COL", "the column of stages, unless they are in the header"),
    "location": ("COL", "the column of locations, or one of several measures"),
    "weight": ("COL", "a column of weights"),
    "stages": ("FIRST:LAST", "only these stages, both ends included"),
    "decimal": ("MARK", "the decimal mark, . or , if the file leaves it open"),
    "dates": ("ORDER", "day-first or month-first, if the file leaves it open"),
    "encoding": ("NAME", "the text encoding, such as cp1251"),
    "sheet": ("NAME", "the sheet of a workbook"),
}
LISTS = {
    "drop": ("NAME", "rows or columns that are no agents"),
    "keep": ("NAME", "rows or columns that are agents, whatever they are called"),
    "missing": ("WORD", "further marks of absence"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser._negative_number_matcher = re.compile(r"-\.?\d")  # -1e3 and -2:5 are values too
    parser.add_argument("file", metavar="FILE")
    parser.add_argument(
        "--start",
        nargs="+",
        action="extend",
        type=_start,
        metavar="Y",
        help="where each facility starts; by default one, at the first stage's median",
    )
    for name, (metavar, words) in OPTIONS.items():
        parser.add_argument(f"--{name}", metavar=metavar, help=words)
    for name, (metavar, words) in LISTS.items():
        parser.add_argument(f"--{name}", nargs="+", action="extend", metavar=metavar, help=words)
    parser.add_argument("--json", action="store_true", help="print JSON; notices go to stderr")
    parser.add_argument("--plot", metavar="FILE", help="write a picture: .png, .svg or .pdf")


def run(args: argparse.Namespace) -> int:
    from facreloc.tables.dataset import why_not_the_papers
    from facreloc.tables.reader import read_table

    start = args.start[0] if args.start and len(args.start) == 1 else args.start
    options = {name: getattr(args, name) for name in OPTIONS | LISTS}
    try:
        with warnings.catch_warnings(record=True, action="always", category=UserWarning) as caught:
            data = read_table(args.file, start=start, **options)
    except ValueError as error:
        raise ValueError(_with_flags(error)) from None
    doubts = [str(warning.message) for warning in caught]
    notices = sys.stderr if args.json else sys.stdout
    summary = "\n".join(line for line in data.summary if line not in doubts)
    print(_with_flags(summary), file=notices, flush=True)
    for doubt in doubts:
        print(f"facreloc solve: warning: {_with_flags(doubt)}", file=sys.stderr, flush=True)
    if args.plot:
        data.plot().save(args.plot)
        print(f"Wrote {args.plot}.", file=notices)
    if not args.json:
        print(f"\n{_with_flags(data.costs())}\n\n{data.paths()}")
        return 0
    if reason := why_not_the_papers(data):
        print(_with_flags(reason), file=notices)
    results = {name: {"cost": each.cost, "path": each.path} for name, each in data.results.items()}
    answer = {"stages": data.stages, "start": plain(data.instance.starts), "results": results}
    print(json.dumps(answer, default=float))
    return 0


def _with_flags(message: object) -> str:
    """The reader names keyword arguments, in backticks. Here they are spelt as flags.

    >>> print(_with_flags("Say `drop=`, `layout='wide'` or `keep='agent 1'`."))
    Say --drop, --layout wide or --keep "agent 1".
    """

    def flag(match: re.Match[str]) -> str:
        value = match[2][1:-1]
        typed = value if re.fullmatch(r"[\w.,:-]*", value) else f'"{value}"'
        return f"--{match[1]} {typed}".rstrip()

    return re.sub(rf"`({'|'.join(OPTIONS | LISTS)})=([^`]*)`", flag, str(message))


def _start(text: str) -> Any:
    from facreloc.tables.numerals import number

    value = Fraction(text) if re.fullmatch(r"-?\d+/[1-9]\d*", text) else number(text, ".")
    if value is None or "," in text:
        raise argparse.ArgumentTypeError(
            f"{text!r} is not a number; use a decimal point, and spaces between several starts"
        )
    return value
