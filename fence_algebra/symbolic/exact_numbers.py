"""Moved."""

# ruff: noqa
from .rational_functions import ExactNumber as ExactNumber
