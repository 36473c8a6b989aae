"""Format the statements of a machine proof for a terminal and for a notebook.

Each statement is written once, with its formulas in Unicode between dollar signs. A terminal shows
it without the dollar signs, and a notebook shows it as Markdown with TeX.
"""

import re
import unicodedata
from collections.abc import Iterable, Sequence

from facreloc.tex.escaping import SIGNS
from facreloc.text import Table

_RAISED = str.maketrans("ᵗ⁺⁻⁰¹²", "t+-012")
_ACCENTS = {"\N{COMBINING TILDE}": r"\tilde", "\N{COMBINING MACRON}": r"\bar"}
# A bare | would end a Markdown table's cell.
_SIGNS = {"max": r"\max", "|": r"\vert ", "−": "-"} | {s: f"\\{name} " for s, name in SIGNS.items()}
LONG = 30  # characters; MathJax never breaks a line, so a longer formula is cut after its ≤ or ≥


def as_text(source: str) -> str:
    return source.replace("$", "")


def as_markdown(source: str) -> str:
    r"""Turn each formula between dollar signs into TeX.

    >>> print(as_markdown("so $|yᵗ⁻¹ − ỹᵗ| ≤ ℓᵗ$"))
    so $\vert y^{t-1} - \tilde{y}^{t}\vert \le \ell ^{t}$
    """

    def typeset(formula: re.Match[str]) -> str:
        pieces = re.split("(?<=[≤≥]) ", formula[1]) if len(formula[1]) > LONG else [formula[1]]
        return " ".join(f"${_tex(piece)}$" for piece in pieces)

    return re.sub(r"\$(.+?)\$", typeset, source)


def _tex(formula: str) -> str:
    formula = re.sub("[ᵗ⁺⁻⁰¹²]+", lambda run: f"^{{{run[0].translate(_RAISED)}}}", formula)
    letters = unicodedata.normalize("NFD", formula)
    formula = re.sub(
        f"(.)([{''.join(_ACCENTS)}])", lambda m: f"{_ACCENTS[m[2]]}{{{m[1]}}}", letters
    )
    for sign, command in _SIGNS.items():
        formula = formula.replace(sign, command)
    return " ".join(formula.split())


class ProofTable(Table):
    """A table with formulas. Notebooks get Markdown, because all viewers typeset maths in that."""

    def __init__(self, header: Sequence[str], rows: Iterable[Sequence[str]], caption: str) -> None:
        cells = [list(row) for row in rows]
        super().__init__(header, (list(map(as_text, row)) for row in cells), as_text(caption))
        # The last column is narrow, so keep each of its cells on one line.
        unbroken = ([*row[:-1], row[-1].replace(" ", "&nbsp;")] for row in cells)
        lines = (f"| {' | '.join(row)} |" for row in [header, [":--"] * len(header), *unbroken])
        self._markdown = as_markdown("\n".join([caption, "", *lines]))

    def __repr__(self) -> str:
        return self.text(width=100)

    def _repr_html_(self) -> None:  # type: ignore[override]
        return None

    def _repr_markdown_(self) -> str:
        return self._markdown
