import Lean
import Proofs

/-! # The audit

This file builds only if each `Claim.name` has a theorem `name` that states exactly that claim, for
every ordered field, and depends only on Lean's three standard axioms. This includes nested names:
`Claim.a.b` needs a theorem `a.b`. Both `sorry` and `native_decide` add an axiom, so they fail here.

The audit trusts that the kernel has checked each theorem. The script `check` confirms that. -/

open Lean Meta

def standardAxioms : List Name := [``propext, ``Classical.choice, ``Quot.sound]

/-- The proposition that the claim holds in every ordered field. -/
def everywhere (claim : Name) : MetaM Expr :=
  withLocalDeclD `K (.sort 1) fun K =>
  withLocalDecl `field .instImplicit (.app (.const ``OrderedField []) K) fun field =>
  mkForallFVars #[K, field] (mkApp2 (.const claim []) K field)

def checkAxioms (name : Name) : MetaM Unit := do
  for used in ← collectAxioms name do
    unless standardAxioms.contains used do throwError "{name} depends on the axiom {used}"

def audit (claim name : Name) : MetaM Unit := do
  let some (.thmInfo proof) := (← getEnv).find? name
    | throwError "Claim.{name} has no theorem {name}"
  unless proof.type == (← everywhere claim) do
    throwError "{name} does not state Claim.{name} for every ordered field"
  checkAxioms name

run_meta do
  let mut proved : Array String := #[]
  for (constant, info) in (← getEnv).constants do
    let written := privateToUserName constant
    unless written.getRoot == `Claim do continue
    -- Lean puts the small proofs and the `match` functions that a claim uses under its name.
    if info matches .thmInfo _ || (← isMatcher constant) then
      checkAxioms constant
    else
      let name := written.replacePrefix `Claim .anonymous
      audit constant name
      proved := proved.push name.toString
  if proved.isEmpty then throwError "there are no claims"
  logInfo m!"All {proved.size} claims are proved: {", ".intercalate (proved.qsort (· < ·)).toList}"
