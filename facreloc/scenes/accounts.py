"""Show the parts of a path's cost, and how that cost compares with the optimum."""

import math
from collections.abc import Sequence
from dataclasses import replace

from facreloc.model.solution import Solution
from facreloc.scenes.bars import MOST_LETTERS, Side
from facreloc.scenes.lengths import Length, size
from facreloc.scenes.scene import Label, Line, short, with_decimal
from facreloc.scenes.sheet import Sheet
from facreloc.scenes.style import Look
from facreloc.scenes.tracks import Track, cost_rows, in_decimals
from facreloc.solvers.optimal import ratio


def itemise(sheet: Sheet, track: Track, *checks: Side, whole: str = "total cost") -> None:
    """Draw each agent's distance, with a bar for each stage's sum and one for the total cost."""
    measure(sheet, track)
    y, colour, sides = track.solution, track.look.colour, []
    for t, move in enumerate(y.moves):
        lengths, name = sheet.distances(y, t), f"Stage {t + 1}: move {short(move)} + "
        terms = [size([each]) for each in lengths]
        what, in_full = "distances", f"distances {' + '.join(map(short, terms))}"
        if sheet.instance.weighted:
            what = "weighted distances"
            in_full = " + ".join(f"{short(w)}×{short(abs(p - q))}" for _, p, q, w in lengths)
        name += in_full if len(name + in_full) <= MOST_LETTERS else f"{what} {short(sum(terms))}"
        colours = [colour, *["soft"] * len(terms)]
        sides.append(Side(name, [move, *terms], sheet.costs(y, t), colours, spelt=False))
    sheet.panel.sums(*sides, Side(whole, list(y.stage_costs), sheet.costs(y), colour), *checks)


def measure(sheet: Sheet, track: Track) -> None:
    """Draw each agent's distance from the facility."""
    for t in range(sheet.instance.T):
        for length in sheet.distances(track.solution, t):
            if length.times:
                _distance(sheet, t, length)
    if not sheet.several_facilities:
        sheet.scene.key("agent's distance to the facility", Look("link", "soft"))


def _distance(sheet: Sheet, t: int, length: Length) -> None:
    y, agent, facility = length.height, sheet.u(length.p), sheet.u(length.q)
    if not sheet.several_facilities:  # several facilities already have their links
        width = 1.3 if sheet.spacing.roomy else 0.5
        sheet.scene.lines.append(Line([(agent, y), (facility, y)], "soft", width))
        sheet.scene.lines.append(Line([(facility, y), (facility, sheet.lane(t))], "soft", 0.6))
    if sheet.spacing.pitch >= 11 and agent != facility:
        text = short(abs(length.p - length.q))
        # The number goes on the line if that is long enough, and otherwise beyond the facility.
        anchor, side = ("start", 1) if agent < facility else ("end", -1)
        past = Label(facility, y, text, "ink", 10, anchor, 8 * side, backed=True)
        on = Label((agent + facility) / 2, y, text, "ink", 10, dx=9 * side, backed=True)
        needs = (26 + 6 * len(text)) / abs(agent - facility)
        sheet.scene.labels.append(replace(on, needs=needs, instead=past))


def gauges(sheet: Sheet, tracks: Sequence[Track], best: Solution) -> None:
    """For each track, a bar from 1 to its ratio, with a mark at the proved bound."""
    rows = [(t, ratio(t.solution, best), t.bound) for t in tracks]
    largest = max((x for row in rows for x in row[1:] if x and x < math.inf), default=1)
    for track, found, bound in rows:
        y = track.solution
        side = Side(track.title[:30], y.cost, sheet.costs(y), track.look.colour)
        sheet.panel.gauge(side, found, bound, largest)


def cost_table(tracks: Sequence[Track], best: Solution) -> list[list[str]]:
    """The table of costs and ratios that a board shows."""
    titled = [track._replace(name=track.title) for track in tracks]
    return cost_rows(titled, best, in_decimals, with_decimal)
