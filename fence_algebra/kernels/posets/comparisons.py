"""Moved."""

# ruff: noqa
from .hasse import NotTransitive as NotTransitive
from .hasse import covers_of_table as covers_of_table
