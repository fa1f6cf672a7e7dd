"""Moved."""

# ruff: noqa
from .algebra import UserBasis as UserBasis
