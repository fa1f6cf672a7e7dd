"""Moved."""

# ruff: noqa
from . import dig_holes as dig_holes
