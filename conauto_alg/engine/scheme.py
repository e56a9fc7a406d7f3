"""What defines the canonical form of a core in the scheme `conauto1`. Nothing here may be tuned.

A root that `may_be_parity`, and that `parity` can read, is labelled by it. Any other is split by
`orbit_key`. Each node's pivot cell is `flawed_cell` or else `pivot_cell`, and the nodes of a level
whose paths rank best by `descend_ranked` are kept. The last level is the first at which they are
leaves, or at which `parity` labels some of them. Of these labellings the canonical one has the
least hashes of its rows, and then the least certificate.

Stored hashes also rest on `profiles`, on the traces and the order of cells that `refiner` and
`roots` (without hashing) give, on `mix`, `scramble` and `quick_hash` in `native.h`, and on the
labellings that the four reductions lift. A change to any of these needs a new scheme beside this
one. How the best leaf is found is free to change.
"""

import cython

from .adjacency import Adjacency
from .generators import Generators, Orbits
from .memory import IntVector
from .refiner import Refiner
from .walker import Walker

if not cython.compiled:
    from .generators import new_orbits
    from .native import (
        BETTER,
        EQUAL,
        SCHEME_CELLS_COMPARED,
        SCHEME_GADGETS_PER_FLAW,
        SCHEME_PARITY_DEPTH,
        SCHEME_PARITY_FLAWS,
        SCHEME_PARITY_GADGETS,
        WORSE,
        can_have_codes,
        mix,
        pack,
        value_of,
    )


def may_be_parity(walker: Walker, after_flaw: cython.bint) -> cython.bint:
    """Whether the walker's node is to be read as in `parity`.

    Trying every depth would be quadratic. It is tried at the powers of two, and for a while
    after each level at which a `flawed_cell` was a pivot cell.
    """
    if walker.depth & walker.depth - 1 and not (after_flaw and walker.depth < SCHEME_PARITY_DEPTH):
        return False
    fewest: cython.longlong = SCHEME_PARITY_GADGETS
    if not walker.context.use.canonical:
        fewest = walker.context.lowered(fewest)
    size, length = walker.partition.size, walker.partition.length
    if not walker.context.use.parity or size - walker.partition.cells < 3 * fewest:
        return False
    gadgets: cython.int = 0
    flaws: cython.int = 0
    cell: cython.int = 0
    while cell < size and flaws <= SCHEME_PARITY_FLAWS:
        gadgets += length[cell] > 2 and can_have_codes(length[cell])
        flaws += not can_have_codes(length[cell])
        cell += length[cell]
    walker.context.work += cell // 2
    return gadgets >= fewest and are_few(flaws, gadgets)


def are_few(flaws: cython.int, gadgets: cython.int) -> cython.bint:
    return flaws <= min(SCHEME_PARITY_FLAWS, gadgets // SCHEME_GADGETS_PER_FLAW)


def flawed_cell(walker: Walker, flaws: IntVector, gadgets: cython.int) -> cython.int:
    """If only a few cells keep `parity` from reading a node, a pivot cell among them; or -1.

    It is the one that splits the fewest cells, and so guesses least of what the equations decide.
    """
    chosen: cython.int = -1
    fewest: cython.int = 0
    for i in range(flaws.size if are_few(flaws.size, gadgets) else 0):
        splits = walker.refiner.cells_split_by(flaws.data[i])
        if chosen < 0 or splits < fewest:
            chosen, fewest = flaws.data[i], splits
    return chosen


def split_by_orbits(root: Refiner, generators: Generators) -> cython.bint:
    """Split the root by `orbit_key`, and tell whether any cell split."""
    if generators.count == 0:
        return False
    orbits, cells = new_orbits(root.graph.size), root.partition.cells
    keys = orbits.mark
    with cython.nogil:
        for index in range(generators.count):
            orbits.add(generators, index)
        for vertex in range(root.graph.size):
            if orbits.find(vertex) == vertex:
                keys[vertex] = orbit_key(root, orbits, vertex)
        for vertex in range(root.graph.size):
            keys[vertex] = keys[orbits.find(vertex)]
        root.split_all_by_keys(keys, True)
        root.refine(None, -1)
    return root.partition.cells > cells


def orbit_key(root: Refiner, orbits: Orbits, vertex: cython.int) -> cython.int:
    """A hash of an orbit's size, and of how a vertex's neighbours fall into orbits.

    The orbits are those of the whole group, so it is invariant.
    """
    tally, own = root.count, orbits.find(vertex)
    row, degree = root.graph.neighbors + root.graph.offsets[vertex], root.graph.degree(vertex)
    for i in range(degree):
        tally[orbits.find(row[i])] += 1
    links: cython.ulonglong = 0
    for i in range(degree):
        orbit = orbits.find(row[i])
        if tally[orbit]:
            links += mix(tally[orbit], 0 if orbit == own else orbits.length(orbit))
        tally[orbit] = 0
    root.context.spend(6 * degree + 1)
    return mix(links, orbits.length(own)) & 0x7FFFFFFF


def pivot_cell(walker: Walker) -> cython.int:
    """The best of the cells that were split last, or a `root_cell` if none of those is left.

    Each node notes where it found the first of them, so that the nodes below skip the rest.
    """
    length, trail = walker.partition.length, walker.partition.trail
    node = walker.node + walker.depth
    node.cells = walker.partition.cells
    best: cython.ulonglong = 0
    chosen: cython.int = -1
    compared: cython.int = 0
    while node.live_depth >= 0:
        above = walker.node + node.live_depth
        cell: cython.int = -1
        entry = start = node.live_from
        while entry < above[1].cells and compared < SCHEME_CELLS_COMPARED:
            for side in range(2):  # the new cell, and the one before it
                previous, cell = cell, walker.partition.cell_at(trail[entry] - side)
                if length[cell] > 1 and cell != previous and compared < SCHEME_CELLS_COMPARED:
                    score = cell_score(walker, cell)
                    compared += 1
                    if score > best:
                        best, chosen = score, cell
            entry += 1
            node.live_from += compared == 0
        walker.context.spend(entry - start)
        if compared:
            return chosen
        node.live_depth, node.live_from = above.live_depth, above.live_from
    return root_cell(walker)


def root_cell(walker: Walker) -> cython.int:
    """The best of the first cells that no pivot has split, or the largest if it is twice as large.

    A few vertices of a small cell may tell nothing apart, as the coordinates of a linear code do
    not, where one vertex of the large cell does.
    """
    length, node = walker.partition.length, walker.node + walker.depth
    best: cython.ulonglong = 0
    chosen: cython.int = -1
    largest: cython.int = -1
    compared: cython.int = 0
    cell = start = node.live_from
    while cell < walker.partition.size and compared < SCHEME_CELLS_COMPARED:
        if length[cell] > 1:
            score = cell_score(walker, cell)
            compared += 1
            if score > best:
                best, chosen = score, cell
            if largest < 0 or length[cell] > length[largest]:
                largest = cell
        cell += length[cell]
        node.live_from += compared == 0
    walker.context.spend(cell - start)
    return largest if length[largest] // 2 >= length[chosen] else chosen


def cell_score(walker: Walker, cell: cython.int) -> cython.ulonglong:
    """How many cells one of its vertices would split at once, and then how small it is."""
    return pack(walker.refiner.cells_split_by(cell), 0x7FFFFFFF - walker.partition.length[cell])


def descend_ranked(
    walker: Walker, vertex: cython.int, profile: cython.int, best: IntVector
) -> cython.int:
    """Enter a child and rank its profile and trace against the best, which a better one replaces.

    A worse child is left half refined, or is not entered.
    """
    rank = rank_step(best, 0, 0, profile)
    if rank == WORSE:
        return rank
    walker.refiner.enqueue(walker.individualize(vertex))
    step: cython.int = 1
    while walker.refiner.queue_classes:
        splitter = walker.refiner.dequeue()
        if rank == WORSE or walker.at_leaf():
            continue
        value = value_of(walker.refiner.measure(splitter, True))
        walker.refiner.split(True)
        outcome = rank_step(best, step, walker.partition.cells, value)
        rank = rank if outcome == EQUAL else outcome
        step += 1
    if rank != WORSE:
        outcome = rank_step(best, step, -walker.partition.cells, 0)
        rank = rank if outcome == EQUAL else outcome
    return rank


def rank_step(
    best: IntVector, step: cython.int, cells: cython.int, value: cython.int
) -> cython.int:
    """More cells rank better, which keeps a path out of subplanes; then a lesser hash does."""
    if 2 * step < best.size:
        recorded = best.data + 2 * step
        if cells == recorded[0] and value == recorded[1]:
            return EQUAL
        if cells < recorded[0] or (cells == recorded[0] and value > recorded[1]):
            return WORSE
    best.size = 2 * step
    best.push(cells)
    best.push(value)
    return BETTER


def row_hash(graph: Adjacency, vertex: cython.int, position: cython.p_int) -> cython.ulonglong:
    """A hash of a vertex's row in the graph as a leaf relabels it."""
    value: cython.ulonglong = 0
    for arc in range(graph.offsets[vertex], graph.offsets[vertex + 1]):
        value += mix(position[graph.neighbors[arc]], graph.type_of(arc))
    return value
