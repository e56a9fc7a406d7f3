cimport cython

from ..engine.adjacency cimport Adjacency
from ..engine.generators cimport Generators, Orbits, new_orbits
from ..engine.memory cimport IntVector
from ..engine.native cimport *
from ..engine.searches cimport Group
from .scanner cimport Scanner

cdef enum:                        # in the order of `properties.PROPERTIES`, the cheapest first
    VERTICES, EDGES, ORDER, ORBITS, FIXED_POINTS, VERTEX_TRANSITIVE
    EDGE_ORBITS, EDGE_TRANSITIVE, ARC_TRANSITIVE, DISTANCE_TRANSITIVE

cdef class Measurer(Scanner):
    cdef IntVector columns        # the properties wanted
    cdef int dearest              # the greatest of them
    cdef int orbits, fixed_points, edge_orbits, arc_orbits    # counts for the present graph
    cdef IntVector images
    cdef object answer(self, Adjacency graph)
    cdef object value(self, int column, Group group)
    cdef int count_orbits(self, Generators generators) except -1
    cdef int count_edge_orbits(self, Generators generators) except -1
