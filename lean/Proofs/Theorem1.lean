import Proofs.Medians

/-! # Theorem 1 and Corollary 1

Let y be a path that looks ahead. Let Mᵗ be its median interval in stage t, and let M⁰ be the single
point y⁰. Write d for the distance from a point to an interval. For odd n, Mᵗ lies between yᵗ⁻¹ and
the middle agent of stage t, and yᵗ⁻¹ is the point of Mᵗ⁻¹ that is nearest to that agent. So
|yᵗ⁻¹ − w| ≤ d(w, Mᵗ⁻¹) + d(w, Mᵗ) for any point w. If the facility moves from yᵗ⁻¹ to w, stage t
costs at least Cᵗ(y) + 2d(w, Mᵗ). Hence, for any other path z,

    Cᵗ(y) + d(zᵗ, Mᵗ) ≤ Cᵗ(z) + d(zᵗ⁻¹, Mᵗ⁻¹),

and the sum over the stages telescopes. For even n, Mᵗ⁻¹ is the single point yᵗ⁻¹, so the weaker
bound Cᵗ(y) + d(w, Mᵗ) is enough. -/

variable {K : Type} [OrderedField K] {n : Nat}

/-- The distance d(w, J). -/
def Interval.gap (J : Interval K) (w : K) : K := dist (J.nearest w) w

theorem Interval.gap_le {J : Interval K} {p : K} (h : p ∈ J) (w : K) : J.gap w ≤ dist p w := by
  grind [gap, nearest, dist, mem_iff]

/-- J lies between p and m. -/
def Interval.Between (J : Interval K) (p m : K) : Prop :=
  (m ≤ J.left ∧ J.right ≤ p) ∨ (p ≤ J.left ∧ J.right ≤ m)

theorem M_between (I : Instance K n) (t : Nat) (p : K) (odd : n % 2 = 1) :
    (M I t p).Between p (middle I t .left) := by
  have agents := counts (l := X I t) (by simp; omega)
  have points := counts (l := p :: X I t) (by simp)
  have single := median_of_odd (l := X I t) (by simpa)
  simp only [Interval.Between, M, middle, (points _).le_left, (points _).right_le,
    above_cons, below_cons, List.length_cons]
  generalize hm : (median (X I t)).left = m at *
  obtain ⟨m₁, m₂, m₃, -⟩ := agents m
  obtain ⟨-, p₂, p₃, -⟩ := agents p
  clear agents points
  grind

theorem detour {old new : Interval K} {m : K} (w : K) (h : old.left ≤ old.right)
    (h' : new.left ≤ new.right) (between : new.Between (old.nearest m) m) :
    dist (old.nearest m) w ≤ old.gap w + new.gap w := by
  have u := Interval.nearest_mem h w
  have v := Interval.nearest_mem h' w
  unfold Interval.gap
  generalize old.nearest w = p at *
  generalize new.nearest w = q at *
  have : (p ≤ old.nearest m ∧ old.nearest m ≤ q) ∨ (q ≤ old.nearest m ∧ old.nearest m ≤ p)
      ∨ old.nearest m = q := by
    grind [Interval.nearest, Interval.Between, Interval.mem_iff]
  clear between u v
  grind [dist]

/-- The inequality for one stage, in which the other path moves from v to w. -/
theorem one_stage_ahead (I : Instance K n) (t : Nat) {old : Interval K} {p q : K} (v w : K)
    (ordered : old.left ≤ old.right) (point : n % 2 = 0 → old.right = old.left)
    (hp : p = old.nearest (middle I t .left)) (hq : q ∈ M I t p) :
    stageCost I t p q + (M I t p).gap w ≤ stageCost I t v w + old.gap v := by
  have climbs : _ + _ * (M I t p).gap w ≤ _ := stageCost_climb I t p w
  have flat := stageCost_least hq ((M I t p).nearest w)
  have : old.gap w ≤ old.gap v + dist v w :=
    Std.le_trans (Interval.gap_le (Interval.nearest_mem ordered v) w) (dist_triangle _ v w)
  rw [stageCost_eq I t p w] at climbs
  rw [stageCost_eq I t v w]
  rcases Nat.mod_two_eq_zero_or_one n with parity | parity <;> simp [parity] at climbs
  · have : dist p w = old.gap w := by
      have := point parity
      rw [hp, Interval.gap]; congr 1; grind [Interval.nearest]
    grind
  · subst hp
    have := detour w ordered (M_ordered I t _) (M_between I t _ parity)
    grind

theorem LooksAhead.mem {I : Instance K n} {y : Solution K} (h : LooksAhead I y) {t : Nat}
    (ht : t ∈ ⟦I.T⟧) : y t ∈ M I t (before I.start y t) := by
  have := h t ht
  grind [nearest_mem_M]

theorem LooksAhead.optimal {I : Instance K n} {y : Solution K} (h : LooksAhead I y) :
    Optimal I y := by
  intro z
  let J : Nat → Interval K
    | 0 => ⟨I.start, I.start⟩
    | t + 1 => M I (t + 1) (before I.start y (t + 1))
  let Φ (t : Nat) : K := (J t).gap (before I.start z (t + 1))
  have sums : cost I y + Φ I.T ≤ cost I z + Φ 0 := telescope Φ fun t ht => by
    simp only [Φ, before_add_two]
    refine one_stage_ahead I (t + 1) _ _ ?_ ?_ ?_ (h.mem (by simp; omega))
    · cases t <;> simp [J, M_ordered]
    · cases t <;> simp +contextual [J, M_of_even]
    · cases t with
      | zero => simp [J]; grind [Interval.nearest]
      | succ t => simpa [ht] using h (t + 1) (by simp; omega)
  have : Φ 0 = 0 := by simp [Φ, J, Interval.gap, Interval.nearest]
  have : 0 ≤ Φ I.T := dist_nonneg _ _
  grind

theorem optimum_looksAhead (I : Instance K n) : LooksAhead I (optimum I)
  | t + 1, _ => by
    simp only [before_of_start (y := optimum I) (s := I.start) rfl, optimum]
    split
    · rw [Nat.min_eq_left (by omega)]
    · exact nearest_mem_M ..
  | 0, h => by simp at h

variable (K)

theorem theorem_1 : Claim.theorem_1 (K := K) :=
  fun _ I _ => ⟨optimum I, optimum_looksAhead I, (optimum_looksAhead I).optimal⟩

theorem corollary_1 : Claim.corollary_1 (K := K) :=
  fun _ I => ⟨optimum_looksAhead I, fun _ h => h.optimal⟩
