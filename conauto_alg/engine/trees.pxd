cimport cython

from .context cimport BY_TREES
from .memory cimport IntVector
from .native cimport *
from .reduction cimport Reduction, new_reduction
from .refiner cimport Refiner

cdef Reduction peel_trees(Refiner root)
cdef int peel(Reduction reduction, IntVector queue) except -1 nogil
cdef int parent_of(Refiner root, int vertex, int* degree) noexcept nogil
