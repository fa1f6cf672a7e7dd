"""Moved."""

# ruff: noqa
from .algorithms import counts_by_total as counts_by_total
