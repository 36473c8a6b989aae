"""Pictures of an instance and its paths: the paper's diagram, or the locations over time."""

from collections.abc import Mapping, Sequence
from typing import Any

from facreloc.model.instance import Instance
from facreloc.pictures.painting import Painting
from facreloc.pictures.picture import Picture
from facreloc.pictures.slides import PLAIN, Slide
from facreloc.pictures.timelines import described, timeline_of
from facreloc.scenes.diagram import Captions, Diagram
from facreloc.scenes.layout import Layout
from facreloc.scenes.page import Page
from facreloc.scenes.scene import drawable
from facreloc.scenes.tracks import Track
from facreloc.text import written


def draw(
    instance: Instance,
    *paths: Any,
    title: str = "",
    costs: bool = False,
    reports: Mapping[int, Any] | Instance | None = None,
    stages_shown: int | None = None,
    size: tuple[float, float] | None = None,
) -> Picture:
    """Draw an instance and some paths as in the paper's figures, with a line for each stage.

    An instance with more than 10 stages, 25 agents or 4 facilities does not fit this diagram, and
    is drawn as a ``timeline``.

    Parameters
    ----------
    instance : Instance
        The starting location and the agents' true locations.
    *paths : mechanism, Solution or sequence of locations
        The paths to draw. A mechanism is run on the whole instance. A sequence has the facility's
        location in each stage.
    title : str, optional
        Plain text above the picture.
    costs : bool, optional
        If true, add a table with each path's cost in each stage and in total. If the optimum is
        one of several paths and there are no ``reports``, the table also has the ratios. With
        ``reports`` it has the true cost of each liar, for up to five liars.
    reports : dict or Instance, optional
        A lie, as in Section 6. Give a dict from the index of each liar (from 0) to the locations
        that she reports, or the whole reported instance. Each false report is drawn beside the
        true location, and each mechanism gets two paths: one if all are truthful, and one after
        the lie. All costs are measured from the true locations.
    stages_shown : int, optional
        How many stages to draw, from 0 to T. Empty space is left for the later stages, so that
        pictures for different values line up exactly. By default all the stages are drawn.
    size : (float, float), optional
        The width and the height in inches, each from 1 to 50. Letters and markers are made as large
        as the size allows. By default the picture is about 6.8 inches wide, and as high as it
        needs.

    Returns
    -------
    Picture
        A notebook shows it, and its ``save`` method writes it to a file.

    Raises
    ------
    ValueError
        If a path or ``reports`` does not fit the instance, if an option is out of range, or if the
        numbers are too large for floats.

    Examples
    --------
    >>> from facreloc import Instance, optimal
    >>> instance = Instance(start=0, locations=[[0, 1, 1], [0, 0, 0]])
    >>> draw(instance, optimal, costs=True, stages_shown=1, size=(10, 5.6))
    <Picture: an instance with n = 3, T = 2, with optimum, showing 1 of its stages>
    """
    slide = Slide.checked(instance, costs, reports, stages_shown, size)
    return draw_tracks(instance, slide.tracks(instance, paths), written(title), slide)


def timeline(
    instance: Instance,
    *paths: Any,
    title: str = "",
    costs: bool = False,
    reports: Mapping[int, Any] | Instance | None = None,
    stages_shown: int | None = None,
    size: tuple[float, float] | None = None,
) -> Picture:
    """Draw the agents' locations as lines over time, with some paths on top.

    This suits a large instance. If it has more than 400 agents or 400 stages, an evenly spaced
    selection of them is drawn. The path of a lottery is the mean of its outcomes' paths.

    Parameters
    ----------
    instance : Instance
        The starting location and the agents' true locations. An agent is left out of a stage in
        which her weight is 0.
    *paths : mechanism, Solution or sequence of locations
        The paths to draw, as for ``draw``.
    title : str, optional
        Plain text above the picture.
    costs : bool, optional
        If true, list each path's total cost in the stages that are shown. With ``reports``, also
        list the true cost of each liar, for up to five liars.
    reports : dict or Instance, optional
        A lie, as for ``draw``. Each false report is drawn as an amber ring.
    stages_shown : int, optional
        How many stages to draw, from 0 to T. The axes are always those of the whole instance. By
        default all the stages are drawn.
    size : (float, float), optional
        The width and the height in inches, each from 1 to 50. The default is (7.6, 4). In a larger
        picture the letters are larger too.

    Returns
    -------
    Picture
        A notebook shows it, and its ``save`` method writes it to a file.

    Raises
    ------
    ValueError
        In the same cases as ``draw``.

    Examples
    --------
    >>> from facreloc import optimal
    >>> from facreloc.paper import simulate
    >>> timeline(simulate.beach(n=40, T=30), optimal)
    <Picture: locations over time in an instance with n = 40, T = 30, with optimum>
    """
    slide = Slide.checked(instance, costs, reports, stages_shown, size)
    return timeline_of(instance, slide.tracks(instance, paths), written(title), slide=slide)


def fits_diagram(instance: Instance) -> bool:
    return instance.T <= 10 and instance.n <= 25 and instance.k <= 4


@drawable()
def draw_tracks(
    instance: Instance, tracks: Sequence[Track], title: str = "", slide: Slide = PLAIN
) -> Picture:
    if not fits_diagram(instance):
        return timeline_of(instance, tracks, title, slide=slide)
    shown = slide.shown(instance)
    diagram = Diagram(
        instance, tracks, slide.reported, captions=Captions(title), stages_shown=shown
    )
    scenes = [Layout(diagram).scene]
    page = Page(scenes)
    if slide.costs:  # the columns are as wide as any number of stages needs, so they never move
        tables = [slide.cost_table(tracks, t) for t in range(instance.T + 1)]
        page = Page(scenes, tables[shown], unseen_rows=[row for rows in tables for row in rows])
    return Painting(page, described(instance, tracks, title, slide), size=slide.size)
