"""The sources of right answers. None shares search code with `conauto_alg`.

They take `conauto_alg.Graph`s of any kind, and speak of vertices by position, 0..n-1.
"""

from .brute_force import brute_force_isomorphisms
from .mappings import is_isomorphism, mapping_fault
from .panel import Group, RefereesDisagree, group, isomorphic, isomorphism

__all__ = [
    "Group",
    "RefereesDisagree",
    "brute_force_isomorphisms",
    "group",
    "is_isomorphism",
    "isomorphic",
    "isomorphism",
    "mapping_fault",
]
