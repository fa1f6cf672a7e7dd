"""Moved."""

# ruff: noqa
from .hasse import ordinal_summands as ordinal_summands
