"""How instances, solutions and witnesses appear in a notebook: a picture and a table of each."""

from typing import TypeAlias

from IPython.display import display

from facreloc.model.instance import Instance
from facreloc.model.solution import Solution
from facreloc.pictures import listings, witnesses
from facreloc.pictures.instances import draw_tracks
from facreloc.pictures.picture import Picture
from facreloc.scenes import style
from facreloc.scenes.tracks import Track
from facreloc.text import Table
from facreloc.workshop.deciding.verdict import Verdict
from facreloc.workshop.mixture import Mixture
from facreloc.workshop.search.witnesses import UNNAMED, Lie, Peek, WorstCase

Showable: TypeAlias = Instance | Solution | Verdict | WorstCase | Lie | Peek


def show(thing: Showable) -> None:
    try:
        shown = _in_order(thing)
    except OverflowError:  # an exact number is too large for a float, so it cannot be drawn
        display({"text/plain": repr(thing)}, raw=True)
    else:
        display(*shown)


def _in_order(thing: Showable) -> list[Picture | Table]:
    """The picture comes first, except that a verdict gives its answers before their witnesses."""
    picture, table = views(thing)
    if not isinstance(thing, Verdict):
        return [picture, table]
    if isinstance(thing.lie, Lie):
        return [table, picture, *views(thing.lie)]
    return [table, picture]


def views(thing: Showable) -> tuple[Picture, Table]:
    match thing:
        case Instance():
            return draw_tracks(thing, []), listings.locations(thing)
        case Mixture():
            mean = Track(UNNAMED, thing, style.OTHERS[0])
            return draw_tracks(thing.instance, [mean]), listings.outcomes(thing)
        case Solution():
            facility = Track("facility", thing, style.OPTIMUM, median=True)
            return draw_tracks(thing.instance, [facility]), listings.stage_costs(thing)
        case Verdict():
            return witnesses.draw_verdict(thing), listings.answers(thing)
        case WorstCase():
            return witnesses.draw_worst_case(thing), listings.ratio(thing)
        case Lie():
            return witnesses.draw_lie(thing), listings.gains(thing)
        case Peek():
            return witnesses.draw_look_ahead(thing), listings.placements(thing)
