"""Finite posets, fences, circular fences, record posets, and their families."""

from .circular import CircularFence, CircularFences
from .cylindric import CylindricShape
from .enumerated import LinearExtensions, OrderPreservingMaps
from .fence import FencePoset, Fences
from .poset import Poset
from .record_poset import RecordPoset, RecordPosets
from .skew_shapes import SkewShape, SkewShapes

__all__ = [
    "CircularFence",
    "CircularFences",
    "CylindricShape",
    "FencePoset",
    "Fences",
    "LinearExtensions",
    "OrderPreservingMaps",
    "Poset",
    "RecordPoset",
    "RecordPosets",
    "SkewShape",
    "SkewShapes",
]
