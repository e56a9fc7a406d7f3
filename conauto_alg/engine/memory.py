"""Storage for kernels that run without the interpreter lock. All of it is freed with its owner."""

import cython

if not cython.compiled:
    from .native import (
        SHARED_BLOCK_BYTES,
        ask_for_huge_pages,
        calloc,
        clear_ints,
        forbid,
        free,
        malloc,
        memcpy,
        memset,
        realloc,
        scramble,
    )

BLOCK_HEADER_BYTES = cython.declare(cython.int, 16)
ARRAYS_IN_A_BLOCK = cython.declare(cython.int, 12)
MOST_INTS = cython.declare(cython.int, 2**31 - 1)
LONGEST_INSERTION_SORT = cython.declare(cython.int, 24)


class Workspace:
    """The base of every kernel that owns arrays of fixed size."""

    def __dealloc__(self) -> None:
        block = self.newest_block
        while block:
            older = cython.cast(cython.pp_void, block)[0]
            free(block)
            block = older

    def allocate(self, size: cython.Py_ssize_t, cleared: cython.bint) -> cython.p_void:
        used, size = size, (size + 8) & ~7
        if size > self.spare_bytes:
            shared: cython.bint = size < SHARED_BLOCK_BYTES
            # Blocks of many sizes spread over the allocator's caches, which hold a few of each.
            room = min(ARRAYS_IN_A_BLOCK * size, SHARED_BLOCK_BYTES) if shared else size
            total = BLOCK_HEADER_BYTES + room
            block = calloc(total, 1) if cleared and not shared else malloc(total)
            if not block:
                raise MemoryError
            ask_for_huge_pages(block, total)
            cython.cast(cython.pp_void, block)[0] = self.newest_block
            self.newest_block = block
            start = cython.cast(cython.p_char, block) + BLOCK_HEADER_BYTES
            if not shared:
                forbid(start - 8, 8)  # so that AddressSanitizer sees an index that is off by one
                forbid(start + used, size - used)
                return start
            self.spare, self.spare_bytes = start, room
        start = self.spare
        self.spare += size
        self.spare_bytes -= size
        return memset(start, 0, size) if cleared else cython.cast(cython.p_void, start)

    def ints(self, count: cython.Py_ssize_t) -> cython.p_int:
        return cython.cast(cython.p_int, self.allocate(count * cython.sizeof(cython.int), False))

    def zeros(self, count: cython.Py_ssize_t) -> cython.p_int:
        return cython.cast(cython.p_int, self.allocate(count * cython.sizeof(cython.int), True))

    def words(self, count: cython.Py_ssize_t) -> cython.p_ulonglong:
        """Cleared 64-bit words."""
        return cython.cast(cython.p_ulonglong, self.allocate(count * 8, True))


@cython.freelist(32)
@cython.cclass
class IntVector:
    """A growing array. Growth moves `data`."""

    def __dealloc__(self) -> None:
        free(self.data)

    def grow(self, needed: cython.Py_ssize_t) -> cython.int:
        if needed > MOST_INTS:
            raise MemoryError
        capacity = min(max(2 * needed, 32), MOST_INTS)
        data = realloc(self.data, capacity * cython.sizeof(cython.int))
        if not data:
            raise MemoryError
        self.data = cython.cast(cython.p_int, data)
        self.capacity = capacity
        return 0


class HashTable:
    """Maps 64-bit keys to non-zero integers, by linear probing."""

    def __dealloc__(self) -> None:
        free(self.keys)

    def slot(self, key: cython.ulonglong) -> cython.Py_ssize_t:
        slot: cython.Py_ssize_t = scramble(key) & (self.capacity - 1)
        while self.values[slot] and self.keys[slot] != key:
            slot = (slot + 1) & (self.capacity - 1)
        return slot

    def get(self, key: cython.ulonglong) -> cython.int:
        """The key's value, or 0."""
        return self.values[self.slot(key)] if self.size else 0

    def put(self, key: cython.ulonglong, value: cython.int) -> cython.int:
        if 2 * self.size >= self.capacity:
            self.grow()
        slot = self.slot(key)
        self.size += self.values[slot] == 0
        self.keys[slot], self.values[slot] = key, value
        return 0

    def clear(self) -> cython.void:
        if self.size:
            clear_ints(self.values, self.capacity)
        self.size = 0

    def grow(self) -> cython.int:
        keys, values, capacity = self.keys, self.values, self.capacity
        larger = max(16, 4 * capacity)
        block = calloc(larger, 8 + cython.sizeof(cython.int))
        if not block:
            raise MemoryError
        self.keys = cython.cast(cython.p_ulonglong, block)
        self.values = cython.cast(cython.p_int, self.keys + larger)
        self.capacity = larger
        for old in range(capacity):
            if values[old]:
                slot = self.slot(keys[old])
                self.keys[slot], self.values[slot] = keys[old], values[old]
        free(keys)
        return 0


def sort_by_key(
    items: cython.p_ulonglong, count: cython.int, scratch: cython.p_ulonglong
) -> cython.void:
    """Sort packed items by their keys. Items with equal keys keep their order."""
    if count <= LONGEST_INSERTION_SORT:
        for i in range(1, count):
            item = items[i]
            gap = i
            while gap and items[gap - 1] >> 32 > item >> 32:
                items[gap] = items[gap - 1]
                gap -= 1
            items[gap] = item
        return
    least = greatest = items[0] >> 32
    for i in range(count):
        least = min(least, items[i] >> 32)
        greatest = max(greatest, items[i] >> 32)
    starts = cython.declare(cython.int[257])  # type: ignore[misc, valid-type]
    source, target = items, scratch
    shift: cython.int = 0
    while (greatest - least) >> shift:  # a radix sort, on as many bytes as the keys differ in
        span: cython.longlong = (greatest - least) >> shift
        digits: cython.int = min(span, 255) + 1
        clear_ints(starts, digits + 1)
        for i in range(count):
            starts[(((source[i] >> 32) - least) >> shift & 255) + 1] += 1
        for i in range(digits):
            starts[i + 1] += starts[i]
        for i in range(count):
            digit = ((source[i] >> 32) - least) >> shift & 255
            target[starts[digit]] = source[i]
            starts[digit] += 1
        source, target = target, source
        shift += 8
    if source != items:
        memcpy(items, source, count * cython.sizeof(cython.ulonglong))
