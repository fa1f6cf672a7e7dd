"""Moved."""

# ruff: noqa
from ..algorithms import GeneralCounter as Routes
