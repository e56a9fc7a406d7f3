cimport cython

from .cell_orbits cimport CellOrbits
from .context cimport BY_STABILIZERS, SUCCEEDED
from .core cimport Core
from .generators cimport Generators, Orbits, new_generators
from .level_search cimport LevelSearch, new_level_search
from .memory cimport IntVector
from .native cimport *
from .refiner cimport Refiner
from .selector cimport CANONICAL
from .stabilizers cimport Stabilizers, new_stabilizers
from .walker cimport Walker

cdef enum:                        # the fields of a link in a chain
    LINK_PIVOT, LINK_FILLS_CELL, LINK_INTS

@cython.final
cdef class PathOrbits:
    cdef Refiner root
    cdef Generators generators    # of the whole group, and of stabilisers met since
    cdef Stabilizers stabilizers  # used once it is set to sift
    cdef CellOrbits cell_orbits   # used until then
    cdef IntVector chains         # a link for each level of each path that a search has closed
    cdef IntVector children       # the result of `list_children`
    cdef int chain                # the link of the node last listed, or -1
    cdef long long search_work    # what the search for the group took
    cdef double sifting_work      # what sifting along one path would, less what searches have

    cdef int add_chain(self, LevelSearch search, int depth) except -1
    cdef int list_children(self, Walker walker, int cell, int chain) except -1 nogil
    cdef int one_per_orbit(self, Walker walker, int cell) except -1 nogil
    cdef int add_children(self, Walker walker, int cell, Orbits orbits) except -1 nogil
    cdef int search_below(self, Walker walker) except -2
    cdef int chain_of(self, int child) noexcept nogil
