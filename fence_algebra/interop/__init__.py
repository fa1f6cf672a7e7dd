"""Conversions to and from SageMath. Neither it nor networkx is imported until it is used."""

from .results import to_sage
from .sagemath import (
    composition_from_sage,
    composition_to_sage,
    permutation_from_sage,
    permutation_to_sage,
)

__all__ = [
    "composition_from_sage",
    "composition_to_sage",
    "permutation_from_sage",
    "permutation_to_sage",
    "to_sage",
]
