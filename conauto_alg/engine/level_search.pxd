cimport cython

from .context cimport *
from .descent cimport Descent, new_descent
from .failures cimport DEEP_FAILURE, Failures, new_failures
from .first_path cimport FirstPath, new_first_path
from .generators cimport Generators, Orbits, new_generators, new_orbits
from .leaf_table cimport LeafTable
from .memory cimport IntVector, Workspace
from .native cimport *
from .refiner cimport Refiner
from .selector cimport Policy
from .solution cimport Solution
from .stabilizers cimport new_stabilizers
from .walker cimport Walker, new_walker

@cython.final
cdef class LevelSearch(Workspace):
    cdef Refiner root
    cdef Context context
    cdef Walker walker
    cdef FirstPath path
    cdef Descent descent
    cdef Failures failures
    cdef Generators generators    # every automorphism known to this search
    cdef IntVector strong         # those that joined orbits: in the end, a strong generating set
    cdef Orbits orbits            # of `strong`; an orbit refuted at level k is marked depth - k
    cdef Solution parity_group    # of the path's parity node, once the search has begun; or None
    cdef int* inherited           # by level: 1 + an inherited generator that first moves its pivot
    cdef int* next_inherited      # by generator: likewise the next one
    cdef int top                  # the last level to close
    cdef int level                # the open level; those below it are closed
    cdef int position             # in the leaf, of the sibling tried last; -1 before the first
    cdef bint descending          # that sibling's descent is paused
    cdef bint hopeful             # dives have been succeeding
    cdef int early_failures       # siblings of this level that failed at once
    cdef long long early_work     # and what they cost
    cdef int descents             # below the other siblings of this level
    cdef long long level_work     # and what they cost
    cdef long long started        # the work done before this search
    cdef bint may_split_root

    cdef int inherit(self, Generators known) except -1
    cdef int run(self, long long work) except -1 nogil
    cdef int close_by_parity(self) except -1
    cdef int open_level(self) except -1 nogil
    cdef int next_sibling(self) noexcept nogil
    cdef bint dives(self, int sibling) except -1 nogil
    cdef int probe_root(self, long long work) except -1 nogil
    cdef int accept(self) except -1 nogil
    cdef int refute(self, int failure) except -1 nogil
    cdef bint is_root_uneven(self) noexcept nogil
    cdef double work_to_close_level(self) noexcept nogil
    cdef bint is_badly_rooted(self) noexcept nogil
    cdef int grow_table(self, int least_level, long long work) except -1
    cdef int backtracking_points(self) noexcept nogil

cdef LevelSearch new_level_search(Refiner root, Policy policy, Generators known, IntVector prefix)
