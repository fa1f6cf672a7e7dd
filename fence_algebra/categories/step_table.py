"""Moved."""

# ruff: noqa
from .morphisms import Steps as Steps
