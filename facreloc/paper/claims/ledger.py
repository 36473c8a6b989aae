"""Run the checks, and turn how each one ends into a verdict."""

from dataclasses import dataclass

from tqdm import tqdm

from facreloc.paper.claims.cases import SCOPE
from facreloc.paper.claims.catalogue import CLAIMS, Claim
from facreloc.paper.evidence import Counterexample, Undecided
from facreloc.text import Table


@dataclass(frozen=True)
class Finding:
    """The computed ``verdict`` on one claim: holds, corrected, refuted, or undecided.

    ``evidence`` is proved, exhaustive, sampled or witness (none, if undecided), and ``scope`` says
    over what. ``witness`` is where the printed form fails, and ``repair`` is what holds instead.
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
        return table_of(self).text(width=120)

    def _repr_html_(self) -> str:
        return table_of(self)._repr_html_()


def verify(*ids: str, progress: bool = False) -> Ledger:
    """Check the claims with these ids, or all of them.

    >>> verify("example-3")["example-3"].verdict
    'corrected'
    """
    if unknown := [id for id in ids if not isinstance(id, str) or id not in CLAIMS]:
        raise ValueError(f"there is no claim {unknown[0]!r}; the ids are {', '.join(CLAIMS)}")
    findings = []
    with tqdm(
        dict.fromkeys(ids or CLAIMS), unit=" claims", leave=False, disable=not progress
    ) as bar:
        for id in bar:
            bar.set_description(id)
            findings.append(_judge(*CLAIMS[id]))
    return Ledger(tuple(findings))


def _judge(claim: Claim, notebook: str) -> Finding:
    witness = repair = None
    try:
        try:
            verdict, (evidence, scope) = "holds", claim.check()
        except Counterexample as found:
            verdict, evidence, scope, witness = (
                "refuted",
                "witness",
                "confirmed exactly",
                str(found),
            )
        if witness and claim.repair:
            try:
                verdict, repair, (evidence, scope) = "corrected", claim.repair[0], claim.repair[1]()
            except Counterexample as found:
                scope = f"the repair fails too: {found}"
        if claim.remark:
            scope += f"; {claim.remark()}"
    except (Undecided, Counterexample) as reason:
        verdict, evidence, scope = "undecided", "none", f"a check did not finish: {reason}"
    facts = verdict, evidence, scope, witness, repair
    return Finding(
        claim.id, claim.statement, *facts, claim.documented, notebook, "coin" not in claim.id
    )


def table_of(ledger: Ledger) -> Table:
    def row(f: Finding) -> list[str]:
        verdict = f.verdict if f.verdict == f.documented else f"{f.verdict} (NOT {f.documented})"
        parts = [
            f.witness and f"Fails as printed: {f.witness.rstrip('.')}.",
            f.repair and f"Repair: {f.repair}.",
            f"{f.scope[0].upper()}{f.scope[1:]}.",
        ]
        scope = " ".join(filter(None, parts))
        return [f"{f.id}: {f.statement}", verdict, f.evidence, scope, f.notebook.split("-")[0]]

    header = ["claim", "verdict", "evidence", "scope", "notebook"]
    return Table(header, map(row, ledger.claims), caption=SCOPE)
