"""Run a mechanism, and say clearly what is wrong if it returns no path."""

import warnings
from collections.abc import Iterator
from itertools import islice

from facreloc.model.instance import Instance
from facreloc.model.solution import Solution
from facreloc.workshop.mixture import costed_on
from facreloc.workshop.record import Mechanism, record_of


def run(mechanism: Mechanism, instance: Instance) -> Solution:
    name = record_of(mechanism).name
    try:
        result = mechanism(instance)
        if lazy := isinstance(result, Iterator):  # a generator runs, and may fail, only here
            result = list(islice(result, instance.T + 1))  # it may be endless
    except Exception as error:
        error.add_note(f"This happened while running {name} on {instance}.")
        raise
    if isinstance(result, Solution) and result.instance is instance:
        return result
    try:
        if lazy and len(result) > instance.T:
            raise ValueError(f"path has length above T = {instance.T}")
        if not isinstance(result, Solution):
            return Solution(instance, result)
        if result.instance.weighted and not instance.weighted:
            advice = "pass weights= to the search, or put the weights in the instance"
            warnings.warn(
                f"{name} adds weights of its own, but is scored without them: {advice}",
                stacklevel=1,
            )
        return costed_on(instance, result)
    except ValueError as error:
        raise ValueError(f"{name} gave a bad path on {instance}: {error}") from None


def require_repeatable(mechanism: Mechanism, *solutions: Solution) -> None:
    """Raise ValueError if the mechanism is random, or remembers earlier calls.

    For such a mechanism, a lie or a look-ahead that a search finds would prove nothing.
    """
    for solution in solutions * 8:
        if run(mechanism, solution.instance) != solution:
            raise ValueError(
                f"{record_of(mechanism).name} gave two different paths on {solution.instance}; "
                "it must be deterministic, or a lottery(...) of deterministic mechanisms"
            )
