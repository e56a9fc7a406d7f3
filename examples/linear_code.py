"""The automorphisms of a binary linear code: the extended Golay code and its group M24.

A permutation of the coordinates preserves a code just when it preserves the words of least
weight, if those span the code. The rows of one check matrix would give only a subgroup.
"""

from itertools import product

import numpy as np

import conauto_alg as ca
from conauto_alg.families import incidence_graph

polynomial = [1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1]  # generates the cyclic Golay code of length 23
generator = np.array([[0] * i + polynomial + [0] * (11 - i) + [1] for i in range(12)])
words = np.array(list(product([0, 1], repeat=12))) @ generator % 2
octads = words[words.sum(axis=1) == 8]

# The first 24 vertices of the incidence graph are the columns.
group = ca.automorphism_group(incidence_graph(octads)).on_vertices(range(24))
print(f"{len(octads)} words of weight 8")
print(f"order {group.order()}, {group.transitivity_degree}-transitive")
print("stabiliser of a word:", group.set_stabilizer(np.flatnonzero(octads[0]).tolist()).order())

shuffled = generator[:, group.random().array_form]
print("a random element keeps the code:", not (shuffled @ generator.T % 2).any())  # it is self-dual
