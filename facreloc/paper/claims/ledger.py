"""Run the checks, and turn how each one ends into a verdict."""

from dataclasses import dataclass

from facreloc.paper.claims.claim_list import CLAIMS, Claim
from facreloc.paper.claims.finding import Finding
from facreloc.paper.claims.report import as_html, as_text
from facreloc.solvers.progress import progress_bar
from facreloc.workshop.evidence import Counterexample, Undecided


@dataclass(frozen=True, repr=False)
class Ledger:
    """The findings, as ``claims``. Shows as a table, and can be indexed by id."""

    claims: tuple[Finding, ...]

    @property
    def as_documented(self) -> bool:
        """Whether every computed verdict is the documented one."""
        return all(each.verdict == each.documented for each in self.claims)

    def __getitem__(self, id: str) -> Finding:
        return {each.id: each for each in self.claims}[id]

    def __repr__(self) -> str:
        return as_text(self.claims, width=100)

    def _repr_html_(self) -> str:
        return as_html(self.claims)


def verify(*ids: str, progress: bool = False) -> Ledger:
    """Check the claims with these ids, or all of them. "theorem-4" stands for its three parts.

    With ``progress``, a long run shows a bar on a terminal or in a notebook.

    >>> verify("example-3")["example-3"].verdict
    'corrected'
    """
    chosen = dict.fromkeys(part for id in ids for part in _parts(id)) or CLAIMS
    findings = []
    with progress_bar(len(chosen), " claims", progress) as bar:
        bar.set_description("verify", refresh=False)
        for id in chosen:
            findings.append(_judge(*CLAIMS[id]))
            bar.update()
    return Ledger(tuple(findings))


def _parts(id: str) -> list[str]:
    parts = [each for each in CLAIMS if each == id] or [
        each for each in CLAIMS if each.startswith(f"{id}-")
    ]
    if not parts:
        raise ValueError(f"there is no claim {id!r}; the ids are {', '.join(CLAIMS)}")
    return parts


def _judge(claim: Claim, notebook: str) -> Finding:
    witness = repair = None
    try:
        try:
            verdict, (evidence, scope) = "holds", claim.check()
        except Counterexample as found:
            verdict, evidence, witness = "refuted", "witness", str(found)
            scope = "exact arithmetic confirms the witness"
        if witness and claim.repair:
            try:
                verdict, repair, (evidence, scope) = "corrected", claim.repair[0], claim.repair[1]()
            except Counterexample as found:
                scope = f"the repair fails too: {found}"
        for remark in claim.remarks if verdict == claim.documented else ():
            scope += f"; {remark()}"
    except Undecided as reason:
        verdict, evidence, scope = "undecided", "none", f"a check did not finish: {reason}"
    except Counterexample as found:
        verdict, evidence, scope = "undecided", "none", f"a further check fails: {found}"
    facts = verdict, evidence, scope, witness, repair, claim.documented
    heading = claim.name if claim.heading is None else claim.heading
    places = notebook, claim.in_paper, claim.name, heading, claim.lean
    return Finding(claim.id, claim.statement, *facts, *places)
