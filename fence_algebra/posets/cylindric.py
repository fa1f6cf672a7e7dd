"""Moved."""

# ruff: noqa
from .skew_shapes import CylindricShape as CylindricShape
