import Proofs.Basics

/-! # Example 2

Let n = 2ℓ + 1. Each of the two instances has a path that costs ℓ + 1. An online mechanism pays at
least ℓ + 1 in their common first stage. Wherever it places the facility in that stage, its costs in
the two possible second stages add up to at least 1. So 2(ℓ + 1) + 1 ≤ ρ · 2(ℓ + 1). -/

open Lean.Grind
variable {K : Type} [OrderedField K] {n : Nat}

/-- The first ℓ agents are at 0 and the others at 1. Then they all gather at g. -/
def example2 (n l : Nat) (g : K) : Instance K n :=
  {T := 2, start := 0, x := fun t i => if t = 1 then (if i ≤ l then 0 else 1) else g}

theorem cost_example2 {l : Nat} (hn : n = l + (l + 1)) (g : K) (y : Solution K) :
    cost (example2 n l g) y
      = (l + 1) * (dist 0 (y 1) + dist 1 (y 1)) + (dist (y 1) (y 2) + n * dist g (y 2)) := by
  rw [cost_two_stages rfl, service_two_groups l (l + 1) 0 1 hn fun _ _ => rfl,
    service_one_group g fun _ => rfl]
  simp [example2]; grind

theorem example2_costs_more {l : Nat} (hn : n = l + (l + 1)) (g : K) (y : Solution K) :
    l + 1 + dist g (y 1) ≤ cost (example2 n l g) y := by
  have := cast_nonneg (K := K) l
  have := le_mul (c := dist 0 (y 1) + dist 1 (y 1)) (d := (l + 1 : K)) (by grind [dist]) (by grind)
  have := le_mul (one_le_cast (a := n) (by omega)) (dist_nonneg g (y 2))
  have : dist g (y 1) ≤ dist (y 1) (y 2) + dist g (y 2) := by grind [dist]
  rw [cost_example2 hn]; grind

variable (K) in
theorem example_2 : Claim.example_2 (K := K) := by
  intro n A ρ odd online within
  obtain ⟨l, hn⟩ : ∃ l, n = l + (l + 1) := ⟨n / 2, by omega⟩
  have same : A (example2 n l 1) 1 = A (example2 n l 0) 1 :=
    online (example2 n l 0) _ 1 (by simp [example2]) (by grind [example2])
  have bound (g : K) := Std.le_trans (example2_costs_more hn g _) (within _ fun _ => g)
  have left := bound 0
  have right := bound 1
  simp [cost_example2 hn, same] at left right
  generalize A (example2 n l 0) 1 = y at *
  have : 1 ≤ dist 0 y + dist 1 y := by grind [dist]
  rw [show (n : K) = l + (l + 1) by simp [hn]]
  have := cast_nonneg (K := K) l
  exact div_le (by grind) (by grind)
