"""One step of a proof: an inequality that Z3 establishes for all real values."""

import inspect
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from facreloc.paper.proofs.notation import as_text
from facreloc.paper.proofs.symbols import reals, satisfy
from facreloc.text import written
from facreloc.workshop.evidence import Counterexample, Undecided


class Step(NamedTuple):
    """An inequality, with the case of the proof to which it belongs.

    ``body`` takes real numbers, and returns a list of assumptions and a conclusion. ``statement``
    describes the inequality to a reader, with each formula between dollar signs.
    """

    case: str
    statement: str
    body: Callable[..., tuple[list[Any], Any]]

    def establish(self) -> None:
        """Return if the step holds for all reals. Otherwise raise Counterexample or Undecided."""
        names = list(inspect.signature(self.body).parameters)
        unknowns = reals(names)
        assumptions, conclusion = self.body(*unknowns)
        if satisfy(unknowns, assumptions) is None:
            raise Undecided(f"the assumptions of '{as_text(self.statement)}' can never be met")
        values = satisfy(unknowns, assumptions, but_not=conclusion)
        if values is None:
            return
        where = ", ".join(f"{name} = {written(v)}" for name, v in zip(names, values, strict=True))
        assumptions, conclusion = self.body(*map(Fraction, values))
        if not all(assumptions) or conclusion:
            raise Undecided(f"exact arithmetic does not confirm Z3's witness {where}")
        raise Counterexample(f"{as_text(self.statement)} fails ({self.case}) at {where}")
