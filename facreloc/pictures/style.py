"""The one visual language of figures and boards.

Colours are from Okabe and Ito's palette for colour-blind readers, and no meaning rests on colour
alone: each path has its own marker and dashes.
"""

from typing import Any, NamedTuple

COLOURS = {
    "paper": "#ffffff",
    "ink": "#22272e",
    "soft": "#5f6874",
    "rule": "#c5cad1",
    "faint": "#eceef1",
    "blue": "#56b4e9",
    "navy": "#0072b2",
    "red": "#d55e00",
    "green": "#009e73",
    "mint": "#8fd9c0",
    "purple": "#cc79a7",
    "amber": "#e69f00",
    "umber": "#402800",
}


class Look(NamedTuple):
    shape: str  # dot, or a key of OUTLINES; in a legend also band or link
    colour: str  # a key of COLOURS
    dashes: tuple[float, ...] = ()


OPTIMUM = Look("square", "navy")
MECHANISM_A = Look("cross", "red", (5, 3))
MIDDLE_AGENT = Look("diamond", "green", (1.5, 2.5))
OTHERS = (Look("triangle", "purple", (6, 2, 1.5, 2)), Look("triangle", "amber", (3, 3)))
YOU = OTHERS[0]
LIE = Look("wedge", "amber", (3, 3))
FACILITY_COLOURS = ("navy", "red", "green", "purple")

MARKERS = {"square": "s", "cross": "X", "diamond": "D", "triangle": "^", "dot": "o"}
_PLUS = [(0, -1), (1, -2), (2, -1), (1, 0), (2, 1), (1, 2)]
OUTLINES: dict[str, list[tuple[float, float]]] = {  # for a radius of 1, with y downwards
    "square": [(-1, -1), (1, -1), (1, 1), (-1, 1)],
    "diamond": [(0, -1.15), (1.15, 0), (0, 1.15), (-1.15, 0)],
    "triangle": [(0, -1.1), (1.1, 1.1), (-1.1, 1.1)],
    "wedge": [(0, 1.1), (1.1, -1.1), (-1.1, -1.1)],
    "cross": [(side * 0.575 * x, side * 0.575 * y) for side in (1, -1) for x, y in _PLUS],
}

RC: Any = {
    "font.family": "DejaVu Sans",
    "font.size": 9,
    "text.color": COLOURS["ink"],
    "text.parse_math": False,  # labels are text, even with a $ in them
    "text.usetex": False,
    "figure.facecolor": COLOURS["paper"],
    "axes.facecolor": COLOURS["paper"],
    "axes.edgecolor": COLOURS["rule"],
    "axes.labelcolor": COLOURS["ink"],
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 10,
    "xtick.color": COLOURS["soft"],
    "ytick.color": COLOURS["soft"],
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-5, 12),
    "legend.frameon": False,
    "svg.hashsalt": "facreloc",
}


def line_style(look: Look) -> dict[str, Any]:
    """Keyword arguments for matplotlib's ``plot``."""
    return {
        "color": COLOURS[look.colour],
        "marker": MARKERS[look.shape],
        "linestyle": (0, look.dashes) if look.dashes else "-",
    }
