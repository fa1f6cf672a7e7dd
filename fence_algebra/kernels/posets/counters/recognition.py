"""The choice of a counter for each component of a Hasse diagram."""

from __future__ import annotations

from itertools import pairwise

from ..hasse import Hasse
from .cycle import CycleCounter
from .lattice import LatticeCounter
from .path import PathCounter
from .tree import TreeCounter
from .union import Part, UnionCounter


def recognize(hasse: Hasse) -> UnionCounter:
    """Split a poset into paths, cycles, trees and other components."""
    return UnionCounter(_recognize_component(hasse, vertices) for vertices in hasse.components())


def _recognize_component(hasse: Hasse, vertices: list[int]) -> Part:
    degrees = [len(hasse.up[vertex]) + len(hasse.down[vertex]) for vertex in vertices]
    is_tree = sum(degrees) == 2 * (len(vertices) - 1)
    if max(degrees) > 2:
        component = hasse.induced(vertices)
        return vertices, TreeCounter(component) if is_tree else LatticeCounter(component)
    walk = [min(zip(degrees, vertices))[1]]
    while len(walk) < len(vertices):
        walk.append(min(v for v in hasse.neighbours(walk[-1]) if v not in walk[-2:]))
    steps = pairwise(walk if is_tree else [*walk, walk[0]])
    signs = "".join("-" if b in hasse.up[a] else "+" for a, b in steps)
    return walk, PathCounter(signs) if is_tree else CycleCounter(signs)
