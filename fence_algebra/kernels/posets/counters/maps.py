"""Moved."""

# ruff: noqa
from ..counter import strict_polynomial as strict_polynomial
