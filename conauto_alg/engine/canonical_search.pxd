cimport cython

from .adjacency cimport Adjacency
from .candidate cimport Candidate, new_candidate
from .components cimport certificate
from .context cimport BY_SUBPARTITIONS, Context
from .core cimport Core
from .first_path cimport FirstPath
from .inference cimport complete
from .memory cimport IntVector, Workspace
from .native cimport *
from .parity cimport Parity
from .path_orbits cimport PathOrbits
from .profiles cimport Profiles
from .refiner cimport Refiner
from .scheme cimport *
from .selector cimport CANONICAL
from .stored_tree cimport NODE_CHAIN, NODE_INTS, StoredTree
from .walker cimport Walker

@cython.final
cdef class CanonicalSearch(Workspace):
    cdef Adjacency graph
    cdef Context context
    cdef StoredTree tree          # the best nodes of each level
    cdef PathOrbits orbits
    cdef Profiles profiles
    cdef Parity parity            # None until needed
    cdef Candidate candidate
    cdef IntVector trace          # of the best nodes of the level being built

    # The first of those nodes, and in the end the canonical leaf.
    cdef int* order
    cdef int* position
    cdef int* pivots
    cdef word* row_hashes         # by position, of a leaf
    cdef int rows_hashed
    cdef bint found_leaf
    cdef bint met_flaw            # a pivot cell of the level being expanded is a flawed one
    cdef bint after_flaw          # likewise of the level above
    cdef bint found_parity        # a node of the level being expanded needs no children

    cdef int run(self) except -1 nogil
    cdef int expand(self, Walker walker, int node, int level_start) except -1 nogil
    cdef int try_parity(self, Walker walker) except -2 nogil
    cdef void remember(self, int* order, int* position) noexcept nogil
    cdef bint is_duplicate(self, Walker walker) except -1 nogil
    cdef bint is_better(self, int* order, int* position) except -1 nogil

cdef int label_canonically(Core core, IntVector labeling) except -1
cdef int label_by_path(FirstPath path, IntVector labeling) except -1
