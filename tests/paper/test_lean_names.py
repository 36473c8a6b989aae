"""The names by which the ledger and the manual point into lean/. None of this needs Lean."""

import json
import re
from pathlib import Path

from facreloc.cli import main
from facreloc.paper import verify
from facreloc.paper.claims.claim_list import CLAIMS

ROOT = Path(__file__).parents[2]
STATEMENTS = (ROOT / "lean/Statements.lean").read_text(encoding="utf-8")
STATED = set(re.findall(r"^def Claim\.(\w+)", STATEMENTS, re.M))
NAMED = {id: claim.lean for id, (claim, _) in CLAIMS.items() if claim.lean}


def test_the_ledger_names_every_statement_and_no_other():
    assert set(NAMED.values()) == STATED - {"dictator"}  # which only shows a class to be non-empty


def test_each_name_belongs_to_its_claim():
    otherwise = {
        id: name for id, name in NAMED.items() if not id.startswith(name.replace("_", "-"))
    }
    assert otherwise == {"median": "section_2", "theorem-4-group": "coalition"}


def test_the_manual_lists_every_statement():
    manual = (ROOT / "docs/checking.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| (.*?) \|", manual.split("\n## ")[1], re.M)
    assert set(re.findall(r"`(\w+)`", " ".join(rows))) == STATED


def test_the_statements_hold_no_proof():
    code = re.sub(r"/-.*?-/", "", STATEMENTS, flags=re.S)
    assert not re.findall(r"\b(?:import|theorem|example|axiom|by)\b", code)


def test_the_ledger_shows_the_name_beside_its_own_evidence(capsys):
    named, unnamed = verify("example-4"), verify("example-3")
    assert "In Lean: example_4" in repr(named)
    assert "In Lean: <code>example_4</code>" in named._repr_html_()
    assert "Lean" not in repr(unnamed) + unnamed._repr_html_()
    assert main(["verify", "example-4", "--json"]) == 0
    (claim,) = json.loads(capsys.readouterr().out)["claims"]
    assert (claim["lean"], claim["evidence"]) == ("example_4", "exhaustive")
