import Proofs.Lemmas1And2
import Proofs.Theorem1

/-! # Theorem 3

In stage t, let the optimum's median interval have the length λ and the midpoint μᵗ. Mechanism A
could first move to the optimum's previous location, and then go on to μᵗ, which costs the same as
the optimum's stage. By Lemma 1, stopping in its own median interval saves at least the remaining
distance to μᵗ. The point μᵗ is within λ/2 of the optimum's new location. So the stage's extra cost,
plus the growth of the distance between the two facilities, is at most λ/2.

The median interval is that of n + 1 points, and half of them lie at or beyond each of its ends. So
the optimum pays at least (n + 1)λ/2 in that stage. -/

open Lean.Grind
variable {K : Type} [OrderedField K] {n : Nat}

theorem median_is_short {I : Instance K n} {t : Nat} {p : K} (odd : n % 2 = 1) (q : K) :
    (n + 1) * dist (M I t p).left (M I t p).right ≤ 2 * stageCost I t p q := by
  have ordered := M_ordered I t p
  have behind := half_behind (l := p :: X I t) (by simp) (p := (M I t p).left)
    ⟨Std.le_refl _, ordered⟩ (M I t p).right
  have far := (counting_fact behind).2
  have least := stageCost_least (I := I) (t := t) (p := p) ⟨ordered, Std.le_refl _⟩ q
  obtain ⟨l, rfl⟩ : ∃ l, n = 2 * l + 1 := ⟨n / 2, by omega⟩
  rw [show ((p :: X I t).length + 1) / 2 = l + 1 by simp; omega, ← stageCost_eq_total] at far
  simp only [Semiring.natCast_add, Semiring.natCast_mul] at *
  grind

/-- One stage, in which the optimum goes from p to q, and Mechanism A comes from a. -/
theorem one_stage_online (I : Instance K n) (t : Nat) {p q : K} (a : K) (hq : q ∈ M I t p) :
    let b := (M I t a).nearest (M I t p).midpoint
    2 * (stageCost I t a b + dist b q)
      ≤ 2 * (stageCost I t p q + dist a p) + dist (M I t p).left (M I t p).right := by
  intro b
  let c := (M I t p).midpoint
  have hc : c ∈ M I t p := by grind [Interval.midpoint, Interval.mem_iff]
  have near : 2 * dist c q ≤ dist (M I t p).left (M I t p).right := by
    grind [Interval.midpoint, Interval.mem_iff, dist]
  have saves : dist c b ≤ stageCost I t a c - stageCost I t a b := lemma_1 K n I t a c
  have flat := stageCost_least hc q
  have := dist_triangle a p c
  have := dist_triangle b c q
  have := dist_comm b c
  simp only [stageCost_eq] at *
  grind

theorem mechanismA_within (odd : n % 2 = 1) :
    Within (mechanismA : Mechanism K n) ((n + 2) / (n + 1)) := by
  intro I rival
  have n₀ := cast_nonneg (K := K) n
  let Φ (t : Nat) : K := (n + 1) * dist (mechanismA I t) (optimum I t)
  have sums : (n + 1) * cost I (mechanismA I) + Φ I.T ≤ (n + 2) * cost I (optimum I) + Φ 0 := by
    simp only [cost, ← sum_mul]
    refine telescope Φ fun t _ => ?_
    rw [before_of_start (y := mechanismA I) (by rfl), before_of_start (y := optimum I) (by rfl)]
    have step := mul_le_mul_left (c := (n + 1 : K)) (by grind) <| one_stage_online I (t + 1)
      (q := optimum I (t + 1)) (mechanismA I t) (nearest_mem_M I _ (optimum I t) _)
    have := median_is_short (I := I) (t := t + 1) (p := optimum I t) odd (optimum I (t + 1))
    simp only [Φ, mechanismA]
    grind
  have : Φ 0 = 0 := by simp [Φ, mechanismA, optimum]
  have : 0 ≤ Φ I.T := mul_nonneg (by grind) (dist_nonneg _ _)
  have := mul_le_mul_left (c := (n + 2 : K)) (by grind) ((optimum_looksAhead I).optimal rival)
  exact le_div_mul (by grind) (by grind)

/-- ỹᵘ looks one stage ahead, and Mechanism A needs it only in stage u + 1. -/
theorem mechanismA_same {I I' : Instance K n} {t : Nat} (start : I'.start = I.start)
    (ht : t ≤ I.T) (ht' : t ≤ I'.T) (agents : ∀ u ∈ ⟦t⟧, X I' u = X I u) :
    mechanismA I' t = mechanismA I t := by
  have optima (u) (hu : u < t) : optimum I' u = optimum I u := by
    induction u with
    | zero => exact start
    | succ u ih =>
      rw [optimum, optimum, Nat.min_eq_left (by omega), Nat.min_eq_left (by omega)]
      simp only [M, middle, ih (by omega), agents (u + 1) (by grind), agents (u + 2) (by grind)]
  suffices ∀ u ≤ t, mechanismA I' u = mechanismA I u from this t (Nat.le_refl t)
  intro u hu
  induction u with
  | zero => exact start
  | succ u ih => simp only [mechanismA, M, ih (by omega), optima u hu, agents (u + 1) (by grind)]

variable (K) in
theorem theorem_3 : Claim.theorem_3 (K := K) := fun _ odd =>
  ⟨fun _ _ _ ht same => mechanismA_same rfl (mem_upTo.mp ht).2 (mem_upTo.mp ht).2
      fun u hu => X_congr (same u hu),
    fun _ _ _ ht ht' => mechanismA_same rfl (mem_upTo.mp ht).2 ht' fun _ _ => rfl,
    mechanismA_within odd⟩
