"""An instance as text, to be copied from a board or pasted into one. Nothing in it is run."""

import ast
import csv
import re
from fractions import Fraction
from typing import Any

from facreloc.model.instance import Instance

LONGEST = 20_000  # characters
HINT = "Give Instance(start=…, locations=[[…], …]), or numbers alone, with a row for each stage"


def as_python(instance: Instance) -> str:
    fractions = "from fractions import Fraction\n" if "Fraction" in repr(instance) else ""
    return f"{fractions}from facreloc import Instance\n\n{instance!r}"


def read(text: str, old: Instance) -> tuple[Instance, str]:
    """The instance, and an account of it. Rows keep the ``old`` start, and weights that fit."""
    if len(text) > LONGEST:
        raise ValueError(f"The text has {len(text):,} characters, and a board takes {LONGEST:,}")
    text, rest = text.replace("−", "-").replace("\xa0", " ").lstrip("\ufeff"), ""
    given = _python(text) if re.search(r"Instance\s*\(|^\s*\[", text) else _rows(text)
    if not isinstance(given, Instance):
        given, rest = Instance(old.start, given), " Each row is a stage. The start stays."
        if old.weights is not None and old.weights.shape in ((given.n,), (given.T, given.n)):
            given = given.replace(weights=old.weights)
        elif old.weighted:
            rest += " The weights no longer fit, so all are 1."
    return given, f"Read n = {given.n}, T = {given.T}, k = {given.k}.{rest}"


def number(text: str) -> Fraction:
    """A whole number, a decimal or a fraction. All are exact."""
    if not re.fullmatch(r"[-+]?(\d+/0*[1-9]\d*|(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,3})?)", text):
        raise ValueError(f"{text[:30]!r} is not a number" if text else "a number is missing")
    return Fraction(text)


def _rows(text: str) -> list[list[Fraction]]:
    mark = next((each for each in "\t;," if each in text), " ")
    lines = [line.strip(" ") for line in text.splitlines()]
    grid = list(csv.reader(lines, delimiter=mark, skipinitialspace=True))
    used = sorted({j for row in grid for j, cell in enumerate(row) if cell.strip()})
    if not used:
        raise ValueError(f"There is nothing to read. {HINT}")
    filled = [(i, row + [""] * used[-1]) for i, row in enumerate(grid) if "".join(row).strip()]
    doubtful = ",." if any("," in cell for row in grid for cell in row) else ","
    return [[_cell(row[j].strip(), i, j, doubtful) for j in used] for i, row in filled]


def _cell(text: str, i: int, j: int, doubtful: str) -> Fraction:
    where = f"Row {i + 1}, column {j + 1}"
    if re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}[{doubtful}]\d{{3}}", text):
        raise ValueError(f"{where}: {text!r} may be thousands or a decimal. Drop the mark or add 0")
    try:
        return number(re.sub(r"^([-+]?\d+),(\d+)$", r"\1.\2", text))
    except ValueError as error:
        raise ValueError(f"{where}: {error}. {HINT}") from None


def _python(text: str) -> Any:
    try:
        body = ast.parse(text := text.strip()).body
    except SyntaxError as error:
        raise ValueError(f"Line {error.lineno}: {error.msg}") from None
    match [each for each in body if not isinstance(each, ast.Import | ast.ImportFrom)]:
        case [ast.Expr(value=value) | ast.Assign(value=value)]:
            return _value(value, text)
    raise ValueError(HINT)


def _value(node: ast.expr, text: str) -> Any:
    match node:
        case ast.Constant(value=None):
            return None
        case ast.List(elts=items) | ast.Tuple(elts=items):
            return [_value(each, text) for each in items]
        case ast.Call(func=ast.Name(id="Instance"), args=args, keywords=named):
            options = {str(each.arg): _value(each.value, text) for each in named}
            try:
                return Instance(*(_value(each, text) for each in args), **options)
            except TypeError:
                raise ValueError("An Instance has start, locations and perhaps weights") from None
    written = ast.get_source_segment(text, node) or ""
    return number(re.sub(r"^Fraction\((.*),(.*)\)$", r"\1/\2", re.sub(r"\s", "", written)))
