"""Use Z3 to find a coalition that gains by lying to the middle-agent mechanism."""

from typing import Any

from facreloc.algorithms import rules
from facreloc.algorithms.mechanisms import middle_agent
from facreloc.model.instance import Instance
from facreloc.model.median import Centre, between, clamp
from facreloc.model.numbers import require_count
from facreloc.paper.proofs.symbols import reals, satisfy
from facreloc.workshop.evidence import Undecided
from facreloc.workshop.search.witnesses import Lie, NotFound, lie_told


def coalition_exists(n: int, T: int) -> Lie | NotFound:
    """Decide whether a coalition can gain against the middle-agent mechanism, for one n and T.

    Z3 considers all real locations and all real reports. This tests Theorem 4's claim that the
    mechanism is group-strategy-proof. The mechanism uses the left tie-break; the results for the
    right tie-break are the mirror image. The running time grows quickly with n and T.

    Parameters
    ----------
    n : int
        The number of agents, at least 1.
    T : int
        The number of stages, at least 1. A coalition gains exactly if n ≥ 4 and T ≥ 3.

    Returns
    -------
    Lie or NotFound
        A lie by a smallest coalition whose members all gain, confirmed in exact arithmetic. If Z3
        proves that there is none, the result is a ``NotFound``, which is false in an ``if``.

    Raises
    ------
    ValueError
        If ``n`` or ``T`` is less than 1.
    RuntimeError
        If Z3 gives no answer for some size of coalition within two minutes.

    Examples
    --------
    >>> from facreloc.paper import coalition_exists
    >>> bool(coalition_exists(n=3, T=2))
    False
    """
    require_count("n", n, 1)
    require_count("T", T, 1)
    truth, reports = ([reals(f"{v}{t}_{i}" for i in range(n)) for t in range(T)] for v in "xr")
    # The mechanism treats all agents alike, so we may assume that the liars are the first agents.
    for size in range(1, n + 1):
        told = [report[:size] + row[size:] for report, row in zip(reports, truth, strict=True)]
        truthful, lying = _path(truth), _path(told)
        gains = [_cost(truth, i, lying) < _cost(truth, i, truthful) for i in range(size)]
        values = satisfy([x for row in truth + told for x in row], gains)
        if values is not None:
            rows = [values[i : i + n] for i in range(0, len(values), n)]
            lie = lie_told(middle_agent, Instance(0, rows[:T]), Instance(0, rows[T:]), range(size))
            if not lie.profitable:
                raise Undecided(f"exact arithmetic does not confirm Z3's coalition in {lie.truth}")
            return lie
    return NotFound(
        f"Z3 proves that no coalition gains at n = {n}, T = {T}, on any real locations."
    )


def _path(locations: list[list[Any]]) -> list[Any]:
    path = [0]
    for row in map(list, locations):
        for end in range(len(row) - 1, 0, -1):  # a bubble sort, which needs no branches
            for i in range(end):
                row[i : i + 2] = between(*row[i : i + 2])
        half, padded = len(row) // 2, [row[0], *row, row[-1]]
        a, m, b = padded[half : half + 3]
        stage = Centre(a, m, b) if len(row) % 2 else Centre(a, None, m)
        path.append(clamp(path[-1], rules.middle_agent_rule(stage, "left")))
    return path[1:]


def _cost(truth: list[list[Any]], agent: int, path: list[Any]) -> Any:
    return sum(abs(row[agent] - y) for row, y in zip(truth, path, strict=True))
