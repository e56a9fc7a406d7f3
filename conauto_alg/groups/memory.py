"""A refusal, in good time, of answers that cannot fit in memory."""

from __future__ import annotations

import os
import sys
from contextlib import suppress
from pathlib import Path

from .display import short_number

#: A list holds a pointer for each point, and sympy soon makes a second copy.
_BYTES_PER_POINT = 16
#: Requests below this many bytes are not worth asking the system about.
_SMALL = 2**26
#: Taken as the size of memory where the system does not tell it.
_ASSUMED_MEMORY = 2**34


def require_room(count: int, degree: int, what: str, instead: str) -> None:
    """Raise `MemoryError`, with advice, unless `count` sympy permutations can fit."""
    what = f"{short_number(count)} {what} as dense sympy permutations of {degree} points"
    require_bytes(count * degree * _BYTES_PER_POINT, what, instead)


def require_bytes(needed: int, what: str, instead: str) -> None:
    """Raise `MemoryError`, with advice, unless the process can have this much."""
    if needed > _SMALL and needed > (limit := _memory_limit()):
        raise MemoryError(
            f"{what} need about {short_number(needed >> 20)} MiB, "
            f"and this process can have {limit >> 20} MiB; use {instead}"
        )


def _memory_limit() -> int:
    """The least of the machine's memory, the container's, and the process's address space."""
    if sys.platform == "win32":
        return _ASSUMED_MEMORY
    import resource

    limits = [os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")]
    limits += [resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)]
    with suppress(OSError, ValueError):
        limits.append(int(Path("/sys/fs/cgroup/memory.max").read_text()))
    return min((limit for limit in limits if limit > 0), default=_ASSUMED_MEMORY)
