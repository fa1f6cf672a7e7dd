"""The choice of a counter for each component, and each ordinal summand, of a Hasse diagram."""

from __future__ import annotations

from collections.abc import Callable
from itertools import chain, groupby, pairwise

from ....runtime.costs import general_posets as costs
from ....runtime.limits import Budget, require_work
from ..hasse import Hasse
from ..ideals import most_ideals
from ..summands import ordinal_summands
from .base import Part, PosetCounter
from .composite import CompositeCounter, Join
from .cycle import CycleCounter
from .general import GeneralCounter
from .lattice import LatticeCounter
from .path import PathCounter
from .tree import TreeCounter
from .union import UnionCounter

# With so few elements and ideals, listing the ideals is faster than looking for a better way.
_LARGEST_LISTED = 24
_MOST_LISTED_IDEALS = 2**15


def recognize(hasse: Hasse) -> UnionCounter:
    """Split a poset as far as that helps to count on it."""
    if hasse.size > _LARGEST_LISTED and hasse.edge_count > hasse.size:
        # Some part will have to be split, so refuse before the components are even found.
        require_work(
            f"splitting a poset of {hasse.size} elements",
            costs.splitting(hasse.size, hasse.edge_count),
        )
    return _by_components(hasse, _decompose)


def recognize_components(hasse: Hasse) -> UnionCounter:
    """Split a poset into paths, cycles, trees and other components, in linear time."""
    return _by_components(hasse, LatticeCounter)


def _by_components(hasse: Hasse, otherwise: Callable[[Hasse], PosetCounter]) -> UnionCounter:
    return UnionCounter(
        _thin_part(hasse, vertices) or Part(vertices, otherwise(hasse.induced(vertices)))
        for vertices in hasse.components()
    )


def _thin_part(hasse: Hasse, vertices: list[int]) -> Part | None:
    """Return a component that is a path, a cycle or a tree."""
    degrees = [len(hasse.up[vertex]) + len(hasse.down[vertex]) for vertex in vertices]
    is_tree = sum(degrees) == 2 * (len(vertices) - 1)
    if max(degrees) > 2:
        return Part(vertices, TreeCounter(hasse.induced(vertices))) if is_tree else None
    walk = [min(zip(degrees, vertices))[1]]
    while len(walk) < len(vertices):
        walk.append(min(v for v in hasse.neighbours(walk[-1]) if v not in walk[-2:]))
    steps = pairwise(walk if is_tree else [*walk, walk[0]])
    signs = "".join("-" if b in hasse.up[a] else "+" for a, b in steps)
    return Part(walk, PathCounter(signs) if is_tree else CycleCounter(signs))


def _stacked_groups(hasse: Hasse) -> list[list[int]]:
    """Return the ordinal summands, with each run of single points as one chain."""
    groups: list[list[int]] = []
    for is_point, run in groupby(ordinal_summands(hasse), key=lambda summand: len(summand) == 1):
        summands = list(run)
        groups += [list(chain.from_iterable(summands))] if is_point else summands
    return groups


def _is_small(hasse: Hasse) -> bool:
    if hasse.size > _LARGEST_LISTED:
        return False
    return 1 << hasse.size <= _MOST_LISTED_IDEALS or most_ideals(hasse) <= _MOST_LISTED_IDEALS


def _split(hasse: Hasse) -> Part | tuple[bool, list[list[int]]]:
    """Return a whole diagram as one part, or whether it is an ordinal sum and its groups."""
    components = hasse.components()
    if len(components) > 1:
        return False, components
    if part := _thin_part(hasse, components[0]):
        return part
    everything = range(hasse.size)
    if _is_small(hasse):
        return Part(everything, LatticeCounter(hasse))
    general = GeneralCounter(hasse)
    # A determinant takes the least and the greatest cell along at no cost.
    groups = [] if general.routes.skew else _stacked_groups(hasse)
    return (True, groups) if len(groups) > 1 else Part(everything, general)


def _decompose(hasse: Hasse) -> PosetCounter:
    """Return the counter of a component that is no path, cycle or tree."""
    if _is_small(hasse):
        return LatticeCounter(hasse)
    budget = Budget(f"splitting a poset of {hasse.size} elements")
    nodes: list[Join | Part] = []
    # Task k becomes node k. It joins groups of vertices, one above another or side by side.
    tasks = [(False, [list(range(hasse.size))])]
    for is_ordinal, groups in tasks:
        if len(groups) == 1:
            (vertices,) = groups
            piece = hasse.induced(vertices) if nodes else hasse
            budget.spend(costs.splitting(piece.size, piece.edge_count))
            found = _split(piece)
            if isinstance(found, Part):
                nodes.append(Part([vertices[v] for v in found.vertices], found.counter))
                continue
            is_ordinal, inner_groups = found
            groups = [[vertices[v] for v in group] for group in inner_groups]
        nodes.append(Join(is_ordinal, len(tasks), len(tasks) + 1))
        half = len(groups) // 2
        tasks += [(is_ordinal, groups[:half]), (is_ordinal, groups[half:])]
    if isinstance(nodes[0], Part):
        return nodes[0].counter
    return CompositeCounter(nodes, hasse.graded_height)
