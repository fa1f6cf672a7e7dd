"""The Hopf algebra of quasisymmetric functions."""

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
