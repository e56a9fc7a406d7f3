"""Settings and strategies that the Hypothesis tests share."""

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

import conauto_alg as ca
from conauto_oracle import FEATURES, strategies

from .checks import NO_REDUCTIONS, SWITCHES


def seeded(examples):
    return settings(
        max_examples=examples,
        derandomize=True,
        deadline=None,
        suppress_health_check=[HealthCheck.too_slow],
    )


def any_graphs(max_vertices):
    """Small arbitrary graphs and structured ones, of every kind."""
    structured = strategies.structured_graphs(max_vertices=max_vertices, supports=FEATURES)
    return strategies.graphs(supports=FEATURES) | structured.flatmap(strategies.renumberings)


@st.composite
def option_mixes(draw):
    switches = dict.fromkeys(draw(st.sets(st.sampled_from(SWITCHES))), False)
    if draw(st.booleans()):
        switches |= NO_REDUCTIONS
    budget = draw(st.sampled_from([1.0, 0, 0.01, 100]))
    return ca.Options(**switches, budget=budget, seed=draw(st.integers()))
