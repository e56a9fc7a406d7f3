cimport cython

from .adjacency cimport Adjacency
from .candidate cimport Candidate, new_candidate
from .canonical_search cimport label_canonically
from .components cimport Components
from .context cimport Context
from .core cimport Core, new_core
from .memory cimport IntVector
from .native cimport *
from .reduction cimport Reduction
from .refiner cimport Refiner
from .roots cimport new_root
from .registry cimport Shelf
from .scheme cimport SCHEME_DEEPEST_NESTING, SCHEME_VERTICES_UNREDUCED
from .simplify cimport simplify
from .solution cimport Solution, new_solution
from .trees cimport peel_trees
from .twins cimport collapse_twins, has_only_twins, solve_only_twins

@cython.final
cdef class Solver:
    cdef Context context
    cdef bint wants_group
    cdef bint reduced             # whether any reduction has applied
    cdef Shelf registry           # None until a core needs a labelling
    cdef Refiner refine(self, Adjacency graph)
    cdef Solution solve(self, Refiner root, bint labeled, int nesting)
    cdef Solution solve_components(self, Components components, int nesting)
    cdef Reduction reduce(self, Refiner root)
    cdef Solution solve_core(self, Core core, bint labeled)
    cdef int verify(self, Adjacency graph, Solution solution) except -1

cdef Solver new_solver(Context context, bint wants_group)
cdef Solver new_canonical_solver(Context context)
