"""``lean/check`` refuses an invalid proof. To be quick, the tests use a project with one claim."""

import shutil
import subprocess
from pathlib import Path

import pytest

LEAN = Path(__file__).parents[2] / "lean"
STATEMENTS = """
class OrderedField (K : Type) : Type
instance : OrderedField Rat := ⟨⟩
def Claim.small {K : Type} [OrderedField K] : Prop := 2 + 2 = 4 ∧ ∀ x : K, x = x
"""
THEOREM = "theorem small (K : Type) [OrderedField K] : Claim.small (K := K) :="
REFLEXIVE = "fun _ => rfl"
VALID = f"{THEOREM} ⟨rfl, {REFLEXIVE}⟩"


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    project = tmp_path_factory.mktemp("lean")
    for name in "Audit.lean", "lakefile.toml", "lake-manifest.json", "lean-toolchain":
        shutil.copy(LEAN / name, project)

    def with_proof(proof, more_statements=""):
        (project / "Statements.lean").write_text(STATEMENTS + more_statements, encoding="utf-8")
        (project / "Proofs.lean").write_text(f"import Statements\n{proof}\n", encoding="utf-8")
        return subprocess.run([LEAN / "check"], cwd=project, capture_output=True, text=True)

    return with_proof


def test_a_valid_proof_passes(build):
    done = build(VALID)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "proved: small" in done.stdout


INVALID = {
    "a silenced sorry": (f"set_option warn.sorry false in {THEOREM} sorry", "axiom sorryAx"),
    "native_decide": (f"{THEOREM} ⟨by native_decide, {REFLEXIVE}⟩", "depends on the axiom"),
    "an axiom": (f"axiom wish : False\n{THEOREM} wish.elim", "axiom wish"),
    "no theorem": ("", "has no theorem"),
    "another statement": ("theorem small : 2 + 2 = 4 := rfl", "does not state"),
    "one field only": (
        f"theorem small : Claim.small (K := Rat) := ⟨rfl, {REFLEXIVE}⟩",
        "does not state",
    ),
    "a further hypothesis": (
        "theorem small (K : Type) [OrderedField K] (h : False) : Claim.small (K := K) := h.elim",
        "does not state",
    ),
}


@pytest.mark.parametrize("fault", INVALID)
def test_an_invalid_proof_fails_the_build(build, fault):
    proof, complaint = INVALID[fault]
    done = build(proof)
    assert done.returncode != 0
    assert complaint in done.stdout


def claim(name, statement):
    return f"def Claim.{name} {{K : Type}} [OrderedField K] : Prop := ∀ x : K, {statement}\n"


def theorem(name, proof):
    return f"\ntheorem {name} (K : Type) [OrderedField K] : Claim.{name} (K := K) := {proof}"


@pytest.mark.parametrize("name", ["a.b", "small.match_1"])  # the second looks like Lean's own
def test_a_nested_claim_needs_a_proof(build, name):
    done = build(VALID, claim(name, "x ≠ x"))
    assert done.returncode != 0
    assert f"Claim.{name} has no theorem {name}" in done.stdout


def test_a_private_claim_needs_a_proof(build):
    done = build(VALID, "private " + claim("hidden", "x ≠ x"))
    assert done.returncode != 0
    assert "Claim.hidden has no theorem hidden" in done.stdout


def test_a_nested_claim_with_a_proof_passes_and_leans_own_definitions_need_none(build):
    with_match = "match (0 : Fin 2).val with | 0 => x = x | _ + 1 => False"
    done = build(VALID + theorem("a.b", REFLEXIVE), claim("a.b", with_match))
    assert done.returncode == 0, done.stdout + done.stderr
    assert "All 2 claims are proved: a.b, small" in done.stdout


def test_a_proof_that_skipped_the_kernel_passes_the_audit_and_fails_the_replay(build):
    # `decide +kernel` leaves all checking to the kernel, so without it this "proves" 0 = 1.
    unchecked = "set_option debug.skipKernelTC true in theorem wrong : 0 = 1 := by decide +kernel"
    proof = f"{unchecked}\n{VALID}" + theorem("false", "nomatch wrong")
    done = build(proof, claim("false", "x ≠ x"))
    assert "All 2 claims are proved" in done.stdout
    assert done.returncode != 0
    assert "leanchecker found a problem in Proofs" in done.stderr
