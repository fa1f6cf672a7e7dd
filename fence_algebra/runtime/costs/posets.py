"""The steps of building and drawing posets, and of writing their polynomials."""

from __future__ import annotations

from .arithmetic import (
    STEPS_PER_FACTOR,
    capped_power,
    quadratic_steps,
)

# Jobs that are this many passes of quadratic_steps.
INTERPOLATION_PASSES = 3


STEPS_PER_NECKLACE = 40
# Reading a label or a relation, and placing it in the diagram.
STEPS_PER_BUILT_ITEM = 300
BYTES_PER_RELATION = 300
# Calling a user's function on two elements.
STEPS_PER_COMPARISON = 30

# An artist is one shape or text of matplotlib. The markers of a scan are drawn in bulk.
STEPS_PER_ARTIST = 100_000
SCAN_POSITIONS_PER_ARTIST = 100


def interpolation(size: int) -> int:
    """Estimate finding a polynomial from its values."""
    return INTERPOLATION_PASSES * quadratic_steps(size)


def cycle_classes(size: int) -> int:
    """Estimate listing one cycle from each class."""
    return STEPS_PER_NECKLACE * capped_power(2, size)


def built_poset(size: int, relations: int) -> int:
    """Estimate building a poset from its labels and relations."""
    return STEPS_PER_BUILT_ITEM * (size + relations)


def relations_bytes(relations: int) -> int:
    """Estimate keeping so many relations."""
    return BYTES_PER_RELATION * relations


def all_comparisons(size: int) -> int:
    """Estimate calling an order function on every pair of elements."""
    return STEPS_PER_COMPARISON * size * size


def size_with_factorial_bits(bits: int) -> int:
    """Return a size whose factorial has about so many bits, to stand for numbers of that length."""
    return bits // max(bits.bit_length(), 1) + 1


def diagram(size: int) -> int:
    """Estimate laying out a Hasse diagram, where each edge is kept clear of each vertex."""
    return size * size


def picture(artists: int) -> int:
    """Estimate drawing so many shapes with matplotlib."""
    return STEPS_PER_ARTIST * artists


def scan_artists(size: int) -> int:
    """Return how many shapes cost as much as the picture of a scan."""
    return size // SCAN_POSITIONS_PER_ARTIST


def written_polynomial(degree: int) -> int:
    """Estimate unpacking a dense polynomial and writing it as an expression."""
    return 2 * STEPS_PER_FACTOR * degree
