"""Moved."""

# ruff: noqa
from .scalars import read_derivatives as read_derivatives
