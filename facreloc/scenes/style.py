"""The colours, markers and dashes that all figures and boards share.

The main colours are from Okabe and Ito's palette for colour-blind readers. Colour is never the
only difference between two paths: each path also has its own marker and dashes. These three
together are a ``Look``, and a look means the same thing in every picture.
"""

from collections.abc import Iterator
from itertools import cycle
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
    "brown": "#a6761d",
    "sand": "#e3d26f",
    "violet": "#8570d6",
}


class Look(NamedTuple):
    shape: str  # dot, or a key of OUTLINES; in a legend also band or link
    colour: str  # a key of COLOURS
    dashes: tuple[float, ...] = ()


AGENT = Look("dot", "ink")
CENTRAL_AGENT = Look("dot", "green")  # the middle agent, or the two middle agents for even n
FALSE_REPORT = Look("dot", "amber")
MIDPOINT = Look("dot", "blue")
START = Look("square", "soft")  # a facility's starting location

OPTIMUM = Look("square", "navy")
MECHANISM_A = Look("cross", "red", (5, 3))
MIDDLE_AGENT = Look("diamond", "green", (1.5, 2.5))
YOU = Look("triangle", "purple", (6, 2, 1.5, 2))
LIE = Look("wedge", "amber", (3, 3))
OTHERS = (Look("star", "violet", (8, 3)), Look("plus", "brown", (2, 2)))  # any further path
FACILITY_COLOURS = ("navy", "red", "green", "violet")

MARKERS = {"square": "s", "cross": "X", "diamond": "D", "star": "*", "plus": "P", "dot": "o"}
_CROSS = [(0, -1), (1, -2), (2, -1), (1, 0), (2, 1), (1, 2)]  # half of each outline
_PLUS = [(-1, -3), (1, -3), (1, -1), (3, -1), (3, 1), (1, 1)]
_STAR = [(0, -1.4), (0.4, -0.5), (1.35, -0.4), (0.62, 0.25), (0.85, 1.2)]
OUTLINES: dict[str, list[tuple[float, float]]] = {  # for a radius of 1, with y downwards
    "square": [(-1, -1), (1, -1), (1, 1), (-1, 1)],
    "diamond": [(0, -1.15), (1.15, 0), (0, 1.15), (-1.15, 0)],
    "triangle": [(0, -1.1), (1.1, 1.1), (-1.1, 1.1)],
    "wedge": [(0, 1.1), (1.1, -1.1), (-1.1, -1.1)],
    "cross": [(side * 0.575 * x, side * 0.575 * y) for side in (1, -1) for x, y in _CROSS],
    "plus": [(side * 0.4 * x, side * 0.4 * y) for side in (1, -1) for x, y in _PLUS],
    "star": [*_STAR, (0, 0.7), *((-x, y) for x, y in _STAR[:0:-1])],
    "hourglass": [(-1, -1.1), (1, -1.1), (0.2, 0), (1, 1.1), (-1, 1.1), (-0.2, 0)],
    "bowtie": [(-1.1, -1), (0, -0.2), (1.1, -1), (1.1, 1), (0, 0.2), (-1.1, 1)],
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
    "figure.constrained_layout.h_pad": 0.08,
    "figure.constrained_layout.w_pad": 0.08,
    "legend.frameon": False,
    "pdf.fonttype": 42,  # TrueType: many publishers refuse Type 3 fonts
    "svg.hashsalt": "facreloc",
}


def further_looks() -> Iterator[Look]:
    """Looks for paths or series that have none of their own. The first two are ``OTHERS``.

    Any two of the first 28 differ in colour, or else in both their markers and their dashes.
    """
    shapes = [*(look.shape for look in OTHERS), "hourglass", "bowtie"]
    colours = [*(look.colour for look in OTHERS), "ink", "purple", "blue", "soft", "amber"]
    dashes = [*(look.dashes for look in OTHERS), (9, 2, 2, 2), (4, 4), (5, 2, 1, 2, 1, 2)]
    return map(Look, cycle(shapes), cycle(colours), cycle(dashes))


def _upright(outline: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """A closed outline for matplotlib, whose y grows upwards."""
    return [(x, -y) for x, y in [*outline, outline[0]]]


def line_style(look: Look) -> dict[str, Any]:
    """The look as keyword arguments for matplotlib's ``plot``."""
    return {
        "color": COLOURS[look.colour],
        "marker": MARKERS.get(look.shape) or _upright(OUTLINES[look.shape]),
        "linestyle": (0, look.dashes) if look.dashes else "-",
    }
