import Proofs.Basics

/-! # Lemma 3

Take a point v that is neither a starting location nor an agent's location, and slide all the
placements at v together. Until they reach another location or placement, each distance changes at a
constant rate. An agent may also switch to a nearer facility, which only lowers the cost. So the
cost stays on or below a straight line. Slide in a direction in which that line does not rise, as
far as the next location or placement. There is one, because the cost would otherwise become
negative. The solution then uses one point fewer that is not a candidate. -/

variable {K : Type} [OrderedField K] {n : Nat} {α : Type}

theorem argmin_spec [Inhabited α] (f : α → K) {l : List α} (h : l ≠ []) :
    argmin f l ∈ l ∧ ∀ a ∈ l, f (argmin f l) ≤ f a := by
  obtain ⟨a, rest, rfl⟩ := List.exists_cons_of_ne_nil h
  clear h
  induction rest generalizing a with
  | nil => simp [argmin]
  | cons b rest ih =>
    have := ih (if f a ≤ f b then a else b)
    rw [show argmin f (a :: b :: rest) = argmin f ((if f a ≤ f b then a else b) :: rest) from rfl]
    simp only [List.forall_mem_cons] at *
    clear ih
    grind

theorem General.cost_nonneg {G : General K n} (valid : G.Valid) (y : Nat → List K) :
    0 ≤ G.cost y := by
  have moves (p q : List K) : 0 ≤ (List.zipWith dist p q).sum := by
    rw [← List.map_uncurry_zip_eq_zipWith]; exact sum_nonneg fun _ _ => dist_nonneg _ _
  refine sum_nonneg fun t _ => ?_
  have := moves (before G.start y t) (y t)
  have := sum_nonneg fun i hi =>
    mul_nonneg (valid.2 i hi) (dist_nonneg (G.x t i) (argmin (dist (G.x t i)) (y t)))
  grind [General.stageCost]

/-! ## Staying under a line -/

/-- No point of P lies strictly between v and u. -/
def Clear (P : List K) (v u : K) : Prop := ∀ p ∈ P, (p < v → p ≤ u) ∧ (v < p → u ≤ p)

/-- From v to the next point of P on each side, f stays on or below a line through (v, f v). -/
def UnderLine (P : List K) (v : K) (f : K → K) : Prop :=
  ∃ slope, ∀ u, Clear P v u → f u ≤ f v + slope * (u - v)

variable {P : List K} {v : K} {f g : K → K}

theorem UnderLine.const (c : K) : UnderLine P v fun _ => c := ⟨0, by simp⟩

theorem UnderLine.add : UnderLine P v f → UnderLine P v g → UnderLine P v fun u => f u + g u
  | ⟨a, ha⟩, ⟨b, hb⟩ => ⟨a + b, fun u h => by have := ha u h; have := hb u h; grind⟩

theorem UnderLine.mul {c : K} (hc : 0 ≤ c) : UnderLine P v f → UnderLine P v fun u => c * f u
  | ⟨a, ha⟩ => ⟨c * a, fun u h => by have := mul_le_mul_left hc (ha u h); grind⟩

theorem UnderLine.sum {l : List α} {f : α → K → K} (h : ∀ a ∈ l, UnderLine P v (f a)) :
    UnderLine P v fun u => ∑ a ∈ l, f a u := by
  induction l with
  | nil => exact .const 0
  | cons a l ih => exact (h a (by simp)).add (ih fun b hb => h b (by simp [hb]))

theorem UnderLine.of_le (le : ∀ u, f u ≤ g u) (touch : f v = g v) :
    UnderLine P v g → UnderLine P v f
  | ⟨a, ha⟩ => ⟨a, fun u h => touch ▸ Std.le_trans (le u) (ha u h)⟩

/-- At some point of P, the value of f is at most f v. -/
theorem UnderLine.downhill (h : UnderLine P v f) (some : P ≠ []) (nonneg : ∀ u, 0 ≤ f u) :
    ∃ u ∈ P, f u ≤ f v := by
  obtain ⟨slope, under⟩ := h
  -- The points at which the line is not higher than at v.
  let low := P.filter fun p => slope * (p - v) ≤ 0
  have sign (p : K) : (0 < slope → p < v → slope * (p - v) < 0) ∧
      (0 < slope → v < p → 0 < slope * (p - v)) ∧ (slope < 0 → p < v → 0 < slope * (p - v)) ∧
      (slope < 0 → v < p → slope * (p - v) < 0) := by
    refine ⟨fun a _ => ?_, fun a _ => ?_, fun _ _ => ?_, fun _ _ => ?_⟩
    · have := mul_pos a (show 0 < v - p by grind); grind
    · exact mul_pos a (by grind)
    · have := mul_pos (show 0 < -slope by grind) (show 0 < v - p by grind); grind
    · have := mul_pos (show 0 < -slope by grind) (show 0 < p - v by grind); grind
  have side (p u : K) (hu : slope * (u - v) ≤ 0) (hp : ¬ slope * (p - v) ≤ 0) :
      (p < v → p ≤ u) ∧ (v < p → u ≤ p) := by
    have : slope ≠ 0 := by rintro rfl; simp at hp
    have := sign p
    have := sign u
    clear sign under nonneg
    generalize slope * (u - v) = a at *
    generalize slope * (p - v) = b at *
    grind
  clear sign
  by_cases none : low = []
  · have uphill : ∀ p ∈ P, ¬ slope * (p - v) ≤ 0 := by simpa [low] using none
    obtain ⟨p, hp⟩ := List.exists_mem_of_ne_nil P some
    have : slope ≠ 0 := by rintro rfl; simpa using uphill p hp
    obtain ⟨u, hu⟩ : ∃ u, slope * (u - v) = -(f v + 1) := ⟨v - (f v + 1) / slope, by grind only⟩
    have := nonneg v
    have := nonneg u
    have := under u fun p hp => side p u (by grind only) (uphill p hp)
    grind only
  · obtain ⟨mem, nearest⟩ := argmin_spec (dist v) none
    generalize argmin (dist v) low = u at *
    simp only [low, List.mem_filter, decide_eq_true_eq] at mem nearest
    have := under u fun p hp => by
      by_cases h : slope * (p - v) ≤ 0
      · have := nearest p ⟨hp, h⟩
        clear side nearest under nonneg mem h
        grind only [dist]
      · exact side p u mem.2 h
    exact ⟨u, mem.1, by grind only⟩

/-! ## Sliding -/

open Classical in
/-- The new location of a placement p, after all placements at v have moved to u. -/
noncomputable def slide (v u p : K) : K := if p = v then u else p

@[simp] theorem slide_self (v : K) : slide v v = id := by funext p; grind [slide]

theorem underLine_dist {p q : K} (hp : p ∈ v :: P) (hq : q ∈ v :: P) :
    UnderLine P v fun u => dist (slide v u p) (slide v u q) := by
  have fixed (p : K) (hp : p ∈ P) (ne : p ≠ v) : UnderLine P v fun u => dist p u := by
    by_cases p < v
    · exact ⟨1, fun u h => by have := h p hp; grind [dist]⟩
    · exact ⟨-1, fun u h => by have := h p hp; grind [dist]⟩
  by_cases a : p = v <;> by_cases b : q = v <;> simp only [slide, a, b, if_true, if_false]
  · simpa using UnderLine.const 0
  · simpa only [dist_comm q] using fixed q (by simpa [b] using hq) b
  · exact fixed p (by simpa [a] using hp) a
  · exact .const _

theorem underLine_moves {p q : List K} (hp : p ⊆ v :: P) (hq : q ⊆ v :: P) :
    UnderLine P v fun u => (List.zipWith dist (p.map (slide v u)) (q.map (slide v u))).sum := by
  simp only [List.zipWith_map]
  simp only [← List.map_uncurry_zip_eq_zipWith]
  exact UnderLine.sum fun (a, b) h =>
    underLine_dist (hp (List.of_mem_zip h).1) (hq (List.of_mem_zip h).2)

/-- An agent pays no more than she would by keeping the same facility. -/
theorem underLine_agent {x : K} {q : List K} (hx : x ∈ P) (outside : v ∉ P) (some : q ≠ [])
    (hq : q ⊆ v :: P) : UnderLine P v fun u => dist x (argmin (dist x) (q.map (slide v u))) := by
  have own := (argmin_spec (dist x) some).1
  have stays (u : K) : slide v u x = x := by grind [slide]
  refine .of_le (fun u => ?_) (by simp) (underLine_dist (List.mem_cons_of_mem v hx) (hq own))
  rw [stays]
  exact (argmin_spec (dist x) (by simpa)).2 _ (List.mem_map_of_mem own)

theorem underLine_cost {G : General K n} {y : Nat → List K} (valid : G.Valid) (solves : G.Solves y)
    (known : G.candidates ⊆ P) (outside : v ∉ P) (placed : ∀ t ∈ ⟦G.T⟧, y t ⊆ v :: P) :
    UnderLine P v fun u => G.cost fun t => (y t).map (slide v u) := by
  have starts : G.start ⊆ P := fun _ h => known (List.mem_append_left _ h)
  have last (u : K) (t : Nat) : before G.start (fun t => (y t).map (slide v u)) t
      = (before G.start y t).map (slide v u) := by
    unfold before; split
    · rw [List.map_congr_left (g := id) (by grind [slide]), List.map_id]
    · rfl
  simp only [General.cost, last]
  refine .sum fun t ht => .add (underLine_moves ?_ (placed t ht)) (.sum fun i hi => ?_)
  · unfold before; split
    · exact List.subset_cons_of_subset v starts
    · exact placed _ (by grind)
  · refine .mul (valid.2 i hi) (underLine_agent (known ?_) outside ?_ (placed t ht))
    · exact List.mem_append_right _ (List.mem_flatMap.mpr ⟨t, ht, List.mem_map_of_mem hi⟩)
    · have := solves t ht
      have := valid.1
      grind [List.length_eq_zero_iff]

variable (K) in
theorem lemma_3 : Claim.lemma_3 (K := K) := by
  intro n G y valid solves
  obtain ⟨extra, placed⟩ : ∃ extra, ∀ t ∈ ⟦G.T⟧, y t ⊆ extra ++ G.candidates :=
    ⟨⟦G.T⟧.flatMap y, fun t ht _ h => List.mem_append_left _ (List.mem_flatMap.mpr ⟨t, ht, h⟩)⟩
  induction extra generalizing y with
  | nil => exact ⟨y, solves, Std.le_refl _, placed⟩
  | cons v extra ih =>
    by_cases outside : v ∈ extra ++ G.candidates
    · exact ih y solves fun t ht => (placed t ht).trans (List.cons_subset.mpr ⟨outside, by simp⟩)
    obtain ⟨u, hu, cheaper⟩ := (underLine_cost valid solves (by simp) outside placed).downhill
      (by simp [General.candidates, valid.1]) fun _ => G.cost_nonneg valid _
    obtain ⟨y', solves', cheapest, done⟩ := ih (fun t => (y t).map (slide v u))
      (by simpa [General.Solves] using solves) fun t ht _ moved => by
        obtain ⟨p, hp, rfl⟩ := List.mem_map.mp moved
        have := List.mem_cons.mp (placed t ht hp)
        unfold slide; split
        · exact hu
        · exact this.resolve_left ‹_›
    exact ⟨y', solves', Std.le_trans cheapest (by simpa using cheaper), done⟩
