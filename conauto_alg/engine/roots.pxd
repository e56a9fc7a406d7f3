cimport cython

from .adjacency cimport Adjacency
from .context cimport Context
from .hashed_refinement cimport Hasher
from .native cimport *
from .refiner cimport Refiner, new_refiner

cdef Refiner new_root(Adjacency graph, Context context)
cdef int refine_by_degrees(Refiner root) except -1 nogil
