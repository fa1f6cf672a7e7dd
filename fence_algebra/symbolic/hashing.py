"""Moved."""

# ruff: noqa
from .coefficients import hash_key as hash_key
