cimport cython

from .context cimport Context
from .core cimport Core
from .matching cimport match
from .memory cimport IntVector
from .native cimport *
from .refiner cimport Refiner

@cython.final
cdef class Shelf:
    cdef list cores               # pairwise not isomorphic; empty once the shelf is divided
    cdef dict shelves             # by fingerprint, once divided
    cdef int depth                # of the fingerprints that its cores share
    cdef Core representative(self, Core core, IntVector images)
    cdef Shelf shelf_for(self, Core core)

cdef word fingerprint(Refiner root, int depth, IntVector stack) except? 1 nogil
cdef word shape_hash(Refiner root) noexcept nogil
