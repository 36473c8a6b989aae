"""Pictures and tables for notebooks, slides and papers."""

from facreloc.pictures.figures import figure
from facreloc.pictures.grids import draw_counts, draw_table
from facreloc.pictures.instances import draw, timeline
from facreloc.pictures.picture import Picture
from facreloc.pictures.series import chart
from facreloc.text import Table, written, written_ratio

__all__ = [
    "Picture",
    "Table",
    "chart",
    "draw",
    "draw_counts",
    "draw_table",
    "figure",
    "timeline",
    "written",
    "written_ratio",
]
