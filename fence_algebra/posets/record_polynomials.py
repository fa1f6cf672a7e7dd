"""Moved."""

# ruff: noqa
from ..symbolic.expressions import univariate as univariate
