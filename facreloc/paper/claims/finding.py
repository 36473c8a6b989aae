"""One row of the ledger."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Finding:
    """The computed ``verdict`` on one claim: holds, corrected, refuted, or undecided.

    ``evidence`` is proved, argued, exhaustive, sampled or witness (none, if undecided), and
    ``scope`` says over what. ``witness`` is where the printed form fails, and ``repair`` is what
    holds instead. ``name`` is what the paper calls the claim. ``notebook`` treats it, under
    ``heading``. ``lean`` names its theorem in ``lean/Statements.lean``, if it has one; the verdict
    does not rest on that.
    """

    id: str
    statement: str
    verdict: str
    evidence: str
    scope: str
    witness: str | None
    repair: str | None
    documented: str
    notebook: str
    in_paper: bool
    name: str = ""
    heading: str = ""
    lean: str | None = None
