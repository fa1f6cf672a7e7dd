"""Moved."""

# ruff: noqa
from .enumerated import Antichains as Antichains
from .enumerated import OrderIdeals as OrderIdeals
