"""Moved."""

# ruff: noqa
from . import Step as Step
