"""The steps of building cylindric shapes and of counting skew shapes."""

from __future__ import annotations

from ..limits import STEPS_PER_BYTE
from .arithmetic import (
    integer_bytes,
)

# Building a shape, and then reducing it together with the relations around the cylinder.
STEPS_PER_WRAPPED_CELL = 1100


def connected_shapes(size: int) -> int:
    """Estimate the table that counts connected skew shapes, by the memory that it takes."""
    return STEPS_PER_BYTE * size * size * integer_bytes(size) // 2
