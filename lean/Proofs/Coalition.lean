import Proofs.TwoPoints

/-! # A coalition that gains against the middle agent

Take the left tie-break; the right one is the mirror image. The coalition consists of the first
⌊n/2⌋ + 1 agents. Each member is at 1 in two of the three stages, and all other agents are always
at 0. In each stage some member is at 0, so the facility stays at 0, and each member pays 2. If all
members always report 1, they are a majority. Then the facility stays at 1, and each pays 1. -/

variable {K : Type} [OrderedField K] {n : Nat}

/-- Member 1 is at 0 in stage 1, member 2 in stage 2, and the other members in stage 3. -/
def takingTurns (n : Nat) (side : Side) : Instance K n :=
  {T := 3, start := side.near,
   x := fun t i => if n / 2 + 1 < i ∨ t = min i 3 then side.near else side.far}

theorem count_after_and_one {a t : Nat} (ht : t ∈ ⟦a⟧) (n : Nat) :
    n - a + (if t ≤ n then 1 else 0) = ⟦n⟧.countP fun i => a < i ∨ i = t := by
  induction n with
  | zero => simp; grind
  | succ n ih => simp only [upTo_succ, List.countP_append, ← ih, List.countP_singleton]; grind

variable (K) in
theorem coalition : Claim.coalition (K := K) := by
  intro n side hn groupProof
  let I : Instance K n := takingTurns n side
  let S := ⟦n / 2 + 1⟧
  have truthful (t) (ht : t ∈ ⟦3⟧) : middle I t side = side.near := by
    rw [middle_of_two_points (by omega) (fun i => n / 2 + 1 < i ∨ t = min i 3) fun _ _ => rfl]
    have some := count_after_and_one (a := n / 2 + 1) (t := t) (by grind) n
    have more : ⟦n⟧.countP (fun i => n / 2 + 1 < i ∨ i = t)
        ≤ ⟦n⟧.countP fun i => n / 2 + 1 < i ∨ t = min i 3 := List.countP_mono_left (by grind)
    rw [if_pos (by grind)] at some
    exact if_pos (by omega)
  have lying (t) : middle (misreport I S fun _ _ => side.far) t side = side.far := by
    rw [middle_of_two_points (by omega) (n / 2 + 1 < ·), count_after, if_neg (by omega)]
    simp only [misreport, I, takingTurns]; grind
  obtain ⟨i, member, loses⟩ := groupProof I (fun _ _ => side.far) S (by intro i; grind)
    (List.ne_nil_of_mem (a := 1) (by simp [S]))
  have stages : ⟦I.T⟧ = [1, 2, 3] := rfl
  simp [agentCost, stages, middleAgent, truthful, lying] at loses
  have : ¬ n / 2 + 1 < i := by grind
  obtain turn | turn | turn : min i 3 = 1 ∨ min i 3 = 2 ∨ min i 3 = 3 := by grind
  all_goals simp [I, takingTurns, this, turn] at loses; grind
