"""Long instances with several facilities, compared with the LP and with shorter instances."""

from functools import partial

from benchmarks.solvers import best_times, drifting, in_new_process, met
from facreloc.pictures import Table


def splitting() -> Table:
    """Drifting agents, n = 30, k = 5."""
    from tests.solvers.flow_lp import flow_lp_cost

    (lp,) = best_times(partial(flow_lp_cost, *drifting(30, 20, 5)), repeat=1)
    t200, _ = in_new_process(drifting(30, 200, 5))
    t2000, memory = in_new_process(drifting(30, 2000, 5))
    comparisons = [
        ("T = 200", t200, "the LP at T = 20", lp, 0.6),
        ("T = 2,000", t2000, "T = 200", t200, 15),
        ("T = 2,000, GB", memory, "1 GB", 1, 1),
    ]
    rows = [
        [case, f"{a:.2f}", peer, f"{b:.2f}", f"{a / b:.3g}", f"≤ {most}", met(a <= most * b)]
        for case, a, peer, b, most in comparisons
    ]
    return Table(["case", "s", "compared with", "s", "ratio", "target", ""], rows)
