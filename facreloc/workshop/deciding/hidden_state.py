"""Refuse a step whose results depend on a value that it changes outside its memory.

A step that counts stages in a variable of its own has states that ``decide`` cannot see, so the
verdict would be wrong. But a step may also change a value harmlessly, for example to fill a cache
or to print its progress. An experiment tells the two apart. It repeats every move of the automaton
while the changing values are held fixed. First they are held at values that they really had. Then
each counter, and the length of each growing list, is held at numbers where it is likely to matter:
at its start, near each integer that the step mentions, and after a long run.
"""

import io
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, redirect_stdout
from functools import partial
from inspect import ismethod
from itertools import islice, repeat
from numbers import Real
from typing import Any, TypeAlias

from facreloc.workshop.deciding.faults import Fault, Unrepeatable, Unsupported
from facreloc.workshop.deciding.places import Contents, Place
from facreloc.workshop.deciding.replay import DIFFERS
from facreloc.workshop.deciding.sealed import CONSTANT, Sealed
from facreloc.workshop.deciding.surroundings import RANDOM_GENERATOR, Surroundings
from facreloc.workshop.stepwise import Rule

CHANGES = (
    "changes {} while it runs. A step must depend only on its arguments, so keep whatever it needs "
    "to remember in the rule's memory: write Rule(step, memory=first_value), and let "
    "step(y, stage, memory) return the next location and the next memory"
)
RANDOM = (
    "makes a random choice. Write one deterministic Rule for each possible choice, and combine "
    "them with lottery(rules, probabilities)"
)
DOUBT = (
    "changes {} while it runs. This did not affect its results in any test, and the verdict "
    "assumes that it never does. If it can affect them, keep the value in the rule's memory"
)

CHECKED_ALWAYS = 200  # the number of values that are compared after every step
RECORDED_STEPS = 8  # the values after each of these first steps are tried again
LONG_RUN = 10_000  # a late value of a counter, and the greatest length to which a list is padded

Snapshot: TypeAlias = dict[Place, Contents]
Replay: TypeAlias = Callable[[Callable[[], None]], None]  # it calls its argument before each step

# The latest rules that were refused for a hidden state, each with the reason and with the values
# that it left behind. A second run could miss a counter that the first run took to its last value.
_refused: deque[tuple[Rule, str, Surroundings]] = deque(maxlen=16)


class Watch:
    """Notices which places a rule changes, and tests whether its results depend on them."""

    def __init__(self, surroundings: Surroundings) -> None:
        self._places, self._counters = surroundings.places, surroundings.counters
        self._surroundings = surroundings
        self.changed: list[Place] = []
        self._history: list[Snapshot] = []
        self._steps, self._next_full_check = 0, 1
        self._small, room = [], CHECKED_ALWAYS
        for each in self._places:
            if each.name != RANDOM_GENERATOR and each.size <= room:
                self._small.append(each)
                room -= each.size

    def after_step(self) -> None:
        """A counter may come back to its first value, so one check at the end is not enough.

        Checking large data after every step would be slow, so it is checked only in calls 1, 16,
        256 and so on.
        """
        self._steps += 1
        if full := self._steps == self._next_full_check:
            self._next_full_check *= 16
        if self.notice(None if full else self._small) or self._steps <= RECORDED_STEPS:
            self._history.append(_snapshot(self.changed))

    def notice(self, places: Iterable[Place] | None = None) -> bool:
        """Add the places that have changed to ``changed``, and say whether there are new ones."""
        known = len(self.changed)
        for each in self._places if places is None else places:
            if each not in self.changed and each.has_changed():
                self.changed.append(each)
        return len(self.changed) > known

    def test(self, replay: Replay) -> None:
        """Refuse the rule unless the experiment shows no effect. Leave all values as they were."""
        self.notice()
        if any(each.name == RANDOM_GENERATOR for each in self.changed):
            raise _Refusal(RANDOM)  # no experiment could rule out a choice of small probability
        counting = [each for each in self._places if each.name in self._counters]
        places = list(dict.fromkeys(self.changed + counting))
        if not places:
            return
        before = _snapshot(places)
        real = {each: each.first for each in before}
        try:
            if _has_effect(replay, {}):
                raise _refusal(each.name for each in places)
            after = _snapshot(places)
            for snapshot in self._history:
                if _has_effect(replay, real | snapshot):
                    raise _refusal(each.name for each in places)
            mentioned = {1, *self._surroundings.integers()}
            numbers = sorted({k + d for k in mentioned for d in (-1, 0, 1)} | {LONG_RUN})
            for each in before:
                for contents in _other_times(before[each], after[each], each in counting, numbers):
                    if _has_effect(replay, after | {each: contents}):
                        raise _refusal([each.name])
        finally:
            _restore(before)

    def doubt(self) -> str | None:
        """What to tell the user about a rule that passed the test although it changes something."""
        return DOUBT.format(_listed(each.name for each in self.changed)) if self.changed else None


@contextmanager
def watching(rule: Rule) -> Iterator[Watch]:
    """If the block fails, put back what the rule has changed, and name the likely cause."""
    for earlier, reason, left in _refused:
        if _same_rule(earlier, rule) and not left.have_changed():
            raise Unrepeatable(reason)
    watch = Watch(Surroundings(rule))
    try:
        yield watch
    except BaseException as fault:
        watch.notice()
        _restore({each: each.first for each in watch.changed})
        explained = isinstance(fault, Unrepeatable) or str(fault) in (DIFFERS, CONSTANT)
        if explained and watch.changed and not isinstance(fault, _Refusal):
            fault = _refusal(each.name for each in watch.changed)
        if isinstance(fault, Unrepeatable):
            _refused.append((rule, str(fault), Surroundings(rule)))
            raise fault from None
        raise


class _Refusal(Unrepeatable):
    """Its message already names what the rule changes."""


def _refusal(names: Iterable[str]) -> Unsupported:
    distinct = dict.fromkeys(names)
    return _Refusal(RANDOM if RANDOM_GENERATOR in distinct else CHANGES.format(_listed(distinct)))


def _listed(names: Iterable[str]) -> str:
    return " and ".join(dict.fromkeys(names))


def _has_effect(replay: Replay, held: Snapshot) -> bool:
    """Whether a move has another result while these values are held. An error is no evidence."""
    try:
        with redirect_stdout(io.StringIO()):  # the step would print counts that it never reached
            replay(partial(_restore, held))
    except Fault:
        return True
    except Exception:
        pass
    return False


def _other_times(
    before: Contents, after: Contents, is_counter: bool, numbers: list[int]
) -> Iterator[Contents]:
    """What a place might hold much earlier or later, judging by how one replay changed it."""
    counting = {
        key: value
        for key, value in after.items()
        if _can_count(value)
        and (is_counter or (_can_count(before.get(key)) and before[key] != value))
    }
    for number in numbers if counting else ():
        yield after | {key: _counter_at(number, value) for key, value in counting.items()}
    if len(after) > len(before):
        padded = dict.fromkeys(range(LONG_RUN), next(reversed(after.values()))) | after
        for length in dict.fromkeys(min(each, len(padded)) for each in numbers if each >= 0):
            yield dict(islice(padded.items(), length))


def _can_count(value: Any) -> bool:
    return isinstance(value, Real | Iterator) and not isinstance(value, Sealed)


def _counter_at(number: int, like: Any) -> Any:
    if isinstance(like, Iterator):  # it cannot be set back, but it can be replaced
        return repeat(number)
    return bool(number) if isinstance(like, bool) else number


def _snapshot(places: Iterable[Place]) -> Snapshot:
    return {each: each.read() for each in places if each.write}


def _restore(snapshot: Snapshot) -> None:
    for place, contents in snapshot.items():
        if place.write:
            place.write(contents)


def _same_rule(one: Rule, other: Rule) -> bool:
    """Python makes a new object whenever a method is looked up, so methods are compared by ==."""
    same = one._step is other._step or (ismethod(one._step) and one._step == other._step)
    return same and one._memory is other._memory
