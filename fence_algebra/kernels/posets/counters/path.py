"""Moved."""

# ruff: noqa
from ..fences import sample_values as sample_values
