"""Tables as LaTeX, and charts with formulas."""

import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from facreloc.pictures import Table, chart, written_ratio


def test_a_table_in_latex():
    rows = [("[50% & $3_a] #1 {~^\\}", Fraction(4, 3)), ("ỹᵗ⁻¹ ≤ x̃ < y", math.inf)]
    assert Table(["a\nb", "ratio"], rows, "n ≈ 3").latex().splitlines() == [
        r"n $\approx$ 3",
        "",
        r"\begin{tabular}{lr}",
        r"a b & ratio \\",
        r"\hline",
        r"{[}50\% \& \$3\_a] \#1 \{\~{}\^{}\textbackslash{}\} & 4/3 \\",
        r"\~{y}$^{t-1}$ $\le$ \~{x} $<$ y & $\infty$ \\",
        r"\end{tabular}",
    ]


def in_latex(column, **options):
    lines = Table(["h"], [[cell] for cell in column]).latex(**options).splitlines()
    return [line.removesuffix(r" \\") for line in lines[3:-1]]


TEXTS = [
    ("ε α Ω", r"$\varepsilon$ $\alpha$ $\Omega$"),
    ("y₁ xᵢ₊₁ᵀ", r"y$_{1}$ x$_{i+1}$$^{T}$"),
    ("√2 √0.5 √n √", r"$\sqrt{2}$ $\sqrt{0.5}$ $\sqrt{n}$ $\surd$"),
    ("5%\u0303 a", r"5\~{\%} a"),
    ("&\u0303 \\\u0303", r"\~{\&} \~{\textbackslash{}}"),
    ("ε\u0303 ȳ x\u0302 ≠ é", r"$\tilde{\varepsilon}$ \={y} \^{x} $\ne$ \'{e}"),
    ("√2\u0303", r"$\tilde{\sqrt{2}}$"),
    ("$y_1$", r"\$y\_1\$"),
    ("--plot a---b ?`", "-{}-plot a-{}-{}-b ?{}`"),
]
FORMULAS = [
    (r"$\frac{n+2}{n+1}$ & $y_1^t$ 5%", r"$\frac{n+2}{n+1}$ \& $y_1^t$ 5\%"),
    ("$εn ≤ ỹ₁ + √2$", r"$\varepsilon n \le  \tilde{y}_{1} + \sqrt{2}$"),
    (r"$5% + 6\%$", r"$5\% + 6\%$"),
    ("$½n$", r"$\mbox{½}n$"),
    (r"$x$ in \$", r"$x$ in \$"),
    ("cost_1 ($)", r"cost\_1 (\$)"),
]
COLUMNS = [
    ([Fraction(3, 2), Fraction(7, 6), 2], ["3/2", "7/6", "2"]),
    ([Fraction(3, 2), Fraction(5, 4), 2], ["1.5", "1.25", "2"]),
    ([0.5, Fraction(4, 3), None, "none", True], ["0.5", "4/3", "", "none", "yes"]),
    ([np.float32(0.1), Decimal("0.250"), np.int64(3)], ["0.1", "0.250", "3"]),
    ([Fraction(-1, 3), Fraction(1, 2), -math.inf], ["$-$1/3", "1/2", r"$-\infty$"]),
    ([1e-7, 0, 25.0, Decimal("-2E+3")], [r"$1\times10^{-7}$", "0", "25", r"$-2\times10^{3}$"]),
    ([10**30, 1, math.nan], [str(10**30), "1", "nan"]),
    (["1.10", Fraction(7, 6), "12/15", Fraction(1, 2)], ["1.10", "7/6", "12/15", "1/2"]),
    (["12/15", Fraction(1, 2)], ["12/15", "0.5"]),
    (
        list(map(written_ratio, [1, Fraction(5, 4), Fraction(1001, 997), math.inf])),
        ["1", "5/4", r"$\approx$ 1.0040", r"$\infty$"],
    ),
    (["1.1", "1.10", "2", "007"], ["1.1", "1.10", "2", "007"]),
    ([], []),
]


@pytest.mark.parametrize(("text", "latex"), TEXTS)
def test_text_is_set_as_it_reads(text, latex):
    assert in_latex([text]) == [latex]


@pytest.mark.parametrize(("text", "latex"), FORMULAS)
def test_formulas_are_kept_if_asked(text, latex):
    assert Table([text], [[text]], text).latex(math=True).count(latex) == 3


@pytest.mark.parametrize(("column", "latex"), COLUMNS)
def test_the_numbers_of_a_column_keep_their_digits(column, latex):
    assert in_latex(column) == latex


def drawn(picture, folder):
    picture.save(folder / "a.svg")
    return (folder / "a.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize("where", ["x", "y", "title", "name"])
def test_a_chart_sets_formulas_only_if_asked(where, tmp_path):
    labels = {"x": "x", "y": "y", "name": "z"} | {where: r"$\alpha \le 1$"}
    lines = {labels.pop("name"): {1: 1, 2: 3}}
    assert "Oblique" not in drawn(chart(lines, **labels), tmp_path)  # the font of a formula's α
    assert "Oblique" in drawn(chart(lines, **labels, math=True), tmp_path)


def test_a_formula_that_cannot_be_set_is_named():
    with pytest.raises(ValueError, match=r"formula in 'a \$.*Unknown symbol: \\nonsense"):
        chart({r"a $\nonsense$": {1: 1}}, x="x", y="y", math=True)


@pytest.mark.parametrize(
    ("cell", "written"),
    [
        ("√(n+1)", r"$\sqrt{n+1}$"),
        ("⅓", r"$\frac{1}{3}$"),
        ("∆ ⩽ 𝔼", r"$\Delta$ $\le$ $\mathbf{E}$"),
        ("so $$x_1$$", "so $x_1$"),
        ("$a$$b$", "$a$$b$"),
    ],
)
def test_roots_of_sums_lookalike_signs_and_displayed_formulas(cell, written):
    assert written in Table(["x"], [[cell]]).latex(math=True)
