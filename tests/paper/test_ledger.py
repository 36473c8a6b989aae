"""The ledger as a reader sees it."""

import json
import re
from dataclasses import replace
from pathlib import Path

import pytest

from facreloc.cli import main
from facreloc.paper import Ledger, verify
from facreloc.paper.claims.claim_list import CLAIMS
from facreloc.solvers import progress

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"
IDS = ["lemma-1", "corollary-1-unique", "example-4", "fair-coin"]


@pytest.fixture(scope="module")
def ledger():
    return verify(*IDS)


def rows(ledger):
    return re.findall("<tr><td.*</tr>", ledger._repr_html_())


def words(html):
    return " ".join(re.sub("<.*?>|&nbsp;", " ", html).split())


def test_a_row_leads_with_the_papers_name_and_a_verdict_that_needs_no_colour(ledger):
    leads = [
        "Lemma 1 ≠ CORRECTED",
        "Corollary 1 (uniqueness) ✗ REFUTED",
        "Example 4 ✓ holds",
        "A random tie-break ✓ holds",
    ]
    assert all(words(row).startswith(lead) for row, lead in zip(rows(ledger), leads, strict=True))
    lines = list(map(words, repr(ledger).splitlines()))
    assert all(any(line.startswith(lead) for line in lines) for lead in leads)
    assert lines[-1].endswith("1 holds, 1 corrected, 1 refuted. Beyond the paper: 1 holds.")


def test_the_scope_is_folded_and_the_witness_is_not(ledger):
    seen, folded = map(words, rows(ledger)[1].split("<details>"))
    assert "y⁰ = 1, x¹ = (0, 0), x² = (1, 1)" in seen
    assert ledger["corollary-1-unique"].scope in folded
    assert "Scope: Checked for n = 1 to 40" in repr(ledger)


def test_a_row_links_to_its_section(ledger):
    assert 'href="3-optimal-mechanisms.ipynb#Lemmas-1-and-2"' in rows(ledger)[0]


@pytest.mark.parametrize("id", CLAIMS)
def test_a_claim_links_to_a_heading_of_its_notebook(id):
    claim, notebook = CLAIMS[id]
    cells = json.loads((NOTEBOOKS / notebook).read_text(encoding="utf-8"))["cells"]
    text = "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "markdown")
    heading = claim.name if claim.heading is None else claim.heading
    assert heading in ["", *re.findall("^#+ (.*)", text, re.M)]


def test_our_own_results_are_marked_as_not_peer_reviewed(ledger):
    for shown in repr(ledger), words(ledger._repr_html_()):
        example, notice, own = map(shown.index, ["Example 4", "not peer-reviewed", "A random tie"])
        assert example < notice < own
    assert "peer" not in repr(Ledger(ledger.claims[:3]))


def test_the_papers_claims_come_first():
    own = [id for id, (claim, _) in CLAIMS.items() if not claim.in_paper]
    assert own == list(CLAIMS)[-8:]
    assert own[0] == "smallest-group"
    assert own[1:6] == ["conjecture", "fair-coin", "two-coins", "follow-twice", "group-bound"]


def test_an_unexpected_verdict_stands_out_with_its_reason(ledger):
    late = replace(ledger["example-4"], verdict="undecided", scope="<no> answer")
    seen = rows(Ledger((late,)))[0].split("<details>")[0]
    assert "? UNDECIDED (NOT holds)" in words(seen)
    assert "&lt;no&gt; answer" in seen


def test_the_command_hides_scopes_fits_the_width_and_shows_no_bar_in_a_pipe(monkeypatch, capsys):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    monkeypatch.setenv("COLUMNS", "72")
    monkeypatch.setattr("facreloc.paper.claims.ledger.CLAIMS", {id: CLAIMS[id] for id in IDS[:3]})
    for arguments, unfolded in ([], False), (["--scope"], True), (["lemma-1"], True):
        assert main(["verify", *arguments]) == 0
        out, err = capsys.readouterr()
        assert ("Scope:" in out, "Fails on:" in out, err) == (unfolded, True, "")
        assert max(map(len, out.splitlines())) <= 72
        assert out.endswith("\nAs documented.\n")
