import Proofs.Conjecture.Pull

/-! # The conjecture: even n

`Pull.lean` shows that a mechanism with a better ratio stays at 0 until the last stage, if P is
always at 1 and Q at 0. For even n the groups are equal, so staying is optimal there. But it means
that Q can keep the facility at 0 by reporting 0, and the adversary exploits this. It keeps P at 1,
and chooses Q's reports one stage at a time. The *forecast* is the path that the facility would take
if Q reported 0 in all remaining stages. The *budget* is that path's total distance from 0.

If the forecast's next point is at least 1/3 from 1, then Q reports that point for one stage, and
the facility must follow. We call this a *spike*, and its distance from 1 its *depth*. Otherwise,
and after each spike, Q reports 1. Each stage in which the forecast stays near 1 lowers the budget,
because Q would otherwise gain by reporting 0. So the total depth D of the spikes grows with T. They
cost the mechanism (q + 2)D, while staying at 1 costs 1 + qD. -/

variable {K : Type} [OrderedField K] {q ρ : K} {T k : Nat} {N : (Nat → K) → (Nat → K) → Nat → K}

/-- Q's reports r, with v in stage k + 1. -/
def extend (r : Nat → K) (k : Nat) (v : K) : Nat → K := fun t => if t = k + 1 then v else r t
@[simp] theorem extend_next (r : Nat → K) (k : Nat) (v : K) : extend r k v (k + 1) = v := if_pos rfl
theorem extend_past (r : Nat → K) (k : Nat) (v : K) : ∀ t ∈ ⟦k⟧, extend r k v t = r t :=
  fun _ _ => if_neg (by grind)

/-- The distance of the path y from 0, in the stages after k. -/
def budget (T k : Nat) (y : Nat → K) : K := pay T (always 0) y - pay k (always 0) y

theorem Game.same_past (g : Game q q ρ T N) (hk : k < T) {r r' : Nat → K}
    (h : ∀ t ∈ ⟦k⟧, r' t = r t) : ∀ t ∈ ⟦k⟧, N (always 1) r' t = N (always 1) r t :=
  fun t _ => g.online _ _ _ _ t (by grind) fun u _ => ⟨rfl, h u (by grind)⟩

/-- If Q is truly at v in the next stage, it must not gain by reporting 0 instead. -/
theorem Game.spends (g : Game q q ρ T N) (hk : k < T) {r : Nat → K} (zeros : ∀ t > k, r t = 0)
    (v : K) :
    let y := N (always 1) (extend r k v)
    let forecast := N (always 1) r
    dist v (y (k + 1)) + budget T (k + 1) y
      ≤ dist v (forecast (k + 1)) + budget T k forecast - dist 0 (forecast (k + 1)) := by
  intro y forecast
  have honest : pay T _ y ≤ pay T _ forecast := g.honestQ (always 1) (extend r k v) r
  have past : pay k (extend r k v) y = pay k (extend r k v) forecast :=
    sum_congr fun t ht => congrArg _ (g.same_past hk (extend_past r k v) t ht)
  have future (z : Nat → K) :
      pay T (extend r k v) z - pay (k + 1) (extend r k v) z = budget T (k + 1) z :=
    sum_same_tail hk fun t _ _ => by grind [extend, always]
  rw [← future y]
  have := future forecast
  simp only [budget, pay, sum_succ, extend_next, always_apply] at *
  clear future zeros
  grind only

/-- As in `Game.echo`: if Q reports the forecast from here on, the facility must follow it. -/
theorem Game.follows (g : Game q q ρ T N) (hk : k < T) (r : Nat → K) :
    let p := N (always 1) r (k + 1)
    N (always 1) (extend r k p) (k + 1) = p := by
  intro p
  let x : Nat → K := fun t => if t ≤ k then r t else N (always 1) r t
  have honest := g.honestQ (always 1) x r
  have past : pay k x (N (always 1) x) = pay k x (N (always 1) r) :=
    sum_congr fun t ht => congrArg _ (g.same_past hk (by grind) t ht)
  have free : pay T x (N (always 1) r) - pay k x (N (always 1) r) = 0 := by
    rw [pay, pay, sum_same_tail (g := fun _ => 0) (by omega) (by grind [dist_self])]
    simp; grind only
  have next := sum_prefix_le (fun t => dist_nonneg (x t) (N (always 1) x t)) hk
  rw [sum_succ, show x (k + 1) = p from if_neg (by omega)] at next
  have kept : p = N (always 1) x (k + 1) := eq_of_dist_le_zero (by unfold pay at *; grind only)
  refine (g.online _ _ _ _ _ (by grind) fun u _ => ⟨rfl, ?_⟩).trans kept.symm
  grind [extend]

/-- What one more report adds to the cost so far. -/
theorem Game.cost_extend (g : Game q q ρ T N) (hk : k < T) (r : Nat → K) (v : K) :
    let y := N (always 1) (extend r k v)
    sum ⟦k + 1⟧ (stage q q (always 1) (extend r k v) y)
      = sum ⟦k⟧ (stage q q (always 1) r (N (always 1) r))
        + (dist (before 0 (N (always 1) r) (k + 1)) (y (k + 1))
          + (q * dist 1 (y (k + 1)) + q * dist v (y (k + 1)))) := by
  intro y
  have same : ∀ t ∈ ⟦k⟧, y t = _ := g.same_past hk (extend_past r k v)
  have last (t) (ht : t ≤ k + 1) : before 0 y t = before 0 (N (always 1) r) t := by grind [before]
  rw [sum_succ, sum_congr (g := stage q q (always 1) r (N (always 1) r)) fun t ht => by
    simp only [stage, same t ht, last t (by grind), extend_past r k v t ht]]
  simp [stage, last]

theorem depth_extend (r : Nat → K) (k : Nat) (v : K) :
    pay (k + 1) (extend r k v) (always 1) = pay k r (always 1) + dist 1 v := by
  rw [pay, sum_succ, sum_congr fun t ht => congrArg (dist · _) (extend_past r k v t ht)]
  simp [pay, dist_comm v]

/-- The adversary's invariant after k stages, with spikes of the total depth D = `pay k r 1`.
`rested` says that Q was at 1 in stage k, so that it may spike next. -/
structure SoFar (q : K) (T : Nat) (N : (Nat → K) → (Nat → K) → Nat → K) (k : Nat) (r : Nat → K)
    (rested : Bool) : Prop where
  zeros : ∀ t > k, r t = 0
  /-- The mechanism has paid (q + 2)D, except for the return from a spike in stage k. -/
  paid : (q + 2) * pay k r (always 1)
      + (if rested then 1 else -1) * dist 1 (before 0 (N (always 1) r) (k + 1))
    ≤ sum ⟦k⟧ (stage q q (always 1) r (N (always 1) r))
  /-- Each stage has added to the depth, or has taken from the budget. -/
  spent : 3 * budget T k (N (always 1) r) + k ≤ 15 * pay k r (always 1) + if rested then 10 else 6

theorem SoFar.spike {r : Nat → K} (h : SoFar q T N k r true) (g : Game q q ρ T N) (hk : k < T)
    (deep : 1 ≤ 3 * dist 1 (N (always 1) r (k + 1))) :
    SoFar q T N (k + 1) (extend r k (N (always 1) r (k + 1))) false := by
  have follows := g.follows hk r
  have spends := g.spends hk h.zeros (N (always 1) r (k + 1))
  simp only at follows spends
  refine ⟨fun t _ => by have := h.zeros t; grind [extend], ?_, ?_⟩
  · have paid := h.paid
    have := dist_triangle 1 (before 0 (N (always 1) r) (k + 1)) (N (always 1) r (k + 1))
    simp only [g.cost_extend hk, depth_extend, before_add_two, follows, dist_self]
    grind only
  · have spent := h.spent
    have := dist_nonneg 0 (N (always 1) r (k + 1))
    simp [depth_extend, follows] at spends spent ⊢
    grind only

theorem SoFar.paid_after_rest {r : Nat → K} {rested : Bool} (h : SoFar q T N k r rested)
    (g : Game q q ρ T N) (hq : 1 ≤ q) (hk : k < T) :
    let y := N (always 1) (extend r k 1)
    (q + 2) * pay k r (always 1) + dist 1 (y (k + 1))
      ≤ sum ⟦k + 1⟧ (stage q q (always 1) (extend r k 1) y) := by
  have paid := h.paid
  simp only [g.cost_extend hk]
  generalize before 0 (N (always 1) r) (k + 1) = y at *
  generalize N (always 1) (extend r k 1) (k + 1) = w
  have := le_mul hq (dist_nonneg 1 w)
  have := dist_nonneg 1 y
  have := dist_nonneg y w
  have := dist_nonneg 1 w
  have : dist 1 w ≤ dist 1 y + dist y w ∧ dist 1 y ≤ dist y w + dist 1 w := by grind only [dist]
  cases rested <;> simp at paid <;> grind only

theorem SoFar.rest {r : Nat → K} {rested : Bool} (h : SoFar q T N k r rested) (g : Game q q ρ T N)
    (hq : 1 ≤ q) (hk : k < T) (shallow : rested → 3 * dist 1 (N (always 1) r (k + 1)) < 1) :
    SoFar q T N (k + 1) (extend r k 1) true := by
  refine ⟨fun t _ => by have := h.zeros t; grind [extend], ?_, ?_⟩
  · simpa [depth_extend] using h.paid_after_rest g hq hk
  · have spent := h.spent
    have spends := g.spends hk h.zeros 1
    have := dist_nonneg 1 (N (always 1) (extend r k 1) (k + 1))
    simp [depth_extend] at spends ⊢
    generalize N (always 1) r (k + 1) = p at *
    have : dist 1 p ≤ 1 + dist 0 p ∧ 1 ≤ dist 1 p + dist 0 p := by grind only [dist]
    grind only

/-- If all agents stay at the start, the optimum costs 0, so the facility must stay there too. -/
theorem Game.stays (g : Game q q ρ T N) (hq : 1 ≤ q) {t : Nat} (ht : t ∈ ⟦T⟧) :
    N (always 0) (always 0) t = 0 := by
  have within := g.within (always 0) (always 0) (always 0)
  generalize N (always 0) (always 0) = y at *
  rw [sum_const (f := stage q q _ _ (always 0)) 0 (by simp [stage])] at within
  have q₀ : 0 ≤ q := by grind
  have one := le_sum (stage_nonneg q₀ q₀ (always 0) (always 0) y) ht
  have := le_mul hq (dist_nonneg 0 (y t))
  have := dist_nonneg (before 0 y t) (y t)
  simp only [stage, always_apply] at one
  exact (eq_of_dist_le_zero (by grind only)).symm

/-- The first budget is at most 2, because P would otherwise gain by reporting 0 in place of 1. -/
theorem Game.begins (g : Game q q ρ (T + 1) N) (hq : 1 ≤ q) (beats : ρ * q < q + 2) :
    SoFar q (T + 1) N 0 (always 0) false := by
  have waits := g.ignores_the_pull hq (by grind) beats T (by omega)
  have honest := g.honestP (always 1) (always 0) (always 0)
  refine ⟨fun _ _ => rfl, by simp [pay]; grind, ?_⟩
  generalize N (always 1) (always 0) = y at *
  have lie : pay (T + 1) (always 1) (N (always 0) (always 0)) = T + 1 := by
    rw [pay, sum_const 1 fun t ht => by simp [g.stays hq ht]]; simp
  have pull (z : K) : pay (T + 1) (always z) y = T * dist z 0 + dist z (y (T + 1)) := by
    rw [pay, sum_succ, sum_const (dist z 0) fun t ht => by simp [waits t ht]]; rfl
  have : dist 0 (y (T + 1)) ≤ 1 + dist 1 (y (T + 1)) := by grind only [dist]
  simp only [budget, pull, lie] at honest ⊢
  simp [pay] at honest ⊢
  grind only

/-- Even n, where s = q. -/
theorem Game.even (g : Game q q ρ (T + 1) N) (hq : 1 ≤ q) (beats : ρ * q < q + 2) :
    ∃ D : K, T ≤ 15 * D + 10 ∧ (q + 2) * D ≤ ρ * (1 + q * D) := by
  have played (k) (hk : k ≤ T) : ∃ r rested, SoFar q (T + 1) N k r rested := by
    induction k with
    | zero => exact ⟨_, _, g.begins hq beats⟩
    | succ k ih =>
      obtain ⟨r, rested, h⟩ := ih (by omega)
      by_cases deep : rested ∧ 1 ≤ 3 * dist 1 (N (always 1) r (k + 1))
      · exact ⟨_, _, (deep.1 ▸ h).spike g (by omega) deep.2⟩
      · exact ⟨_, _, h.rest g hq (by omega) (by grind only)⟩
  obtain ⟨r, rested, h⟩ := played T (Nat.le_refl T)
  clear played
  refine ⟨pay T r (always 1), ?_, ?_⟩
  · have spent := h.spent
    have : 0 ≤ budget (T + 1) T (N (always 1) r) := by
      have := dist_nonneg 0 (N (always 1) r (T + 1))
      simp only [budget, pay, sum_succ, always_apply]; grind only
    grind only
  · have paid := h.paid_after_rest g hq (Nat.lt_succ_self T)
    have within := g.within (always 1) (extend r T 1) (always 1)
    have := dist_nonneg 1 (N (always 1) (extend r T 1) (T + 1))
    simp [cost_at_one, depth_extend] at paid within
    grind only
