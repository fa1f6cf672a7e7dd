"""Moved."""

# ruff: noqa
from .sagemath import _twin as _twin
from .sagemath import share_with_sage as share_with_sage
