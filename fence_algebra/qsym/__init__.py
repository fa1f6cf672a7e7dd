"""The Hopf algebra of quasisymmetric functions."""

from .algebra import (
    Fundamental,
    Monomial,
    QSymElement,
    QSymTensor,
    QuasiSymmetricFunctions,
    TensorSquare,
)

__all__ = [
    "Fundamental",
    "Monomial",
    "QSymElement",
    "QSymTensor",
    "QuasiSymmetricFunctions",
    "TensorSquare",
]
