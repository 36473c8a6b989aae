import Proofs.Coalition
import Proofs.Theorem4

/-! # The smallest group that gains has three agents

**No pair gains.** Suppose that two agents' reports shift the facility by d in some stage. Then one
of them is truly at the old placement or on its other side, so her cost rises by the whole of d. The
other agent's cost falls by at most d. So the sum of their costs falls in no stage.

**Three agents gain if n ≥ 4.** Take the left tie-break; the right one is the mirror image. Each of
the agents 1, 2 and 3 is at 0 in a stage of her own, and at 1 in the other two. Another ⌊n/2⌋ − 2
agents are always at 1, and the rest are always at 0. Only ⌊n/2⌋ agents are at 1 in each stage, so
the facility stays at 0, and each of the three pays 2. If all three always report 1, the facility
stays at 1, and each of them pays 1. -/

variable {K : Type} [OrderedField K] {n : Nat}

theorem no_pair_gains (hn : 1 ≤ n) (tie : Nat → Side) (I : Instance K n) (lie : Nat → Nat → K)
    (i j : Nat) :
    agentCost I i (middleAgent tie I) + agentCost I j (middleAgent tie I) ≤
      agentCost I i (middleAgent tie (misreport I [i, j] lie)) +
      agentCost I j (middleAgent tie (misreport I [i, j] lie)) := by
  simp only [agentCost, ← sum_add]
  refine sum_le_sum fun t _ => ?_
  obtain ⟨up, down⟩ := middle_holds hn I (misreport I [i, j] lie) t (tie t)
  simp only [middleAgent]
  generalize middle I t (tie t) = m at *
  generalize middle (misreport I [i, j] lie) t (tie t) = m' at *
  have : I.x t i < m → I.x t j < m → m ≤ m' := fun _ _ => up (by grind [misreport])
  have : m < I.x t i → m < I.x t j → m' ≤ m := fun _ _ => down (by grind [misreport])
  clear up down
  grind [dist]

/-- Agent t is at the tie-break's end in stage t, with all agents after the first ⌊n/2⌋ + 1. -/
def threeTakingTurns (n : Nat) (side : Side) : Instance K n :=
  {T := 3, start := side.near,
   x := fun t i => if n / 2 + 1 < i ∨ i = t then side.near else side.far}

variable (K) in
theorem smallest_group : Claim.smallest_group (K := K) := by
  refine ⟨fun n tie I lie i j hn => no_pair_gains hn tie I lie i j, fun n side hn => ?_⟩
  let I : Instance K n := threeTakingTurns n side
  refine ⟨I, fun _ _ => side.far, fun i member => ?_⟩
  have truthful (t) (ht : t ∈ ⟦3⟧) : middle I t side = side.near := by
    rw [middle_of_two_points (by omega) (fun i => n / 2 + 1 < i ∨ i = t) fun _ _ => rfl]
    have count := count_after_and_one (a := n / 2 + 1) (t := t) (by grind) n
    rw [if_pos (by grind)] at count
    exact if_pos (by omega)
  have lying (t) (ht : t ∈ ⟦3⟧) :
      middle (misreport I ⟦3⟧ fun _ _ => side.far) t side = side.far := by
    rw [middle_of_two_points (by omega) (n / 2 + 1 < ·), count_after, if_neg (by omega)]
    simp only [misreport, I, threeTakingTurns]; grind
  have stages : ⟦I.T⟧ = [1, 2, 3] := rfl
  simp [agentCost, stages, middleAgent, truthful, lying]
  have : ¬ n / 2 + 1 < i := by grind
  obtain turn | turn | turn : i = 1 ∨ i = 2 ∨ i = 3 := by grind
  all_goals simp only [I, threeTakingTurns, this]; simp [turn]; grind
