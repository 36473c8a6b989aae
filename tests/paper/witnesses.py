"""Checks of a witness against its definition, on plain lists. No code of the package is used."""

from fractions import Fraction


def exact(values):
    return [Fraction(*v.as_integer_ratio()) if hasattr(v, "is_integer") else v for v in values]


def path_of(mechanism, instance):
    result = mechanism(instance)
    result = getattr(result, "path", result)
    return exact(result.tolist() if hasattr(result, "tolist") else result)


def rows_of(instance):
    return [exact(row) for row in instance.locations.tolist()]


def cost(start, rows, path):
    moves = sum(abs(p - q) for p, q in zip([start, *path], path, strict=False))
    return moves + sum(abs(x - y) for row, y in zip(rows, path, strict=True) for x in row)


def least_cost(start, rows):
    points, best = {start, *(x for row in rows for x in row)}, {start: 0}
    for row in rows:
        best = {
            y: min(c + abs(y - old) for old, c in best.items()) + sum(abs(x - y) for x in row)
            for y in points
        }
    return min(best.values())


def theorem_4(n):
    return Fraction(n + 3, n + 1) if n % 2 else Fraction(n + 4, n)


def check(witness, mechanism, n, closeness=Fraction(95, 100)):
    """Assert that the witness is true, and return the name of its kind."""
    kind = type(witness).__name__
    if kind == "Peek":
        both, t = (witness.first, witness.second), witness.stage
        one, other = (each.instance for each in both)
        assert (one.start, one.T, one.n, other.n) == (other.start, other.T, n, n)
        assert rows_of(one)[: t + 1] == rows_of(other)[: t + 1]
        paths = [path_of(mechanism, each.instance) for each in both]
        assert paths == [list(each.path) for each in both]
        assert paths[0][t] != paths[1][t]
    elif kind == "Lie":
        (i,), truth, told = witness.liars, rows_of(witness.truth), rows_of(witness.reported)
        assert (witness.truth.start, witness.truth.n) == (witness.reported.start, n)
        assert [r[:i] + r[i + 1 :] for r in truth] == [r[:i] + r[i + 1 :] for r in told]
        paths = [path_of(mechanism, each) for each in (witness.truth, witness.reported)]
        assert paths == [list(witness.honest.path), list(witness.lying.path)]
        honest, lying = (sum(abs(r[i] - y) for r, y in zip(truth, p, strict=True)) for p in paths)
        assert witness.gains == (honest - lying,)
        assert honest > lying
        assert witness.profitable
    else:
        assert (kind, witness.instance.n) == ("WorstCase", n)
        start, rows = witness.instance.start, rows_of(witness.instance)
        path = path_of(mechanism, witness.instance)
        paid, least = cost(start, rows, path), least_cost(start, rows)
        assert (path, least) == (list(witness.solution.path), witness.optimum.cost)
        assert paid > 0
        assert witness.ratio == (Fraction(paid) / least if least else float("inf"))
        assert witness.ratio >= theorem_4(n) * (1 if n % 2 else closeness)
    return kind
