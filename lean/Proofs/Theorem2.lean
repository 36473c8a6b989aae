import Proofs.Lemma3

/-! # Theorem 2's recurrence

Let V(t, p) be the cost that the recurrence gives to the stages after t, if the facilities are at p.
Along the program's own path, V falls in each stage by exactly the cost of that stage. Along any
other path through the candidates, it falls by at most that cost. By Lemma 3, paths that leave the
candidates are no cheaper. -/

variable {K : Type} [OrderedField K] {n : Nat} {G : General K n}

namespace General

theorem mem_tuples {k : Nat} {q : List K} : q ∈ G.tuples k ↔ q.length = k ∧ q ⊆ G.candidates := by
  induction k generalizing q with
  | zero => simp +contextual [tuples]
  | succ k ih => cases q <;> simp [tuples, ih]; grind

/-- One step of the recurrence: its choice is a tuple of candidates, and the best one. -/
theorem best_spec (G : General K n) {t : Nat} (ht : t < G.T) (p : List K) :
    let via (q : List K) := G.stageCost (t + 1) p q + (G.best (G.T - (t + 1)) q).2
    let choice := G.best (G.T - t) p
    choice.1 ∈ G.tuples G.start.length ∧ choice.2 = via choice.1 ∧
      ∀ q ∈ G.tuples G.start.length, choice.2 ≤ via q := by
  intro via choice
  have start : G.start ∈ G.tuples G.start.length := mem_tuples.mpr ⟨rfl, by simp [candidates]⟩
  have unfolded : choice = argmin Prod.snd ((G.tuples G.start.length).map fun q => (q, via q)) := by
    simp only [choice, via]
    rw [show G.T - t = G.T - (t + 1) + 1 by omega, best,
      show G.T - (G.T - (t + 1)) = t + 1 by omega]
  obtain ⟨mem, least⟩ := argmin_spec Prod.snd
    (List.ne_nil_of_mem (List.mem_map_of_mem (f := fun q => (q, via q)) start))
  rw [← unfolded] at mem least
  obtain ⟨q, hq, chosen⟩ := List.mem_map.mp mem
  exact ⟨chosen ▸ hq, chosen ▸ rfl, fun q hq => least _ (List.mem_map_of_mem hq)⟩

theorem program_solves (G : General K n) : G.Solves G.program
  | t + 1, ht => (mem_tuples.mp (G.best_spec (by grind) _).1).1
  | 0, _ => rfl

theorem program_cost (G : General K n) : G.cost G.program ≤ (G.best G.T G.start).2 := by
  have sums := telescope (T := G.T) (g := fun _ => 0)
    (f := fun t => G.stageCost t (before G.start G.program t) (G.program t))
    (fun t => (G.best (G.T - t) (G.program t)).2) fun t ht => by
      simp [before_of_start (s := G.start) (y := G.program) rfl, program,
        (G.best_spec ht (G.program t)).2.1]
  simpa [best, program, cost] using sums

theorem best_le_cost {y : Nat → List K} (h : ∀ t ∈ ⟦G.T⟧, y t ∈ G.tuples G.start.length) :
    (G.best G.T G.start).2 ≤ G.cost y := by
  have sums := telescope (T := G.T) (f := fun _ => 0)
    (g := fun t => G.stageCost t (before G.start y t) (y t))
    (fun t => -(G.best (G.T - t) (before G.start y (t + 1))).2) fun t ht => by
      have := (G.best_spec ht (before G.start y (t + 1))).2.2 _ (h (t + 1) (by grind))
      simp only [before_add_two] at *
      grind only
  simp [best] at sums
  unfold cost
  grind only

end General

variable (K) in
theorem theorem_2 : Claim.theorem_2 (K := K) := by
  refine fun n G valid => ⟨G.program_solves, fun rival solves => ?_⟩
  obtain ⟨y, solves, cheaper, placed⟩ := lemma_3 K n G rival valid solves
  have := G.best_le_cost fun t ht => General.mem_tuples.mpr ⟨solves t ht, placed t ht⟩
  exact Std.le_trans G.program_cost (Std.le_trans this cheaper)
