/-! # The statements in Lean

This file gives the definitions of *Facility Reallocation on the Line* in the paper's order, and
states what is proved about them. The command `make proofs` fails unless every `Claim` below is
proved for every ordered field `K`.

The word DEPARTURE marks each place where a definition or a claim differs from the printed text. The
first difference is that K takes the place of ℝ. Propositions 1 to 3 and Corollary 3 are left out,
because our proof of Theorem 3 does not use them. All running times are left out too, and so is
Corollary 2, which states one.

This is the notation that you need:

- `dist a b` is |a − b|, and `⟦a⟧` is the paper's [a], the list 1, …, a.
- `f a b` is f(a, b), and `fun t => e` is the function t ↦ e.
- `P → Q` is "if P then Q", and `a : B` says that a has the type B.
- `| 0 => a` and `| t + 1 => b` are the cases of a definition, which may be recursive.
- `.left` is short for `Side.left`.
- `a :: l` is the list l with a added in front.
- `{I with x := x'}` is the instance I with its locations replaced by x'.
- `/` is exact division in K, as in `(n + 2 : K) / (n + 1)`. On natural numbers, such as an agent's
  index or a rank, it rounds down.
- `n % 2 = 1` says that n is odd, and `5 ∣ n` says that 5 divides n. -/

/-! ## Technical definitions, which you can skip -/

open Std Lean.Grind in
/-- DEPARTURE: the line is any ordered field. Lean's core library has ℚ, but not ℝ. -/
class OrderedField (K : Type) extends
    Field K, LE K, LT K, IsLinearOrder K, LawfulOrderLT K, OrderedRing K where
  [decidable : DecidableLE K]

attribute [instance_reducible, instance] OrderedField.decidable
attribute [instance] Lean.Grind.Semiring.natCast
instance : OrderedField Rat := {}
variable {K : Type} [OrderedField K] {n : Nat}
instance : Inhabited K := ⟨0⟩

def upTo (a : Nat) : List Nat := List.range' 1 a
notation "⟦" a "⟧" => upTo a
def sum {α : Type} (l : List α) (f : α → K) : K := (l.map f).sum
macro "∑ " i:ident " ∈ " l:term ", " f:term:67 : term => `(sum $l fun $i => $f)
def dist (a b : K) : K := if a ≤ b then b - a else a - b

/-! ## 2. Preliminaries -/

/-- `x t i` is agent i's location in stage t. Only t ∈ ⟦T⟧ and i ∈ ⟦n⟧ matter. -/
structure Instance (K : Type) (n : Nat) where
  T : Nat
  start : K
  x : Nat → Nat → K

abbrev Solution (K : Type) := Nat → K
abbrev Mechanism (K : Type) (n : Nat) := Instance K n → Solution K

/-- yᵗ⁻¹, where y⁰ is the starting location. -/
def before {α : Type} (start : α) (y : Nat → α) (t : Nat) : α := if t ≤ 1 then start else y (t - 1)
/-- Cᵗ(p, q): the cost of stage t, if the facility moves from p to q. -/
def stageCost (I : Instance K n) (t : Nat) (p q : K) : K := dist p q + ∑ i ∈ ⟦n⟧, dist (I.x t i) q
def cost (I : Instance K n) (y : Solution K) : K :=
  ∑ t ∈ ⟦I.T⟧, stageCost I t (before I.start y t) (y t)
def Optimal (I : Instance K n) (y : Solution K) : Prop := ∀ rival, cost I y ≤ cost I rival

structure Interval (K : Type) where (left right : K)
instance : Membership K (Interval K) := ⟨fun J z => J.left ≤ z ∧ z ≤ J.right⟩
def Interval.midpoint (J : Interval K) : K := (J.left + J.right) / 2
def Interval.nearest (J : Interval K) (z : K) : K :=
  if z ≤ J.left then J.left else if J.right ≤ z then J.right else z

/-- The middle point, or the interval between the two middle points.
`getD j 0` is the entry of rank j, counted from 0, or 0 if the list is empty. -/
def median (points : List K) : Interval K :=
  let sorted := points.mergeSort (· ≤ ·)
  ⟨sorted.getD ((points.length - 1) / 2) 0, sorted.getD (points.length / 2) 0⟩
def X (I : Instance K n) (t : Nat) : List K := ⟦n⟧.map (I.x t)
def M (I : Instance K n) (t : Nat) (p : K) : Interval K := median (p :: X I t)

/-- The paper's two descriptions of Mᵗ(p) agree. -/
def Claim.section_2 : Prop := ∀ n (I : Instance K n) t p z,
  z ∈ M I t p ↔ ∀ w, stageCost I t p z ≤ stageCost I t p w

def agentCost (I : Instance K n) (i : Nat) (y : Solution K) : K :=
  ∑ t ∈ ⟦I.T⟧, dist (I.x t i) (y t)
/-- (x̃_S, x₋S): the agents in S report `lie`, and the others report truthfully. -/
def misreport (I : Instance K n) (S : List Nat) (lie : Nat → Nat → K) : Instance K n :=
  {I with x := fun t i => if i ∈ S then lie t i else I.x t i}
def StrategyProof (A : Mechanism K n) : Prop := ∀ I lie, ∀ i ∈ ⟦n⟧,
  agentCost I i (A I) ≤ agentCost I i (A (misreport I [i] lie))
/-- DEPARTURE: S must not be empty. The printed definition allows the empty S, and then no mechanism
would satisfy it. -/
def GroupStrategyProof (A : Mechanism K n) : Prop := ∀ I lie S, S ⊆ ⟦n⟧ → S ≠ [] →
  ∃ i ∈ S, agentCost I i (A I) ≤ agentCost I i (A (misreport I S lie))

/-! ## 3. Optimal mechanisms -/

/-- Moving the facility from q to the nearest point z of the median interval lowers the cost of
stage t by at least the distance from q to z. Here p is yᵗ⁻¹.
DEPARTURE: the printed inequality is reversed. -/
def Claim.lemma_1 : Prop := ∀ n (I : Instance K n) t p q,
  let z := (M I t p).nearest q
  dist q z ≤ stageCost I t p q - stageCost I t p z

/-- The move of Lemma 1 never raises the total cost. -/
def Claim.lemma_2 : Prop := ∀ n (I : Instance K n) (y : Solution K), ∀ t ∈ ⟦I.T⟧,
  let z := (M I t (before I.start y t)).nearest (y t)
  cost I (fun u => if u = t then z else y u) ≤ cost I y

inductive Side | left | right
/-- The middle agent's location. The side breaks the tie if n is even. -/
def middle (I : Instance K n) (t : Nat) : Side → K
  | .left => (median (X I t)).left
  | .right => (median (X I t)).right

/-- In each stage before the last, y is the point of the median interval that is nearest to the next
stage's middle agent. In stage T, it is any point of the median interval. -/
def LooksAhead (I : Instance K n) (y : Solution K) : Prop := ∀ t ∈ ⟦I.T⟧,
  let J := M I t (before I.start y t)
  if t < I.T then y t = J.nearest (middle I (t + 1) .left) else y t ∈ J
/-- ỹ is one path that looks ahead. For odd n, it ends at the middle agent of stage T. -/
def optimum (I : Instance K n) : Solution K
  | 0 => I.start
  | t + 1 => (M I (t + 1) (optimum I t)).nearest (middle I (min (t + 2) I.T) .left)

/-- For odd n, some optimal path looks ahead. -/
def Claim.theorem_1 : Prop := ∀ n (I : Instance K n), n % 2 = 1 →
  ∃ y, LooksAhead I y ∧ Optimal I y
/-- For every n, every path that looks ahead is optimal.
DEPARTURE: we leave out the running time, and also uniqueness for even n, which is false. -/
def Claim.corollary_1 : Prop := ∀ n (I : Instance K n),
  LooksAhead I (optimum I) ∧ ∀ y, LooksAhead I y → Optimal I y

/-! ## 4. The weighted problem with multiple facilities -/

/-- A placement is a list of k locations, where k is the length of `start`. -/
structure General (K : Type) (n : Nat) where
  T : Nat
  start : List K
  x : Nat → Nat → K
  weight : Nat → K

/-- An entry of the list at which f is least. No claim uses it on an empty list. -/
def argmin {α : Type} [Inhabited α] (f : α → K) : List α → α
  | [] => default
  | a :: rest => rest.foldl (fun best b => if f best ≤ f b then best else b) a

namespace General
variable (G : General K n)
def Valid : Prop := G.start ≠ [] ∧ ∀ i ∈ ⟦n⟧, 0 ≤ G.weight i
def Solves (y : Nat → List K) : Prop := ∀ t ∈ ⟦G.T⟧, (y t).length = G.start.length
/-- The facilities' moves, plus each agent's weighted distance to her nearest facility. -/
def stageCost (t : Nat) (p q : List K) : K := (List.zipWith dist p q).sum +
  ∑ i ∈ ⟦n⟧, G.weight i * dist (G.x t i) (argmin (dist (G.x t i)) q)
def cost (y : Nat → List K) : K := ∑ t ∈ ⟦G.T⟧, G.stageCost t (before G.start y t) (y t)
/-- The starting locations, and the agents' locations in all stages. -/
def candidates : List K := G.start ++ ⟦G.T⟧.flatMap fun t => ⟦n⟧.map (G.x t)
def tuples : Nat → List (List K)
  | 0 => [[]]
  | k + 1 => G.candidates.flatMap fun a => (tuples k).map (a :: ·)

/-- Theorem 2's recurrence. If the facilities are at p and r stages remain, it gives the best next
placement, and the least cost of those r stages.
DEPARTURE: it takes the arg min, where arg max is printed. It also ranges over all k-tuples, and not
only over the sorted ones. -/
def best : Nat → List K → List K × K
  | 0, p => (p, 0)
  | r + 1, p => argmin Prod.snd ((G.tuples G.start.length).map fun q =>
      (q, G.stageCost (G.T - r) p q + (best r q).snd))
def program : Nat → List K
  | 0 => G.start
  | t + 1 => (G.best (G.T - t) (program t)).fst
end General

/-- For every solution, there is one that uses only the candidates and costs no more.
DEPARTURE: the printed conclusion has y where it means ỹ, which is y' here. -/
def Claim.lemma_3 : Prop := ∀ n (G : General K n) y, G.Valid → G.Solves y →
  ∃ y', G.Solves y' ∧ G.cost y' ≤ G.cost y ∧ ∀ t ∈ ⟦G.T⟧, y' t ⊆ G.candidates
/-- The recurrence gives an optimal solution. DEPARTURE: the running time is left out. -/
def Claim.theorem_2 : Prop := ∀ n (G : General K n), G.Valid →
  G.Solves G.program ∧ ∀ rival, G.Solves rival → G.cost G.program ≤ G.cost rival

/-! ## 5. The online setting -/

/-- Stage t's placement does not depend on later stages' locations. It may depend on T. -/
def Online (A : Mechanism K n) : Prop := ∀ (I : Instance K n) x', ∀ t ∈ ⟦I.T⟧,
  (∀ u ∈ ⟦t⟧, ∀ i ∈ ⟦n⟧, x' u i = I.x u i) → A {I with x := x'} t = A I t
/-- Stage t's placement does not depend on T. The paper's online mechanisms have this property, but
our lower bounds do not assume it. -/
def IgnoresT (A : Mechanism K n) : Prop := ∀ (I : Instance K n) T', ∀ t ∈ ⟦I.T⟧,
  t ≤ T' → A {I with T := T'} t = A I t
/-- The competitive ratio is at most ρ. As in the paper, there is no additive constant. -/
def Within (A : Mechanism K n) (ρ : K) : Prop := ∀ I rival, cost I (A I) ≤ ρ * cost I rival

/-- For odd n, no online mechanism has a ratio below (n + 2)/(n + 1).
The claim is not vacuous, because Mechanism A satisfies its hypotheses by Theorem 3. -/
def Claim.example_2 : Prop := ∀ n (A : Mechanism K n) ρ, n % 2 = 1 →
  Online A → Within A ρ → (n + 2 : K) / (n + 1) ≤ ρ

/-- Definition 1. -/
def mechanismA (I : Instance K n) : Solution K
  | 0 => I.start
  | t + 1 => (M I (t + 1) (mechanismA I t)).nearest (M I (t + 1) (optimum I t)).midpoint

/-- Mechanism A is online, and its ratio matches the lower bound of Example 2. -/
def Claim.theorem_3 : Prop := ∀ n, n % 2 = 1 →
  let A : Mechanism K n := mechanismA
  Online A ∧ IgnoresT A ∧ Within A ((n + 2 : K) / (n + 1))

/-! ## 6. Strategy-proofness -/

/-- For n = 2 and n = 3, as in Example 3, neither Corollary 1's mechanism nor Mechanism A is
strategy-proof. This holds however Corollary 1's mechanism chooses its last placement. -/
def Claim.corollary_4 : Prop := ∀ n, n = 2 ∨ n = 3 →
  (∀ A : Mechanism K n, (∀ I, LooksAhead I (A I)) → ¬ StrategyProof A) ∧
  ¬ StrategyProof (mechanismA : Mechanism K n)

/-- Theorem 4's mechanism. The tie-break may differ from stage to stage, but is fixed in advance. -/
def middleAgent (tie : Nat → Side) : Mechanism K n := fun I t => middle I t (tie t)
def middleRatio (n : Nat) : K := if n % 2 = 0 then (n + 4 : K) / n else (n + 3 : K) / (n + 1)

/-- DEPARTURE: we claim "strategy-proof", where the paper claims "group-strategy-proof". -/
def Claim.theorem_4 : Prop := ∀ n tie, 1 ≤ n →
  let A : Mechanism K n := middleAgent tie
  Online A ∧ IgnoresT A ∧ StrategyProof A ∧ Within A (middleRatio n)
/-- The printed claim about groups is false, whether ties go to the left or to the right. -/
def Claim.coalition : Prop := ∀ n side, 4 ≤ n →
  ¬ GroupStrategyProof (middleAgent fun _ => side : Mechanism K n)
/-- Not in the paper: the smallest group that gains has three agents. First, no lie by two agents
lowers the sum of their costs, so they cannot both gain. Second, for every n ≥ 4 there is an
instance with a lie by which agents 1, 2 and 3 all gain. -/
def Claim.smallest_group : Prop :=
  (∀ n tie (I : Instance K n) lie i j, 1 ≤ n →
    let y := middleAgent tie I
    let y' := middleAgent tie (misreport I [i, j] lie)
    agentCost I i y + agentCost I j y ≤ agentCost I i y' + agentCost I j y') ∧
  (∀ n side, 4 ≤ n →
    let A : Mechanism K n := middleAgent fun _ => side
    ∃ I lie, ∀ i ∈ ⟦3⟧, agentCost I i (A (misreport I ⟦3⟧ lie)) < agentCost I i (A I))

/-- DEPARTURE: the printed instance works for the left tie-break. For the right tie-break we use its
mirror image. -/
def example4 (n : Nat) : Side → Instance K n
  | .left => {T := 2, start := 1, x := fun t i => if t = 1 ∧ n / 2 < i then 0 else 1}
  | .right => {T := 2, start := 0, x := fun t i => if t = 1 ∧ n / 2 < i then 1 else 0}
/-- The middle-agent mechanism attains Theorem 4's ratios. -/
def Claim.example_4 : Prop := ∀ n side, 1 ≤ n →
  let I : Instance K n := example4 n side
  0 < cost I (optimum I) ∧
  cost I (middleAgent (fun _ => side) I) = middleRatio n * cost I (optimum I)

/-! ## 7. The conjecture, and a lower bound for group-strategy-proof mechanisms -/

/-- In ℝ or ℚ, this is the same as `bound ≤ ρ`. In an ordered field that has infinitesimals, it
allows ρ to be smaller than the bound by an infinitesimal. -/
def AtLeast (bound ρ : K) : Prop := ∀ m : Nat, 1 ≤ m → bound - (1 : K) / m ≤ ρ

/-- No online strategy-proof mechanism has a ratio below that of Theorem 4.
The claim is not vacuous, because the middle-agent mechanism satisfies its hypotheses.
DEPARTURE: the paper's conjecture does not say "online". Every `Mechanism` is deterministic. -/
def Claim.conjecture : Prop := ∀ n (A : Mechanism K n) ρ, 1 ≤ n →
  Online A → StrategyProof A → Within A ρ → AtLeast (middleRatio n) ρ

/-- Not in the paper: if 5 divides n, no group-strategy-proof mechanism has a ratio below 13/12.
The mechanism need not be online. -/
def Claim.group_bound : Prop := ∀ n (A : Mechanism K n) ρ, 1 ≤ n → 5 ∣ n →
  GroupStrategyProof A → Within A ρ → AtLeast (13 / 12 : K) ρ
/-- That claim is not vacuous: always following agent 1 satisfies its hypotheses. -/
def Claim.dictator : Prop := ∀ n, 1 ≤ n →
  let A : Mechanism K n := fun I t => I.x t 1
  GroupStrategyProof A ∧ Within A (n + 3)
