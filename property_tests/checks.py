"""What the property tests and the soak run share: mixes of options, and the test of a base."""

from collections import Counter
from dataclasses import fields

import conauto_alg as ca

SWITCHES = [field.name for field in fields(ca.Options) if isinstance(field.default, bool)]
#: They solve most small graphs before the search sees them.
NO_REDUCTIONS = dict.fromkeys(("simplify", "trees", "twins", "components"), False)
_PAPER = {name: getattr(ca.Options.paper(), name) for name in SWITCHES}


def draw_options(dice):
    """The defaults, the paper's options or any mix. Half have no reductions, half no budget."""
    style = dice.choice(("default", "one off", "paper", "few", "half", "most", "most"))
    if style == "default":
        switches = {}
    elif style == "one off":
        switches = {dice.choice(SWITCHES): False}
    elif style == "paper":
        switches = dict(_PAPER)
    else:
        share = {"few": 25, "half": 50, "most": 80}[style]
        switches = {name: dice.chance(share) for name in SWITCHES}
    if dice.chance(40):  # the paper's options bring the share to a half
        switches |= NO_REDUCTIONS
    return ca.Options(**switches, budget=dice.choice((1.0, 0, 0, 0, 0.01, 0.1)), seed=dice.seed())


def options_source(options):
    """The expression for the options, without their defaults."""
    changed = [f.name for f in fields(options) if getattr(options, f.name) != f.default]
    return f"Options({', '.join(f'{name}={getattr(options, name)}' for name in changed)})"


def moves_of(symmetries):
    """Each generator as a dictionary of the vertices that it moves."""
    return [
        {v: cycle[(i + 1) % len(cycle)] for cycle in cycles for i, v in enumerate(cycle)}
        for cycles in symmetries.cycles
    ]


def order_along_base(base, generators):
    """The product of each base vertex's orbit under the generators that fix those before it.

    It equals the order of a group that holds the generators exactly if `base` is a base of that
    group, and they are a strong generating set for it.
    """
    depth_of = {vertex: depth for depth, vertex in enumerate(base)}
    levels = [[] for _ in base]
    for moves in generators:
        if depths := [depth_of[vertex] for vertex in moves if vertex in depth_of]:
            levels[min(depths)].append(moves)
    orbit_of, order = {}, 1
    for depth in reversed(range(len(base))):
        for moves in levels[depth]:
            for u, v in moves.items():
                small, large = orbit_of.setdefault(u, [u]), orbit_of.setdefault(v, [v])
                if small is not large:
                    small, large = sorted((small, large), key=len)
                    large += small
                    orbit_of.update(dict.fromkeys(small, large))
        order *= len(orbit_of.get(base[depth], [None]))
    return order


def techniques_used(stats):
    """One for each technique that has left a trace in the statistics."""
    traces = {
        "bad nodes": stats.bad_nodes,
        "random walks": stats.random_walks,
        "restarts": stats.first_paths > 1,
        "leaf tables": stats.table_leaves,
        "inferred generators": stats.generators_inferred,
        **{f"pruning by {rule}": count for rule, count in stats.prunings.items()},
    }
    return Counter(name for name, count in traces.items() if count)
