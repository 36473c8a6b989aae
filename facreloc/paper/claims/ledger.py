"""Run the check of each claim, and collect the verdicts in a table, which we call the ledger."""

from dataclasses import dataclass, replace

from facreloc.paper.claims.cases import Evidence
from facreloc.paper.claims.claim_list import CLAIMS, Claim
from facreloc.paper.claims.finding import Finding
from facreloc.paper.claims.report import as_html, as_text
from facreloc.solvers.progress import progress_bar
from facreloc.workshop.evidence import Counterexample, Undecided


@dataclass(frozen=True, repr=False)
class Ledger:
    """The results of ``verify``, with one ``Finding`` for each claim that was checked.

    A notebook shows a ledger as a table, and a terminal shows it as text. ``ledger[id]`` is the
    finding with that id.

    Attributes
    ----------
    claims : tuple of Finding
        The findings, in the order in which the claims were checked.

    Examples
    --------
    >>> from facreloc.paper import verify
    >>> ledger = verify("example-3", "corollary-4")
    >>> [finding.verdict for finding in ledger.claims]
    ['corrected', 'holds']
    >>> ledger["corollary-4"].name, ledger.as_documented
    ('Corollary 4', True)
    """

    claims: tuple[Finding, ...]

    @property
    def as_documented(self) -> bool:
        """True if every computed verdict is the one that this project's documentation gives."""
        return all(each.verdict == each.documented for each in self.claims)

    def __getitem__(self, id: str) -> Finding:
        return {each.id: each for each in self.claims}[id]

    def __repr__(self) -> str:
        return as_text(self.claims, width=100)

    def _repr_html_(self) -> str:
        return as_html(self.claims)


def verify(*ids: str, progress: bool = False) -> Ledger:
    """Check the paper's numbered statements and this project's own results.

    Every verdict is computed afresh, with Z3 and with exact arithmetic. The command
    ``facreloc verify`` does the same in a terminal.

    Parameters
    ----------
    *ids : str
        The claims to check, such as "lemma-1" or "example-4". "theorem-4" selects the three parts
        of Theorem 4. If no id is given, all claims are checked, which takes about half a minute.
    progress : bool, default False
        If true, a long run shows a progress bar in a terminal or a notebook.

    Returns
    -------
    Ledger
        One finding for each claim. A false claim does not cause an exception: it gets the verdict
        "refuted" or "corrected".

    Raises
    ------
    ValueError
        If an id is unknown. The message lists all the ids.

    Examples
    --------
    >>> from facreloc.paper import verify
    >>> verify("example-3")["example-3"].verdict
    'corrected'
    """
    chosen = dict.fromkeys(part for id in ids for part in _matching_ids(id)) or CLAIMS
    findings = []
    with progress_bar(len(chosen), " claims", progress) as bar:
        bar.set_description("verify", refresh=False)
        for id in chosen:
            findings.append(_check(*CLAIMS[id]))
            bar.update()
    return Ledger(tuple(findings))


def _matching_ids(id: str) -> list[str]:
    """The id itself if it names a claim, or else the ids of its parts, as for "theorem-4"."""
    matches = [id] if id in CLAIMS else [each for each in CLAIMS if each.startswith(f"{id}-")]
    if not matches:
        raise ValueError(f"there is no claim {id!r}; the ids are {', '.join(CLAIMS)}")
    return matches


def _check(claim: Claim, notebook: str) -> Finding:
    """Check a claim as printed, then its repair if it needs one, and then its remarks.

    A remark is a related fact that has a check of its own. The check of a claim or of a repair
    returns its ``Evidence`` if it passes. Any check raises ``Counterexample`` if it fails, and
    ``Undecided`` if it reaches no answer.
    """
    finding = Finding(
        id=claim.id,
        statement=claim.statement,
        verdict="undecided",
        evidence="none",
        scope="",
        witness=None,
        repair=None,
        documented=claim.documented,
        notebook=notebook,
        in_paper=claim.in_paper,
        name=claim.name,
        heading=claim.name if claim.heading is None else claim.heading,
        lean=claim.lean,
    )
    try:
        finding = _check_as_printed(claim, finding)
        if finding.witness:
            finding = _check_repair(claim, finding)
        if finding.verdict == claim.documented:  # otherwise the remarks would not apply
            remarks = [remark() for remark in claim.remarks]
            finding = replace(finding, scope=". ".join([finding.scope, *remarks]))
    except Undecided as reason:
        return _with_verdict(finding, "undecided", "none", f"A check did not finish: {reason}")
    except Counterexample as witness:  # only a remark lets this exception through
        scope = f"The check of a related remark fails on {witness}"
        return _with_verdict(finding, "undecided", "none", scope)
    return finding


def _check_as_printed(claim: Claim, finding: Finding) -> Finding:
    try:
        return _with_verdict(finding, "holds", *claim.check())
    except Counterexample as witness:
        evidence = Evidence("witness", "The witness was confirmed in exact arithmetic")
        return _with_verdict(replace(finding, witness=str(witness)), "refuted", *evidence)


def _check_repair(claim: Claim, refuted: Finding) -> Finding:
    """A refuted claim counts as corrected if it has a repair, and that repair passes its check."""
    if claim.repair is None:
        return refuted
    description, check = claim.repair
    try:
        return _with_verdict(replace(refuted, repair=description), "corrected", *check())
    except Counterexample as witness:
        return replace(refuted, scope=f"The repaired statement fails too, on {witness}")


def _with_verdict(finding: Finding, verdict: str, evidence: str, scope: str) -> Finding:
    return replace(finding, verdict=verdict, evidence=evidence, scope=scope)
