import Proofs.Medians

/-! # Section 2's median, and Lemmas 1 and 2

Outside the median interval, the cost of a stage grows with a slope of at least 1. That is Lemma 1.
So moving a placement a distance d into the median interval saves at least d in that stage. By the
triangle inequality, the next stage costs at most d more. That is Lemma 2. -/

variable (K : Type) [OrderedField K]

theorem lemma_1 : Claim.lemma_1 (K := K) := by
  intro n I t p q z
  have climbs := stageCost_climb I t p q
  have := le_mul (one_le_cast (K := K) (Nat.le_add_right 1 (n % 2))) (dist_nonneg z q)
  have := dist_comm q z
  grind

theorem section_2 : Claim.section_2 (K := K) := by
  refine fun n I t p z => ⟨stageCost_least, fun least => ?_⟩
  have saves := lemma_1 K n I t p z
  have := least ((M I t p).nearest z)
  rw [eq_of_dist_le_zero (a := z) (b := (M I t p).nearest z) (by grind)]
  exact nearest_mem_M I t p z

theorem lemma_2 : Claim.lemma_2 (K := K) := by
  intro n I y t ht z
  let y' : Solution K := fun u => if u = t then z else y u
  -- The potential carries the saving of stage t over to stage t + 1.
  let saved (u : Nat) : K := if u = t then dist (y t) z else 0
  have sums := telescope (T := I.T) saved
    (f := fun u => stageCost I u (before I.start y' u) (y' u))
    (g := fun u => stageCost I u (before I.start y u) (y u)) fun u _ => by
      have saves : dist (y t) z ≤ _ - stageCost I t _ z := lemma_1 K n I t _ (y t)
      have arrives : before I.start y' (u + 1) = if u = t then z else before I.start y (u + 1) := by
        grind [before]
      by_cases next : u = t
      · have := dist_triangle z (y t) (y (t + 1))
        have := dist_comm z (y t)
        have : before I.start y (t + 1) = y t := before_succ (by grind)
        grind [stageCost_eq]
      · grind
  have := dist_nonneg (y t) z
  unfold cost
  grind
