"""Finite posets, fences, circular fences, record posets, and their families."""

from .all_posets import AllPosets
from .circular import CircularFence, CircularFences
from .cyclic_record_poset import CyclicRecordPoset
from .enumerated import Antichains, LinearExtensions, OrderIdeals, OrderPreservingMaps
from .fence import FencePoset, Fences
from .periodic import PeriodicFences
from .poset import Poset
from .q_rationals import q_rational
from .record_poset import RecordPoset, RecordPosets
from .skew_shapes import CylindricShape, SkewShape, SkewShapes

__all__ = [
    "AllPosets",
    "Antichains",
    "CircularFence",
    "CircularFences",
    "CyclicRecordPoset",
    "CylindricShape",
    "FencePoset",
    "Fences",
    "LinearExtensions",
    "OrderIdeals",
    "OrderPreservingMaps",
    "PeriodicFences",
    "Poset",
    "RecordPoset",
    "RecordPosets",
    "SkewShape",
    "SkewShapes",
    "q_rational",
]
