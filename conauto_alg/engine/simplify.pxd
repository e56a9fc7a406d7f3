cimport cython

from .adjacency cimport Adjacency, blank_adjacency
from .context cimport BY_SIMPLIFY
from .memory cimport IntVector, Workspace
from .native cimport *
from .reduction cimport Reduction, new_reduction
from .refiner cimport Refiner

@cython.final
cdef class Simplifier(Workspace):
    cdef Refiner root
    cdef int* links               # by cell: a vertex's arcs into it; zero between uses
    cdef int* votes               # by cell: the lead of `leader` in a majority vote
    cdef int* leader              # by cell: the type that may be on most of those arcs
    cdef IntVector cells          # those of several vertices
    cdef IntVector firsts         # and the first vertex of each
    cdef IntVector flips          # cell, other cell and type, for each pair to complement
    cdef long long arcs           # of the simplified graph
    cdef int survey(self, Reduction reduction) except -1 nogil
    cdef int survey_cell(self, int cell) except -1 nogil
    cdef int rebuild(self, Reduction reduction) except -1 nogil

cdef Reduction simplify(Refiner root)
