"""Moved."""

# ruff: noqa
from ..algorithms import CycleCounter as CycleCounter
from ..algorithms import PathCounter as PathCounter
from ..algorithms import recognize as recognize
from ..algorithms import recognize_components as recognize_components
from ..counter import Part as Part
from ..counter import PosetCounter as PosetCounter
from ..fences import CounterBySigns as CounterBySigns
from ..ideals import LatticeCounter as LatticeCounter
from ..sums import UnionCounter as UnionCounter
from ..trees import TreeCounter as TreeCounter
