"""Exact order polynomials and permutation records of fences and circular fences."""

import sys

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
    PeriodicFences,
    Poset,
    RecordPoset,
    SkewShape,
    SkewShapes,
    q_rational,
)
from .qsym import QSymElement, QuasiSymmetricFunctions
from .readers import register_scalar
from .runtime.released import moved_modules as _moved_modules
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
    "PeriodicFences",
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

sys.modules.update(_moved_modules())
