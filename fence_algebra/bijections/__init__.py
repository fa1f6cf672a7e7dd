"""The paper's bijections and their sets.

The parameter ``word`` is always a scan word: the signs of the fence from right to left.
"""

from ..categories import Bijection, Step, Steps
from .exchange import ExchangeOutcomes, WindowExchange
from .fibre_maps import Complementation, ExtensionBijection, PathBijection
from .fibres import DecoratedPaths, Fibre, PointedExtensions
from .labelled_sets import LabelledPermutations, LabelledScans
from .transfer_maps import HoleBijection, RecordBijection, TransferBijection
from .window_sets import FenceMaps, TransferPairs, WeakPaths, WindowWords

__all__ = [
    "Bijection",
    "Complementation",
    "DecoratedPaths",
    "ExchangeOutcomes",
    "ExtensionBijection",
    "FenceMaps",
    "Fibre",
    "HoleBijection",
    "LabelledPermutations",
    "LabelledScans",
    "PathBijection",
    "PointedExtensions",
    "RecordBijection",
    "Step",
    "Steps",
    "TransferBijection",
    "TransferPairs",
    "WeakPaths",
    "WindowExchange",
    "WindowWords",
]
