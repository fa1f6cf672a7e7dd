"""Moved."""

# ruff: noqa
from .combinatorial import read_signs as read_signs
from .combinatorial import read_sign as read_sign
from .combinatorial import read_cyclic_signs as read_cyclic_signs
from .combinatorial import read_permutation as read_permutation
