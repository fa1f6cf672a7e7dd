"""Moved."""

# ruff: noqa
from .basis import BernsteinElement as BernsteinElement
