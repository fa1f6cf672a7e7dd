"""Moved."""

# ruff: noqa
from .scalars import fraction_in as fraction_in
