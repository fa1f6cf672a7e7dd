"""Moved."""

# ruff: noqa
from ..catalogue import join_labels as join_labels
