"""Register each of the package's mechanisms, with its name, drawing style, bound and ``Rule``.

This is the only list of the mechanisms. All other code calls ``record_of``.
"""

from facreloc.algorithms.bounds import mechanism_a_bound, middle_agent_bound
from facreloc.algorithms.dynamic_program import dynamic_program
from facreloc.algorithms.mechanisms import mechanism_a, middle_agent
from facreloc.beyond import randomised, weighted
from facreloc.beyond.bounds import follow_twice_bound
from facreloc.beyond.turns import as_rule
from facreloc.solvers.optimal import optimal
from facreloc.workshop.paper_rules import middle_agent_as_rule, optimal_as_rule
from facreloc.workshop.record import register

THE_THREE = optimal, mechanism_a, middle_agent  # the mechanisms of the paper
WEIGHTED = weighted.weighted_mechanism_a, weighted.weighted_median

# The paper's mechanisms.
register(optimal, "optimum", look="OPTIMUM", medians=True, rule=optimal_as_rule)
register(dynamic_program, "dynamic program", look="OPTIMUM")
register(mechanism_a, "Mechanism A", look="MECHANISM_A", medians=True, bound=mechanism_a_bound)
register(
    middle_agent,
    "middle agent",
    look="MIDDLE_AGENT",
    bound=middle_agent_bound,
    rule=middle_agent_as_rule,
)

# This project's mechanisms.
register(
    randomised.alternating,
    "alternating",
    rule=lambda **options: as_rule(randomised.alternating_turns(**options)),
)
register(randomised.follow_twice, "follow twice", bound=follow_twice_bound)
register(
    randomised.follow_twice_outcome,
    "follow twice",
    rule=lambda **options: as_rule(randomised.follow_twice_turns(**options)),
)
register(
    weighted.weighted_mechanism_a,
    "weighted Mechanism A",
    look="MECHANISM_A",
    weighs=True,
    bound=weighted.weighted_mechanism_a_bound,
)
register(
    weighted.weighted_median,
    "weighted median",
    look="MIDDLE_AGENT",
    weighs=True,
    bound=weighted.weighted_median_bound,
    rule=weighted.weighted_median_as_rule,
)
