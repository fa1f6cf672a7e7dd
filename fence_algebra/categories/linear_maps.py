"""Moved."""

# ruff: noqa
from .modules import ModuleMorphism as ModuleMorphism
