"""The exceptions that a check raises when it does not pass."""


class Counterexample(AssertionError):
    """The statement is false. The message gives a counterexample, checked in exact arithmetic."""


class Undecided(RuntimeError):
    """The check reached no answer, for instance because the solver ran out of time."""
