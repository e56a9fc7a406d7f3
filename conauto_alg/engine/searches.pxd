cimport cython

from .adjacency cimport Adjacency
from .candidate cimport new_candidate
from .context cimport Context, Switches, new_context
from .generators cimport new_orbits
from .memory cimport IntVector
from .native cimport *
from .solution cimport Solution
from .solver cimport new_canonical_solver, new_solver

@cython.final
cdef class Group:
    cdef object product           # the order, once it has been asked for
    cdef int degree
    cdef Solution solution
    cdef Context context

cdef object to_array(IntVector vector)
