cimport cython

from .candidate cimport Candidate, new_candidate
from .components cimport certificate
from .context cimport BY_SUBPARTITIONS
from .core cimport Core
from .inference cimport complete
from .memory cimport IntVector, Workspace
from .native cimport *
from .path_orbits cimport PathOrbits
from .profiles cimport Profiles
from .refiner cimport Refiner
from .scheme cimport *
from .selector cimport CANONICAL
from .walker cimport Walker, new_walker

cdef enum:                        # the fields of a stored node
    NODE_PARENT, NODE_VERTEX, NODE_CHAIN, NODE_INTS

@cython.final
@cython.no_gc
cdef class CanonicalSearch(Workspace):
    cdef Walker walker
    cdef PathOrbits orbits
    cdef Profiles profiles
    cdef Candidate candidate
    cdef IntVector nodes          # the best nodes of each level, level after level
    cdef int* visited             # by depth: the stored node on the walker's path, or -1
    cdef int* route               # by depth: the stored nodes on the way to another
    cdef IntVector trace          # of the best nodes of the level being built

    # The first of those nodes, and in the end the canonical leaf.
    cdef int* order
    cdef int* position
    cdef int* pivots
    cdef word* row_hashes         # by position, of a leaf
    cdef int rows_hashed
    cdef bint found_leaf

    cdef int run(self, int chain) except -1 nogil
    cdef int expand(self, int node, int depth, int level_start, bint is_last) except -1 nogil
    cdef int store(self, int parent, int vertex, int chain) except -1 nogil
    cdef int go_to(self, int node, int depth) except -1 nogil
    cdef void remember(self) noexcept nogil
    cdef bint is_duplicate(self) except -1 nogil
    cdef bint is_better_leaf(self) except -1 nogil

cdef int label_canonically(Core core, IntVector labeling) except -1
