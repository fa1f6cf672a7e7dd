"""Moved."""

# ruff: noqa
from . import walk as walk
