"""Write numbers and tables for a reader: as plain text, as HTML and as LaTeX."""

import html
import math
import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import Any

import numpy as np

from facreloc.tex.columns import numbers_in_latex
from facreloc.tex.escaping import escaped

MOST_DECIMALS = 50
NARROWEST_COLUMN = 26  # characters; a column of plain text is not wrapped to less than this


def written(value: Any) -> str:
    """Write a number, or a sequence of numbers, as text.

    Parameters
    ----------
    value : number, sequence, bool, str or None
        An exact number stays exact: it is written as a decimal if that has at most six decimal
        places, and otherwise as a fraction. A float gets up to 12 significant digits, which hides
        most rounding errors. A list gets square brackets, like a closed interval, and a tuple or an
        array gets parentheses. A bool becomes "yes" or "no", None becomes the empty string, and
        anything else is passed to ``str``.

    Returns
    -------
    str
        The same text that a ``Table`` shows for the value.

    Examples
    --------
    >>> from fractions import Fraction
    >>> written((5, Fraction(7, 2), Fraction(4, 3), 0.1 + 0.2))
    '(5, 3.5, 4/3, 0.3)'
    >>> written([4, 5])
    '[4, 5]'
    """
    return _written(value, None)


def _written(value: Any, decimals: int | None) -> str:
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, list | tuple) or getattr(value, "ndim", 0) > 0:
        entries = ", ".join(_written(each, decimals) for each in value)
        return f"[{entries}]" if isinstance(value, list) else f"({entries})"
    if isinstance(value, Rational):
        exact = Fraction(int(value.numerator), int(value.denominator))
        if exact.denominator == 1 or (decimals is None and 10**6 % exact.denominator):
            return str(exact)
        return _rounded(exact, 6).rstrip("0") if decimals is None else _rounded(exact, decimals)
    if isinstance(value, np.float16 | np.float32):  # float() would turn 0.1 into 0.10000000149
        value = float(str(value))
    if decimals is not None and _is_number(value) and math.isfinite(value):
        return _rounded(Fraction(str(value)), decimals)
    if isinstance(value, Real):
        return "∞" if value == math.inf else "-∞" if value == -math.inf else f"{value:.12g}"
    return "" if value is None else str(value)


def _rounded(value: Fraction, decimals: int) -> str:
    """The value rounded to ``decimals`` decimal places. A half is rounded away from zero."""
    units = math.floor(abs(value) * 10**decimals + Fraction(1, 2))
    return format(Decimal(f"{-units if value < 0 else units}e-{decimals}"), "f")


def _is_number(value: Any) -> bool:
    return isinstance(value, Real | Decimal) and not isinstance(value, bool)


def written_ratio(value: Any) -> str:
    """Write a ratio as a short fraction, or else rounded to four decimal places.

    The paper states its bounds as fractions, so this function writes 5/4 where ``written`` would
    write 1.25.

    Parameters
    ----------
    value : int, Fraction or float
        The ratio. It may be ``math.inf``.

    Returns
    -------
    str
        The fraction, if the value is exact and its denominator is below 100. The floats 1 and
        infinity give "1" and "∞". Any other value is rounded, and has "≈" before it.

    Examples
    --------
    >>> from fractions import Fraction
    >>> written_ratio(Fraction(5, 4)), written_ratio(Fraction(1001, 997))
    ('5/4', '≈ 1.0040')
    """
    if isinstance(value, Rational) and int(value.denominator) < 100:
        return str(value)
    return written(value) if value in (1, math.inf) else f"≈ {float(value):.4f}"


def raised(number: int) -> str:
    """The integer in superscript digits."""
    return str(number).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))


class Table:
    """A table with a header. A notebook shows it as HTML, and a terminal as aligned text.

    A cell that is a string comes out as you wrote it, even if it looks like a number or like
    markup. Any other cell is formatted by ``written``. A column that has only numbers is aligned
    to the right.

    Parameters
    ----------
    header : sequence
        The name of each column.
    rows : iterable of sequences or of dicts
        Each row has one cell for each column. The keys of a dict must be the names in ``header``,
        in any order. A cell that is None stays empty.
    caption : str, optional
        A text to show above the table.
    decimals : int, or sequence of int or None, optional
        The number of decimal places, from 0 to 50, for floats, decimals and fractions. A half is
        rounded away from zero. Integers and strings never change. A sequence has one entry for
        each column, where None leaves that column as it is. By default no exact number is rounded,
        and no zero is appended.

    Raises
    ------
    ValueError
        If a row does not match the header, or ``decimals`` is not as described.

    Examples
    --------
    >>> from fractions import Fraction
    >>> rows = [(1, Fraction(3, 2)), (5, Fraction(7, 6))]
    >>> Table(["n", "bound"], rows)
    n  bound
    1    1.5
    5    7/6
    >>> Table(["n", "bound"], rows, decimals=2)
    n  bound
    1   1.50
    5   1.17
    """

    # The cells as they were given, for latex() to tell numbers from text. A pickle from before
    # version 1.4.0 does not have them, and then every cell counts as text.
    _given: Sequence[Sequence[Any]] = ()

    def __init__(
        self,
        header: Sequence[Any],
        rows: Iterable[Sequence[Any] | Mapping[Any, Any]],
        caption: str = "",
        *,
        decimals: int | Sequence[int | None] | None = None,
    ) -> None:
        names = list(header)
        keyed = isinstance(rows, Mapping) or hasattr(rows, "columns")  # iterating gives its keys
        if keyed and not all(isinstance(key, tuple) for key in rows):
            raise ValueError(
                f"rows must be a sequence of rows, not a {type(rows).__name__}: pass rows.items() "
                "for a dict, or rows.to_dict('records') for a DataFrame"
            )
        given = [_cells_of(row, number, names) for number, row in enumerate(rows, 1)]
        places = _decimals_by_column(decimals, len(names))
        self._caption = written(caption)
        self._given = [[cell if _is_number(cell) else None for cell in row] for row in given]
        self._cells = [
            list(map(written, names)),
            *(list(map(_written, row, places)) for row in given),
        ]
        self._numeric = [
            all(re.fullmatch(r"[-+≈∞\d.,/e ]*", row[j]) for row in self._cells[1:])
            for j in range(len(names))
        ]

    def text(self, width: int | None = None) -> str:
        """Write the table as aligned plain text.

        Parameters
        ----------
        width : int, optional
            The number of characters in a line. The widest columns are wrapped to fit it, but not
            to fewer than 26 characters each. By default nothing is wrapped.

        Returns
        -------
        str
            The caption, the header and the rows, without a final line break.
        """
        columns = list(zip(*self._cells, strict=True))
        widths = [max(1, *map(_longest_line, column)) for column in columns]
        gaps = 2 * (len(widths) - 1)
        while width and sum(widths) + gaps > width and max(widths) > NARROWEST_COLUMN:
            widths[widths.index(max(widths))] -= 1
        lines = _wrapped(self._caption, width or _longest_line(self._caption))
        for row in self._cells:
            cells = [_wrapped(cell, w) or [""] for cell, w in zip(row, widths, strict=True)]
            for i in range(max(map(len, cells))):
                parts = (
                    (str.rjust if right else str.ljust)(cell[i] if i < len(cell) else "", w)
                    for cell, w, right in zip(cells, widths, self._numeric, strict=True)
                )
                lines.append("  ".join(parts).rstrip())
        return "\n".join(lines)

    def latex(self, *, math: bool = False) -> str:
        """Write the table as a LaTeX ``tabular``, which needs no package.

        Text is escaped, and Greek letters, indices, accents and the usual mathematical signs are
        translated. Numbers get a proper minus sign and powers of ten. If one fraction of a column
        is written as p/q, then all its fractions are.

        Parameters
        ----------
        math : bool, optional
            If true, each ``$…$`` in a cell, the header or the caption stays a formula. By default
            a dollar sign is printed as it is.

        Returns
        -------
        str
            The caption as a paragraph, if there is one, and then the ``tabular``.
        """
        header, *rows = self._cells
        cells = [[escaped(cell, math) for cell in row] for row in self._cells]
        for j in range(len(header)):
            numbers = [row[j] if _is_number(row[j]) else None for row in self._given]
            for i, number in numbers_in_latex(numbers, [row[j] for row in rows]).items():
                cells[i + 1][j] = number
        top, *body = (" & ".join(row) + r" \\" for row in cells)
        sides = "".join("r" if numeric else "l" for numeric in self._numeric)
        caption = [escaped(self._caption, math), ""] if self._caption else []
        table = [rf"\begin{{tabular}}{{{sides}}}", top, r"\hline", *body, r"\end{tabular}"]
        return "\n".join([*caption, *table])

    def __repr__(self) -> str:
        return self.text()

    def _repr_html_(self) -> str:
        styles = [
            f"text-align:{'right' if numeric else 'left'}"
            + (";min-width:16em" if any(len(cell) > 50 for cell in column) else "")
            for numeric, column in zip(self._numeric, zip(*self._cells, strict=True), strict=True)
        ]

        def row(cells: list[str], tag: str) -> str:
            aligned = zip(cells, styles, strict=True)
            tags = (f'<{tag} style="{style}">{_as_html(c)}</{tag}>' for c, style in aligned)
            return f"<tr>{''.join(tags)}</tr>"

        caption = f"<p>{_as_html(self._caption)}</p>" if self._caption else ""
        body = "\n".join(row(cells, "td") for cells in self._cells[1:])
        return (
            f'{caption}<table class="dataframe" style="table-layout:auto">'
            f"<thead>{row(self._cells[0], 'th')}</thead>\n<tbody>{body}</tbody></table>"
        )


def _cells_of(row: Any, number: int, header: list[Any]) -> list[Any]:
    """The cells of a row, in the order of the header. Rows are numbered from 1."""
    if isinstance(row, Mapping):
        if set(row) != set(header):
            raise ValueError(
                f"row {number} has the keys {list(row)}, but the header has {header}: use the same "
                "names in both, or pass the row's values()"
            )
        return [row[name] for name in header]
    if isinstance(row, set | frozenset) and len(row) > 1:
        raise ValueError(f"row {number} is a set, so its cells have no order: use a list")
    cells = list(row) if np.iterable(row) and not isinstance(row, str | bytes) else [row]
    if len(cells) != len(header):
        count = "1 cell" if len(cells) == 1 else f"{len(cells)} cells"
        raise ValueError(f"row {number} has {count}, but the header has {len(header)}")
    return cells


def _decimals_by_column(decimals: Any, columns: int) -> list[int | None]:
    places = list(decimals) if isinstance(decimals, list | tuple) else [decimals] * columns
    if len(places) != columns:
        raise ValueError(f"decimals has length {len(places)}, but the header has length {columns}")
    for each in places:
        whole = isinstance(each, Integral) and not isinstance(each, bool)
        if each is not None and not (whole and 0 <= each <= MOST_DECIMALS):
            raise ValueError(
                f"decimals must be an integer from 0 to {MOST_DECIMALS}, or a list with such an "
                f"integer or None for each column, not {decimals!r}"
            )
    return [each if each is None else int(each) for each in places]


def _longest_line(text: str) -> int:
    return max(map(len, text.expandtabs().splitlines()), default=0)


def _wrapped(text: str, width: int) -> list[str]:
    """The lines of the text, with further line breaks where one is longer than ``width``."""
    return [part for line in text.splitlines() for part in textwrap.wrap(line, width or 1) or [""]]


def _as_html(text: str) -> str:
    """The text, escaped for HTML and for MathJax.

    MathJax reads what stands between two dollar signs, or between ``\\(`` and ``\\)``, as a
    formula. It does not do so if each sign is in an element of its own.
    """
    safe = html.escape(text).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")
    return safe.replace("\n", "<br>")
