"""Exact order polynomials and permutation records of fences and circular fences."""

from .bernstein import BernsteinBasis
from .categories import TestSuite
from .errors import FenceAlgebraError, LimitError
from .posets import CircularFence, CircularFences, FencePoset, Fences, Poset, RecordPoset
from .qsym import QSymElement, QuasiSymmetricFunctions
from .readers import register_scalar
from .runtime.settings import options

__version__ = "0.1.0"

__all__ = [
    "BernsteinBasis",
    "CircularFence",
    "CircularFences",
    "FenceAlgebraError",
    "FencePoset",
    "Fences",
    "LimitError",
    "Poset",
    "QSymElement",
    "QuasiSymmetricFunctions",
    "RecordPoset",
    "TestSuite",
    "options",
    "register_scalar",
]
