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
    SCHEME_PARITY_BITS = 6        # in the codes of a cell, so that a row is one word
    SCHEME_PARITY_GADGETS = 6     # the fewest cells of over two vertices; a search is quicker below
    SCHEME_PARITY_DEPTH = 64
    SCHEME_PARITY_FLAWS = 32      # the most cells without codes that are taken as pivot cells first
    SCHEME_GADGETS_PER_FLAW = 4

cdef inline bint can_have_codes(int size) noexcept nogil:
    return size & (size - 1) == 0 and size <= 1 << SCHEME_PARITY_BITS

cdef bint may_be_parity(Walker walker, bint after_flaw) noexcept nogil
cdef bint are_few(int flaws, int gadgets) noexcept nogil
cdef int flawed_cell(Walker walker, IntVector flaws, int gadgets) noexcept nogil
cdef bint split_by_orbits(Refiner root, Generators generators) except -1
cdef int orbit_key(Refiner root, Orbits orbits, int vertex) except -1 nogil
cdef int pivot_cell(Walker walker) except -1 nogil
cdef int root_cell(Walker walker) except -1 nogil
cdef word cell_score(Walker walker, int cell) noexcept nogil
cdef int descend_ranked(Walker walker, int vertex, int profile, IntVector best) except -1 nogil
cdef int rank_step(IntVector best, int step, int cells, int value) except -1 nogil
cdef word row_hash(Adjacency graph, int vertex, int* position) noexcept nogil
