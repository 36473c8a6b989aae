"""Minimum cuts for capacities of any size, with a library that takes only machine integers."""

import math

import numpy as np

from facreloc.model.numbers import Array, is_exact
from facreloc.solvers import flow_libraries

BITS = 60


def source_side(tails: Array, heads: Array, capacities: Array, source: int, sink: int) -> Array:
    """The nodes on the source's side of a minimum cut. Of all such cuts, it is the smallest side.

    Float capacities are rounded up, to a multiple of about 2⁻⁶⁰ times the capacity that leaves the
    source. That does not change whole numbers below 2⁵³. Python integers of any size are treated
    exactly. The sink must be the last node.
    """
    library = flow_libraries.LIBRARY
    bound = capacities[tails == source].sum()  # no flow is larger
    if bound == 0:
        return np.array([source])
    if not is_exact(capacities) and library.bits >= BITS:
        return library.run(tails, heads, _scaled(capacities, bound), source, sink, False)[0]

    tails, heads, residual, reverse = _paired(tails, heads, capacities, sink + 1)
    if not is_exact(capacities):
        residual = _scaled(residual, bound)
    # Each round finds a maximum flow for the leading bits of the remaining capacities.
    side = np.array([source])
    while True:
        inside = np.isin(np.arange(sink + 1), side)
        bound = int(residual[inside[tails] & ~inside[heads]].sum())  # no more can cross this cut
        shift = max(0, bound.bit_length() - library.bits)
        leading = (np.minimum(residual, 2 * bound + 1) >> shift).astype(np.int64)
        side, flows = library.run(tails, heads, leading, source, sink, True)
        if shift == 0:
            return side
        residual -= (flows - flows[reverse]).astype(residual.dtype) << shift


def _scaled(capacities: Array, bound: float) -> Array:
    scaled = np.ldexp(np.minimum(capacities, 2 * bound), BITS - math.frexp(bound)[1])
    return np.ceil(scaled).astype(np.int64)


def _paired(
    tails: Array, heads: Array, capacities: Array, nodes: int
) -> tuple[Array, Array, Array, Array]:
    """The same network with just one arc each way between neighbours, and each arc's reverse."""
    tails, heads = tails.astype(np.int64), heads.astype(np.int64)
    keys = np.append(tails * nodes + heads, heads * nodes + tails)
    keys, arc = np.unique(keys, return_inverse=True)
    merged, reverse = np.zeros(len(keys), capacities.dtype), np.empty(len(keys), int)
    np.add.at(merged, arc[: len(tails)], capacities)
    reverse[arc] = np.roll(arc, len(tails))
    return (keys // nodes).astype(np.int32), (keys % nodes).astype(np.int32), merged, reverse
