import Proofs.Medians

/-! # Agents at the two points 0 and 1

The middle agent is at the point that holds the majority. If there is no majority, the tie-break
decides. We call the point that wins ties `near`, and the other one `far`. With these names, one
proof covers both an instance and its mirror image. -/

variable {K : Type} [OrderedField K] {n : Nat}

def Side.near : Side → K | .left => 0 | .right => 1
def Side.far : Side → K | .left => 1 | .right => 0

@[simp] theorem dist_near_far (side : Side) : dist (side.near : K) side.far = 1 := by
  cases side <;> simp [Side.near, Side.far]
@[simp] theorem dist_far_near (side : Side) : dist (side.far : K) side.near = 1 := by
  rw [dist_comm, dist_near_far]

theorem middle_of_two_points {I : Instance K n} {t : Nat} {side : Side} (hn : 1 ≤ n)
    (P : Nat → Prop) [DecidablePred P]
    (h : ∀ i ∈ ⟦n⟧, I.x t i = if P i then side.near else side.far) :
    middle I t side = if n ≤ 2 * ⟦n⟧.countP P then side.near else side.far := by
  have count (test : K → Bool) : (X I t).countP test =
      (if test side.near then ⟦n⟧.countP P else 0)
        + (if test side.far then n - ⟦n⟧.countP P else 0) := by
    suffices ∀ l : List Nat, l.countP (fun i => test (if P i then side.near else side.far)) =
        (if test side.near then l.countP P else 0)
          + (if test side.far then l.length - l.countP P else 0) by
      rw [X, List.map_congr_left h, List.countP_map]; simpa [Function.comp_def] using this ⟦n⟧
    clear h
    intro l
    induction l with
    | nil => simp
    | cons i l ih =>
      have : l.countP P ≤ l.length := List.countP_le_length
      simp only [List.countP_cons, ih, List.length_cons]; grind
  have : ⟦n⟧.countP P ≤ n := by simpa using List.countP_le_length (l := ⟦n⟧) (p := P)
  have c := counts (l := X I t) (by simpa)
  have le : (0 : K) ≤ 1 ∧ ¬ (1 : K) ≤ 0 := by grind
  apply Std.le_antisymm <;> cases side <;> split <;>
    simp [middle, (c _).left_le, (c _).le_left, (c _).right_le, (c _).le_right, below, above,
      count, Side.near, Side.far, le] <;> omega

theorem count_after (a n : Nat) : ⟦n⟧.countP (a < ·) = n - a := by
  induction n with
  | zero => simp
  | succ n ih => simp only [upTo_succ, List.countP_append, ih, List.countP_singleton]; grind
