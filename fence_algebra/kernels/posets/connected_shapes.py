"""Moved."""

# ruff: noqa
from .skew import ConnectedShapes as ConnectedShapes
from .skew import ribbon as ribbon
