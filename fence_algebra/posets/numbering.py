"""What the posets on ``1..n`` share. They store signs, and build their elements when asked."""

from __future__ import annotations

from typing import Any

from ..errors import BAD_INPUT, InputError, brief
from ..readers import read_integer
from ..symbolic.printing import MAX_LATEX_ITEMS

_SIGNS_IN_SUMMARY = 12


def vertex_of_number(element: Any, size: int) -> int:
    """Return the vertex of one of ``1..size``."""
    try:
        return read_integer(element, "the element", 1, size) - 1
    except BAD_INPUT:
        raise InputError(
            f"{brief(element)} is an unknown element; expected one of 1..{size}"
        ) from None


def first_signs(signs: str) -> str:
    """Return the first of signs that are too many to print."""
    return f"{signs[:_SIGNS_IN_SUMMARY]}..."


def latex_size(signs: str, size: int) -> str:
    """Return the size in LaTeX, if the signs are too many to be shown."""
    return rf"\quad (n = {size})" if len(signs) > MAX_LATEX_ITEMS else ""
