"""A proof of the paper's conjecture for deterministic online mechanisms, written as a program.

The argument is this project's, and is not peer-reviewed. Notebook 8 gives it in words. The start is
0. The first s = ⌈n/2⌉ agents form the group P, and the other q = ⌊n/2⌋ form the group Q. Each step
of the proof runs the mechanism on a few instances, and either finds a witness or establishes a
fact about those runs. If T is large enough, the facts cannot all hold, so a witness is found.

The runs have the same names as in notebook 8. In the *first run*, P is at 1 and Q is at 0 in every
stage. In an *echo run*, a group's true locations are the path that the facility took in an earlier
run. In a *spike*, a group leaves its usual location for a single stage. For even n, the *forecast*
is the path that the facility would take if Q reported 0 in all the remaining stages. Bₜ is the
total distance of that path from 0 in the stages after t.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np

from facreloc.algorithms.bounds import middle_agent_bound
from facreloc.model.instance import Instance
from facreloc.model.numbers import Number, checked, is_exact, plain, require_count
from facreloc.model.solution import Solution
from facreloc.solvers.optimal import optimal, ratio
from facreloc.workshop.mixture import Mixture
from facreloc.workshop.record import Mechanism, record_of
from facreloc.workshop.rounding import NOISE
from facreloc.workshop.running import require_repeatable, run
from facreloc.workshop.search.witnesses import Lie, Peek, WorstCase

Defeat: TypeAlias = Peek | Lie | WorstCase
Path: TypeAlias = tuple[Number, ...]

DEPTH = Fraction(1, 3)  # Q makes a spike only if the facility would be at least this far from 1


def challenge(mechanism: Mechanism, n: int, *, closeness: Number = 0.95) -> Defeat:
    """Show that a deterministic mechanism does not improve on Theorem 4.

    Section 7 conjectures that no strategy-proof online mechanism has a lower competitive ratio than
    the middle-agent mechanism. This function runs our proof of that, for deterministic mechanisms,
    against the mechanism that you give. The proof is in notebook 8, and is not peer-reviewed.

    Parameters
    ----------
    mechanism : callable
        A deterministic function from an ``Instance`` to a ``Solution`` or a path.
    n : int
        The number of agents. The instances have one facility and no weights.
    closeness : float, optional
        A number above 0 and below 1. It matters only for even n, where a mechanism may reach
        Theorem 4's ratio ρ only in the limit. The ratio of a ``WorstCase`` is then at least
        ``closeness`` times ρ, and also at least (1 + ρ)/2. T may grow like 1/(1 − closeness), and
        the running time like T².

    Returns
    -------
    Peek, Lie or WorstCase
        Always one of these: evidence that the mechanism is not online, a profitable lie by a single
        agent, or an instance with a high ratio. For odd n that ratio is at least Theorem 4's.

    Raises
    ------
    ValueError
        If the mechanism is a lottery, or gives different paths for the same instance.

    Notes
    -----
    Short instances are tried first. Witnesses are exact: a float that the mechanism returns counts
    with its exact value. A witness that may be due to rounding is returned only if no clearer one
    is found.

    Examples
    --------
    >>> from facreloc import mechanism_a, middle_agent
    >>> challenge(middle_agent, 3).ratio
    Fraction(3, 2)
    >>> challenge(mechanism_a, 3).profitable
    True
    """
    require_count("n", n, 1)
    share = Fraction(str(plain(checked(closeness, "closeness", ()))))
    if not 0 < share < 1:
        raise ValueError(f"closeness must be above 0 and below 1; got {closeness!r}")
    q, bound = int(n) // 2, middle_agent_bound(n)
    target = bound if n % 2 else max(share * bound, (1 + bound) / 2)
    enough = math.ceil(enough_for_odd_n(q) if n % 2 else enough_for_even_n(q, target))

    lengths = [2]
    while lengths[-1] < enough:
        lengths.append(min(enough, lengths[-1] * 3 // 2))
    # The last attempt is the proof itself. The others look for a shorter or a clearer witness.
    for T, noise in [*((T, NOISE) for T in [*lengths, 2 * enough]), (enough, 0)]:
        for witness in _Adversary(mechanism, int(n), T, target, Fraction(noise)).proof():
            require_repeatable(mechanism, *_runs_of(witness))
            return replace(witness, mechanism=mechanism)
    raise ValueError(
        f"{record_of(mechanism).name} gave paths that contradict each other; "
        "the searches need a deterministic mechanism"
    )


def enough_for_odd_n(q: Any) -> Any:
    """With this many stages, staying at 0 in the first run gives at least Theorem 4's ratio."""
    return q + 2


def enough_for_even_n(q: Any, target: Any) -> Any:
    """With this many stages, the spikes' depths add up to a D with (q+2)D/(1+qD) ≥ target.

    The depth of a spike is its distance from 1.
    """
    D = target / (q + 2 - q * target)
    return 5 * D / DEPTH + 14


@dataclass
class _Adversary:
    mechanism: Mechanism
    n: int
    T: int
    target: Fraction
    noise: Fraction  # smaller differences count as rounding, once the mechanism returns a float
    rounds: bool = False

    def proof(self) -> Iterator[Defeat]:
        first_run = self.play(P=self.then(1), Q=self.then(0))
        require_repeatable(self.mechanism, first_run)
        for t, a in enumerate(first_run.path[:-1]):
            if self.less(0, abs(a)):
                yield from self.spike(first_run, t)
                break
        yield from self.good(
            first_run, "Half of the agents, rounded up, stay at 1, and the rest at 0."
        )
        if self.n % 2 == 0:
            yield from self.repeated_spikes(first_run)

    def spike(self, first_run: Solution, t: int) -> Iterator[Defeat]:
        """In the first run, the facility first leaves 0 in stage t. So it must follow P's spike."""
        echo = self.play(P=first_run.path, Q=self.then(0))
        yield from self.truthful(honest=echo, lying=first_run)
        spike = self.play(P=self.then(0, after=first_run.path[: t + 1]), Q=self.then(0))
        yield from self.online(echo, spike, shared=t + 1)
        yield from self.good(spike, "The facility follows agents who leave 0 only briefly.")

    def repeated_spikes(self, first_run: Solution) -> Iterator[Defeat]:
        """For even n: the facility stayed at 0, so Q can move it away from 1 again and again."""
        rest = self.play(P=self.then(0), Q=self.then(0))
        yield from self.good(rest, "The facility moves although everyone stays at the start.")
        yield from self.truthful(honest=first_run, lying=rest)  # so B₀ ≤ 2

        P, forecast = self.then(1), first_run  # the run in which Q stays at 0 from now on
        past: Path = ()
        for t in range(self.T):
            p = forecast.path[t]
            barred = t in (0, self.T - 1) or past[-1] != 1
            v = 1 if barred or abs(1 - p) < DEPTH else p
            actual = self.play(P, Q=self.then(0, after=(*past, v)))
            yield from self.online(forecast, actual, shared=t)
            yield from self.truthful(honest=actual, lying=forecast)  # which bounds Bₜ₊₁
            if v != 1 and actual.path[t] != p:  # an echo shows that it must follow the spike
                echo = self.play(P, Q=past + forecast.path[t:])
                yield from self.online(forecast, echo, shared=t)
                yield from self.truthful(honest=echo, lying=forecast)
                yield from self.online(echo, actual, shared=t + 1)
            past, forecast = (*past, v), actual
        yield from self.good(
            forecast, "Half of the agents stay at 1, and the others keep leaving 1."
        )

    # The three properties that the mechanism should have. Each method yields a witness if it fails.

    def online(self, first: Solution, second: Solution, shared: int) -> Iterator[Peek]:
        """The two instances agree in their first ``shared`` stages, so the paths must too."""
        for t, (p, q) in enumerate(zip(first.path[:shared], second.path, strict=False)):
            if p != q and self.less(min(p, q), max(p, q)):
                yield Peek(t, first, second)

    def truthful(self, honest: Solution, lying: Solution) -> Iterator[Lie]:
        """The instances differ only in one group, whose members have the same true locations.

        That group must not gain by lying. If it does, let its members become truthful one at a
        time. Some member's cost rises at the moment when she becomes truthful, so she has a
        profitable lie on her own. We find her by binary search, keeping the half of the group whose
        lie gains more.
        """
        differ = honest.instance.locations != lying.instance.locations
        liars = np.flatnonzero(differ.any(axis=0)).tolist()
        if not liars:
            return
        truth = honest.instance.locations[:, liars[0]].tolist()

        def cost(solution: Solution) -> Number:
            return sum(abs(x - y) for x, y in zip(truth, solution.path, strict=True))

        if not self.less(cost(lying), cost(honest)):
            return
        while half := len(liars) // 2:
            mixed = self.run(lying.instance.with_reports(dict.fromkeys(liars[:half], truth)))
            if cost(mixed) - cost(lying) >= cost(honest) - cost(mixed):
                liars, honest = liars[:half], mixed
            else:
                liars, lying = liars[half:], mixed
        yield Lie(tuple(liars), lying.instance, honest, Solution(honest.instance, lying.path))

    def good(self, solution: Solution, story: str) -> Iterator[WorstCase]:
        """The ratio must stay below the target."""
        optimum = optimal(solution.instance)
        if self.less(0, solution.cost) and (found := ratio(solution, optimum)) >= self.target:
            bound = f"Theorem 4's ratio for n = {self.n} is {middle_agent_bound(self.n)}."
            yield WorstCase(solution, optimum, found, f"{story} {bound}")

    # Running the mechanism, in exact numbers.

    def then(self, x: Number, after: Path = ()) -> Path:
        """The path that begins with the locations ``after``, and then stays at x."""
        return after + (x,) * (self.T - len(after))

    def play(self, P: Path, Q: Path) -> Solution:
        sizes = self.n - self.n // 2, self.n // 2
        return self.run(Instance(0, np.array([P, Q], dtype=object).T.repeat(sizes, axis=1)))

    def run(self, instance: Instance) -> Solution:
        solution = run(self.mechanism, instance)
        if isinstance(solution, Mixture):
            raise ValueError(
                "challenge is for deterministic mechanisms only; for a lottery, use decide()"
            )
        if is_exact(solution.placements):
            return solution
        self.rounds = True
        return Solution(instance, [Fraction(y) for y in solution.path])

    def less(self, p: Number, q: Number) -> bool:
        return bool(p + self.noise * max(1, abs(p)) < q if self.rounds else p < q)


def _runs_of(witness: Defeat) -> list[Solution]:
    match witness:
        case Peek():
            return [witness.first, witness.second]
        case Lie():
            return [witness.honest, Solution(witness.reported, witness.lying.path)]
    return [witness.solution]
