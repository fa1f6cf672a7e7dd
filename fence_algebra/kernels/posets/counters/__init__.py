"""Counting and sampling on a poset, with one class for each kind of Hasse diagram."""

from .base import PosetCounter
from .by_signs import CounterBySigns
from .cycle import CycleCounter
from .lattice import LatticeCounter
from .path import PathCounter
from .recognition import recognize
from .tree import TreeCounter
from .union import UnionCounter

__all__ = [
    "CounterBySigns",
    "CycleCounter",
    "LatticeCounter",
    "PathCounter",
    "PosetCounter",
    "TreeCounter",
    "UnionCounter",
    "recognize",
]
