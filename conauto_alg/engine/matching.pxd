cimport cython

from .candidate cimport Candidate
from .context cimport *
from .core cimport Core
from .descent cimport Descent, new_descent
from .generators cimport Generators
from .memory cimport IntVector
from .native cimport *
from .selector cimport LARGEST
from .stabilizers cimport Stabilizers, new_stabilizers
from .walker cimport new_walker

cdef bint match(Core first, Core second, IntVector images) except -1
cdef int follow(Core target, Core other, long long work, IntVector images) except -1
