"""Exact order polynomials and permutation records of fences and circular fences."""

import sys
from importlib import import_module

from .bernstein import BernsteinBasis
from .categories import TestSuite
from .errors import FenceAlgebraError, LimitError
from .posets import (
    AllPosets,
    CircularFence,
    CircularFences,
    CylindricShape,
    FencePoset,
    Fences,
    Poset,
    RecordPoset,
    SkewShape,
    SkewShapes,
    q_rational,
)
from .qsym import QSymElement, QuasiSymmetricFunctions
from .readers import register_scalar
from .runtime.settings import options

__version__ = "0.1.0"

__all__ = [
    "AllPosets",
    "BernsteinBasis",
    "CircularFence",
    "CircularFences",
    "CylindricShape",
    "FenceAlgebraError",
    "FencePoset",
    "Fences",
    "LimitError",
    "Poset",
    "QSymElement",
    "QuasiSymmetricFunctions",
    "RecordPoset",
    "SkewShape",
    "SkewShapes",
    "TestSuite",
    "options",
    "q_rational",
    "register_scalar",
]

# A pickle names a class by its module, so every such path that a release wrote stays importable.
_PICKLED_PATHS = {
    "kernels.steps": "kernels.bijections.steps",
    "posets.families": "posets",
    "settings": "runtime.settings",
}
sys.modules.update(
    {f"{__name__}.{old}": import_module(f".{new}", __name__) for old, new in _PICKLED_PATHS.items()}
)
