"""One entry to the exact methods."""

from facreloc.algorithms.dynamic_program import dynamic_program
from facreloc.algorithms.mechanisms import look_ahead
from facreloc.model.instance import Instance, require_instance
from facreloc.model.solution import Solution


def optimal(instance: Instance) -> Solution:
    """A solution of least cost. For one facility and no weights, it is Corollary 1's."""
    require_instance(instance)
    if instance.k == 1 and not instance.weighted:
        return look_ahead(instance)
    return dynamic_program(instance)
