"""Counting and sampling on a poset, with one class for each shape of Hasse diagram."""

from .base import Shape
from .cycle import Cycle
from .general import General
from .path import Path
from .recognition import recognize
from .tree import Tree
from .union import Union
from .worded import Worded

__all__ = ["Cycle", "General", "Path", "Shape", "Tree", "Union", "Worded", "recognize"]
