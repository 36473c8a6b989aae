"""From a pandas DataFrame to a sheet."""

from typing import Any

import numpy as np

from facreloc.model.numbers import Array
from facreloc.tables import sizes
from facreloc.tables.cells import Category, Sheet, blank_texts, sheet_of, text_of
from facreloc.tables.sizes import require_within


def frame_sheet(frame: Any, keep_index: bool) -> Sheet:
    """An index of whole numbers with no name only counts the rows, unless they are years."""
    require_within("the DataFrame has", frame.size, sizes.CELL_LIMIT, "cells")
    index, heads = frame.index, frame.columns.nlevels
    if not any(index.names) and index.dtype.kind in "iu" and not keep_index:
        all_numbers = all(dtype.kind in "iuf" for dtype in frame.dtypes)
        labels = int(all_numbers and len(index) > 1 and index.min() >= 1800)
    else:
        labels = index.nlevels
    texts = blank_texts(heads + len(frame), labels + frame.shape[1])
    for j in range(labels):
        texts[heads - 1, j] = text_of(index.names[j])
        texts[heads:, j] = _texts(index.get_level_values(j))
    for i in range(heads):
        texts[i, labels:] = _texts(frame.columns.get_level_values(i))
    texts[heads:, labels:] = _texts(frame)
    for j, dtype in enumerate(frame.dtypes):
        if getattr(dtype, "ordered", False):
            texts[heads:, labels + j] = _texts(frame.iloc[:, j])
    return sheet_of(texts, np.arange(len(texts)) - heads + 1, np.arange(texts.shape[1]) + 1)


def _texts(values: Any) -> Array:
    """The texts of an Index, a Series or a DataFrame."""
    if getattr(getattr(values, "dtype", None), "ordered", False) is True:
        names = [Category(text_of(name)) for name in values.dtype.categories]
        for rank, name in enumerate(names):
            name.rank = rank
        return np.array([*names, ""], dtype=object)[values.array.codes]
    cells: Any = np.where(np.asarray(values.isna(), bool), None, values.astype(object).to_numpy())
    return np.array([*map(text_of, cells.flat)], dtype=object).reshape(cells.shape)
