import Proofs.Theorem1

/-! # Corollary 4

The proof computes Example 3, with the corrected x¹ = (3, 2, 5) for three agents. Each median
interval is found by counting. The last one is a single point, so all mechanisms that look ahead
take the same path. For even n, every median interval is a single point, so Mechanism A takes that
path too. -/

variable {K : Type} [OrderedField K] {n : Nat}

/-- An instance from its rows, one for each stage. -/
def ofRows (n : Nat) (start : K) (rows : List (List K)) : Instance K n :=
  {T := rows.length, start, x := fun t i => (0 :: rows.getD (t - 1) []).getD i 0}

/-- Agent 1 is at `truth` in stage 1, and reports `lie`. -/
theorem StrategyProof.first_report {A : Mechanism K n} (truthful : StrategyProof A) (hn : 1 ≤ n)
    (start truth lie : K) (others : List K) (rows : List (List K)) :
    let I (first : K) := ofRows n start ((first :: others) :: rows)
    agentCost (I truth) 1 (A (I truth)) ≤ agentCost (I truth) 1 (A (I lie)) := by
  intro I
  have : misreport (I truth) [1] (I lie).x = I lie := by
    simp only [misreport, I, ofRows]; congr 1; funext t i
    rcases t with _ | _ | t <;> rcases i with _ | _ | i <;> simp
  exact this ▸ truthful (I truth) (I lie).x 1 (by simpa)

theorem median_eq {x a b : K} {l : List K}
    (h : let l := x :: l
      l.length ≤ 2 * below l a ∧ l.length < 2 * above l a ∧
      l.length < 2 * below l b ∧ l.length ≤ 2 * above l b) : median (x :: l) = ⟨a, b⟩ := by
  have c := counts (l := x :: l) (by simp)
  rw [← Std.le_antisymm ((c a).left_le.mpr h.1) ((c a).le_left.mpr h.2.1),
    ← Std.le_antisymm ((c b).right_le.mpr h.2.2.1) ((c b).le_right.mpr h.2.2.2)]

/-- Check a median of a few given numbers. -/
macro "by_counting" : tactic => `(tactic| (
  refine median_eq ?_
  simp only [below_cons, above_cons, Std.le_refl, if_true]
  simp (disch := grind) only [if_pos, if_neg]
  simp [below, above]))

/-- Find the nearest point of a given interval. -/
macro "by_nearest" : tactic => `(tactic| grind only [Interval.nearest, Interval.midpoint])

/-- The path stays in its median intervals. -/
def Medians (I : Instance K n) (y : Solution K) : Prop :=
  ∀ t ∈ ⟦I.T⟧, y t ∈ M I t (before I.start y t)

theorem mechanismA_medians (I : Instance K n) : Medians I (mechanismA I)
  | t + 1, _ => by rw [before_of_start (by rfl)]; exact nearest_mem_M ..
  | 0, h => by simp at h

theorem eq_of_mem_point {z a : K} (h : z ∈ (⟨a, a⟩ : Interval K)) : z = a := Std.le_antisymm h.2 h.1

/-! ## Two agents. `a` is Agent 1's location or report in stage 1. -/

def pair (a : K) : Instance K 2 := ofRows 2 0 [[a, 1], [1, 0], [1, 0]]

theorem pair_path {a : K} (ha : a = 0 ∨ a = 1) {y : Solution K} (h : Medians (pair a) y) :
    y 1 = a ∧ y 2 = a ∧ y 3 = a := by
  have first : median [0, a, 1] = ⟨a, a⟩ := by rcases ha with rfl | rfl <;> by_counting
  have later : median [a, 1, 0] = ⟨a, a⟩ := by rcases ha with rfl | rfl <;> by_counting
  have h₁ : y 1 ∈ median [0, a, 1] := h 1 (by simp [pair, ofRows])
  have h₂ : y 2 ∈ median [y 1, 1, 0] := h 2 (by simp [pair, ofRows])
  have h₃ : y 3 ∈ median [y 2, 1, 0] := h 3 (by simp [pair, ofRows])
  have y₁ := eq_of_mem_point (first ▸ h₁)
  have y₂ : y 2 = a := eq_of_mem_point (by rwa [y₁, later] at h₂)
  exact ⟨y₁, y₂, eq_of_mem_point (by rwa [y₂, later] at h₃)⟩

theorem pair_lies {A : Mechanism K 2} (h : ∀ I, Medians I (A I)) : ¬ StrategyProof A := by
  intro truthful
  have gain : agentCost (pair 0) 1 (A (pair 0)) ≤ agentCost (pair 0) 1 (A (pair 1)) :=
    truthful.first_report (by omega) ..
  have costs (y : Solution K) :
      agentCost (pair 0) 1 y = dist 0 (y 1) + (dist 1 (y 2) + (dist 1 (y 3) + 0)) := rfl
  simp [costs, pair_path (.inl rfl) (h _), pair_path (.inr rfl) (h _)] at gain
  grind

/-! ## Three agents. Agent 1 is at 3 in stage 1, and reports 2. -/

def trio (a : K) : Instance K 3 := ofRows 3 4 [[a, 2, 5], [2, 1, 4], [0, 4, 5], [0, 0, 0]]

theorem trio_medians {a : K} (ha : a = 3 ∨ a = 2) :
    M (trio a) 1 4 = ⟨a, 4⟩ ∧ M (trio a) 2 a = ⟨2, a⟩ ∧ M (trio a) 3 a = ⟨a, 4⟩ := by
  show median [4, a, 2, 5] = _ ∧ median [a, 2, 1, 4] = _ ∧ median [a, 0, 4, 5] = _
  rcases ha with rfl | rfl <;> refine ⟨?_, ?_, ?_⟩ <;> by_counting

theorem trio_ends {a : K} {y : Solution K} (h : Medians (trio a) y) (right : 0 < y 3) :
    y 4 = 0 := by
  have last : median [y 3, 0, 0, 0] = ⟨0, 0⟩ := by clear h; by_counting
  exact eq_of_mem_point (last ▸ h 4 (by simp [trio, ofRows]))

/-- The optimal path is (3, 3, 3, 0) if she is truthful, and (2, 2, 2, 0) if she lies. -/
theorem trio_optimum {a : K} (ha : a = 3 ∨ a = 2) {y : Solution K} (h : LooksAhead (trio a) y) :
    y 1 = a ∧ y 2 = a ∧ y 3 = a ∧ y 4 = 0 := by
  obtain ⟨M₁, M₂, M₃⟩ := trio_medians ha
  have m₂ : median [2, 1, (4 : K)] = ⟨2, 2⟩ := by by_counting
  have m₃ : median [0, 4, (5 : K)] = ⟨4, 4⟩ := by by_counting
  have m₄ : median [0, 0, (0 : K)] = ⟨0, 0⟩ := median_eq (by simp [below, above])
  have h₁ : y 1 = (M (trio a) 1 4).nearest (median [2, 1, 4]).left := h 1 (by simp [trio, ofRows])
  have h₂ : y 2 = (M (trio a) 2 (y 1)).nearest (median [0, 4, 5]).left :=
    h 2 (by simp [trio, ofRows])
  have h₃ : y 3 = (M (trio a) 3 (y 2)).nearest (median [0, 0, 0]).left :=
    h 3 (by simp [trio, ofRows])
  have y₁ : y 1 = a := by rw [h₁, M₁, m₂]; by_nearest
  have y₂ : y 2 = a := by rw [h₂, y₁, M₂, m₃]; by_nearest
  have y₃ : y 3 = a := by rw [h₃, y₂, M₃, m₄]; by_nearest
  exact ⟨y₁, y₂, y₃, trio_ends (fun _ => h.mem) (by grind only)⟩

/-- Mechanism A's path is (7/2, 5/2, 7/2, 0) if she is truthful, and (3, 2, 3, 0) if she lies. -/
theorem trio_online {a : K} (ha : a = 3 ∨ a = 2) :
    let y := mechanismA (trio a)
    y 1 = (a + 4) / 2 ∧ y 2 = (a + 2) / 2 ∧ y 3 = (a + 4) / 2 ∧ y 4 = 0 := by
  intro y
  obtain ⟨M₁, M₂, M₃⟩ := trio_medians ha
  obtain ⟨o₁, o₂, -⟩ := trio_optimum ha (optimum_looksAhead _)
  have own₂ : median [(a + 4) / 2, 2, 1, 4] = ⟨2, (a + 4) / 2⟩ := by
    clear M₁ M₂ M₃ o₁ o₂; rcases ha with rfl | rfl <;> by_counting
  have own₃ : median [(a + 2) / 2, 0, 4, 5] = ⟨(a + 2) / 2, 4⟩ := by
    clear M₁ M₂ M₃ o₁ o₂ own₂; rcases ha with rfl | rfl <;> by_counting
  have h₁ : y 1 = (M (trio a) 1 4).nearest (M (trio a) 1 4).midpoint := rfl
  have h₂ : y 2 = (median [y 1, 2, 1, 4]).nearest (M (trio a) 2 (optimum _ 1)).midpoint := rfl
  have h₃ : y 3 = (median [y 2, 0, 4, 5]).nearest (M (trio a) 3 (optimum _ 2)).midpoint := rfl
  have y₁ : y 1 = (a + 4) / 2 := by rw [h₁, M₁]; by_nearest
  have y₂ : y 2 = (a + 2) / 2 := by rw [h₂, y₁, own₂, o₁, M₂]; by_nearest
  have y₃ : y 3 = (a + 4) / 2 := by rw [h₃, y₂, own₃, o₂, M₃]; by_nearest
  exact ⟨y₁, y₂, y₃, trio_ends (mechanismA_medians _) (by grind only)⟩

theorem StrategyProof.trio {A : Mechanism K 3} (truthful : StrategyProof A) :
    let pays (y : Solution K) := dist 3 (y 1) + (dist 2 (y 2) + (dist 0 (y 3) + (dist 0 (y 4) + 0)))
    pays (A (trio 3)) ≤ pays (A (trio 2)) :=
  truthful.first_report (by omega) 4 3 2 [2, 5] [[2, 1, 4], [0, 4, 5], [0, 0, 0]]

variable (K) in
theorem corollary_4 : Claim.corollary_4 (K := K) := by
  rintro n (rfl | rfl)
  · exact ⟨fun A ahead => pair_lies fun I _ => (ahead I).mem, pair_lies mechanismA_medians⟩
  refine ⟨fun A ahead truthful => ?_, fun truthful => ?_⟩ <;> have gain := truthful.trio
  · simp only [trio_optimum (.inl rfl) (ahead _), trio_optimum (.inr rfl) (ahead _)] at gain
    grind only [dist]
  · have truth := trio_online (K := K) (.inl rfl)
    have lie := trio_online (K := K) (.inr rfl)
    simp only at truth lie
    simp only [truth, lie] at gain
    clear truth lie
    grind only [dist]
