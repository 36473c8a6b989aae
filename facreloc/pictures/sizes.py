"""The size that a user asks for, and how much a picture is enlarged or reduced to fill it."""

from collections.abc import Callable
from numbers import Real
from typing import Any, TypeAlias

Size: TypeAlias = tuple[float, float]  # width and height, in inches
SMALLEST, LARGEST = 1, 50  # inches
LEAST_PLOT = 4.6, 2.8  # a plot with letters of the usual size needs this many inches


def checked_size(size: Any) -> Size | None:
    if size is None:
        return None
    pair = isinstance(size, tuple | list) or getattr(size, "ndim", 0) == 1
    sides = list(size) if pair else []
    if len(sides) != 2 or not all(map(_is_side, sides)):
        raise ValueError(
            f"size must be (width, height) in inches, each from {SMALLEST} to {LARGEST}, "
            f"such as (10, 5.6), not {size!r}"
        )
    return float(sides[0]), float(sides[1])


def _is_side(x: Any) -> bool:
    return isinstance(x, Real) and not isinstance(x, bool) and SMALLEST <= float(x) <= LARGEST


def plot_zoom(size: Size, usual: Size) -> float:
    """The factor for a plot's letters, markers and lines.

    They grow with a plot that is larger than ``usual``. They shrink only if they would not fit.
    """
    (width, height), (least_width, least_height) = size, LEAST_PLOT
    grown = max(1, min(width / usual[0], height / usual[1]))
    return min(grown, width / least_width, height / least_height)


def page_width(size: Size, height_at: Callable[[float], float], least: float) -> float:
    """The least width, in pixels, at which a page is no taller than the shape of ``size``.

    The page is then scaled to ``size``, so the narrowest page gives the largest letters. A wider
    page is never taller, because only its lines of text and its legend depend on the width.
    """
    shape = size[1] / size[0]
    low, high = least, max(least, height_at(least) / shape)
    while high - low > 1:
        middle = (low + high) / 2
        low, high = (low, middle) if height_at(middle) <= middle * shape else (middle, high)
    return high
