"""Moved."""

# ruff: noqa
from .enumerated_sets import CartesianProduct as CartesianProduct
from .enumerated_sets import Permutations as Permutations
