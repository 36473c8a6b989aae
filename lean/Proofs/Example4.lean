import Proofs.Theorem1
import Proofs.Theorem4
import Proofs.TwoPoints

/-! # Example 4

Let s = ⌈n/2⌉ and q = ⌊n/2⌋. The middle-agent mechanism follows s agents away from the start and
back, and pays q + 2. Staying at the start costs s. By Theorem 4, no path costs less than s, so s is
the optimal cost. -/

variable {K : Type} [OrderedField K] {n : Nat}

theorem example4_eq (side : Side) : (example4 n side : Instance K n) =
    {T := 2, start := side.far,
     x := fun t i => if t = 1 ∧ n / 2 < i then side.near else side.far} := by
  cases side <;> rfl

variable (K) in
theorem example_4 : Claim.example_4 (K := K) := by
  intro n side hn I
  obtain ⟨s, q, total, halves, hs⟩ := exists_halves hn
  have hI : I = _ := example4_eq side
  clear_value I
  have costs (y : Solution K) : cost I y = dist side.far (y 1)
      + (q * dist side.far (y 1) + s * dist side.near (y 1))
      + (dist (y 1) (y 2) + n * dist side.far (y 2)) := by
    rw [hI, cost_two_stages rfl, service_two_groups q s side.far side.near (by omega) (by grind),
      service_one_group side.far (by simp)]
  have out : middle I 1 side = side.near := by
    rw [middle_of_two_points hn (n / 2 < ·) (by simp [hI]), count_after, if_pos (by omega)]
  have back : middle I 2 side = side.far := by
    rw [middle_of_two_points hn (n < ·) (by rw [hI]; grind), count_after, if_neg (by omega)]
  have pays : cost I (middleAgent (fun _ => side) I) = q + 2 := by
    simp [costs, middleAgent, out, back]; grind
  have stays : cost I (fun _ => side.far) = s := by simp [costs]
  have upper := stays ▸ (optimum_looksAhead I).optimal fun _ => side.far
  have lower := middleAgent_within hn (fun _ => side) I (optimum I)
  rw [pays, middleRatio_eq total halves hs] at *
  have s₁ := one_le_cast (K := K) hs
  have q₀ := cast_nonneg (K := K) q
  have : (s : K) ≤ cost I (optimum I) := by
    have := mul_le_mul_left (cast_nonneg s) lower
    rw [← Lean.Grind.Semiring.mul_assoc, mul_div_cancel (by grind)] at this
    exact le_of_mul_le (c := (q + 2 : K)) (by grind) (by grind)
  rw [Std.le_antisymm upper this]
  grind
