cimport cython

from .adjacency cimport Adjacency
from .generators cimport Generators, Orbits, new_orbits
from .memory cimport IntVector
from .native cimport *
from .refiner cimport Refiner
from .walker cimport Walker

cdef enum Rank:
    WORSE, EQUAL, BETTER

cdef enum:
    SCHEME_VERTICES_UNREDUCED = 12
    SCHEME_DEEPEST_NESTING = 200
    SCHEME_TWIN_TYPES = 4
    SCHEME_CELLS_COMPARED = 256
    SCHEME_PROFILE_CELL = 16      # the smallest pivot cell that gets profiles
    SCHEME_PROFILE_WORDS = 8      # if its rows take at most this many words for each neighbour

cdef bint split_by_orbits(Refiner root, Generators generators) except -1
cdef int orbit_key(Refiner root, Orbits orbits, int vertex) except -1 nogil
cdef int pivot_cell(Walker walker) except -1 nogil
cdef word cell_score(Walker walker, int cell) noexcept nogil
cdef int descend_ranked(Walker walker, int vertex, int profile, IntVector best) except -1 nogil
cdef int rank_step(IntVector best, int step, int cells, int value) except -1 nogil
cdef word row_hash(Adjacency graph, int vertex, int* position) noexcept nogil
