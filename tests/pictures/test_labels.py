"""A user's own text, in every part of every kind of picture that can show it."""

import warnings
from xml.etree import ElementTree

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib.font_manager import fontManager

from facreloc import optimal
from facreloc.paper import examples
from facreloc.pictures import chart, draw, lettering, timeline
from facreloc.pictures.instances import draw_tracks
from facreloc.pictures.subplots import Subplot, over_time
from facreloc.pictures.timelines import timeline_of
from facreloc.scenes.style import OPTIMUM
from facreloc.scenes.tracks import Track

INSTANCE = examples.example_1()
DATA = {1: 1, 2: 3}
IN_NO_FONT = "\u0378\u0379"  # Unicode has not assigned these


def named(name):
    return [Track(name, optimal(INSTANCE), OPTIMUM)]


PARTS = {
    "diagram title": lambda text: draw(INSTANCE, title=text),
    "diagram legend": lambda text: draw_tracks(INSTANCE, named(text)),
    "timeline title": lambda text: timeline(INSTANCE, title=text),
    "timeline legend": lambda text: timeline_of(INSTANCE, named(text)),
    "timeline stages": lambda text: timeline_of(INSTANCE, [], stages=[text] * INSTANCE.T),
    "chart axis": lambda text: chart({"a": DATA}, x="x", y=text),
    "chart title": lambda text: chart({"a": DATA}, x="x", y="y", title=text),
    "chart legend": lambda text: chart({text: DATA}, x="x", y="y"),
    "subplot title": lambda text: over_time([Subplot(text, named("a"))], [0, 1], ""),
    "subplot legend": lambda text: over_time([Subplot("", named(text))], [0, 1], ""),
}
everywhere = pytest.mark.parametrize("make", PARTS.values(), ids=PARTS)


@pytest.fixture
def new_font(tmp_path, monkeypatch):
    """A font with two kanji and one weight, installed since matplotlib made its list."""
    builder, glyphs = FontBuilder(1000), {}
    for name, height in {".notdef": 100, "east": 400, "capital": 800}.items():
        pen = TTGlyphPen(None)
        pen.moveTo((0, 0))
        pen.lineTo((400, height))
        pen.lineTo((800, 0))
        pen.closePath()
        glyphs[name] = pen.glyph()
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({ord("東"): "east", ord("京"): "capital"})
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(dict.fromkeys(glyphs, (900, 0)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Kanji", "styleName": "Medium", "psName": "Kanji"})
    builder.setupOS2(usWeightClass=500)
    builder.setupPost()
    builder.save(file := str(tmp_path / "kanji.ttf"))
    monkeypatch.setattr(lettering, "findSystemFonts", lambda: [file])
    monkeypatch.setattr(fontManager, "ttflist", list(fontManager.ttflist))
    forget_fonts()
    yield
    forget_fonts()


def forget_fonts():
    for remembered in lettering.other_fonts, lettering._installed, lettering._has:
        remembered.cache_clear()


@everywhere
def test_another_script_is_drawn_in_a_font_that_has_it(make, new_font, tmp_path, caplog):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        one, other = (make(text)._repr_mimebundle_()[0] for text in ("東京", "京東"))
        make("東京").save(tmp_path / "a.pdf")
    assert one["image/png"] != other["image/png"]  # two boxes look the same either way round
    assert not caplog.records


@everywhere
@pytest.mark.parametrize("format", ["png", "svg", "pdf"])
def test_characters_in_no_font_get_one_warning(make, format, tmp_path):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        make(f"a {IN_NO_FONT}").save(tmp_path / f"a.{format}")
    [warning] = caught
    assert f"No font on this machine has the characters {IN_NO_FONT} (" in str(warning.message)
    assert warning.filename == __file__


@everywhere
def test_control_characters_leave_an_svg_valid(make, tmp_path):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        picture = make("a\x00b\x1bc\ud800\uffff\n--")
        picture.save(tmp_path / "a.svg")
    assert ElementTree.parse(tmp_path / "a.svg").getroot().tag.endswith("svg")
    assert "a b c" in (tmp_path / "a.svg").read_text(encoding="utf-8")
    assert "\x1b" not in repr(picture)


@everywhere
def test_a_name_may_start_with_an_underscore(make, tmp_path):
    make("_mine").save(tmp_path / "a.svg")
    assert "<!-- _mine -->" in (tmp_path / "a.svg").read_text(encoding="utf-8")
