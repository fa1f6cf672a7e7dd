"""Marks: one weight for each position, or a single one for all of them."""

from __future__ import annotations

from collections.abc import Iterable, Sized
from typing import Any

from sympy import IndexedBase

from ..errors import InputTypeError
from .scalars import read_scalar


def spread_mark(marks: Any, name: str, count: int) -> Any:
    """Repeat a single value ``count`` times, and leave anything else to the reader of sequences."""
    # An IndexedBase is an expression, but nobody means it as one value.
    if marks is None or isinstance(marks, (list, tuple, IndexedBase)):
        return marks
    # The scalar is tried first, because a polynomial of Sage can also be iterated.
    try:
        return (read_scalar(marks, name),) * count
    except InputTypeError:
        if isinstance(marks, (Iterable, Sized)) and not isinstance(marks, str):
            return marks
        raise
