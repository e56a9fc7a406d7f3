"""A Sage worksheet on the Hoffman-Singleton graph. It needs the extra `sage`.

Inside Sage itself, leave out the import of `graphs`.
"""

from passagemath_graphs import graphs

import conauto_alg as ca
from conauto_alg.sage import automorphism_group, is_isomorphic

graph = graphs.HoffmanSingletonGraph()

# In Sage: graph.automorphism_group(order=True, orbits=True)
group, order, orbits = automorphism_group(graph, order=True, orbits=True)
print(f"order {order} in {len(orbits)} orbit")
print("the same group as Sage's:", group == graph.automorphism_group())

copy = graph.relabel(lambda vertex: f"v{vertex}", inplace=False)
print("isomorphic to a relabelled copy:", is_isomorphic(graph, copy))

# The package's own functions take Sage's graphs too.
ours = ca.automorphism_group(graph)
print("structure:", ours.structure())
print(f"{ours.arc_transitivity()}-arc-transitive, subdegrees {ours.subdegrees()}")
