"""Moved."""

# ruff: noqa
from .linear_algebra import Dependent as Dependent
from .linear_algebra import Field as Field
from .linear_algebra import SparseSolver as SparseSolver
