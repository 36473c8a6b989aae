"""The build refuses a proof that cheats. It is given a project of one claim, to be quick."""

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


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    project = tmp_path_factory.mktemp("lean")
    for name in "Audit.lean", "lakefile.toml", "lake-manifest.json", "lean-toolchain":
        shutil.copy(LEAN / name, project)
    (project / "Statements.lean").write_text(STATEMENTS, encoding="utf-8")

    def with_proof(proof):
        (project / "Proofs.lean").write_text(f"import Statements\n{proof}\n", encoding="utf-8")
        return subprocess.run(["lake", "build"], cwd=project, capture_output=True, text=True)

    return with_proof


def test_an_honest_proof_passes(build):
    done = build(f"{THEOREM} ⟨rfl, {REFLEXIVE}⟩")
    assert done.returncode == 0, done.stdout
    assert "proved: small" in done.stdout


CHEATS = {
    "a silenced sorry": (f"set_option warn.sorry false in {THEOREM} sorry", "axiom sorryAx"),
    "native_decide": (f"{THEOREM} ⟨by native_decide, {REFLEXIVE}⟩", "rests on the axiom"),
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


@pytest.mark.parametrize("cheat", CHEATS)
def test_a_cheat_fails_the_build(build, cheat):
    proof, complaint = CHEATS[cheat]
    done = build(proof)
    assert done.returncode != 0
    assert complaint in done.stdout
