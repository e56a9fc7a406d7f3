cimport cython

from .adjacency cimport Adjacency
from .context cimport BY_COMPONENTS
from .memory cimport IntVector, Workspace
from .native cimport *
from .refiner cimport Refiner
from .solution cimport Solution, new_solution

@cython.final
cdef class Components(Workspace):
    cdef Refiner root
    cdef int count
    cdef int* vertices            # component after component
    cdef int* index               # by vertex: its place in its component
    cdef IntVector starts         # of each component in `vertices`, and then the end
    cdef list solutions           # by component
    cdef dict classes             # from a certificate to the components that have it

    cdef int find(self) except -1 nogil
    cdef Adjacency graph_of(self, int component)
    cdef int add_solution(self, int component, Adjacency graph, Solution solution) except -1
    cdef Solution combine(self)

cdef bytes certificate(Adjacency graph, int* labeling)
