"""Moved."""

# ruff: noqa
from ..categories.posets import diagram as diagram
