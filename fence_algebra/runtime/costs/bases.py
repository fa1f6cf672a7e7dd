"""The steps of linear maps."""

from __future__ import annotations

from .arithmetic import STEPS_PER_FACTOR

STEPS_PER_MATRIX_ENTRY = 100


def image_terms(count: int) -> int:
    """Estimate multiplying and collecting so many coefficients."""
    return 3 * STEPS_PER_FACTOR * count
