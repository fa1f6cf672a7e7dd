"""Counting and sampling on a poset, with one class for each kind of Hasse diagram."""

from .base import Part, PosetCounter
from .by_signs import CounterBySigns
from .cycle import CycleCounter
from .lattice import LatticeCounter
from .path import PathCounter
from .recognition import recognize, recognize_components
from .tree import TreeCounter
from .union import UnionCounter

__all__ = [
    "CounterBySigns",
    "CycleCounter",
    "LatticeCounter",
    "Part",
    "PathCounter",
    "PosetCounter",
    "TreeCounter",
    "UnionCounter",
    "recognize",
    "recognize_components",
]
