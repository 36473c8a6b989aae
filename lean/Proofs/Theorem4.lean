import Proofs.Medians

/-! # Theorem 4, for one liar

**Strategy-proofness.** By lying, an agent can only move the facility further away from herself. The
placement in one stage does not depend on the reports of any other stage.

**The ratios.** Let s = ⌈n/2⌉ and q = ⌊n/2⌋. Compare the mechanism with any other solution, whose
facility is at a distance g from the middle agent. At least s agents are at the middle agent's
location or beyond it, as seen from that facility. So the agents pay at least sg in the other
solution, and at most (n − 2s)g more than that under the mechanism. The mechanism's extra movement
adds at most 2g. So the ratio is at most (q + 2)/s, for both odd and even n. -/

open Lean.Grind
variable {K : Type} [OrderedField K] {n : Nat}

/-- Both of the paper's ratios are (q + 2)/s. -/
theorem middleRatio_eq {s q : Nat} (hn : n = s + q) (halves : s = q ∨ s = q + 1) (hs : 1 ≤ s) :
    (middleRatio n : K) = (q + 2) / s := by
  have := one_le_cast (K := K) hs
  unfold middleRatio
  rcases halves with h | h
  · rw [if_pos (by omega)]; subst hn h; simp at *; grind
  · rw [if_neg (by omega)]; subst hn h; simp at *; grind

theorem exists_halves (h : 1 ≤ n) : ∃ s q, n = s + q ∧ (s = q ∨ s = q + 1) ∧ 1 ≤ s :=
  ⟨(n + 1) / 2, n / 2, by omega⟩

/-- By the triangle inequality, y moves at most as far as z does, plus twice the distance between
them in each stage. So it is enough to prove the ratio for each stage separately. -/
theorem cost_by_detour (I : Instance K n) (y z : Solution K) {ρ : K} (hρ : 1 ≤ ρ)
    (h : ∀ t, service I t (y t) + 2 * dist (y t) (z t) ≤ ρ * service I t (z t)) :
    cost I y ≤ ρ * cost I z := by
  let Φ (t : Nat) : K := dist (before I.start y (t + 1)) (before I.start z (t + 1))
  have sums : cost I y + Φ I.T ≤ ρ * cost I z + Φ 0 := by
    simp only [cost, ← sum_mul]
    refine telescope Φ fun t _ => ?_
    simp only [Φ, before_add_two, stageCost_eq]
    generalize before I.start y (t + 1) = p
    generalize before I.start z (t + 1) = v
    have := h (t + 1)
    have := le_mul hρ (dist_nonneg v (z (t + 1)))
    have : dist p (y (t + 1)) ≤ dist p v + dist v (z (t + 1)) + dist (y (t + 1)) (z (t + 1)) := by
      grind [dist]
    grind
  have : Φ 0 = 0 := by simp [Φ]
  have : 0 ≤ Φ I.T := dist_nonneg _ _
  grind

theorem middle_mem (hn : 1 ≤ n) (I : Instance K n) (t : Nat) (side : Side) :
    middle I t side ∈ median (X I t) := by
  have := median_ordered (l := X I t) (by simpa)
  cases side <;> simp [middle, Interval.mem_iff, this]

theorem middleAgent_within (hn : 1 ≤ n) (tie : Nat → Side) :
    Within (middleAgent tie : Mechanism K n) (middleRatio n) := by
  intro I z
  obtain ⟨s, q, total, halves, hs⟩ := exists_halves hn
  have s₁ := one_le_cast (K := K) hs
  have sq : (s : K) ≤ q + 1 := by simpa using cast_le (K := K) (show s ≤ q + 1 by omega)
  rw [middleRatio_eq total halves hs]
  refine cost_by_detour I _ z ?_ fun t => le_div_mul (by grind) ?_
  · simpa using le_div_mul (a := (1 : K)) (b := 1) (c := s) (d := q + 2) (by grind) (by grind)
  have behind := half_behind (by simpa) (middle_mem hn I t (tie t)) (z t)
  rw [show ((X I t).length + 1) / 2 = s by simp; omega] at behind
  obtain ⟨extra, far⟩ := counting_fact behind
  simp only [← service_eq_total, length_X, middleAgent] at *
  rw [show (n : K) = s + q by simp [total]] at extra
  have := mul_le_mul_left (cast_nonneg s) extra
  have := mul_le_mul_left (c := (q + 2 - s : K)) (by grind) far
  grind

theorem middleAgent_online (tie : Nat → Side) : Online (middleAgent tie : Mechanism K n) := by
  intro I x' t ht same
  simp only [middleAgent, middle, X_congr (I' := {I with x := x'}) (same t (by grind))]

/-- If all agents at or to the right of the middle agent's location stay so, then that location does
not move left. The same holds with left and right exchanged. -/
theorem middle_holds (hn : 1 ≤ n) (I I' : Instance K n) (t : Nat) (side : Side) :
    let m := middle I t side
    ((∀ i, m ≤ I.x t i → m ≤ I'.x t i) → m ≤ middle I' t side) ∧
    ((∀ i, I.x t i ≤ m → I'.x t i ≤ m) → middle I' t side ≤ m) := by
  intro m
  have up (h : ∀ i, m ≤ I.x t i → m ≤ I'.x t i) : above (X I t) m ≤ above (X I' t) m := by
    simp only [above, X, List.countP_map]; exact List.countP_mono_left (by simp; grind)
  have down (h : ∀ i, I.x t i ≤ m → I'.x t i ≤ m) : below (X I t) m ≤ below (X I' t) m := by
    simp only [below, X, List.countP_map]; exact List.countP_mono_left (by simp; grind)
  obtain ⟨_, _, _, _⟩ := counts (l := X I t) (by simpa) m
  obtain ⟨_, _, _, _⟩ := counts (l := X I' t) (by simpa) m
  have hm : m = middle I t side := rfl
  clear_value m
  simp only [length_X] at *
  refine ⟨fun h => have := up h; ?_, fun h => have := down h; ?_⟩ <;> clear up down h <;>
    cases side <;> simp only [middle] at * <;> grind

theorem middleAgent_strategyProof (hn : 1 ≤ n) (tie : Nat → Side) :
    StrategyProof (middleAgent tie : Mechanism K n) := by
  refine fun I lie i _ => sum_le_sum fun t _ => ?_
  obtain ⟨up, down⟩ := middle_holds hn I (misreport I [i] lie) t (tie t)
  simp only [middleAgent]
  generalize middle I t (tie t) = m at *
  generalize middle (misreport I [i] lie) t (tie t) = m' at *
  have : I.x t i < m → m ≤ m' := fun _ => up (by grind [misreport])
  have : m < I.x t i → m' ≤ m := fun _ => down (by grind [misreport])
  clear up down
  grind [dist]

variable (K) in
theorem theorem_4 : Claim.theorem_4 (K := K) := fun _ tie hn =>
  ⟨middleAgent_online tie, fun _ _ _ _ _ => rfl, middleAgent_strategyProof hn tie,
    middleAgent_within hn tie⟩
