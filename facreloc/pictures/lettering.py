"""Prepare a user's labels for drawing. A label may hold any character."""

import re
from contextlib import suppress
from functools import cache, lru_cache

from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.font_manager import (
    FontEntry,
    FontProperties,
    findSystemFonts,
    fontManager,
    get_font,
)
from matplotlib.text import Text

from facreloc.scenes.style import RC


def printable(text: str) -> str:
    r"""The text with control characters, and others that XML forbids, replaced. Line breaks stay.

    >>> printable("a\x00b\tc\nd")
    'a b c\nd'
    """
    text = re.sub("[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", text)
    return re.sub("[\ud800-\udfff\ufffe\uffff]", "\N{REPLACEMENT CHARACTER}", text)


def set_formulas(label: Text) -> None:
    """Turn each ``$…$`` of the label into a formula. Raise at once if one cannot be set."""
    given = label.get_text()
    # matplotlib knows \leq and \geq, but not their short forms.
    label.set_text(re.sub(r"\\([lg]e)(?![a-zA-Z])", r"\\\1q", given))
    label.set_parse_math(True)
    try:
        label.get_window_extent(RendererAgg(1, 1, 72))
    except ValueError as error:
        cause = str(error).strip().splitlines()[-1].partition(": ")[2]
        raise ValueError(f"matplotlib cannot set the formula in {given!r}: {cause}") from None


@lru_cache(4096)
def other_fonts(text: str) -> tuple[str, ...]:
    """The installed font families that have those characters which the usual font lacks."""
    missing = set(text) - _drawn_by(RC["font.family"], set(text)) - {"\n"}
    families = []
    while missing:
        best = max(_installed(), key=lambda family: len(_drawn_by(family, missing)))
        if not (found := _drawn_by(best, missing)):
            break
        families.append(best)
        missing -= found
    return tuple(families)


def in_no_font(text: str) -> str:
    """The characters that will be drawn as boxes, each of them once."""
    letters = "".join(dict.fromkeys(text.replace("\n", "")))
    families = RC["font.family"], *other_fonts(letters)
    return "".join(c for c in letters if not any(_has(family, c) for family in families))


def _drawn_by(family: str, characters: set[str]) -> set[str]:
    return {c for c in characters if _has(family, c)}


@cache
def _has(family: str, character: str) -> bool:
    try:
        file = fontManager.findfont(FontProperties(family=[family]), fallback_to_default=False)
        return get_font(file).get_char_index(ord(character)) != 0
    except (OSError, RuntimeError, ValueError):  # a font that is damaged, or gone
        return False


@cache
def _installed() -> list[str]:
    """The installed font families, with those that look most like the usual font first."""
    # matplotlib lists the fonts only once, so it misses one that the reader installs later.
    for file in set(findSystemFonts()) - {font.fname for font in fontManager.ttflist}:
        with suppress(OSError, RuntimeError, ValueError):  # such as a font of bitmaps
            fontManager.addfont(file)

    def unlike_usual(font: FontEntry) -> tuple[bool, bool, str]:
        return not re.search("Sans|Gothic|Hei", font.name), font.weight != 400, font.fname

    names = (font.name for font in sorted(fontManager.ttflist, key=unlike_usual))
    # A font of last resort has every character, and draws each as a box.
    return [name for name in dict.fromkeys(names) if not re.search("Last ?Resort", name)]
