"""Moved."""

# ruff: noqa
from ..records.scans import inverse as inverse
