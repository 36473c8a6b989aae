import Lean.Data.Json
import Statements

/-! Runs the definitions of `Statements.lean` on rationals, for `tests/lean/test_agreement.py`.
Each line of the input is an instance in JSON, and each line of the output its paths and costs.
A rational is the pair [numerator, denominator]. -/

open Lean

instance : ToJson Rat := ⟨fun q => toJson (q.num, q.den)⟩
instance : FromJson Rat := ⟨fun json => do let (a, b) ← fromJson? json; return mkRat a b⟩

structure Given where
  starts : List Rat
  locations : List (List Rat)
  weights : Option (List Rat)
deriving FromJson

def Given.n (g : Given) : Nat := g.locations.head!.length
def Given.x (g : Given) (t i : Nat) : Rat := g.locations[t - 1]![i - 1]!

def oneFacility (g : Given) : Json :=
  let I : Instance Rat g.n := {T := g.locations.length, start := g.starts.head!, x := g.x}
  let run (A : Mechanism Rat g.n) := json% {
    path: $(⟦I.T⟧.map (A I)),
    cost: $(cost I (A I)),
    agent_costs: $(⟦g.n⟧.map fun i => agentCost I i (A I))}
  json% {
    optimum: $(run optimum),
    mechanism_a: $(run mechanismA),
    left: $(run (middleAgent fun _ => .left)),
    right: $(run (middleAgent fun _ => .right))}

def weighted (g : Given) (weights : List Rat) : Json :=
  let G : General Rat g.n :=
    {T := g.locations.length, start := g.starts, x := g.x, weight := fun i => weights[i - 1]!}
  let path := ⟦G.T⟧.map G.program
  json% {path: $path, cost: $(G.cost fun t => path[t - 1]!)}

def main : IO Unit := do
  for line in ← (← IO.getStdin).lines do
    let g : Given ← IO.ofExcept (Json.parse line >>= fromJson?)
    IO.println (g.weights.elim (oneFacility g) (weighted g)).compress
