"""The paper's bijections and their sets.

The parameter ``word`` is always a scan word: the signs of the fence from right to left.
"""

from ..categories import Bijection, Step, Steps
from .fibres import (
    Complementation,
    DecoratedPaths,
    ExtensionBijection,
    Fibre,
    PathBijection,
    PointedExtensions,
)
from .transfer_maps import (
    HoleBijection,
    LabelledPermutations,
    LabelledScans,
    RecordBijection,
    TransferBijection,
)
from .window_sets import (
    ExchangeOutcomes,
    FenceMaps,
    TransferPairs,
    WeakPaths,
    WindowExchange,
    WindowWords,
)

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
