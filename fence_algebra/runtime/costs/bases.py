"""The steps of linear maps, and of changes to and from bases that are given by an expansion."""

from __future__ import annotations

from .arithmetic import STEPS_PER_FACTOR, capped_power

STEPS_PER_TABLEAU_MOVE = 30
# A descent set is kept as a bit mask, and this many of its bits cost one more step.
MASK_BITS_PER_STEP = 3
STEPS_PER_RATIONAL_ENTRY = 100
STEPS_PER_SYMBOLIC_ENTRY = 30 * STEPS_PER_FACTOR
STEPS_PER_EXPANDED_TERM = 400
# In a triangular change of basis, a descent is in neither composition, in one, or in both.
TERMS_PER_POSITION = 3
FACTORS_PER_IMAGE_TERM = 3
STEPS_PER_MATRIX_ENTRY = 100
FACTORS_PER_Q_FACTOR = 4


def tableaux(states: int, rows: int, size: int) -> int:
    """Estimate taking one cell off each of so many partial tableaux."""
    return (STEPS_PER_TABLEAU_MOVE + size // MASK_BITS_PER_STEP) * states * rows


def coarsenings(parts: int) -> int:
    """Estimate a weighted sum over the coarsenings of a composition."""
    return STEPS_PER_EXPANDED_TERM * capped_power(2, parts - 1)


def whole_degree(degree: int) -> int:
    """Estimate expanding every basis element of one degree."""
    return STEPS_PER_EXPANDED_TERM * capped_power(TERMS_PER_POSITION, degree - 1)


def basis_elements(degree: int) -> int:
    """Estimate building one element for each composition."""
    return STEPS_PER_FACTOR * capped_power(2, degree - 1)


def image_terms(count: int) -> int:
    """Estimate multiplying and collecting so many coefficients."""
    return FACTORS_PER_IMAGE_TERM * STEPS_PER_FACTOR * count


def q_factors(count: int) -> int:
    """Estimate writing so many factors ``1 - q**k``."""
    return FACTORS_PER_Q_FACTOR * STEPS_PER_FACTOR * count
