"""From a pandas DataFrame to a grid."""

from typing import Any

import numpy as np

from facreloc.model.numbers import Array
from facreloc.tables import sizes
from facreloc.tables.grid import Grid, Ranked, grid_of, text_of


def frame_grid(frame: Any, keep_index: bool) -> Grid:
    """The frame's cells and index. An unnamed index of integers is kept only if it holds years."""
    sizes.require_within("the DataFrame has", frame.size, sizes.CELL_LIMIT, "cells")
    index, depth = frame.index, frame.columns.nlevels
    header = np.array([_texts(frame.columns.get_level_values(i)) for i in range(depth)], object)
    body = _texts(frame)
    for j in np.flatnonzero(frame.dtypes == "category"):
        body[:, j] = _texts(frame.iloc[:, j])
    counts = index.dtype.kind in "iu" and not index.name
    all_numbers = frame.select_dtypes("number").shape == frame.shape
    if keep_index or not counts or (all_numbers and len(index) > 1 and index.min() >= 1800):
        corner = np.full((depth, index.nlevels), "", object)
        corner[-1] = [*map(text_of, index.names)]
        header = np.hstack([corner, header])
        levels = [_texts(index.get_level_values(j)) for j in range(index.nlevels)]
        body = np.column_stack([*levels, body])
    return grid_of([*header, *body], np.arange(1 - depth, len(body) + 1))


def _texts(values: Any) -> Array:
    """The texts of an Index, a Series or a DataFrame."""
    if values.ndim == 1 and getattr(values.dtype, "ordered", False) is True:
        names = [Ranked(text_of(name)) for name in values.dtype.categories]
        for rank, name in enumerate(names):
            name.rank = rank
        return np.array([*names, ""], object)[values.array.codes]
    cells: Any = np.where(np.asarray(values.isna(), bool), None, values.astype(object).to_numpy())
    return np.array([*map(text_of, cells.flat)], object).reshape(cells.shape)
