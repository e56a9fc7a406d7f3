cimport cython

from .native cimport *

cdef enum Rule:
    BY_ORBITS, BY_STABILIZERS, BY_SUBPARTITIONS, BY_SPARSE_AUTOMORPHISMS, BY_REMOVED_POINTS
    BY_FAILURES, BY_BACKJUMPING, BY_INVARIANTS, BY_LEAF_TABLE, BY_PARITY
    BY_SIMPLIFY, BY_TREES, BY_TWINS, BY_COMPONENTS
    RULE_COUNT

cdef enum Outcome:
    FAILED, SUCCEEDED, UNDECIDED, PAUSED, ROOT_IS_UNEVEN

@cython.final
cdef class Switches:
    cdef bint subpartitions, failures, dynamic_selector, match_pruning
    cdef bint bitsets, simd, fast_replay, sparse_automorphisms, backjumping, failure_counts
    cdef bint stabilizers, invariants, leaf_table, parity, random_walks, restarts
    cdef bint hashed_refinement, simplify, trees, twins, components
    cdef bint canonical           # labellings follow the canonical scheme
    cdef double budget
    cdef word seed

@cython.final
cdef class Context:
    cdef Switches use
    cdef object watcher           # called now and then with the context; raises to stop the search
    cdef long long work           # roughly, array accesses so far; the unit of every budget
    cdef long long next_poll, poll_interval
    cdef word random_state
    cdef long long nodes, bad_nodes, backtracking_points, generators_found, generators_inferred
    cdef long long first_paths, random_walks, table_leaves
    cdef long long prunings[<int>RULE_COUNT]
    cdef int poll(self) except -1 nogil
    cdef void pace_polls(self, int vertices) noexcept nogil
    cdef long long lowered(self, double size) noexcept nogil
    cdef long long scaled(self, double work) noexcept nogil

    cdef inline int spend(self, long long work) except -1 nogil:
        self.work += work
        if self.work > self.next_poll:
            self.poll()
        return 0

    cdef inline void count(self, Rule rule, long long prunings) noexcept nogil:
        self.prunings[<int>rule] += prunings

    cdef inline int random_below(self, int bound) noexcept nogil:
        self.random_state += 0x632BE59BD9B4E019ULL
        return (scramble(self.random_state) >> 32) * bound >> 32

cdef Context new_context(Switches use, object watcher)
