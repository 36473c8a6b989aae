"""The steps of the paper's own proofs, one by one, and a witness for each that is misprinted.

Medians and costs are written out here from the paper's definitions. ``for_all_reals`` is a proof by
Z3, at the sizes named; the tests with ``given`` run on seeded random instances.
"""

import math
from fractions import Fraction
from functools import cache, partial
from itertools import combinations_with_replacement, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from facreloc import Instance, Solution, mechanism_a, middle_agent, optimal
from facreloc.model.median import between, clamp, greatest, least
from facreloc.paper import blocks, brute_force, stages
from facreloc.paper.proofs.step import Step
from facreloc.workshop.evidence import Counterexample
from tests.strategies import SPOTS, basic, general

HALF = Fraction(1, 2)
TIES = st.sampled_from(["left", "right"])


def with_parity(parity, **sizes):
    """An instance with n ≡ parity (mod 2): one agent is doubled if need be."""
    return basic(**sizes).map(
        lambda i: i if i.n % 2 == parity else i.replace(locations=[[*x, x[0]] for x in i.locations])
    )


odd = partial(with_parity, 1)


def for_all_reals(body):
    Step("", body.__name__, body).establish()


def in_order(points):
    """Sorted without a branch, so that the points may be symbols."""
    points = list(points)
    for end in range(len(points) - 1, 0, -1):
        for i in range(end):
            points[i : i + 2] = between(*points[i : i + 2])
    return points


def median(*points):
    points = in_order(points)
    return points[(len(points) - 1) // 2], points[len(points) // 2]


def middle(x):
    return median(*x)[0]


def supermedian(x):
    x, half = sorted(x), len(x) // 2
    return x[half - 1], x[-half]  # for a lone agent a point, whose length carries no weight


def length(interval):
    return interval[1] - interval[0]


def distance(w, interval):
    return abs(w - clamp(w, interval))


def service(x, w):
    return sum(abs(each - w) for each in x)


def walk(solution):
    """(xᵗ, yᵗ⁻¹, yᵗ) for each stage."""
    rows, y = solution.instance.locations.tolist(), (solution.instance.start, *solution.path)
    return list(zip(rows, y[:-1], y[1:], strict=True))


# Lemmas 1 and 2


def test_lemma_1_a_pair_costs_its_length_and_twice_the_distance_to_it():
    for_all_reals(lambda p, q, w: ([p <= q], service((p, q), w) == q - p + 2 * distance(w, (p, q))))


@given(basic(T=1), SPOTS)
def test_lemma_1_the_pairs_add_up_to_the_cost_and_all_hold_the_median(instance, w):
    up, n = [None, *sorted([instance.start, *instance.locations[0]])], instance.n
    pairs = [(up[i], up[n - i + 2]) for i in range(1, (n + 1) // 2 + 1)]
    single = [] if n % 2 else [up[n // 2 + 1]]
    cost = Solution(instance, [w]).cost
    assert cost == sum(service(pair, w) for pair in pairs) + service(single, w)
    M = median(*up[1:])
    assert (pairs[-1] if n % 2 else (single[0], single[0])) == M
    assert all(low <= M[0] <= M[1] <= high for low, high in pairs)
    assert cost >= sum(map(length, pairs)) + (1 + n % 2) * distance(w, M)


def test_lemma_1_the_printed_indices_for_odd_n_fail():
    up, n, w = [None, 0, 1, 2, 5], 3, 1
    printed = sum(abs(up[i] - w) + abs(up[n - i + 1] - w) for i in range(1, (n + 1) // 2 + 1))
    assert (printed, Solution(Instance(0, [up[2:]]), [w]).cost) == (2, 6)
    assert ((up[n // 2], up[n // 2 + 1]), median(*up[1:])) == ((0, 1), (1, 2))


@given(basic(), st.data())
def test_lemma_2_the_stage_saves_d_and_the_next_move_loses_at_most_d(instance, data):
    y = Solution(instance, data.draw(st.lists(SPOTS, min_size=instance.T, max_size=instance.T)))
    for t, (x, before, at) in enumerate(walk(y)):
        nearest = clamp(at, median(before, *x))
        moved, d = Solution(instance, [*y.path[:t], nearest, *y.path[t + 1 :]]), abs(at - nearest)
        saved = [p - q for p, q in zip(y.stage_costs, moved.stage_costs, strict=True)] + [0]
        assert saved[t] >= d >= -saved[t + 1]
        assert sum(saved) == saved[t] + saved[t + 1]


# Theorem 1


@given(odd(n=5, T=3), SPOTS, SPOTS)
def test_theorem_1_auxiliary_claim(instance, p, q):
    m = middle(instance.locations[0])
    near, far = sorted([abs(p), abs(q)])
    for side in 1, -1:
        costs = [brute_force(instance.replace(start=m + side * r)) for r in (near, far)]
        assert 0 <= costs[1] - costs[0] <= far - near


@pytest.mark.parametrize("n", [1, 3, 5])
def test_theorem_1_the_three_cases_of_the_induction(n):
    @for_all_reals
    def cases(x1, x2, x3, x4, x5, start, d, ahead):
        x = [x1, x2, x3, x4, x5][:n]
        M, wider = median(start, *x), median(start + d, *x)
        y, moved = clamp(ahead, M), clamp(ahead, wider)
        nested = (M[0] == wider[0]) & (M[1] <= wider[1])
        by_d = service([start + d, *x], moved) - service([start, *x], y) == d
        same_place = (ahead <= M[1]) & (y == moved)
        nearer = (ahead > M[1]) & (y <= moved) & (moved <= least(ahead, y + d))
        known = [*(p <= q for p, q in pairwise(x)), x[n // 2] <= start, d >= 0]
        return known, nested & by_d & (same_place | nearer)


def test_theorem_1_the_point_closest_to_the_present_middle_agent_is_not_optimal():
    instance = Instance(0, [[1], [0]])
    assert (Solution(instance, [1, 0]).cost, brute_force(instance)) == (2, 1)


def test_theorem_1_the_printed_inclusion_fails():
    x, start, moved_start, ahead = [0], 1, 2, 0
    moved = clamp(ahead, median(moved_start, *x))
    assert (median(start, *x), median(moved, *x)) == ((0, 1), (0, 0))


# Lemma 3 and Theorem 2


def test_lemma_3_one_placement_alone_is_not_concave_beside_a_neighbour_at_the_same_point():
    instance = Instance(0, [[1], [1]], weights=[HALF])
    slides = [
        [Solution(instance, (at, HALF)[::way]).cost for at in (0, HALF, 1)] for way in (1, -1)
    ]
    assert slides == [[1.25, 1, 1.75], [1.75, 1, 1.25]]


@given(general(), st.data())
def test_lemma_3_sliding_together_is_concave_and_ends_on_the_locations(instance, data):
    spots = st.integers(-40, 40).map(lambda j: Fraction(j, 10)) | st.just(Fraction(1, 7))
    row = st.lists(spots, min_size=instance.k, max_size=instance.k)
    path = data.draw(st.lists(row, min_size=instance.T, max_size=instance.T))
    X = {*instance.start, *instance.locations.flat}
    while strays := {at for y in path for at in y} - X:
        p = strays.pop()

        def slid(to, path=path, p=p):
            return Solution(instance, [[to if at == p else at for at in y] for y in path])

        left = max((q for q in X | strays if q < p), default=None)
        right = min((q for q in X | strays if q > p), default=None)
        if None not in (left, right):
            chord = (right - p) * slid(left).cost + (p - left) * slid(right).cost
            assert (right - left) * slid(p).cost >= chord
        best = min((slid(q) for q in (left, right) if q is not None), key=lambda y: y.cost)
        assert best.cost <= slid(p).cost
        path = best.path


@pytest.mark.parametrize(
    ("repaired", "last"), [(True, False), (True, True), (False, False), (False, True)]
)
def test_lemma_3_when_a_slide_to_the_left_is_safe(repaired, last):
    """One facility at 1, between 0 and 2, and every side for its neighbours in time."""
    safe = []
    for before, after, W_l, W_r in (
        (b, a, left, right)
        for b in (0, 2)
        for a in (0, 2)
        for left in range(4)
        for right in range(4)
    ):
        moves = [before] if last else [before, after]
        rise = service(moves, 0) + 2 * W_r - (service(moves, 1) + W_l + W_r)
        if repaired:
            condition = W_l + sum(y < 1 for y in moves) >= W_r + sum(y > 1 for y in moves)
        else:
            left, right = W_l + (before < 1), W_r + (before >= 1)
            condition = left <= right if last else left + (after > 1) <= right + (after <= 1)
        if condition:
            safe.append(rise <= 0)
    assert safe and all(safe) == repaired


def test_lemma_3_reversing_the_inequality_is_not_enough():
    before, after, W_l, W_r = 2, 2, 1, 1
    assert W_l + (before < 1) + (after > 1) >= W_r + (before >= 1) + (after <= 1)
    instance = Instance(before, [[0, 2], [after] * 2], weights=[W_l, W_r])
    assert Solution(instance, [0, after]).cost > Solution(instance, [1, after]).cost


@given(general(n=3, T=2, k=2))
def test_theorem_2_the_recurrence_on_sorted_vectors_with_a_minimum(instance):
    X = sorted({*instance.start, *instance.locations.flat})

    @cache
    def after(t, y):
        if t == instance.T:
            return 0
        stage = Instance(y, instance.locations[t : t + 1], instance.stage_weights[t])
        Y = combinations_with_replacement(X, instance.k)
        return min(Solution(stage, [to]).cost + after(t + 1, to) for to in Y)

    assert after(0, tuple(sorted(instance.start))) == brute_force(instance)


# Theorem 3


@given(odd(T=12))
def test_theorem_3_equation_2(instance):
    y, best = mechanism_a(instance), optimal(instance)
    difference = 0
    for (x, y0, y1), (_, z0, z1) in zip(walk(y), walk(best), strict=True):
        m = middle(x)
        assert service(x, y1) - abs(m - y1) == service(x, z1) - abs(m - z1)
        assert service([m, y0], y1) == abs(m - y0) and service([m, z0], z1) == abs(m - z0)
        difference += abs(m - y0) - abs(m - z0)
    assert y.cost - best.cost == difference


def in_a_stage(statement):
    """Prove it wherever Mechanism A and the optimum come from, y and z, at n = 1 and n = 3."""

    def with_agents(chosen):
        def body(a, m, b, y, z, z1):
            x = [a, m, b][chosen]
            M, own = median(z, *x), median(y, *x)
            known, conclusion = statement(m, y, z, clamp((M[0] + M[1]) / 2, own), z1, M, own)
            return [a <= m, m <= b, M[0] <= z1, z1 <= M[1], *known], conclusion

        return body

    for chosen in slice(1, 2), slice(3):
        for_all_reals(with_agents(chosen))


def test_proposition_1_half_of_the_optimums_median():
    @in_a_stage
    def type_2(m, y, z, y1, z1, M, own):
        target = (M[0] + M[1]) / 2
        steps = (y1 == target) & (abs(y1 - z1) <= length(M) / 2) & (length(M) <= abs(m - z))
        return [own[0] <= target, target <= own[1]], steps


def test_proposition_2_both_cases():
    @in_a_stage
    def type_3(m, y, z, y1, z1, M, own):
        saving = abs(m - z) - abs(m - y)
        on_the_left = (z1 <= y) & (abs(y - z1) <= y - z)
        on_the_right = (y <= z1) & (z1 <= m) & (m - y <= y - M[0]) & (y - M[0] <= y - z)
        steps = (y1 == y) & (saving == y - z) & (on_the_left | on_the_right)
        return [y <= m, z <= m, (M[0] + M[1]) / 2 < own[0]], steps


def test_proposition_3_the_two_distances():
    def type_1(total):
        def statement(m, y, z, y1, z1, M, own):
            d1, d2 = abs(y - m), abs(m - z)
            return [y <= m, m <= z], (y1 == m) & (abs(y1 - z1) <= d2) & (d1 + d2 == total(y, z, y1))

        return statement

    in_a_stage(type_1(lambda y, z, y1: abs(y - z)))
    with pytest.raises(Counterexample):
        in_a_stage(type_1(lambda y, z, y1: abs(y - y1)))  # as printed


def test_before_proposition_3_the_next_stage_loses_at_most_the_gap():
    for_all_reals(lambda m, y, z: ([], abs(m - y) - abs(m - z) <= abs(y - z)))
    with pytest.raises(Counterexample):
        for_all_reals(lambda m, y, z: ([], abs(m - y) - abs(m - z) >= abs(y - z)))  # as printed


@given(odd(T=12))
def test_from_a_shared_start_a_stage_loses_exactly_the_gap_before_it(instance):
    assert all(s.residual - s.optimal_residual == s.gap_before for s in stages(instance))


def test_corollary_3_the_last_sum_must_start_with_the_block():
    instance = Instance(0, [[4], [1], [0]])
    parts, B = stages(instance), blocks(instance)[1]
    assert sum(loss(parts[s]) for s in B[1:]) < parts[B[0]].gap_before  # "=" is printed
    assert sum(loss(parts[s]) for s in B) == parts[B[0]].gap_before


def loss(stage):
    return max(0, stage.residual - stage.optimal_residual)


@given(odd(T=12), st.none() | SPOTS)
def test_theorem_3_the_sum_over_blocks(instance, a_start):
    """Mechanism A may start apart, so that type 3 occurs; the first gap then joins the bound."""
    parts, n = stages(instance, a_start=a_start), instance.n
    ends = [s for s in parts[:-1] if s.type != 1]
    T_2, T_3 = ([s for s in ends if s.type == kind] for kind in (2, 3))
    first, credit = parts[0].gap_before, sum(s.residual - s.optimal_residual for s in T_3)

    def allowance(s):
        return Fraction((n - 1) * s.supermedian_length + 2 * s.optimal_residual) / (2 * (n + 1))

    chain = [
        sum(s.residual - s.optimal_residual for s in parts),
        sum(map(loss, parts)) + credit,
        first + sum(s.gap_after for s in ends) + credit,
        first + sum(map(allowance, T_2)),
        first + sum(map(allowance, parts)),
        first + Fraction(optimal(instance).cost) / (n + 1),
    ]
    assert chain == sorted(chain)


# Section 6 and Theorem 4


@given(basic(T=8), TIES)
def test_each_mechanism_takes_a_median_with_extra_points(instance, tie):
    rows, n = instance.locations.tolist(), instance.n
    walks = walk(optimal(instance)), walk(mechanism_a(instance)), walk(middle_agent(instance, tie))
    for ahead, (x, z0, z1), (_, y0, y1), (*_, at) in zip(rows[1:] + rows[-1:], *walks, strict=True):
        target = Fraction(sum(median(z0, *x))) / 2
        if n % 2:
            extras = [z0, middle(ahead)], [y0, target], []
        else:
            extras = [z0], [y0], [-math.inf if tie == "left" else math.inf]
        assert [median(*x, *extra) for extra in extras] == [(z1, z1), (y1, y1), (at, at)]


@given(odd(T=12))
def test_theorem_4_the_detour_for_odd_n(instance):
    y, best, half = middle_agent(instance), optimal(instance), instance.n // 2
    gaps = [abs(p - q) for p, q in zip(y.path, best.path, strict=True)]
    assert y.movement - best.movement <= 2 * sum(gaps)  # (5)
    for (x, _, z), m, gap, cost in zip(walk(best), y.path, gaps, best.stage_costs, strict=True):
        ell = length(supermedian(x))
        assert service(x, z) - service(x, m) == gap
        assert gap <= ell or half == 0
        assert gap + half * ell <= cost
    assert y.cost - best.cost <= sum(gaps) <= Fraction(best.cost) / (half + 1)


def test_theorem_4_a_move_between_two_supermedians():
    @for_all_reals
    def move(a0, b0, a, b, before, after):
        apart = greatest(0, greatest(a - b0, a0 - b))
        bounds = (apart <= abs(before - after)) & (abs(before - after) <= b0 - a0 + b - a + apart)
        return [a0 <= before, before <= b0, a <= after, after <= b], bounds


@given(with_parity(0, T=12), TIES)
def test_theorem_4_the_sum_for_even_n(instance, tie):
    y, best = middle_agent(instance, tie), optimal(instance)
    lengths = [length(supermedian(x)) for x in instance.locations]
    for (x, _, p), q, ell in zip(walk(y), best.path, lengths, strict=True):
        assert distance(p, supermedian(x)) == distance(q, supermedian(x)) == 0
        assert service(x, p) == service(x, q) >= instance.n // 2 * ell
    assert y.cost - best.cost == y.movement - best.movement <= 2 * sum(lengths) - lengths[-1]


@given(basic(T=1))
def test_theorem_4_opposite_agents_are_at_least_a_supermedian_apart(instance):
    x = sorted(instance.locations[0])
    assert all(x[-1 - i] - x[i] >= length(supermedian(x)) for i in range(instance.n // 2))


def test_theorem_4_two_agents_may_be_nearer_or_further_than_that():
    x = [0, 0, 1, 3]
    assert x[1] - x[0] < length(supermedian(x)) < x[3] - x[0]
