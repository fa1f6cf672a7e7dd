"""Moved."""

# ruff: noqa
from ..arithmetic.bernstein import from_powers as from_powers
