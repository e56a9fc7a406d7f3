cimport cython

from .context cimport BY_INVARIANTS
from .generators cimport Orbits, new_orbits
from .level_search cimport LevelSearch
from .memory cimport IntVector
from .native cimport *
from .refiner cimport Refiner

cdef int find_splitting_limit(LevelSearch search, long long work) except -1
cdef bint split_by_traces(Refiner root, int cell, int splitters, Orbits orbits) except -1
cdef word short_trace(Refiner root, int vertex, int splitters) except? 1 nogil
