cimport cython

from .candidate cimport Candidate
from .first_path cimport FirstPath
from .generators cimport Generators
from .leaves cimport Leaves
from .native cimport *
from .refiner cimport Refiner
from .stabilizers cimport new_stabilizers
from .walker cimport Walker, new_walker

@cython.final
@cython.no_gc
cdef class LeafTable:
    cdef FirstPath path
    cdef Walker walker            # enumerates the leaves, and waits where it was paused
    cdef Leaves leaves
    cdef int level                # every leaf below this level of the first path is stored
    cdef int grow(self, int least_level, long long work) except -1 nogil
    cdef bint probe(self, Walker walker, int shared, Candidate candidate) except -1 nogil
