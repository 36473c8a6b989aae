from fractions import Fraction

from hypothesis import strategies as st

from facreloc import Instance

SPOTS = st.integers(-3, 3) | st.sampled_from([Fraction(1, 3), Fraction(-5, 2)])
WEIGHTS = st.sampled_from([0, Fraction(1, 3), Fraction(1, 2), 1, 2, 5])


def rows(values, n, T):
    return st.lists(st.lists(values, min_size=n, max_size=n), min_size=T, max_size=T)


@st.composite
def basic(draw, n=7, T=4, spots=SPOTS):
    return Instance(
        draw(spots), draw(rows(spots, draw(st.integers(1, n)), draw(st.integers(1, T))))
    )


@st.composite
def general(draw, n=4, T=3, k=3, spots=SPOTS, weights=WEIGHTS):
    plain = draw(basic(n, T, spots))
    by_agent = rows(weights, plain.n, 1).map(lambda w: w[0])
    return plain.replace(
        start=draw(st.lists(spots, min_size=1, max_size=k)),
        weights=draw(st.none() | by_agent | rows(weights, plain.n, plain.T)),
    )
