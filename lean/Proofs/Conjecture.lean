import Proofs.Conjecture.Budget
import Proofs.Theorem4

/-! # The conjecture

Split the agents into groups of s = ⌈n/2⌉ and q = ⌊n/2⌋ agents, so that Theorem 4's ratio is
(q + 2)/s. `TwoGroups.lean` reduces the mechanism to a game between these two groups. For odd n,
`Pull.lean` then proves the bound directly. For even n, `Budget.lean` forces a ratio of at least
(q + 2)D/(1 + qD), where D can be made arbitrarily large. -/

variable (K : Type) [OrderedField K]

theorem conjecture : Claim.conjecture (K := K) := by
  intro n A ρ hn online honest within m hm
  obtain ⟨s, q, total, halves, hs⟩ := exists_halves hn
  have play (T : Nat) := game total T online honest within
  have s₁ := one_le_cast (K := K) hs
  obtain ⟨ε₀, εm⟩ := inverse_spec (K := K) hm
  rw [middleRatio_eq total halves hs]
  generalize (1 / m : K) = ε at *
  suffices q + 2 ≤ (ρ + ε) * s by have := div_le (by grind only) this; grind only
  have := le_mul s₁ (Std.le_of_lt ε₀)
  rcases halves with rfl | rfl
  · false_or_by_contra
    obtain ⟨D, deep, ratio⟩ := (play (45 * m + 10 + 1)).even s₁ (by grind only)
    simp only [Lean.Grind.Semiring.natCast_add, Lean.Grind.Semiring.natCast_mul] at deep
    have := cast_nonneg (K := K) m
    -- ρ ≥ (q + 2 − ρq)D ≥ εD ≥ 3, which is no better than (q + 2)/q.
    have := mul_le_mul_right (c := D) (a := ε) (b := s + 2 - ρ * s) (by grind only) (by grind only)
    have := mul_le_mul_left (c := ε) (b := D) (a := (3 * m : K)) (by grind only) (by grind only)
    have := mul_le_mul_right (c := (s : K)) (a := 3) (b := ρ) (by grind only) (by grind only)
    grind only
  · have g := play (q + 2)
    simp only [Lean.Grind.Semiring.natCast_add, Lean.Grind.Semiring.natCast_one] at *
    have := g.odd
    grind only
