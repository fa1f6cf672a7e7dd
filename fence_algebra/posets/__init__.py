"""Finite posets, fences, circular fences, record posets, and their families."""

from .circular import CircularFence, CircularFences
from .enumerated import LinearExtensions, OrderPreservingMaps
from .fence import FencePoset, Fences
from .poset import Poset
from .record_poset import RecordPoset, RecordPosets

__all__ = [
    "CircularFence",
    "CircularFences",
    "FencePoset",
    "Fences",
    "LinearExtensions",
    "OrderPreservingMaps",
    "Poset",
    "RecordPoset",
    "RecordPosets",
]
