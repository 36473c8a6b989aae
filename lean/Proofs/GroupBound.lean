import Proofs.Basics

/-! # No group-strategy-proof mechanism has a ratio below 13/12

Take five groups of s agents, and three blocks of b stages. Two groups stay at 0. Each of the others
is at 0 in a block of its own and at 1 otherwise, and lies by always reporting 1.

If all agents are truthful, 3s of them are at 0 in every stage. So under a mechanism with the ratio
ρ, the facility's distances from 0 add up to some Y ≤ 6(ρ − 1)b. After the lie, its distances from 1
add up to some Z ≤ 6(ρ − 1)b + ρ/s. A liar pays at least 2b − Y if all are truthful, and at most
b + Z after the lie. So if ρ < 13/12 and b is large, every liar gains. -/

open Lean.Grind
variable {K : Type} [OrderedField K] {n : Nat}

/-- Cut 1, 2, 3, … into parts of `size` numbers. This is the number of the part that holds i. -/
def part (size i : Nat) : Nat := (i - 1) / size + 1

theorem part_mem {k size i : Nat} (h : i ∈ ⟦k * size⟧) : part size i ∈ ⟦k⟧ := by
  have : (i - 1) / size < k := Nat.div_lt_of_lt_mul (by grind)
  simp only [part, mem_upTo]
  exact ⟨Nat.succ_pos _, this⟩

theorem sum_parts (k size : Nat) (f : Nat → K) :
    ∑ i ∈ ⟦k * size⟧, f (part size i) = size * sum ⟦k⟧ f := by
  induction k with
  | zero => simp
  | succ k ih =>
    have last (i) (hi : i ∈ ⟦size⟧) : part size (k * size + i) = k + 1 :=
      congrArg (· + 1) (Nat.div_eq_of_lt_le (by grind) (by grind))
    rw [Nat.succ_mul, sum_split, ih, sum_const (T := size) _ fun i hi => congrArg f (last i hi),
      sum_succ]
    grind

/-- The location of a group during a block. -/
def place (block group : Nat) : K := if group ≤ 3 ∧ group ≠ block then 1 else 0
def fiveGroups (s b : Nat) : Instance K (5 * s) :=
  {T := 3 * b, start := 0, x := fun t i => place (part b t) (part s i)}
def liars (s : Nat) : List Nat := ⟦5 * s⟧.filter (part s · ≤ 3)

/-- If three groups are at z in every stage and two are 1 away, a small ratio keeps y near z. -/
theorem stays_near {I : Instance K n} {y : Solution K} {s ρ z z' : K} (hs : 0 ≤ s) (hT : 1 ≤ I.T)
    (apart : dist z' z = 1) (within : cost I y ≤ ρ * cost I fun _ => z)
    (crowd : ∀ t ∈ ⟦I.T⟧, ∀ w, service I t w = s * (3 * dist z w + 2 * dist z' w)) :
    s * (2 * I.T + ∑ t ∈ ⟦I.T⟧, dist z (y t)) ≤ ρ * (dist I.start z + 2 * s * I.T) := by
  have rival : cost I (fun _ => z) = dist I.start z + 2 * s * I.T := by
    rw [cost_of_staying I z hT, sum_const (2 * s) fun t ht => by simp [crowd t ht, apart]; grind]
    grind
  have own : ∑ t ∈ ⟦I.T⟧, s * (2 + dist z (y t)) ≤ cost I y := sum_le_sum fun t ht => by
    have := dist_nonneg (before I.start y t) (y t)
    have := mul_le_mul_left hs (dist_triangle z' (y t) z)
    rw [apart, dist_comm (y t)] at this
    rw [stageCost_eq, crowd t ht]; grind only
  rw [sum_mul, sum_add, sum_const 2 fun _ _ => rfl] at own
  rw [rival] at within
  grind only

theorem service_truth {s b t : Nat} (ht : t ∈ ⟦3 * b⟧) (w : K) :
    service (fiveGroups s b) t w = s * (3 * dist 0 w + 2 * dist 1 w) := by
  refine (sum_parts 5 s fun group => dist (place (part b t) group) w).trans (congrArg _ ?_)
  obtain h | h | h : part b t = 1 ∨ part b t = 2 ∨ part b t = 3 := by have := part_mem ht; grind
  all_goals simp [sum_succ, place, h]; grind only

theorem service_lie (s b t : Nat) (w : K) :
    service (misreport (fiveGroups s b) (liars s) fun _ _ => 1) t w
      = s * (3 * dist 1 w + 2 * dist 0 w) := by
  let f (group : Nat) : K := dist (if group ≤ 3 then 1 else 0) w
  rw [service, sum_congr (g := fun i => f (part s i)), sum_parts]
  · simp [sum_succ, f]; grind only
  · simp only [misreport, fiveGroups, liars, place, f]; grind

/-- A liar is at 0 in one block, and at 1 in two. -/
theorem liar_pays {s b i : Nat} (hi : i ∈ liars s) (z : K) :
    agentCost (fiveGroups s b) i (fun _ => z) = b * (dist 0 z + 2 * dist 1 z) := by
  refine (sum_parts 3 b fun block => dist (place block (part s i)) z).trans (congrArg _ ?_)
  obtain h | h | h : part s i = 1 ∨ part s i = 2 ∨ part s i = 3 := by
    have := part_mem (List.mem_filter.mp hi).1; grind [liars]
  all_goals simp [sum_succ, place, h]; grind only

theorem agentCost_le (I : Instance K n) (i : Nat) (y z : Solution K) :
    agentCost I i z ≤ agentCost I i y + ∑ t ∈ ⟦I.T⟧, dist (y t) (z t) := by
  rw [agentCost, agentCost, ← sum_add]; exact sum_le_sum fun _ _ => dist_triangle ..

variable (K) in
theorem group_bound : Claim.group_bound (K := K) := by
  rintro _ A ρ hn ⟨s, rfl⟩ resists within b hb
  false_or_by_contra
  let I : Instance K (5 * s) := fiveGroups s b
  let L := misreport I (liars s) fun _ _ => 1
  have s₁ := one_le_cast (K := K) (a := s) (by omega)
  have stages : 1 ≤ 3 * b := by omega
  have nearZero := stays_near (I := I) (cast_nonneg s) stages dist_one_zero (within I _)
    fun _ => service_truth
  have nearOne := stays_near (I := L) (cast_nonneg s) stages dist_zero_one (within L _)
    fun t _ => service_lie s b t
  obtain ⟨i, liar, (loses : _ ≤ agentCost I i (A L))⟩ := resists I (fun _ _ => 1) (liars s)
    (fun _ h => (List.mem_filter.mp h).1) (List.ne_nil_of_mem (a := 1) (by simpa [liars, part]))
  have truth := agentCost_le I i (A I) fun _ => 0
  have lie := agentCost_le I i (fun _ => 1) (A L)
  rw [liar_pays liar] at truth lie
  simp only [dist_comm (A I _), show L.T = 3 * b from rfl, show I.T = 3 * b from rfl,
    show L.start = 0 from rfl, show I.start = 0 from rfl, Semiring.natCast_mul, dist_self,
    dist_zero_one, dist_one_zero] at truth lie nearZero nearOne
  generalize ∑ t ∈ ⟦3 * b⟧, dist 0 (A I t) = Y at *
  generalize ∑ t ∈ ⟦3 * b⟧, dist 1 (A L t) = Z at *
  obtain ⟨ε₀, εb⟩ := inverse_spec (K := K) hb
  generalize (1 / b : K) = ε at *
  have slack := mul_le_mul_right (a := ρ) (b := 13 / 12 - ε) (cast_nonneg b) (by grind only)
  have := mul_le_mul_left (a := 12 * ρ * b + 12) (b := 13 * b) (cast_nonneg s) (by grind only)
  have := mul_le_mul_left (a := (b : K)) (b := Y + Z) (cast_nonneg s) (by grind only)
  grind only
