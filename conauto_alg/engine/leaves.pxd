cimport cython

from .candidate cimport Candidate
from .memory cimport HashTable, IntVector, Workspace
from .native cimport *
from .refiner cimport Refiner
from .walker cimport Walker, new_walker

cdef enum:                        # the fields of an entry
    OLDER_ENTRY, PATH_DEPTH, PATH_PIVOTS

@cython.final
@cython.no_gc
cdef class Leaves(Workspace):
    cdef Walker walker            # goes back to stored leaves
    cdef HashTable index          # from a key to 1 + the start of its newest entry
    cdef IntVector entries
    cdef bint hashing_edges       # whether keys take in the edges, and not only the trace
    cdef int false_hits
    cdef word* weight             # by vertex, for hashing the edges
    cdef bint is_full(self) noexcept nogil
    cdef word key(self, Walker leaf) except? 1 nogil
    cdef int add(self, Walker leaf) except -1 nogil
    cdef int link(self, int start, word key) except -1 nogil
    cdef bint find(self, Walker leaf, int shared, Candidate candidate) except -1 nogil
    cdef int hash_edges(self) except -1 nogil
