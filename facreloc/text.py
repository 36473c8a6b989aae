"""Numbers and tables as a reader sees them, in a terminal or a notebook."""

import html
import math
import re
import textwrap
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any

from facreloc.tex.columns import in_one_way
from facreloc.tex.escaping import escaped


def written(value: Any) -> str:
    """A number, or a sequence of them, as one would write it down.

    Exact numbers stay exact: a decimal where one ends soon, and a fraction otherwise. A list gets
    square brackets, as a closed interval does.

    >>> written((5, Fraction(7, 2), Fraction(4, 3), 0.1 + 0.2))
    '(5, 3.5, 4/3, 0.3)'
    """
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Rational):
        p, q = int(value.numerator), int(value.denominator)
        if q == 1 or 10**6 % q:
            return str(Fraction(p, q))
        return format(Decimal(f"{p * (10**6 // q)}e-6"), "f").rstrip("0")
    if isinstance(value, Real):
        return "∞" if value == math.inf else "-∞" if value == -math.inf else f"{value:.12g}"
    if isinstance(value, list | tuple) or getattr(value, "ndim", 0) > 0:
        return ("[{}]" if isinstance(value, list) else "({})").format(
            ", ".join(map(written, value))
        )
    return "" if value is None else str(value)


def written_ratio(value: Any) -> str:
    """A ratio: as a fraction while that is short, and otherwise to four decimals.

    >>> written_ratio(Fraction(5, 4)), written_ratio(Fraction(1001, 997))
    ('5/4', '≈ 1.0040')
    """
    if isinstance(value, Rational) and int(value.denominator) < 100:
        return str(value)
    return written(value) if value in (1, math.inf) else f"≈ {float(value):.4f}"


def raised(number: int) -> str:
    return str(number).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))


class Table:
    """Rows under a header: HTML in a notebook, aligned text elsewhere. Cells are never markup.

    >>> Table(["n", "bound"], [(1, Fraction(3, 2)), (5, Fraction(7, 6))])
    n  bound
    1    1.5
    5    7/6
    """

    def __init__(
        self, header: Sequence[Any], rows: Iterable[Sequence[Any]], caption: str = ""
    ) -> None:
        given = [list(row) for row in rows]
        for number, row in enumerate(given, 1):
            if len(row) != len(header):
                raise ValueError(f"row {number} has {len(row)} cells; the header has {len(header)}")
        self._caption, self._given = caption, given
        self._cells = [[written(cell) for cell in row] for row in [list(header), *given]]
        self._numeric = [
            all(re.fullmatch(r"[-+≈∞\d.,/e ]*", row[j]) for row in self._cells[1:])
            for j in range(len(header))
        ]

    def text(self, width: int | None = None) -> str:
        """The table as text, its widest columns wrapped to fit ``width`` where they can be."""
        columns = list(zip(*self._cells, strict=True))
        widths = [max(1, *map(len, column)) for column in columns]
        while width and sum(widths) + 2 * (len(widths) - 1) > width and max(widths) > 26:
            widths[widths.index(max(widths))] -= 1
        lines = textwrap.wrap(self._caption, width or len(self._caption) + 1)
        for row in self._cells:
            wrapped = [textwrap.wrap(c, w) or [""] for c, w in zip(row, widths, strict=True)]
            for i in range(max(map(len, wrapped))):
                parts = (
                    ("".join(cell[i : i + 1]).rjust if right else "".join(cell[i : i + 1]).ljust)(w)
                    for cell, w, right in zip(wrapped, widths, self._numeric, strict=True)
                )
                lines.append("  ".join(parts).rstrip())
        return "\n".join(lines)

    def latex(self, *, math: bool = False) -> str:
        """The table as a ``tabular``, which needs no package.

        Its text is escaped, but with ``math`` each ``$…$`` stays a formula. The numbers of a column
        are all fractions, or all have as many decimals.
        """
        header, *rows = self._cells
        cells = [[escaped(cell, math) for cell in row] for row in self._cells]
        for j in range(len(header)):
            numbers = in_one_way([row[j] for row in self._given], [row[j] for row in rows])
            for i, number in numbers.items():
                cells[i + 1][j] = number
        top, *body = (" & ".join(row) + r" \\" for row in cells)
        sides = "".join("r" if numeric else "l" for numeric in self._numeric)
        caption = [escaped(self._caption, math), ""] if self._caption else []
        table = [rf"\begin{{tabular}}{{{sides}}}", top, r"\hline", *body, r"\end{tabular}"]
        return "\n".join([*caption, *table])

    def __repr__(self) -> str:
        return self.text()

    def _repr_html_(self) -> str:
        looks = [
            f"text-align:{'right' if numeric else 'left'}"
            + (";min-width:16em" if any(len(cell) > 50 for cell in column) else "")
            for numeric, column in zip(self._numeric, zip(*self._cells, strict=True), strict=True)
        ]

        def row(cells: list[str], tag: str) -> str:
            aligned = zip(cells, looks, strict=True)
            tags = (f'<{tag} style="{look}">{_inert(c)}</{tag}>' for c, look in aligned)
            return f"<tr>{''.join(tags)}</tr>"

        caption = f"<p>{_inert(self._caption)}</p>" if self._caption else ""
        body = "\n".join(row(cells, "td") for cells in self._cells[1:])
        return (
            f'{caption}<table class="dataframe" style="table-layout:auto">'
            f"<thead>{row(self._cells[0], 'th')}</thead>\n<tbody>{body}</tbody></table>"
        )


def _inert(text: str) -> str:
    """Escaped for HTML. MathJax does not pair delimiters that stand in elements of their own."""
    return html.escape(text).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")
