"""Moved."""

# ruff: noqa
from .modules import operations as operations
from .sets import conversions as conversions
