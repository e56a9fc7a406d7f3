"""Ways to make each rule of the engine unsound, as replacements in its source."""

from typing import NamedTuple


class Mutant(NamedTuple):
    name: str
    module: str
    old: str
    new: str
    #: It removes a guard against colliding hashes, so only the narrow-hash build can show it.
    narrow: bool = False


# fmt: off
MUTANTS = [
    Mutant("orbits: refuted at one level, refuted at all", "level_search",
           "and self.orbits.mark[orbit] != self.path.depth - self.level",
           "and not self.orbits.mark[orbit]"),
    Mutant("stabilisers: generators need not fix the path", "stabilizers",
           "if entry == end:", "if entry <= end:"),
    Mutant("stabilisers: elements need not sift", "stabilizers",
           "if not self.sift(level):", "if self.sift(level) < 0:"),
    Mutant("removed points: every closed level is one", "descent",
           "if level.orbit == level.size:  #", "if level.orbit:  #"),
    Mutant("failures: deep ones are not recorded", "level_search",
           "if self.context.use.failures else 0", "if failure != DEEP_FAILURE else 0"),
    Mutant("failure counts: a vertex does not stand for its orbit", "failures",
           "orbits.length(self.pending.data[i])", "1"),
    Mutant("failure counts: one too few is allowed", "failures",
           "record[SEEN] > record[ALLOWED]", "record[SEEN] >= record[ALLOWED]"),
    Mutant("failure counts: carried from node to node", "failures",
           "record[NODE_HIGH] = 0, value_of", "record[NODE_HIGH] = record[SEEN], value_of"),
    Mutant("backjumping: always to the top", "descent",
           "depth = self.backjumper.target(self.top)", "depth = self.top"),
    Mutant("backjumping: no exact check", "backjumping",
           "if farthest < depth and self.is_detached(farthest):", "if farthest < depth:", True),
    Mutant("fast replay: a failed dive refutes", "matching",
           "descent.dive() else PAUSED", "descent.dive() else FAILED"),
    Mutant("inference: no check", "descent",
           "if not self.candidate.holds():",
           "if not self.inferred and not self.candidate.holds():"),
    Mutant("leaves: no check", "descent",
           "if not self.candidate.holds():", "if self.inferred and not self.candidate.holds():",
           True),
    Mutant("leaf table: undecided counts as failed", "descent",
           "failed = outcome == FAILED", "failed = True"),
    Mutant("leaf table: one leaf for each key", "leaves",
           "start = entry[OLDER_ENTRY]", "start = 0"),
    Mutant("leaf table: no check", "leaves",
           "if candidate.holds():", "if True:", True),
    Mutant("invariants: depend on the numbering", "invariants",
           "short_trace(root, vertex, splitters) &",
           "short_trace(root, vertex, splitters) + (vertex == 1) &"),
    Mutant("invariants: not repeated on the other graph", "core",
           "if self.recipe != other.recipe:", "if False:"),
    Mutant("simplify: colours are lost", "simplify",
           "reduction.reduced.colors[i] = filled, cell", "reduction.reduced.colors[i] = filled, 0"),
    Mutant("trees: children of several cells are siblings", "trees",
           "children[parent] %= brood", "pass"),
    Mutant("twins: the size of a class is lost", "twins",
           " + reduction.weight[vertex] - 1", ""),
    Mutant("twins: equal hashes are enough", "twins",
           " and self.are_twins(elder, vertex, inner_type)", "", True),
    Mutant("components: equal sizes are enough", "components",
           "key = certificate(graph, solution.labeling.data)", "key = (graph.size, graph.arcs)"),
    Mutant("hashed refinement: no repair", "hashed_refinement",
           "        self.repair()\n", ""),
    Mutant("canonical ranks: worse nodes are kept", "canonical_search",
           "self.nodes.size, self.found_leaf = level_start,",
           "self.nodes.size, self.found_leaf = self.nodes.size,"),
    Mutant("canonical ranks: of equal leaves the first wins", "canonical_search",
           "if rank == BETTER or self.is_better_leaf():", "if rank == BETTER:"),
    Mutant("canonical duplicates: every tie is one", "canonical_search",
           "elif rank == BETTER or not self.is_duplicate():", "elif rank == BETTER:"),
    Mutant("canonical duplicates: no check", "canonical_search",
           "        return holds\n", "        return True\n", True),
    Mutant("canonical orbits: a pivot stands for its cell", "path_orbits",
           "if self.chains.data[self.chain + LINK_FILLS_CELL]:", "if True:"),
]
# fmt: on
