import Statements

/-! Distances, products and finite sums: the small facts that every proof uses. -/

open Lean.Grind
variable {K : Type} [OrderedField K] {α : Type} {n : Nat}

/-! ## Distances -/

theorem dist_nonneg (a b : K) : 0 ≤ dist a b := by grind [dist]
theorem dist_comm (a b : K) : dist a b = dist b a := by grind [dist]
theorem dist_triangle (a b c : K) : dist a c ≤ dist a b + dist b c := by grind [dist]
theorem eq_of_dist_le_zero {a b : K} (h : dist a b ≤ 0) : a = b := by grind [dist]
@[simp] theorem dist_self (a : K) : dist a a = 0 := by grind [dist]
@[simp] theorem dist_zero_one : dist (0 : K) 1 = 1 := by grind [dist]
@[simp] theorem dist_one_zero : dist (1 : K) 0 = 1 := by grind [dist]

/-! ## Products. `grind` reasons linearly, so it has to be given each product's sign. -/

theorem mul_nonneg {a b : K} (ha : 0 ≤ a) (hb : 0 ≤ b) : 0 ≤ a * b := OrderedRing.mul_nonneg ha hb
theorem mul_pos {a b : K} (ha : 0 < a) (hb : 0 < b) : 0 < a * b := OrderedRing.mul_pos ha hb
theorem mul_le_mul_left {a b c : K} (hc : 0 ≤ c) (h : a ≤ b) : c * a ≤ c * b :=
  OrderedRing.mul_le_mul_of_nonneg_left h hc
theorem mul_le_mul_right {a b c : K} (hc : 0 ≤ c) (h : a ≤ b) : a * c ≤ b * c :=
  OrderedRing.mul_le_mul_of_nonneg_right h hc
theorem le_mul {c d : K} (hc : 1 ≤ c) (hd : 0 ≤ d) : d ≤ c * d := by
  have := mul_le_mul_right hd hc
  grind
theorem le_of_mul_le {a b c : K} (hc : 0 < c) (h : c * a ≤ c * b) : a ≤ b := by
  false_or_by_contra
  have := mul_pos hc (show 0 < a - b by grind)
  grind
theorem mul_div_cancel {c : K} (hc : 0 < c) (a : K) : c * (a / c) = a := by grind
theorem div_le {a c ρ : K} (hc : 0 < c) (h : a ≤ ρ * c) : a / c ≤ ρ :=
  le_of_mul_le hc (by rw [mul_div_cancel hc]; grind)
theorem le_div_mul {a b c d : K} (hc : 0 < c) (h : c * a ≤ d * b) : a ≤ d / c * b :=
  le_of_mul_le hc (by rwa [← Semiring.mul_assoc, mul_div_cancel hc])

attribute [simp] Semiring.natCast_zero Semiring.natCast_one Semiring.natCast_add
attribute [simp] Semiring.add_zero Semiring.mul_zero Semiring.zero_mul Semiring.mul_one
attribute [simp] Semiring.one_mul AddCommMonoid.zero_add

theorem cast_nonneg (a : Nat) : (0 : K) ≤ a := OrderedRing.natCast_nonneg
theorem cast_le {a b : Nat} (h : a ≤ b) : (a : K) ≤ b := OrderedRing.natCast_le_natCast_of_le _ _ h
theorem one_le_cast {a : Nat} (h : 1 ≤ a) : (1 : K) ≤ a := by simpa using cast_le (K := K) h
theorem inverse_spec {m : Nat} (h : 1 ≤ m) : (0 : K) < 1 / m ∧ (1 / m : K) * m = 1 := by
  have := one_le_cast (K := K) h
  have cancel : (1 / m : K) * m = 1 := by grind
  refine ⟨?_, cancel⟩
  false_or_by_contra
  have := mul_le_mul_right (a := (1 / m : K)) (b := 0) (cast_nonneg m) (by grind)
  grind

/-! ## Sums over any list -/

@[simp] theorem sum_nil (f : α → K) : sum [] f = 0 := rfl
@[simp] theorem sum_cons (a : α) (l : List α) (f : α → K) : sum (a :: l) f = f a + sum l f := rfl

@[simp] theorem sum_zero (l : List α) : ∑ _a ∈ l, (0 : K) = 0 := by induction l <;> simp [*]

theorem sum_append (l l' : List α) (f : α → K) : sum (l ++ l') f = sum l f + sum l' f := by
  induction l <;> simp <;> grind
theorem sum_add (l : List α) (f g : α → K) : ∑ a ∈ l, (f a + g a) = sum l f + sum l g := by
  induction l <;> simp <;> grind
theorem sum_mul (l : List α) (c : K) (f : α → K) : ∑ a ∈ l, c * f a = c * sum l f := by
  induction l <;> simp <;> grind
theorem sum_le_sum {l : List α} {f g : α → K} (h : ∀ a ∈ l, f a ≤ g a) : sum l f ≤ sum l g := by
  induction l <;> simp <;> grind
theorem sum_congr {l : List α} {f g : α → K} (h : ∀ a ∈ l, f a = g a) : sum l f = sum l g :=
  congrArg List.sum (List.map_congr_left h)
theorem sum_nonneg {l : List α} {f : α → K} (h : ∀ a ∈ l, 0 ≤ f a) : 0 ≤ sum l f := by
  induction l <;> simp <;> grind
theorem le_sum {l : List α} {f : α → K} (h : ∀ a, 0 ≤ f a) {a : α} (ha : a ∈ l) :
    f a ≤ sum l f := by
  induction l with
  | nil => contradiction
  | cons b l ih =>
    have := sum_nonneg (l := l) fun a _ => h a
    have := h b
    simp only [sum_cons]; grind

/-! ## Sums over 1, …, T -/

@[simp, grind =] theorem mem_upTo {t T : Nat} : t ∈ ⟦T⟧ ↔ 1 ≤ t ∧ t ≤ T := by
  simp only [upTo, List.mem_range'_1]; omega
@[simp] theorem length_upTo (T : Nat) : ⟦T⟧.length = T := by simp [upTo]
@[simp] theorem upTo_zero : ⟦0⟧ = [] := rfl
theorem upTo_succ (T : Nat) : ⟦T + 1⟧ = ⟦T⟧ ++ [T + 1] := by
  simp [upTo, List.range'_concat, Nat.add_comm]

theorem sum_succ (T : Nat) (f : Nat → K) : sum ⟦T + 1⟧ f = sum ⟦T⟧ f + f (T + 1) := by
  simp [upTo_succ, sum_append]

theorem sum_const {T : Nat} {f : Nat → K} (c : K) (h : ∀ t ∈ ⟦T⟧, f t = c) : sum ⟦T⟧ f = T * c := by
  induction T with
  | zero => simp
  | succ T ih => rw [sum_succ, ih (by grind), h _ (by simp)]; simp; grind

theorem sum_split (a b : Nat) (f : Nat → K) :
    sum ⟦a + b⟧ f = sum ⟦a⟧ f + ∑ t ∈ ⟦b⟧, f (a + t) := by
  induction b with
  | zero => simp
  | succ b ih => rw [← Nat.add_assoc, sum_succ, sum_succ, ih, Nat.add_assoc]; grind

/-- A sum whose first a terms are c, and whose other b terms are d. -/
theorem sum_two_blocks {T : Nat} {f : Nat → K} (a b : Nat) (c d : K) (hT : T = a + b)
    (h : ∀ t ∈ ⟦T⟧, f t = if t ≤ a then c else d) : sum ⟦T⟧ f = a * c + b * d := by
  rw [hT, sum_split, sum_const c (by grind), sum_const d fun t ht => by rw [h] <;> grind]

theorem sum_single {T k : Nat} {f : Nat → K} (hk : k ∈ ⟦T⟧) (h : ∀ t ≠ k, f t = 0) :
    sum ⟦T⟧ f = f k := by
  obtain ⟨a, b, rfl, rfl⟩ : ∃ a b, k = a + 1 ∧ T = a + 1 + b := ⟨k - 1, T - k, by grind⟩
  rw [sum_split, sum_succ, sum_const 0 (by grind), sum_const 0 (by grind)]; simp

theorem sum_prefix_le {f : Nat → K} (h : ∀ t, 0 ≤ f t) {k T : Nat} (hk : k ≤ T) :
    sum ⟦k⟧ f ≤ sum ⟦T⟧ f := by
  obtain ⟨b, rfl⟩ := Nat.exists_eq_add_of_le hk
  have := sum_nonneg (l := ⟦b⟧) fun t _ => h (k + t)
  rw [sum_split]; grind

/-- Sums whose terms agree after the k-th differ only by their first k terms. -/
theorem sum_same_tail {f g : Nat → K} {k T : Nat} (hk : k ≤ T)
    (h : ∀ t, k < t → t ≤ T → f t = g t) : sum ⟦T⟧ f - sum ⟦k⟧ f = sum ⟦T⟧ g - sum ⟦k⟧ g := by
  obtain ⟨b, rfl⟩ := Nat.exists_eq_add_of_le hk
  rw [sum_split, sum_split, sum_congr (l := ⟦b⟧) fun t ht => h (k + t) (by grind) (by grind)]
  grind

/-- Telescoping: if f ≤ g in each stage up to the change in a potential Φ, the changes cancel. -/
theorem telescope {T : Nat} {f g : Nat → K} (Φ : Nat → K)
    (h : ∀ t < T, f (t + 1) + Φ (t + 1) ≤ g (t + 1) + Φ t) :
    sum ⟦T⟧ f + Φ T ≤ sum ⟦T⟧ g + Φ 0 := by
  induction T with
  | zero => simp
  | succ T ih =>
    have := ih fun t ht => h t (by omega)
    have := h T (by omega)
    rw [sum_succ, sum_succ]; grind

/-! ## Paths and their costs -/

@[simp] theorem before_one (s : α) (y : Nat → α) : before s y 1 = s := rfl
theorem before_succ {s : α} {y : Nat → α} {t : Nat} (h : 1 ≤ t) : before s y (t + 1) = y t := by
  grind [before]
@[simp] theorem before_add_two (s : α) (y : Nat → α) (t : Nat) : before s y (t + 2) = y (t + 1) :=
  before_succ (by omega)
/-- The same for every t, if the path has its starting location at index 0. -/
theorem before_of_start {s : α} {y : Nat → α} (h : y 0 = s) (t : Nat) :
    before s y (t + 1) = y t := by
  cases t <;> simp [h]

/-- What the agents pay in stage t, if the facility is at q. -/
def service (I : Instance K n) (t : Nat) (q : K) : K := ∑ i ∈ ⟦n⟧, dist (I.x t i) q

theorem stageCost_eq (I : Instance K n) (t : Nat) (p q : K) :
    stageCost I t p q = dist p q + service I t q := rfl
theorem service_nonneg (I : Instance K n) (t : Nat) (q : K) : 0 ≤ service I t q :=
  sum_nonneg fun _ _ => dist_nonneg _ _
theorem cost_nonneg (I : Instance K n) (y : Solution K) : 0 ≤ cost I y :=
  sum_nonneg fun t _ => by grind [stageCost_eq, service_nonneg I t (y t), dist]

theorem cost_two_stages {I : Instance K n} (h : I.T = 2) (y : Solution K) :
    cost I y = dist I.start (y 1) + service I 1 (y 1) + (dist (y 1) (y 2) + service I 2 (y 2)) := by
  simp [cost, h, upTo, List.range', stageCost_eq]

/-- All the agents are at p. -/
theorem service_one_group {I : Instance K n} {t : Nat} (p : K) (h : ∀ i, I.x t i = p) (q : K) :
    service I t q = n * dist p q :=
  sum_const _ fun i _ => by rw [h]

/-- The first a agents are at p, and the other b at r. -/
theorem service_two_groups {I : Instance K n} {t : Nat} (a b : Nat) (p r : K) (hn : n = a + b)
    (h : ∀ i ∈ ⟦n⟧, I.x t i = if i ≤ a then p else r) (q : K) :
    service I t q = a * dist p q + b * dist r q :=
  sum_two_blocks a b _ _ hn fun i hi => by rw [h i hi]; split <;> rfl

/-- The cost of the path that moves to z in stage 1, and stays there. -/
theorem cost_of_staying (I : Instance K n) (z : K) (hT : 1 ≤ I.T) :
    cost I (fun _ => z) = dist I.start z + ∑ t ∈ ⟦I.T⟧, service I t z := by
  simp only [cost, stageCost_eq, sum_add]
  rw [sum_two_blocks 1 (I.T - 1) (dist I.start z) 0 (by omega) (by grind [before, dist])]
  simp
