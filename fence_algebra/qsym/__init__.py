"""The Hopf algebra of quasisymmetric functions."""

from . import named_bases  # noqa: F401  (it fills the table of bases)
from .algebra import QuasiSymmetricFunctions
from .bases import Fundamental, Monomial
from .element import QSymElement
from .tensor import QSymTensor, TensorSquare

__all__ = [
    "Fundamental",
    "Monomial",
    "QSymElement",
    "QSymTensor",
    "QuasiSymmetricFunctions",
    "TensorSquare",
]
