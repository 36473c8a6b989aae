import Proofs.Theorem4

/-! # A dictator is group-strategy-proof, and has a finite ratio

This shows that the bound of 13/12 is not vacuous. The mechanism always follows agent 1. If a
coalition contains agent 1, it has a member who already pays nothing. If it does not, its reports
change nothing.

For the ratio, take any other solution, whose facility is at a distance g from agent 1. That
solution pays at least g. Following agent 1 costs the agents at most ng more, and adds at most 2g of
movement. -/

variable (K : Type) [OrderedField K]

theorem dictator : Claim.dictator (K := K) := by
  refine fun n hn => ⟨fun I lie S _ some => ?_, fun I z => ?_⟩
  · by_cases member : 1 ∈ S
    · exact ⟨1, member, sum_le_sum fun _ _ => by simp [dist_nonneg]⟩
    · obtain ⟨i, hi⟩ := List.exists_mem_of_ne_nil S some
      exact ⟨i, hi, by simp [misreport, member]⟩
  have n₀ := cast_nonneg (K := K) n
  refine cost_by_detour I _ z (by grind) fun t => ?_
  have hers : dist (I.x t 1) (z t) ≤ service I t (z t) :=
    le_sum (f := fun i => dist (I.x t i) (z t)) (fun _ => dist_nonneg _ _) (by simpa)
  have others : service I t (I.x t 1) ≤ service I t (z t) + n * dist (I.x t 1) (z t) := by
    rw [← sum_const (T := n) _ fun _ _ => rfl, service, service, ← sum_add]
    exact sum_le_sum fun i _ => by grind only [dist]
  have := mul_le_mul_left n₀ hers
  grind
