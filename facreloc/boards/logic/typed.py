"""An instance as text, to be copied from a board or pasted into one. Nothing in it is run."""

import csv
import re
from fractions import Fraction

from facreloc.boards.logic.literal import HINT, literal, number
from facreloc.model.instance import Instance

LONGEST = 20_000  # characters
GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")  # 1,500 or 12,000,000.5
# No one writes an agent's place as 000, and a spreadsheet's no-break space parts no agents.
THOUSANDS = re.compile(r"(?<![\d.])[1-9]\d{0,2}([, ]0\d\d|\xa0\d{3})(?!\d)")


def as_python(instance: Instance) -> str:
    fractions = "from fractions import Fraction\n" if "Fraction" in repr(instance) else ""
    return f"{fractions}from facreloc import Instance\n\n{instance!r}"


def read(text: str, old: Instance) -> tuple[Instance, str]:
    """The instance, and an account of it. Rows keep the ``old`` start, and weights that fit."""
    if len(text) > LONGEST:
        raise ValueError(f"The text has {len(text):,} characters, and a board takes {LONGEST:,}")
    text = text.replace("−", "-").lstrip("\ufeff")
    is_python = re.search(r"Instance\s*\(|^\s*\[", text)
    given, doubt = (literal(_without_thousands(text)), "") if is_python else _rows(text)
    rest = ""
    if not isinstance(given, Instance):
        given, rest = Instance(old.start, given), " Each row is a stage. The start stays."
        if old.weights is not None and old.weights.shape in ((given.n,), (given.T, given.n)):
            given = given.replace(weights=old.weights)
        elif old.weighted:
            rest += " The weights no longer fit, so all are 1."
    return given, f"Read n = {given.n}, T = {given.T}, k = {given.k}.{rest}{doubt}"


def _ambiguous(text: str) -> ValueError:
    return ValueError(
        f"“{text[:30]}” is ambiguous: it may be one number or several. "
        "Write thousands with no mark, and put “, ” between agents"
    )


def _without_thousands(text: str) -> str:
    """The text, with plain spaces, if none of its separators is plainly a mark of thousands."""
    if found := THOUSANDS.search(text):
        raise _ambiguous(found[0])
    return text.replace("\xa0", " ")


def _doubt_about_commas(text: str) -> str:
    """Refuse commas that could all mark thousands. 100,200,300 is likelier a row: only say so."""
    joined = [word for word in re.split(r",?\s+", text) if "," in word]
    if not joined or not all(map(GROUPED.fullmatch, joined)):
        return ""
    for word in joined:
        if len(word.lstrip("-+").partition(",")[0]) < 3:
            raise _ambiguous(word)
    return " Commas were taken to part agents: if they mark thousands, drop them."


def _rows(text: str) -> tuple[list[list[Fraction]], str]:
    """The rows, and any doubt about them."""
    mark = next((each for each in "\t;," if each in text), " ")
    doubt = _doubt_about_commas(text) if mark == "," else ""
    if mark in ", ":
        text = _without_thousands(text)
    grid = [_cells(line, mark) for line in text.replace("\xa0", " ").splitlines()]
    used = sorted({j for row in grid for j in row})
    if not used:
        raise ValueError(f"There is nothing to read. {HINT}")
    doubtful = ",." if any("," in cell for row in grid for cell in row.values()) else ","
    filled = [(i, row) for i, row in enumerate(grid) if row]
    return [[_cell(row.get(j, ""), i, j, doubtful) for j in used] for i, row in filled], doubt


def _cells(line: str, mark: str) -> dict[int, str]:
    """Those that are not empty, by column. Each line is read alone, or a quote would join two."""
    [row] = csv.reader([line.strip(" ")], delimiter=mark, skipinitialspace=True)
    return {j: cell.strip() for j, cell in enumerate(row) if cell.strip()}


def _cell(text: str, i: int, j: int, doubtful: str) -> Fraction:
    where = f"Row {i + 1}, column {j + 1}"
    if re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}[{doubtful}]\d{{3}}", text):
        raise ValueError(f"{where}: {text!r} may be thousands or a decimal. Drop the mark or add 0")
    try:
        return number(re.sub(r"^([-+]?\d+),(\d+)$", r"\1.\2", text))
    except ValueError as error:
        raise ValueError(f"{where}: {error}. {HINT}") from None
