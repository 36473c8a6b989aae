import Proofs.Basics

/-! # The conjecture: from n agents to two groups

The adversary starts the facility at 0, and divides the agents into two groups: P has s agents, and
Q has q. All members of a group have the same true locations. Such a group gains nothing by lying
together, because its members can switch to the lie one at a time, and no single switch is
profitable. So the mechanism defines a `Game` between two players. -/

variable {K : Type} [OrderedField K] {n : Nat}

/-- The cost of an agent with the locations x in the first T stages, if the facility takes y. -/
def pay (T : Nat) (x y : Nat → K) : K := ∑ t ∈ ⟦T⟧, dist (x t) (y t)
/-- The cost of stage t, with P on the path p, Q on r, and the facility on y. -/
def stage (s q : K) (p r y : Nat → K) (t : Nat) : K :=
  dist (before 0 y t) (y t) + (s * dist (p t) (y t) + q * dist (r t) (y t))

/-- `N p r` is the facility's path, when P reports p and Q reports r. -/
structure Game (s q ρ : K) (T : Nat) (N : (Nat → K) → (Nat → K) → Nat → K) : Prop where
  online : ∀ p r p' r', ∀ t ∈ ⟦T⟧, (∀ u ∈ ⟦t⟧, p' u = p u ∧ r' u = r u) → N p' r' t = N p r t
  honestP : ∀ p r lie, pay T p (N p r) ≤ pay T p (N lie r)
  honestQ : ∀ p r lie, pay T r (N p r) ≤ pay T r (N p lie)
  within : ∀ p r z, sum ⟦T⟧ (stage s q p r (N p r)) ≤ ρ * sum ⟦T⟧ (stage s q p r z)

theorem StrategyProof.together {A : Mechanism K n} (honest : StrategyProof A) (I : Instance K n)
    (lie : Nat → Nat → K) (x : Nat → K) (S : List Nat) (h : ∀ i ∈ S, i ∈ ⟦n⟧ ∧ ∀ t, I.x t i = x t) :
    pay I.T x (A I) ≤ pay I.T x (A (misreport I S lie)) := by
  induction S with
  | nil => simp [misreport]
  | cons i S ih =>
    refine Std.le_trans (ih fun j hj => h j (by simp [hj])) ?_
    obtain ⟨agent, path⟩ := h i (by simp)
    by_cases already : i ∈ S
    · simp [misreport, show ∀ j, j = i ∨ j ∈ S ↔ j ∈ S by grind]
    have joins : misreport (misreport I S lie) [i] lie = misreport I (i :: S) lie := by
      simp only [misreport]; congr 1; funext t j; grind
    have := honest (misreport I S lie) lie i agent
    rw [joins] at this
    simpa [agentCost, pay, misreport, already, path] using this

def twoGroups (n s T : Nat) (p r : Nat → K) : Instance K n :=
  {T, start := 0, x := fun t i => if i ∈ ⟦n⟧ then (if i ≤ s then p t else r t) else 0}

theorem game {A : Mechanism K n} {ρ : K} {s q : Nat} (hn : n = s + q) (T : Nat) (online : Online A)
    (honest : StrategyProof A) (within : Within A ρ) :
    Game (s : K) q ρ T fun p r => A (twoGroups n s T p r) where
  online p r p' r' t ht same := online (twoGroups n s T p r) _ t ht fun u hu i _ => by
    simp [twoGroups, same u hu]
  honestP p r lie := by
    have := honest.together (twoGroups n s T p r) (fun t _ => lie t) p (⟦n⟧.filter (· ≤ s))
      (by simp +contextual [twoGroups])
    rwa [show misreport _ _ _ = twoGroups n s T lie r by
      simp only [misreport, twoGroups]; congr 1; funext t i; grind] at this
  honestQ p r lie := by
    have := honest.together (twoGroups n s T p r) (fun t _ => lie t) r (⟦n⟧.filter (¬ · ≤ s))
      (by simp only [twoGroups]; grind)
    rwa [show misreport _ _ _ = twoGroups n s T p lie by
      simp only [misreport, twoGroups]; congr 1; funext t i; grind] at this
  within p r z := by
    have costs (y : Solution K) : cost (twoGroups n s T p r) y = sum ⟦T⟧ (stage (s : K) q p r y) :=
      sum_congr fun t _ => by
        rw [stageCost_eq, service_two_groups s q (p t) (r t) hn fun i hi => if_pos hi]; rfl
    simpa only [costs] using within (twoGroups n s T p r) z

/-! ## Facts for both odd and even n -/

/-- The path that stays at z. -/
def always (z : K) : Nat → K := fun _ => z
@[simp] theorem always_apply (z : K) (t : Nat) : always z t = z := rfl
@[simp] theorem before_always (z : K) (t : Nat) : before z (always z) t = z := by simp [before]

theorem stage_nonneg {s q : K} (hs : 0 ≤ s) (hq : 0 ≤ q) (p r y : Nat → K) (t : Nat) :
    0 ≤ stage s q p r y t := by
  have := dist_nonneg (before 0 y t) (y t)
  have := mul_nonneg hs (dist_nonneg (p t) (y t))
  have := mul_nonneg hq (dist_nonneg (r t) (y t))
  grind [stage]

/-- The cost of the path that stays at 1, together with P. -/
theorem cost_at_one (s q : K) (r : Nat → K) (T : Nat) :
    sum ⟦T + 1⟧ (stage s q (always 1) r (always 1)) = 1 + q * pay (T + 1) r (always 1) := by
  induction T with
  | zero => simp [sum_succ, stage, pay]
  | succ T ih => rw [sum_succ, ih, pay, pay, sum_succ (T + 1)]; simp [stage]; grind
