"""Check the numbers that a user gives, and convert them to the form that the package uses.

Exact numbers are kept in arrays of Python objects: an ``int`` if the number is whole, and otherwise
a ``Fraction``. So nothing overflows or is rounded. If one number is a float, all become float64.
"""

import math
import struct
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from decimal import Decimal
from fractions import Fraction
from itertools import chain
from numbers import Integral, Rational, Real
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Number: TypeAlias = Any  # int, Fraction or float
Array: TypeAlias = NDArray[Any]


def checked(values: Any, name: str, *layouts: Sequence[str]) -> Array:
    """Return the values as a new array of finite numbers, or raise ValueError.

    The array must have as many axes as one of the ``layouts``. A layout names its axes, so that an
    error message can say which entry is wrong. ``name`` is what the message calls the values.

    >>> checked([[1, 2], [3, "x"]], "locations", ("stage", "agent"))
    Traceback (most recent call last):
    ValueError: locations, stage 2, agent 2: 'x' is not a number
    """
    if _plain_depth(values) in [len(axes) for axes in layouts]:
        return np.array(values, dtype=object)
    array = _rectangular(values, name, max(layouts, key=len))
    if array.size == 0:
        axes = next((axes for axes in layouts if len(axes) == array.ndim), max(layouts, key=len))
        missing = axes[min(array.shape.index(0), len(axes) - 1)]
        raise ValueError(f"{name} is empty: there must be at least one {missing}")
    for axes in layouts:
        if len(axes) == array.ndim:
            return _numbers(array, name, axes)
    wanted = " or ".join(_in_words(axes) for axes in layouts)
    got = f"shape {array.shape}" if array.ndim else repr(values)
    if array.ndim == 3:
        got += ". If these are points in the plane: facreloc covers the line only"
    raise ValueError(f"{name} must be {wanted}; got {got}")


def require_count(name: str, value: int, least: int) -> None:
    if not isinstance(value, Integral) or value < least:
        raise ValueError(f"{name} must be a whole number, at least {least}; got {value!r}")


def entry_name(name: str, axes: Sequence[str], index: Sequence[int]) -> str:
    """Name an entry for an error message, counting from 1: 'weights, stage 2, agent 1'."""
    return ", ".join([name, *(f"{axis} {i + 1}" for axis, i in zip(axes, index, strict=True))])


def is_exact(array: Array) -> bool:
    return array.dtype.kind == "O"


def alike(*arrays: Array) -> list[Array]:
    """Return checked arrays unchanged if all are exact, and otherwise all as float64."""
    if all(map(is_exact, arrays)):
        return list(arrays)
    try:
        return [array.astype(np.float64, copy=False) for array in arrays]
    except OverflowError:
        raise ValueError(
            "an exact number is too large to mix with floats: write the floats as Fractions"
        ) from None


def frozen(array: Array) -> Array:
    """A view that cannot be written to, nor made writeable again."""
    array.setflags(write=False)
    if isinstance(array.base, np.ndarray):
        array.base.setflags(write=False)
    return array.view()


def plain(value: Any) -> Any:
    """Convert a result to Python's own numbers. An array becomes a tuple."""
    if type(value) is int:
        return value
    if isinstance(value, np.ndarray) and value.ndim:
        if value.ndim == 1 and value.dtype == np.float64:  # a third faster than tolist
            return struct.unpack(f"{len(value)}d", np.ascontiguousarray(value).data)
        return tuple(map(plain, value.tolist() if value.ndim == 1 else value))
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.item()
    return value.numerator if type(value) is Fraction and value.denominator == 1 else value


def whole(array: Array) -> tuple[Array, int]:
    """The numbers times their least common denominator, and that denominator.

    Nothing is rounded: a float is a fraction whose denominator is a power of two.
    """
    ratios = [value.as_integer_ratio() for value in array.ravel().tolist()]
    scale = math.lcm(*{q for _, q in ratios})
    scaled = [p * (scale // q) for p, q in ratios]
    return np.array(scaled, dtype=object).reshape(array.shape), scale


def _plain_depth(values: Any) -> int | None:
    """The number of axes if the values are valid exact numbers in our own form, and otherwise None.

    Most small inputs are in that form, and this test is much faster than the general checks.
    """
    if type(values) is int:
        return 0
    entries: Iterable[Any]
    if type(values) is np.ndarray and is_exact(values):
        depth, entries = values.ndim, values.ravel().tolist()
    elif type(values) not in (list, tuple):
        depth, entries = 0, [values]
    elif {list, tuple}.issuperset(map(type, values)) and len(set(map(len, values))) == 1:
        depth, entries = 2, chain.from_iterable(values)
    else:
        depth, entries = 1, values
    entry = None
    for entry in entries:
        if type(entry) is not int and (type(entry) is not Fraction or entry.denominator == 1):
            return None
    return None if entry is None else depth


def _in_words(axes: Sequence[str]) -> str:
    if len(axes) == 2:
        return f"a table with a row for each {axes[0]} and a column for each {axes[1]}"
    return f"a number for each {axes[0]}" if axes else "one number"


def _is_row(value: Any) -> bool:
    return isinstance(value, list | tuple | range) or getattr(value, "ndim", 0) > 0


def _unabridged(row: Any) -> Any:
    """Turn a masked row or a row of dates into a list, as numpy would lose the mask or the type."""
    if (
        isinstance(row, np.ndarray)
        and row.ndim
        and (row.dtype.kind in "mM" or np.ma.is_masked(row))
    ):
        return list(row)
    return row


def _rectangular(values: Any, name: str, axes: Sequence[str]) -> Array:
    if isinstance(values, Mapping | Set):
        raise ValueError(
            f"{name} must be a list or an array, because a set or a dict gives no order"
        )
    if np.ma.isMaskedArray(values) and np.ma.is_masked(values):
        return np.array(values.tolist(), dtype=object)  # masked entries become None
    if isinstance(values, np.ndarray):
        return np.asarray(values)
    if isinstance(values, Iterator | Sequence) and not isinstance(values, str | bytes):
        values = list(values)
        if len(axes) == 2 and any(issubclass(kind, np.ndarray) for kind in set(map(type, values))):
            values = list(map(_unabridged, values))
    if len(axes) == 2 and isinstance(values, list) and values and _is_row(values[0]):
        for t, row in enumerate(values):
            if not _is_row(row) or len(row) != len(values[0]):
                has = len(row) if _is_row(row) else f"{row!r} in place of a row"
                raise ValueError(
                    f"{name} is ragged: {axes[0]} 1 has length {len(values[0])}, "
                    f"but {axes[0]} {t + 1} has {has}"
                )
    if hasattr(values, "astype") and hasattr(values, "columns"):
        values = values.astype(object)  # a data frame would round mixed integer columns
    return np.array(values, dtype=object)  # the type that numpy picks would round large integers


def _numbers(array: Array, name: str, axes: Sequence[str]) -> Array:
    if array.dtype.kind in "iu":
        return array.astype(object)
    kinds = set(map(type, array.flat)) if is_exact(array) else {array.dtype.type}
    if kinds == {int}:
        return array.copy()
    if all(issubclass(kind, float | np.floating) for kind in kinds):
        with np.errstate(over="ignore"):
            floats = array.astype(np.float64, order="C")
        if np.isfinite(floats).all():
            return floats
        first = np.argwhere(~np.isfinite(floats))[0]
        raise ValueError(f"{entry_name(name, axes, first)}: {array[tuple(first)]} is not finite")
    if kinds <= {int, Fraction}:
        return np.array(plain(array), dtype=object)
    result = np.empty(array.shape, dtype=object)
    for index, value in np.ndenumerate(array):
        try:
            result[index] = _number(value)
        except ValueError as error:
            raise ValueError(f"{entry_name(name, axes, index)}: {error}") from None
    has_float = any(isinstance(value, float) for value in result.flat)
    return alike(result, np.zeros(0))[0] if has_float else result


def _number(value: Any) -> Number:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, bool | np.timedelta64) or not isinstance(value, Real | Decimal):
        shown = value.item() if isinstance(value, np.str_ | np.bool_) else value
        raise ValueError(f"{shown!r} is not a number")
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Rational):
        return plain(Fraction(int(value.numerator), int(value.denominator)))
    if not (value.is_finite() if isinstance(value, Decimal) else math.isfinite(value)):
        raise ValueError(f"{value} is not finite")
    return plain(Fraction(value)) if isinstance(value, Decimal) else float(value)
