"""Readers that turn input, as people type it, into plain values. None evaluates text."""

from .basic import (
    read_choice,
    read_composition,
    read_flag,
    read_index,
    read_integer,
    read_integer_set,
    read_integers,
    read_seed,
    read_sequence,
)
from .combinatorial import read_cyclic_signs, read_permutation, read_signs
from .scalars import read_scalar, read_symbol, register_scalar

__all__ = [
    "read_choice",
    "read_composition",
    "read_cyclic_signs",
    "read_flag",
    "read_index",
    "read_integer",
    "read_integer_set",
    "read_integers",
    "read_permutation",
    "read_scalar",
    "read_seed",
    "read_sequence",
    "read_signs",
    "read_symbol",
    "register_scalar",
]
