"""A step that depends on a state outside its memory gets no verdict. Other steps get one."""

import random
import sys
import warnings
from fractions import Fraction
from types import ModuleType

import pytest

from facreloc import Instance, Rule, clamp, lottery
from facreloc.workshop import decide

PRELUDE = """
import collections, dataclasses, enum, functools, itertools, logging, random, re, secrets, types
import numpy as np
from facreloc import Rule, clamp

def move(y, stage, lazy):
    return clamp(y, stage.median(y)) if lazy else stage.middle

def step(y, stage):
    return move(y, stage, tick() <= 3)
"""


def rule_from(source):
    """Define a rule as a notebook would. The source defines ``tick``, ``step`` or ``rule``."""
    names = {"__name__": "__main__"}
    exec(PRELUDE + source, names)
    return names.get("rule") or Rule(names["step"])


# Each is lazy for three stages, and then follows the middle agent.
COUNTERS = {
    "the variable t": """
def make():
    t = 0
    def step(y, stage):
        nonlocal t
        t += 1
        return move(y, stage, t <= 3)
    return step
step = make()""",
    "the global variable T": "T = 0\ndef tick():\n global T\n T = min(T + 1, 4)\n return T",
    "the global variable U": "def tick():\n globals()['U'] = globals().get('U', 0) + 1\n return U",
    "the global variable SEEN": "SEEN = []\ndef tick():\n SEEN.append(0)\n return len(SEEN)",
    "the global variable DEEP": (
        "DEEP = {'a': ([0],)}\ndef tick():\n DEEP['a'][0][0] += 1\n return DEEP['a'][0][0]"
    ),
    "the global variable BIG": "BIG = [0] * 10**4\ndef tick():\n BIG[-1] += 1\n return BIG[-1]",
    "the global variable A": "A = np.zeros(2)\ndef tick():\n A[1] += 1\n return A[1]",
    "the global variable TABLE": (
        "import pandas\nTABLE = pandas.Series([0])\ndef tick():\n TABLE[0] += 1\n return TABLE[0]"
    ),
    "the global variable COUNTS": (
        "COUNTS = collections.defaultdict(int)\ndef tick():\n COUNTS[0] += 1\n return COUNTS[0]"
    ),
    "the global variable L": (
        "import threading\nL = threading.local()\nL.t = 0\ndef tick():\n L.t += 1\n return L.t"
    ),
    "the global variable V": (
        "import contextvars\nV = contextvars.ContextVar('t', default=0)\n"
        "def tick():\n V.set(V.get() + 1)\n return V.get()"
    ),
    "the global variable tick": "tick = itertools.count(1).__next__",
    "the global variable PLAN": (
        "PLAN = itertools.chain([1, 2, 3], itertools.repeat(4))\ntick = lambda: next(PLAN)"
    ),
    "the global variable TURNS": (
        "def turns():\n yield 1\n yield 2\n yield 3\n while True: yield 4\n"
        "TURNS = turns()\ntick = lambda: next(TURNS)"
    ),
    "a default value of tick": "def tick(t=[0]):\n t[0] += 1\n return t[0]",
    "a default value of step": (
        "def step(y, stage, *, m={'t': 0}):\n m['t'] += 1\n return move(y, stage, m['t'] <= 3)"
    ),
    "an attribute of tick": "def tick():\n tick.t = getattr(tick, 't', 0) + 1\n return tick.t",
    "an attribute of the global variable S": (
        "S = types.SimpleNamespace(t=0)\ndef tick():\n S.t += 1\n return S.t"
    ),
    "an attribute of Clock": "class Clock: t = 0\ndef tick():\n Clock.t += 1\n return Clock.t",
    "an attribute of self": """
@dataclasses.dataclass(slots=True)
class Mechanism:
    t: int = 0
    def step(self, y, stage):
        self.t += 1
        return move(y, stage, self.t <= 3)
step = Mechanism().step""",
    "an attribute of the step": """
class Mechanism:
    t = 0
    def __call__(self, y, stage):
        self.t += 1
        return move(y, stage, self.t <= 3)
step = Mechanism()""",
    "an argument of partial": """
def counting(seen, y, stage):
    seen.add(len(seen))
    return move(y, stage, len(seen) <= 3)
step = functools.partial(counting, set())""",
    "the variable calls": """
def make():
    calls = collections.deque()
    @functools.singledispatch
    def tick(_):
        calls.append(0)
        return len(calls)
    return functools.partial(tick, 0)
tick = make()""",
    "the global variable RESET": """
RESET = [0]
def first(start):
    RESET[0] = 0
def step(y, stage, memory):
    RESET[0] += 1
    return move(y, stage, RESET[0] <= 3), memory
rule = Rule(step, first)""",
    "the global variable SHARED": """
SHARED = [0]
def step(y, stage, memory):
    memory[0] = min(memory[0] + 1, 4)
    return move(y, stage, memory[0] <= 3), memory
rule = Rule(step, lambda start: SHARED)""",
}


@pytest.mark.parametrize("what", COUNTERS)
def test_a_counter_outside_the_memory_is_refused_and_named(what):
    with pytest.raises(ValueError, match=f"it changes {what} while it runs.*memory=") as caught:
        decide(rule_from(COUNTERS[what]), 5)
    assert "worst_ratio" not in str(caught.value)  # which would refuse the rule too


@pytest.mark.parametrize(
    "source",
    [
        "def tick(t=[0]):\n last, t[0] = t[0], 4\n return last",
        "SEEN = set()\ndef tick():\n t = 4 * len(SEEN)\n SEEN.add(0)\n return t",
        "@functools.cache\ndef clock(): return [0]\ndef tick():\n clock()[0] += 1\n"
        " return clock()[0]",
    ],
)
def test_a_second_call_refuses_a_counter_that_the_first_call_took_to_its_last_value(source):
    step = rule_from(source)._step
    for _ in range(3):
        with pytest.raises(ValueError, match="in the rule's memory"):
            decide(Rule(step), 5)


@pytest.mark.parametrize(
    "source",
    [
        COUNTERS["the global variable T"],
        COUNTERS["the global variable PLAN"],
        COUNTERS["the global variable TURNS"],
        COUNTERS["the variable t"].replace("t += 1", "if t < 4:\n            t += 1"),
        "FIRST = True\ndef tick():\n global FIRST\n if FIRST:\n  FIRST = False\n  return 0\n"
        " return 4",
    ],
)
def test_a_counter_that_stopped_in_an_earlier_run_is_refused(source):
    rule = rule_from(source)
    rule(Instance(0, [[1, 2, 3]] * 8))
    with pytest.raises(ValueError, match=r"changes the (global )?variable \w+ while it runs"):
        decide(rule, 5)


def test_a_refused_step_gets_its_verdict_once_it_only_reads():
    log, verbose = [], True

    def step(y, stage):
        if verbose:
            log.append(len(log))
        return y if len(log) % 2 and verbose else stage.middle

    with pytest.raises(ValueError, match="changes the variable log"):
        decide(Rule(step), 3)
    verbose = False
    assert decide(Rule(step), 3).ratio == Fraction(3, 2)


def test_the_same_counter_in_the_memory_gets_the_right_ratio():
    def step(y, stage, t):
        return (clamp(y, stage.median(y)) if t < 3 else stage.middle), min(t + 1, 3)

    assert decide(Rule(step, memory=0), 5).ratio == Fraction(10, 7)


def test_a_counter_in_another_module_or_in_one_outcome_of_a_lottery_is_refused(monkeypatch):
    monkeypatch.setitem(sys.modules, "my_clock", ModuleType("my_clock"))
    rule = rule_from(
        "def tick():\n import my_clock as m\n m.t = getattr(m, 't', 0) + 1\n return m.t"
    )
    with pytest.raises(ValueError, match=r"^step .* changes a variable of the module my_clock"):
        decide(lottery([Rule(lambda y, stage: stage.middle), rule]), 5)


def test_a_change_that_comes_late_or_is_undone_later_is_refused():
    flag = [False]

    def step(y, stage, t):
        if t in (30, 31):
            flag[0] = not flag[0]
        return y if flag[0] else stage.middle, (t + 1) % 32

    with pytest.raises(ValueError, match="changes the variable flag"):
        decide(Rule(step, memory=0), 3)


def test_a_location_in_a_global_list_is_sent_to_the_memory_and_the_rule_still_runs():
    rule = rule_from("""
LAST = [0]
def step(y, stage):
    y = clamp(LAST[0], stage.supermedian)
    LAST[0] = stage.middle
    return y""")
    with pytest.raises(ValueError, match=r"changes the global variable LAST.*memory"):
        decide(rule, 3)
    assert rule(Instance(0, [[2, 2, 2], [1, 5, 9]])).path == (2, 2)


@pytest.mark.parametrize(
    "source",
    [
        "tick = lambda: random.randrange(8)",
        "from random import random as draw\ntick = lambda: 4 * (draw() > 1e-9)",
        "def tick():\n import random\n return 4 * (random.random() > 1e-9)",
        "tick = lambda: 4 * (np.random.rand() > 1e-9)",
        "RNG = np.random.default_rng(0)\ntick = lambda: RNG.integers(8)",
        "RNG = random.Random(0)\ntick = lambda: RNG.randrange(8)",
        "step = lambda y, stage: secrets.choice(stage.ordered)",
    ],
)
def test_a_random_choice_is_sent_to_lottery_and_not_to_the_searches(source):
    random.seed(0)
    with pytest.raises(ValueError, match=r"random choice.*lottery\(rules") as caught:
        decide(rule_from(source), 41)
    assert "worst_ratio" not in str(caught.value)


@pytest.mark.parametrize(
    "source",
    [
        "T = 4\ntick = lambda: T",
        "PLAN = {'a': [float('nan'), np.arange(10**4)]}\ntick = lambda: PLAN['a'][1][4]",
        "A = np.array([np.nan, 4])\nB = np.zeros(2, 'i4,f8')\ntick = lambda: A[1] + B[0][0]",
        "A = np.array(['2020-01-01'], 'datetime64[D]')\ntick = lambda: 4 * len(A)",
        "LOOP = [4]\nLOOP.append(LOOP)\ntick = lambda: LOOP[1][0]",
        "PLAN = collections.defaultdict(int)\ntick = lambda: 4 + PLAN['missing']",
        "def tick(plan=[4]):\n copy = list(plan)\n copy.append(0)\n return copy[0]",
        "def tick():\n global T\n T = float(4)\n return T\nT = 4.0",
        "@functools.cache\ndef tick(): return 4",
        "class Plan:\n @functools.cached_property\n def t(self): return 4\n"
        "P = Plan()\ntick = lambda: P.t",
        "class Mode(enum.Flag): A = 1; B = 4\ntick = lambda: (Mode.A | Mode.B).value",
        "LOG = logging.getLogger('a rule')\ndef tick():\n LOG.debug('a step')\n return 4",
        "tick = lambda: int(re.sub('x+', '', 'x4'))",
        "tick = lambda: random.Random(0).randrange(4, 9)",
        "import pandas\nTABLE = pandas.DataFrame({'t': [4], 'name': ['a'], 'x': [np.nan]})\n"
        "tick = lambda: TABLE['t'][0]",
        "DEBUG, N = False, 0\ndef tick():\n global N\n if DEBUG:\n  N += 1\n return 4",
        "T = 4\nclass Plan:\n def later(self):\n  global T\n  T += 1\n def get(self): return T\n"
        "tick = lambda: Plan().get()",
        "T = 4\ndef tick():\n global T\n T = 4\n return T",
        "PLAN = [4]\ntick = lambda: next(iter(PLAN))",
        "UNUSED = []\nSTAGES = iter([1])\ntick = lambda: 4 if STAGES else 0",
    ],
)
@pytest.mark.filterwarnings("error")
def test_a_step_that_only_reads_gets_its_verdict(source):
    assert decide(rule_from(source), 3).ratio == Fraction(3, 2)


@pytest.mark.parametrize(
    "source",
    [
        "LOG = []\ndef step(y, stage):\n LOG.append((y, stage.middle))\n return stage.middle",
        "N = 0\ndef tick():\n global N\n N += 1\n return 4",
        "N = 0\ndef tick():\n global N\n N = N + 1\n return 4",
        "def make():\n n = 0\n def tick():\n  nonlocal n\n  n += 1\n  return 4\n return tick\n"
        "tick = make()",
        "STATS = collections.Counter()\ndef tick():\n STATS['calls'] += 1\n return 4",
        "def tick(log=[]):\n log.append(0)\n return 4",
        "def tick():\n tick.calls += 1\n return 4\ntick.calls = 0",
        "@dataclasses.dataclass\nclass Plan:\n t: int = 4\n calls: int = 0\n"
        " def get(self):\n  self.calls += 1\n  return self.t\ntick = Plan().get",
    ],
)
@pytest.mark.filterwarnings("error")
def test_a_step_that_writes_a_log_and_never_reads_it_gets_its_verdict(source):
    rule = rule_from(source)
    assert [decide(rule, 3).ratio for _ in range(2)] == [Fraction(3, 2)] * 2


# Each reads a value that it changes, but always follows the middle agent. So 1.4.0 was right.
HARMLESS = {
    "progress": "N = 0\ndef tick():\n global N\n N += 1\n if N % 100 == 0: print(N)\n return 4",
    "the first calls": "N = 0\ndef tick():\n global N\n N += 1\n if N < 3: print(N)\n return 4",
    "a limit": "N = 0\ndef tick():\n global N\n N += 1\n assert N < 10**7\n return 4",
    "a greeting": "NEW = True\ndef tick():\n global NEW\n if NEW: print()\n NEW = False\n return 4",
    "count": "C = itertools.count()\ndef tick():\n print(next(C))\n return 4",
    "a spinner": "C = itertools.cycle('|/-')\ndef tick():\n print(next(C))\n return 4",
    "an array": "A = np.zeros(2)\ndef tick():\n A[0] += 1\n print(A[0])\n return 4",
    "a large array": "A = np.zeros(999)\ndef tick():\n A[0] += 1\n print(A[0])\n return 4",
    "a table": "import pandas\nS = pandas.Series([0])\ndef tick():\n S[0] = S[0] + 1\n print(S)\n"
    " return 4",
    "get": "D = {}\ndef tick():\n D['calls'] = D.get('calls', 0) + 1\n return 4",
    "a numbered log": "LOG = []\ndef tick():\n LOG.append(len(LOG))\n return 4",
    "a short log": "LOG = []\ndef tick():\n if len(LOG) < 5: LOG.append(0)\n return 4",
    "a timer": "import time\nT = [0.0]\ndef tick():\n T[0] = max(T[0], time.time())\n return 4",
    "a value set on first use": "K = None\ndef tick():\n global K\n if K is None: K = 4\n return K",
    "a constant": "def tick(t=[0]):\n t[0] = 4\n return t[0]",
    "a temporary": "def step(y, stage):\n global M\n M = stage.middle\n return M",
    "a cache": "CACHE = {}\ndef tick():\n if 2 not in CACHE:\n  CACHE[2] = 2 * 2\n return CACHE[2]",
    "a cache of memories": """
CACHE = {}
def step(y, stage, t):
    return stage.middle, CACHE.setdefault(t, (t + 1) % 3)
rule = Rule(step, memory=0)""",
    "a cache in a list": """
NEXT = []
def step(y, stage, t):
    while len(NEXT) <= t:
        NEXT.append((len(NEXT) + 1) % 3)
    return stage.middle, NEXT[t]
rule = Rule(step, memory=0)""",
    "a cache in an attribute": """
class Mechanism:
    k = None
    def step(self, y, stage):
        if self.k is None:
            self.k = len(stage.ordered) // 2
        return stage.ordered[self.k]
step = Mechanism().step""",
    "a report": """
class Mechanism:
    def __init__(self):
        self.history = []
    def step(self, y, stage):
        self.history.append(y)
        return stage.middle
    def report(self):
        return len(self.history)
step = Mechanism().step""",
    "the last location": """
class Mechanism:
    last = 0
    def step(self, y, stage):
        self.last = stage.middle
        return self.last
step = Mechanism().step""",
}


@pytest.mark.parametrize("what", HARMLESS)
def test_a_harmless_change_gets_the_verdict_of_earlier_releases_with_a_warning(what):
    rule = rule_from(HARMLESS[what])
    with pytest.warns(UserWarning, match="changes .* while it runs.*in the rule's memory"):
        assert decide(rule, 3).ratio == Fraction(3, 2)
    with warnings.catch_warnings(action="ignore"):
        assert decide(rule, 3).ratio == Fraction(3, 2)


def test_an_effect_that_begins_beyond_the_experiment_gets_at_least_a_warning():
    rule = rule_from("LOG = []\ndef tick():\n LOG.append(0)\n return 4 * (len(LOG) < 10**6)")
    with pytest.warns(UserWarning, match="changes the global variable LOG"):
        decide(rule, 3)


def test_a_dictator_with_a_harmless_counter_gets_its_verdict():
    rule = rule_from(HARMLESS["progress"] + "\nstep = lambda y, stage: stage.locations[tick() - 4]")
    with pytest.warns(UserWarning, match="changes the global variable N"):
        verdict = decide(rule, 3)
    assert verdict.ratio == decide(Rule(lambda y, stage: stage.locations[0]), 3).ratio


def test_a_harmless_counter_does_not_hide_another_fault():
    source = HARMLESS["progress"] + "\nstep = lambda y, stage: min(y, stage.ordered[tick() - 4])"
    with pytest.raises(ValueError, match="compares or tests a location"):
        decide(rule_from(source), 3)


CANNOT_BE_SET = ["the global variable TABLE", "the global variable V", "the global variable tick"]


@pytest.mark.parametrize("what", CANNOT_BE_SET)
def test_a_used_counter_that_cannot_be_set_back_gets_a_warning_at_the_users_call(what):
    rule = rule_from(COUNTERS[what])
    rule(Instance(0, [[1, 2, 3]] * 8))
    with pytest.warns(UserWarning, match=f"changes {what} while it runs") as caught:
        decide(rule, 5)
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "what", [what for what in COUNTERS if what not in CANNOT_BE_SET and "SHARED" not in what]
)
def test_a_counter_is_refused_also_after_the_user_has_run_the_rule(what):
    rule = rule_from(COUNTERS[what])
    rule(Instance(0, [[1, 2, 3]] * 8))
    with pytest.raises(ValueError, match="in the rule's memory"):
        decide(rule, 5)


def test_a_refusal_leaves_the_users_values_as_they_were():
    seen = ["before"]

    def step(y, stage):
        seen.append(y)
        return y if len(seen) < 4 else stage.middle

    with pytest.raises(ValueError, match="changes the variable seen"):
        decide(Rule(step), 3)
    assert seen == ["before"]


@pytest.mark.parametrize(
    "source",
    [
        "N = 0\ndef tick():\n global N\n t = N = N + 1\n return t",
        "LOG = []\nSAME = LOG\ndef tick():\n LOG.append(0)\n return len(SAME)",
        "N = 0\ndef count():\n global N\n N += 1\ndef tick():\n count()\n return 4 * (N != 2)",
        "LOG = []\ndef tick():\n LOG.append(0)\n return 4 * (len(LOG) < 5000)",
        "D = {}\ndef tick():\n D[len(D)] = 0\n return 4 * (len(D) < 5000)",
        "LOG = []\ndef tick():\n LOG.append(0)\n return 4 * (len(LOG) != 5000)",
        "N = 0\ndef tick():\n global N\n N += 1\n return 4 * (N not in (7000, 7001))",
        "N, LAZY = 0, 7000\ndef tick():\n global N\n N += 1\n return 4 * (N != LAZY)",
        "D = {}\ndef tick():\n D['t'] = D.get('t', 0) + 1\n return 4 * (D['t'] < 10**6)",
        "D = {}\ndef tick():\n first = 'begun' not in D\n D['begun'] = 1\n return 4 - first",
        "D = {}\nstep = lambda y, stage: clamp(D.setdefault(0, y), stage.supermedian)",
    ],
)
def test_a_state_that_looks_like_a_log_or_a_cache_is_refused(source):
    with pytest.raises(ValueError, match=r"changes the global variable \w+ while it runs"):
        decide(rule_from(source), 5)


def test_a_subclass_of_rule_is_refused_only_if_it_overrides_the_call():
    class Named(Rule):
        pass

    class Scaled(Rule):
        def __call__(self, instance):
            return [2 * y for y in super().__call__(instance).path]

    assert decide(Named(lambda y, stage: stage.middle), 3).ratio == Fraction(3, 2)
    with pytest.raises(ValueError, match="Scaled, a subclass of Rule that overrides __call__"):
        decide(Scaled(lambda y, stage: stage.middle), 3)
