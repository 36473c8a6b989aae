import Proofs.Basics

/-! # Medians, by counting

Move the facility from p to w. Say that a point is *behind* p if it is at p, or on the side of p
away from w. The distance to each such point grows by |p − w|, and the distance to any other point
falls by at most that much. At least half of the points are behind each end of the median interval.
So the total distance is constant on the median interval. Outside it, the total distance grows with
a slope of at least 1, and of at least 2 if the number of points is even.

Only `rank_le` and `le_rank` reason about sorted lists. Everything after them describes a median by
counting the points on each side. -/

open Lean.Grind
variable {K : Type} [OrderedField K] {n : Nat}

def below (l : List K) (w : K) : Nat := l.countP (· ≤ w)
def above (l : List K) (w : K) : Nat := l.countP (w ≤ ·)
def total (l : List K) (w : K) : K := ∑ x ∈ l, dist x w

theorem below_cons (x : K) (l : List K) (w : K) :
    below (x :: l) w = below l w + if x ≤ w then 1 else 0 := by simp [below, List.countP_cons]
theorem above_cons (x : K) (l : List K) (w : K) :
    above (x :: l) w = above l w + if w ≤ x then 1 else 0 := by simp [above, List.countP_cons]

/-! ## Ranks -/

theorem rank_le (w : K) : ∀ (s : List K) (j : Nat), s.Pairwise (· ≤ ·) → j < s.length →
    (s.getD j 0 ≤ w ↔ j < below s w)
  | x :: s, j, sorted, hj => by
    obtain ⟨least, rest⟩ := List.pairwise_cons.mp sorted
    have none : ¬ x ≤ w → below s w = 0 := fun _ => List.countP_eq_zero.mpr (by grind)
    rw [below_cons]
    cases j with
    | zero => rw [List.getD_cons_zero]; grind
    | succ j => have := rank_le w s j rest (by simpa using hj); rw [List.getD_cons_succ]; grind

theorem le_rank (w : K) : ∀ (s : List K) (j : Nat), s.Pairwise (· ≤ ·) → j < s.length →
    (w ≤ s.getD j 0 ↔ s.length ≤ j + above s w)
  | x :: s, j, sorted, hj => by
    obtain ⟨least, rest⟩ := List.pairwise_cons.mp sorted
    have all : w ≤ x → above s w = s.length := fun _ => List.countP_eq_length.mpr (by grind)
    have : above s w ≤ s.length := List.countP_le_length
    rw [above_cons, List.length_cons]
    cases j with
    | zero => rw [List.getD_cons_zero]; grind
    | succ j => have := le_rank w s j rest (by simpa using hj); rw [List.getD_cons_succ]; grind

/-- Counting the points on each side of w shows on which side of w each end of the median lies. -/
structure Counts (l : List K) (w : K) : Prop where
  left_le : (median l).left ≤ w ↔ l.length ≤ 2 * below l w
  le_left : w ≤ (median l).left ↔ l.length < 2 * above l w
  right_le : (median l).right ≤ w ↔ l.length < 2 * below l w
  le_right : w ≤ (median l).right ↔ l.length ≤ 2 * above l w

theorem counts {l : List K} (h : 0 < l.length) (w : K) : Counts l w := by
  have same := List.mergeSort_perm l (· ≤ ·)
  have sorted : (l.mergeSort (· ≤ ·)).Pairwise (· ≤ ·) := by
    simpa using List.pairwise_mergeSort (le := fun a b : K => a ≤ b) (by grind) (by grind) l
  have down := fun j => rank_le w _ j sorted
  have up := fun j => le_rank w _ j sorted
  simp only [below, above, same.countP_eq, same.length_eq] at down up
  constructor <;> simp only [median, below, above]
  · rw [down _ (by omega)]; omega
  · rw [up _ (by omega)]; omega
  · rw [down _ (by omega)]; omega
  · rw [up _ (by omega)]; omega

theorem median_ordered {l : List K} (h : 0 < l.length) : (median l).left ≤ (median l).right := by
  have c := counts h (median l).right
  exact c.left_le.mpr (Nat.le_of_lt (c.right_le.mp (Std.le_refl _)))

theorem median_of_odd {l : List K} (h : l.length % 2 = 1) : (median l).right = (median l).left := by
  simp only [median, show (l.length - 1) / 2 = l.length / 2 by omega]

/-! ## The nearest point of an interval -/

theorem Interval.mem_iff {J : Interval K} {z : K} : z ∈ J ↔ J.left ≤ z ∧ z ≤ J.right := Iff.rfl
theorem Interval.nearest_mem {J : Interval K} (h : J.left ≤ J.right) (z : K) : J.nearest z ∈ J := by
  grind [mem_iff, nearest]
theorem Interval.nearest_of_mem {J : Interval K} {z : K} (h : z ∈ J) : J.nearest z = z := by
  grind [mem_iff, nearest]

/-! ## The counting fact -/

/-- At least k of the points lie behind p, for a move from p to w. -/
def Behind (l : List K) (p w : K) (k : Nat) : Prop :=
  (p ≤ w ∧ k ≤ below l p) ∨ (w ≤ p ∧ k ≤ above l p)

theorem counting_fact {l : List K} {p w : K} {k : Nat} (h : Behind l p w k) :
    total l p + 2 * k * dist p w ≤ total l w + l.length * dist p w ∧ k * dist p w ≤ total l w := by
  obtain ⟨behind, many, far⟩ : ∃ behind : K → Bool, k ≤ l.countP behind ∧
      ∀ x, behind x → dist x w = dist x p + dist p w := by
    rcases h with h | h <;> exact ⟨_, h.2, by grind [dist]⟩
  have each : total l p + 2 * l.countP behind * dist p w ≤ total l w + l.length * dist p w ∧
      l.countP behind * dist p w ≤ total l w := by
    clear h many
    induction l with
    | nil => simp [total]
    | cons x l ih =>
      have := far x
      have : dist x p ≤ dist x w + dist p w := by grind [dist]
      have := dist_nonneg x p
      have := dist_nonneg x w
      cases hx : behind x <;> simp [total, hx] at * <;> grind
  have := mul_le_mul_right (dist_nonneg p w) (cast_le many)
  grind

/-- For any move from a point of the median interval, at least half of the points are behind. -/
theorem half_behind {l : List K} (h : 0 < l.length) {p : K} (hp : p ∈ median l) (w : K) :
    Behind l p w ((l.length + 1) / 2) := by
  have := (counts h p).left_le.mp hp.1
  have := (counts h p).le_right.mp hp.2
  grind [Behind]

/-- If the points behind p outnumber the others by `climb`, the total distance grows with at least
that slope. -/
theorem climb {l : List K} {p w : K} {k : Nat} (climb : Nat) (h : Behind l p w k)
    (lead : l.length + climb ≤ 2 * k) : total l p + climb * dist p w ≤ total l w := by
  have := (counting_fact h).1
  have := mul_le_mul_right (dist_nonneg p w) (cast_le lead)
  simp only [Semiring.natCast_add, Semiring.natCast_mul] at this
  grind

theorem median_least {l : List K} (h : 0 < l.length) {p : K} (hp : p ∈ median l) (w : K) :
    total l p ≤ total l w := by
  simpa using climb 0 (half_behind h hp w) (by omega)

theorem median_climb {l : List K} (h : 0 < l.length) (w : K) :
    total l ((median l).nearest w) + (2 - l.length % 2 : Nat) * dist ((median l).nearest w) w
      ≤ total l w := by
  have left := (counts h (median l).left).le_left.mp (Std.le_refl _)
  have right := (counts h (median l).right).right_le.mp (Std.le_refl _)
  unfold Interval.nearest
  split
  · exact climb _ (.inr ⟨‹_›, Nat.le_refl _⟩) (by omega)
  split
  · exact climb _ (.inl ⟨‹_›, Nat.le_refl _⟩) (by omega)
  · simp

/-! ## A stage's cost is the total distance to n + 1 points -/

@[simp] theorem length_X (I : Instance K n) (t : Nat) : (X I t).length = n := by simp [X]

theorem service_eq_total (I : Instance K n) (t : Nat) (q : K) :
    service I t q = total (X I t) q := by
  simp [service, total, sum, X, Function.comp_def]
theorem stageCost_eq_total (I : Instance K n) (t : Nat) (p q : K) :
    stageCost I t p q = total (p :: X I t) q := by
  rw [stageCost_eq, service_eq_total]; rfl

theorem M_ordered (I : Instance K n) (t : Nat) (p : K) : (M I t p).left ≤ (M I t p).right :=
  median_ordered (by simp)
theorem M_of_even (I : Instance K n) (t : Nat) (p : K) (even : n % 2 = 0) :
    (M I t p).right = (M I t p).left :=
  median_of_odd (by simp; omega)
theorem nearest_mem_M (I : Instance K n) (t : Nat) (p w : K) : (M I t p).nearest w ∈ M I t p :=
  Interval.nearest_mem (M_ordered I t p) w

theorem stageCost_least {I : Instance K n} {t : Nat} {p z : K} (h : z ∈ M I t p) (w : K) :
    stageCost I t p z ≤ stageCost I t p w := by
  simp only [stageCost_eq_total]; exact median_least (by simp) h w

/-- Outside Mᵗ(p) the cost grows with a slope of at least 1 for even n, and 2 for odd n. -/
theorem stageCost_climb (I : Instance K n) (t : Nat) (p w : K) :
    stageCost I t p ((M I t p).nearest w) + (1 + n % 2 : Nat) * dist ((M I t p).nearest w) w
      ≤ stageCost I t p w := by
  have := median_climb (l := p :: X I t) (by simp) w
  rwa [show 2 - (p :: X I t).length % 2 = 1 + n % 2 by simp; omega,
    ← stageCost_eq_total, ← stageCost_eq_total] at this

/-- The list Xᵗ, and so each median of stage t, depends only on the locations in that stage. -/
theorem X_congr {I I' : Instance K n} {t : Nat} (h : ∀ i ∈ ⟦n⟧, I'.x t i = I.x t i) :
    X I' t = X I t := List.map_congr_left h
