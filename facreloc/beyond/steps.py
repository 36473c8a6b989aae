"""A non-decreasing step function, stored as a binary tree over the locations of its steps.

With m possible locations, adding or removing one step takes O(log m) time.
"""

from typing import NamedTuple, TypeAlias


class Stack(NamedTuple):
    """Consecutive steps of the function. x(h) is the location where they reach the height h."""

    height: int
    area: int  # the integral of x(h), from 0 to that height
    moment: int  # the integral of 2h·x(h)


_Node: TypeAlias = tuple[int, int, int]  # a Stack as a plain tuple, which is faster to create
_EMPTY = 0, 0, 0


class Steps:
    """A leaf holds the step at one location. Node i holds the ``Stack`` of nodes 2i and 2i + 1."""

    def __init__(self, locations: list[int]) -> None:
        self._line = sorted(set(locations))
        self._first_leaf = 1 << len(self._line).bit_length()
        self._leaf = {x: self._first_leaf + i for i, x in enumerate(self._line)}
        self._tree: list[_Node] = [_EMPTY] * (2 * self._first_leaf)

    def add(self, x: int, height: int) -> None:
        if height > 0:
            leaf = self._leaf[x]
            self._set(leaf, self._height(leaf) + height)

    def trim(self, height: int) -> None:
        """Remove this much height from the bottom of the function, and as much from the top."""
        for top in False, True:
            rest = height
            while rest:
                leaf = self._outermost(top)
                taken = min(rest, self._height(leaf))
                self._set(leaf, self._height(leaf) - taken)
                rest -= taken

    def up_to(self, height: int) -> Stack:
        node, below = 1, _EMPTY
        while node < self._first_leaf:
            left = 2 * node
            if below[0] + self._height(left) < height:
                below, node = _stacked(below, self._tree[left]), left + 1
            else:
                node = left
        return Stack(*_stacked(below, self._step(node, height - below[0])))

    def _outermost(self, top: bool) -> int:
        """The leaf of the highest step, or of the lowest."""
        node = 1
        while node < self._first_leaf:
            left, right = 2 * node, 2 * node + 1
            outer, inner = (right, left) if top else (left, right)
            node = outer if self._height(outer) else inner
        return node

    def _height(self, node: int) -> int:
        return self._tree[node][0]

    def _step(self, leaf: int, height: int) -> _Node:
        x = self._line[leaf - self._first_leaf]
        return height, x * height, x * height * height

    def _set(self, leaf: int, height: int) -> None:
        self._tree[leaf] = self._step(leaf, height)
        node = leaf // 2
        while node:
            self._tree[node] = _stacked(self._tree[2 * node], self._tree[2 * node + 1])
            node //= 2


def _stacked(low: _Node, high: _Node) -> _Node:
    """Put ``high`` on top of ``low``. That raises its steps, and so adds to their moment."""
    low_height, low_area, low_moment = low
    height, area, moment = high
    return low_height + height, low_area + area, low_moment + moment + 2 * low_height * area
