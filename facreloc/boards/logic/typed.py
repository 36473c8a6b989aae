"""An instance as text, to copy from a board or to paste into one. Pasted text is never run."""

import csv
import re
from fractions import Fraction

from facreloc.boards.logic.literal import HINT, literal, number
from facreloc.model.instance import Instance

LONGEST = 20_000  # characters
GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")  # 1,500 or 12,000,000.5
# Clear signs of a thousands separator: nobody writes a location as 000, and a spreadsheet never
# puts a no-break space between two agents.
THOUSANDS = re.compile(r"(?<![\d.])[1-9]\d{0,2}([, ]0\d\d|\xa0\d{3})(?!\d)")


def as_python(instance: Instance) -> str:
    fractions = "from fractions import Fraction\n" if "Fraction" in repr(instance) else ""
    return f"{fractions}from facreloc import Instance\n\n{instance!r}"


def read(text: str, old: Instance) -> tuple[Instance, str]:
    """The instance that the text describes, and a message that says how the text was read.

    If the text has only rows of numbers, the start of ``old`` is kept. So are its weights, if they
    fit the new size.
    """
    if len(text) > LONGEST:
        raise ValueError(f"The text has {len(text):,} characters, but the limit is {LONGEST:,}")
    text = text.replace("−", "-").lstrip("\ufeff")
    is_python = re.search(r"Instance\s*\(|^\s*\[", text)
    given, doubt = (literal(_without_thousands(text)), "") if is_python else _rows(text)
    rest = ""
    if not isinstance(given, Instance):
        given, rest = Instance(old.start, given), " Each row is a stage. The start is kept."
        if old.weights is not None and old.weights.shape in ((given.n,), (given.T, given.n)):
            given = given.replace(weights=old.weights)
        elif old.weighted:
            rest += " The weights no longer fit, so every weight is now 1."
    return given, f"Read n = {given.n}, T = {given.T}, k = {given.k}.{rest}{doubt}"


def _ambiguous(text: str) -> ValueError:
    return ValueError(
        f"“{text[:30]}” is ambiguous: it may be one number or several. "
        "Write large numbers without a thousands separator, and put “, ” between agents"
    )


def _without_thousands(text: str) -> str:
    """The text with ordinary spaces. Raises ValueError if it clearly has a thousands separator."""
    if found := THOUSANDS.search(text):
        raise _ambiguous(found[0])
    return text.replace("\xa0", " ")


def _doubt_about_commas(text: str) -> str:
    """Refuse a text in which every comma could be a thousands separator.

    But a text such as 100,200,300 is more likely a row of agents, so it only gets a warning.
    """
    joined = [word for word in re.split(r",?\s+", text) if "," in word]
    if not joined or not all(map(GROUPED.fullmatch, joined)):
        return ""
    for word in joined:
        if len(word.lstrip("-+").partition(",")[0]) < 3:
            raise _ambiguous(word)
    return " The commas were read as separating agents. If they mark thousands, remove them."


def _rows(text: str) -> tuple[list[list[Fraction]], str]:
    """The rows of numbers, and a warning if they could be read in another way."""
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
    """The cells of a line that are not empty, by column.

    Each line is read on its own, because otherwise an unclosed quotation mark would join two lines.
    """
    [row] = csv.reader([line.strip(" ")], delimiter=mark, skipinitialspace=True)
    return {j: cell.strip() for j, cell in enumerate(row) if cell.strip()}


def _cell(text: str, i: int, j: int, doubtful: str) -> Fraction:
    where = f"Row {i + 1}, column {j + 1}"
    if re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}[{doubtful}]\d{{3}}", text):
        raise ValueError(
            f"{where}: {text!r} may be thousands or a decimal. Remove a thousands separator, or "
            "add a 0 at the end of a decimal"
        )
    try:
        return number(re.sub(r"^([-+]?\d+),(\d+)$", r"\1.\2", text))
    except ValueError as error:
        raise ValueError(f"{where}: {error}. {HINT}") from None
