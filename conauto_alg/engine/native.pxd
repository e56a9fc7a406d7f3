from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport log2
from libc.stdlib cimport calloc, free, malloc, realloc
from libc.string cimport memcmp, memcpy, memset

ctypedef unsigned long long word

cdef extern from "native.h" nogil:
    const Py_ssize_t SHARED_BLOCK_BYTES
    void prefetch(const void* address)
    void forbid(const void* start, size_t size)
    void ask_for_huge_pages(void* block, size_t size)
    int count_bits(word bits)
    int lowest_bit(word bits)
    int highest_bit(word bits)
    word scramble(word bits)
    word quick_hash(word bits)
    word mix(word first, word second)
    void transpose(word* square, bint simd)
    void count_common(
        const word* rows, int words, const word* mask, const int* vertices, int size,
        int* counts, bint simd,
    )
    void sum_pair_weights(
        const word* rows, int words, int last, const unsigned int* weights, unsigned int* sums,
        bint simd,
    )

cdef inline word pack(word key, int value) noexcept nogil:
    """A value under a 32-bit sort key."""
    return key << 32 | <unsigned int>value

cdef inline int key_of(word packed) noexcept nogil:
    return <int>(packed >> 32)

cdef inline int value_of(word packed) noexcept nogil:
    return <int>packed

cdef inline void copy_ints(int* target, const int* source, Py_ssize_t count) noexcept nogil:
    if count:
        memcpy(target, source, count * sizeof(int))

cdef inline void clear_ints(int* target, Py_ssize_t count) noexcept nogil:
    memset(target, 0, count * sizeof(int))

cdef inline void count_up(int* target, int count) noexcept nogil:
    """Write 0, 1, 2, ..."""
    cdef int i
    for i in range(count):
        target[i] = i

cdef inline void set_bit(word* row, int bit) noexcept nogil:
    row[bit >> 6] |= <word>1 << (bit & 63)

cdef inline int get_bit(const word* row, int bit) noexcept nogil:
    return row[bit >> 6] >> (bit & 63) & 1

cdef inline int big_endian(unsigned int value) noexcept nogil:
    """The integer whose bytes, in memory, are those of the value from the highest down."""
    cdef unsigned char[4] octets = [value >> 24, value >> 16, value >> 8, value]
    cdef int result
    memcpy(&result, octets, 4)
    return result
