import Lean
import Proofs

/-! # The audit

This file builds only if each `Claim.name` of `Statements.lean` has a theorem `name` that says
exactly that, for every ordered field, and rests on Lean's three standard axioms alone.
`sorry` and `native_decide` each add an axiom, so they fail here too. -/

open Lean Meta

def standardAxioms : List Name := [``propext, ``Classical.choice, ``Quot.sound]

/-- The proposition that the claim holds in every ordered field. -/
def everywhere (claim : Name) : MetaM Expr :=
  withLocalDeclD `K (.sort 1) fun K =>
  withLocalDecl `field .instImplicit (.app (.const ``OrderedField []) K) fun field =>
  mkForallFVars #[K, field] (mkApp2 (.const claim []) K field)

def audit (name : String) : MetaM Unit := do
  let some (.thmInfo proof) := (← getEnv).find? (.mkSimple name)
    | throwError "Claim.{name} has no theorem {name}"
  unless proof.type == (← everywhere (.str `Claim name)) do
    throwError "{name} does not state Claim.{name} for every ordered field"
  for used in ← collectAxioms proof.name do
    unless standardAxioms.contains used do throwError "{name} rests on the axiom {used}"

run_meta do
  let env ← getEnv
  let some statements := env.getModuleIdx? `Statements | throwError "there are no statements"
  let claims := env.header.moduleData[statements]!.constNames.filterMap fun
    | .str `Claim name => some name
    | _ => none
  if claims.isEmpty then throwError "there are no claims"
  claims.forM audit
  logInfo m!"All {claims.size} claims are proved: {", ".intercalate (claims.qsort (· < ·)).toList}"
