"""A result is right if the referees say so."""

import conauto_alg as ca
from conauto_oracle import referees

from .checks import moves_of, order_along_base


def assert_right_group(graph, options=None):
    found = ca.symmetries(graph, options=options)
    assert (found.order, found.orbits) == referees.group(graph)
    generators = moves_of(found)
    for moves in generators:
        images = [moves.get(v, v) for v in range(len(graph))]
        assert referees.mapping_fault(graph, graph, images) is None
    assert order_along_base(found.base, generators) == found.order
    return found


def assert_right_comparison(g, h, options=None):
    comparison = ca.compare(g, h, options=options)
    assert bool(comparison) == referees.isomorphic(g, h)
    if comparison:
        assert referees.mapping_fault(g, h, list(comparison.isomorphism.values())) is None
    return comparison
