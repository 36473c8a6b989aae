"""Z3 terms that the package's own stage rules can compute with."""

import math
import operator
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
import z3

from facreloc.model.numbers import Number, plain
from facreloc.workshop.evidence import Undecided

TIMEOUT_MS = 120_000

_OPERATIONS: dict[np.ufunc, Callable[..., Any]] = {
    np.minimum: lambda p, q: z3.If(p <= q, p, q),
    np.maximum: lambda p, q: z3.If(p >= q, p, q),
    np.absolute: z3.Abs,
    np.negative: operator.neg,
    np.add: operator.add,
    np.subtract: operator.sub,
    np.multiply: operator.mul,
    np.divide: operator.truediv,
    np.less: operator.lt,
    np.less_equal: operator.le,
    np.greater: operator.gt,
    np.greater_equal: operator.ge,
    np.equal: operator.eq,
    np.bitwise_and: z3.And,
    np.bitwise_or: z3.Or,
}
_NEUTRAL = {np.minimum: math.inf, np.maximum: -math.inf}  # stand for absent agents if n = 1


class Symbol(np.lib.mixins.NDArrayOperatorsMixin):
    """An unknown real number, or a statement about such numbers."""

    def __init__(self, term: Any) -> None:
        self.term = term

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **_: Any) -> "Symbol":
        if ufunc in _NEUTRAL:
            kept = [v for v in inputs if isinstance(v, Symbol) or v != _NEUTRAL[ufunc]]
            if len(kept) == 1:
                return kept[0]
        return Symbol(_OPERATIONS[ufunc](*map(_term, inputs)))

    def __bool__(self) -> bool:
        raise TypeError("a rule cannot branch on a symbol: write it with least, greatest and clamp")


def _term(value: Any) -> Any:
    if isinstance(value, Symbol):
        return value.term
    return z3.BoolVal(value) if isinstance(value, bool) else z3.RealVal(str(Fraction(value)))


def reals(names: Iterable[str]) -> list[Any]:
    return [Symbol(z3.Real(name)) for name in names]


def satisfy(
    unknowns: Sequence[Symbol], conditions: Iterable[Any], but_not: Any = False
) -> list[Number] | None:
    """Exact values that meet the conditions, or None if there are none. A time-out raises."""
    solver = z3.Solver()
    solver.set(timeout=TIMEOUT_MS)
    solver.add(*map(_term, conditions), z3.Not(_term(but_not)))
    answer = solver.check()
    if answer == z3.unsat:
        return None
    if answer != z3.sat:
        if solver.reason_unknown() == "interrupted from keyboard":
            raise KeyboardInterrupt
        raise Undecided(f"Z3 gave no answer ({solver.reason_unknown()})")
    values = [solver.model().eval(each.term, model_completion=True) for each in unknowns]
    if not all(map(z3.is_rational_value, values)):
        raise Undecided("Z3's witness is irrational, so exact arithmetic cannot confirm it")
    return [plain(value.as_fraction()) for value in values]
