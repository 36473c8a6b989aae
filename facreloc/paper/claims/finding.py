"""One row of the ledger."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Finding:
    """The result of checking one claim. ``verify`` returns a ``Ledger`` of these.

    Attributes
    ----------
    id : str
        The string that selects this claim in ``verify``, such as "theorem-3".
    statement : str
        The claim in one sentence. For a claim of the paper this is the printed form, even if that
        is false.
    verdict : str
        The computed result. "holds" means that the claim passed its check. "corrected" means that
        it fails, but its ``repair`` passes. "refuted" means that it fails. "undecided" means that a
        check gave no answer, or that a check of a related remark failed.
    evidence : str
        The strength of the check: "proved", "argued", "exhaustive", "sampled" or "witness". It is
        "none" if the verdict is "undecided". The page "How the claims are checked" defines these.
    scope : str
        The sizes and instances that the check covers, and any related facts that were checked too.
        If the verdict is "undecided", it gives the reason.
    witness : str or None
        An instance on which the statement fails, or None if none was found.
    repair : str or None
        The change that makes the statement true, if the verdict is "corrected".
    documented : str
        The verdict that this project's documentation gives. It has no influence on ``verdict``.
    notebook : str
        The file name of the notebook that explains the claim.
    in_paper : bool
        True for a statement of the paper, and False for a result of this project.
    name : str
        The name shown to a reader, such as "Theorem 3".
    heading : str
        The heading in ``notebook`` under which the claim is explained.
    lean : str or None
        The name of the claim in ``lean/Statements.lean`` that proves, repairs or refutes this one,
        if there is one. The verdict does not depend on the Lean proof.

    Examples
    --------
    >>> from facreloc.paper import verify
    >>> finding = verify("example-3")["example-3"]
    >>> finding.verdict, finding.repair
    ('corrected', 'Use x¹ = (3, 2, 5) in the example for odd n')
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
