cimport cython

from .adjacency cimport Adjacency
from .first_path cimport FirstPath
from .memory cimport Workspace
from .native cimport *
from .walker cimport Walker

@cython.final
cdef class Backjumper(Workspace):
    cdef FirstPath path
    cdef Adjacency path_graph
    cdef Walker walker
    cdef int* link                # by cell: 1 + the type of the arcs into it; zero between uses
    cdef int target(self, int top) except -1 nogil
    cdef bint is_detached(self, int level) except -1 nogil
    cdef bint has_links_of(self, int position, int model, bint live_only) noexcept nogil
