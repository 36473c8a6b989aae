"""Format the ledger as text for a terminal, and as HTML for a notebook."""

import re
import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence
from html import escape
from itertools import groupby

from facreloc.paper.claims.cases import SCOPE
from facreloc.paper.claims.finding import Finding

# GitHub removes colours from a notebook, so the verdicts also differ in their signs and capitals.
LABELS = {
    "holds": "✓ holds",
    "corrected": "≠ CORRECTED",
    "refuted": "✗ REFUTED",
    "undecided": "? UNDECIDED",
}
# These are background colours, for white text.
COLOURS = {"corrected": "#8a5a00", "refuted": "#b3261e", "undecided": "#5f6368"}
BEYOND = "Beyond the paper: this project's own results, which are not peer-reviewed"
LEAN = (
    "“In Lean” gives the name of a claim in lean/Statements.lean, which states exactly what is "
    "proved in Lean. The command “make proofs” checks those proofs. The verdicts and the evidence "
    "above do not depend on them."
)
NO_BREAK = "\N{NO-BREAK SPACE}"
CELL = 'style="text-align:left;vertical-align:top"'


def as_text(findings: Sequence[Finding], width: int, *, scopes: bool = True) -> str:
    def wrapped(text: str, indent: str = "") -> list[str]:
        hanging = f"{indent}  " if indent else ""
        wrapper = textwrap.TextWrapper(width, indent, hanging, break_on_hyphens=False)
        return [line.replace(NO_BREAK, " ") for line in wrapper.wrap(_keep_formulas_together(text))]

    lines: list[str] = []
    names = max((len(_name(f)) for f in findings), default=0)
    for in_paper, group in groupby(findings, lambda f: f.in_paper):
        lines += [] if in_paper else [*wrapped(f"{BEYOND}."), ""]
        for f in group:
            lines.append(f"{_name(f):{names}}  {_verdict(f):11}  {f.evidence:10}  {f.id}")
            notes = [f"{f.statement}.", *(f"{label}: {text}" for label, text in _failure_notes(f))]
            notes += [f"In Lean: {f.lean}"] if f.lean else []
            if scopes:
                notes += [f"Scope: {f.scope}.", f"See: {_link(f)}"]
            lines += [line for note in notes for line in wrapped(note, "    ")]
            lines += [""]
    for footnote in _footnotes(findings, scopes=scopes):
        lines += [*wrapped(footnote), ""]
    return "\n".join([*lines, *wrapped(_tally(findings))])


def as_html(findings: Sequence[Finding]) -> str:
    rows = []
    for in_paper, group in groupby(findings, lambda f: f.in_paper):
        rows += [] if in_paper else [f'<tr><th colspan="3" {CELL}>{escape(BEYOND)}</th></tr>']
        rows += map(_row, group)
    head = "".join(f"<th {CELL}>{h}</th>" for h in ("Claim", "Verdict", "Statement"))
    body = "\n".join(rows)
    footnotes = "".join(f"\n<p>{_html(each)}</p>" for each in _footnotes(findings, scopes=True))
    return (
        f"<p>{escape(_tally(findings))}</p>\n"
        f'<table class="dataframe" style="table-layout:auto"><thead><tr>{head}</tr></thead>\n'
        f"<tbody>{body}</tbody></table>{footnotes}"
    )


def _row(f: Finding) -> str:
    name = escape(_name(f)).replace(" ", "&nbsp;", 1).replace(" (", "<br>(")
    verdict = escape(_verdict(f)).replace(" ", "&nbsp;", 1)
    if f.verdict in COLOURS or f.verdict != f.documented:
        colour = COLOURS.get(f.verdict, COLOURS["undecided"])
        style = f"color:#ffffff;background-color:{colour};padding:2px 6px;border-radius:4px"
        verdict = f'<strong style="{style}">{verdict}</strong>'
    notes = "".join(
        f"<br><strong>{label}:</strong> {_html(text)}" for label, text in _failure_notes(f)
    )
    command = f"<code>facreloc verify {escape(f.id)}</code>"
    lean = f" · In Lean: <code>{escape(f.lean)}</code>" if f.lean else ""
    evidence = f"<em>Evidence: {escape(f.evidence)}{lean}</em>"
    summary = f'<summary style="cursor:pointer">{evidence}</summary>'
    scope = f"<details>{summary}Scope: {_html(f.scope)}.<br>{command}</details>"
    cells = (
        f'<a href="{escape(_link(f))}"><strong>{name}</strong></a>',
        verdict,
        f"{escape(f.statement)}.{notes}{scope}",
    )
    return f"<tr>{''.join(f'<td {CELL}>{cell}</td>' for cell in cells)}</tr>"


def _keep_formulas_together(text: str) -> str:
    """Use no-break spaces inside each short tuple or set, and on both sides of = and ≤."""
    formula = r"[({][^(){}]{,20}[)}]| [=≤] "
    return re.sub(formula, lambda found: found[0].replace(" ", NO_BREAK), text)


def _html(text: str) -> str:
    return escape(_keep_formulas_together(text)).replace(NO_BREAK, "&nbsp;")


def _name(f: Finding) -> str:
    return f.name or f.id


def _link(f: Finding) -> str:
    return f"{f.notebook}#{f.heading.replace(' ', '-')}" if f.heading else f.notebook


def _verdict(f: Finding) -> str:
    label = LABELS[f.verdict]
    return label if f.verdict == f.documented else f"{label} (NOT {f.documented})"


def _failure_notes(f: Finding) -> Iterator[tuple[str, str]]:
    if f.witness:
        yield "Fails on", f"{f.witness.rstrip('.')}."
    if f.repair:
        yield "Repair", f"{f.repair}."
    if f.verdict == "undecided":
        yield "Why", f"{f.scope}."


def _tally(findings: Sequence[Finding]) -> str:
    def counted(in_paper: bool) -> str:
        counts = Counter(f.verdict for f in findings if f.in_paper == in_paper)
        tally = ", ".join(f"{counts[verdict]} {verdict}" for verdict in LABELS if counts[verdict])
        return tally.replace("holds", "hold") if counts["holds"] > 1 else tally

    groups = ("The paper's claims", counted(True)), ("Beyond the paper", counted(False))
    return " ".join(f"{group}: {counts}." for group, counts in groups if counts)


def _footnotes(findings: Sequence[Finding], *, scopes: bool) -> Iterator[str]:
    if scopes and any(re.search("grid instances|grid, ", f.scope) for f in findings):
        yield SCOPE
    if any(f.lean for f in findings):
        yield LEAN
