"""Moved."""

# ruff: noqa
from .polynomials import refuse_namesakes as refuse_namesakes
