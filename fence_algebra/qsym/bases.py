"""Moved."""

# ruff: noqa
from .algebra import Fundamental as Fundamental
from .algebra import Monomial as Monomial
from .algebra import fundamental_sum as fundamental_sum
