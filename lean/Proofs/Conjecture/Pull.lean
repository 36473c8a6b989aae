import Proofs.Conjecture.TwoGroups

/-! # The conjecture: the pull, the echo and the spike

The *pull* is the instance in which P is always at 1, and Q is always at 0. (Notebook 8 calls it the
first run.)

Suppose that on this instance the facility first leaves 0 before the last stage, and moves to a
point a. By strategy-proofness, it does the same if P reports the facility's own path, which we call
the *echo*. The mechanism is online, so it still moves to a if P returns to 0 in the next stage. We
call that instance a *spike*. It costs the mechanism (q + 2)|a|, while staying at 0 costs s|a|.

So if a mechanism has a ratio below (q + 2)/s, it stays at 0 in the pull until the last stage. For
odd n, that costs it s in each of q + 2 stages, while moving to 1 at once costs s² in total. -/

variable {K : Type} [OrderedField K] {s q ρ : K} {T : Nat} {N : (Nat → K) → (Nat → K) → Nat → K}

/-- Suppose that P's true path is the facility's path for some other reports of P. Those reports
would cost P nothing, so truthful reports must cost P nothing too. -/
theorem Game.echo (g : Game s q ρ T N) (p r : Nat → K) {t : Nat} (ht : t ∈ ⟦T⟧) :
    N (N p r) r t = N p r t := by
  have free := g.honestP (N p r) r p
  have := le_sum (f := fun t => dist (N p r t) (N (N p r) r t)) (fun _ => dist_nonneg _ _) ht
  rw [pay, pay, sum_const (f := fun t => dist (N p r t) (N p r t)) 0 (by simp)] at free
  exact (eq_of_dist_le_zero (by grind)).symm

/-- P is at a in stage t, and otherwise at 0. -/
def spike (t : Nat) (a : K) : Nat → K := fun u => if u = t then a else 0

theorem Game.following_a_spike (g : Game s q ρ T N) (hs : 1 ≤ s) (hq : 0 ≤ q) {t : Nat} {a : K}
    (ht : t + 2 ≤ T) (waits : before 0 (N (spike (t + 1) a) (always 0)) (t + 1) = 0)
    (follows : N (spike (t + 1) a) (always 0) (t + 1) = a) :
    (q + 2) * dist 0 a ≤ ρ * s * dist 0 a := by
  have within := g.within (spike (t + 1) a) (always 0) (always 0)
  generalize N (spike (t + 1) a) (always 0) = y at *
  have stays : sum ⟦T⟧ (stage s q (spike (t + 1) a) (always 0) (always 0)) = s * dist 0 a := by
    rw [sum_single (k := t + 1) (by grind) (by simp +contextual [stage, spike])]
    simp [stage, spike, dist_comm a]
  have out : stage s q (spike (t + 1) a) (always 0) y (t + 1) = dist 0 a + q * dist 0 a := by
    simp [stage, spike, waits, follows]
  have back : dist 0 a ≤ stage s q (spike (t + 1) a) (always 0) y (t + 2) := by
    have := le_mul hs (dist_nonneg 0 (y (t + 2)))
    have := mul_nonneg hq (dist_nonneg 0 (y (t + 2)))
    have : dist 0 a ≤ dist a (y (t + 2)) + dist 0 (y (t + 2)) := by grind only [dist]
    simp [stage, spike, follows]; grind only
  have nonneg := stage_nonneg (s := s) (by grind) hq (spike (t + 1) a) (always 0) y
  have earlier := sum_nonneg (l := ⟦t⟧) fun u _ => nonneg u
  have later := sum_prefix_le nonneg ht
  rw [sum_succ, sum_succ] at later
  rw [stays] at within
  grind only

theorem Game.ignores_the_pull (g : Game s q ρ T N) (hs : 1 ≤ s) (hq : 0 ≤ q)
    (beats : ρ * s < q + 2) : ∀ t < T, ∀ u ∈ ⟦t⟧, N (always 1) (always 0) u = 0 := by
  intro t ht
  induction t with
  | zero => simp
  | succ t ih =>
    have waited := ih (by omega)
    have echo := @g.echo _ _ _ _ _ _ _ (always 1) (always 0)
    generalize N (always 1) (always 0) = y at *
    have same (u) (hu : u ∈ ⟦t + 1⟧) : N (spike (t + 1) (y (t + 1))) (always 0) u = y u := by
      rw [← echo (t := u) (by grind)]
      exact g.online _ _ _ _ u (by grind) fun v hv => ⟨by grind [spike], rfl⟩
    have costly := g.following_a_spike hs hq ht (by grind [before]) (same _ (by simp))
    have : 0 = y (t + 1) := eq_of_dist_le_zero <| by
      false_or_by_contra
      have := mul_pos (a := q + 2 - ρ * s) (b := dist 0 (y (t + 1))) (by grind only) (by grind only)
      grind only
    grind

/-- Odd n, where s = q + 1. -/
theorem Game.odd {q : Nat} (g : Game (q + 1 : K) q ρ (q + 2) N) : (q + 2 : K) ≤ ρ * (q + 1) := by
  false_or_by_contra
  have q₀ := cast_nonneg (K := K) q
  have waits := g.ignores_the_pull (by grind) q₀ (by grind) (q + 1) (by omega)
  have within := g.within (always 1) (always 0) (always 1)
  generalize N (always 1) (always 0) = y at *
  have from₀ (t) (ht : t ≤ q + 2) : before 0 y t = 0 := by grind [before]
  have early : sum ⟦q + 1⟧ (stage (q + 1 : K) q (always 1) (always 0) y) = (q + 1) * (q + 1) := by
    rw [sum_const (q + 1 : K) fun t ht => by simp [stage, from₀ t (by grind), waits t ht]]; simp
  have last : (q + 1 : K) ≤ stage (q + 1 : K) q (always 1) (always 0) y (q + 1 + 1) := by
    have := le_mul (c := dist 0 (y (q + 2)) + dist 1 (y (q + 2))) (d := (q + 1 : K))
      (by grind only [dist]) (by grind only)
    simp only [stage, from₀ (q + 2) (by omega), always_apply]; grind only
  rw [cost_at_one, pay, sum_const (f := fun t => dist (always 0 t) (always 1 t)) 1 (by simp),
    sum_succ, early] at within
  simp only [Lean.Grind.Semiring.natCast_add, Lean.Grind.Semiring.natCast_one] at within
  have := mul_pos (a := q + 2 - ρ * (q + 1)) (b := q + 1) (by grind only) (by grind only)
  grind only
