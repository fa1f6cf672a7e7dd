"""Moved."""

# ruff: noqa
from .weights import cycle_total as cycle_total
from .weights import path_total as path_total
