"""Counting and sampling on a poset, with one class for each shape of Hasse diagram."""

from .base import Shape
from .by_signs import Worded
from .cycle import Cycle
from .lattice import General
from .path import Path
from .recognition import recognize
from .tree import Tree
from .union import Union

__all__ = ["Cycle", "General", "Path", "Shape", "Tree", "Union", "Worded", "recognize"]
