"""The choice of a shape for each component of a Hasse diagram."""

from __future__ import annotations

from itertools import pairwise

from ..hasse import Hasse
from .cycle import Cycle
from .lattice import General
from .path import Path
from .tree import Tree
from .union import Part, Union


def recognize(hasse: Hasse) -> Union:
    """Split a poset into paths, cycles, trees and other components."""
    return Union(_recognize_component(hasse, vertices) for vertices in hasse.components())


def _recognize_component(hasse: Hasse, vertices: list[int]) -> Part:
    degrees = [len(hasse.up[vertex]) + len(hasse.down[vertex]) for vertex in vertices]
    is_tree = sum(degrees) == 2 * (len(vertices) - 1)
    if max(degrees) > 2:
        component = hasse.induced(vertices)
        return vertices, Tree(component) if is_tree else General(component)
    walk = [min(zip(degrees, vertices))[1]]
    while len(walk) < len(vertices):
        walk.append(min(v for v in hasse.neighbours(walk[-1]) if v not in walk[-2:]))
    steps = pairwise(walk if is_tree else [*walk, walk[0]])
    word = "".join("-" if b in hasse.up[a] else "+" for a, b in steps)
    return walk, Path(word) if is_tree else Cycle(word)
