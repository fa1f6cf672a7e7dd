"""The steps of questions about a poset's structure, its ideals and its isomorphism class."""

from __future__ import annotations

from .arithmetic import (
    addition_steps,
    capped_power,
)
from .posets import STEPS_PER_BUILT_ITEM

STEPS_PER_RELATION = 20
STEPS_PER_SWAP = 5

BYTES_PER_SET = 220
BYTES_PER_SET_MEMBER = 40
STEPS_PER_LISTED_IDEAL = 150
STEPS_PER_ROWMOTION_VERTEX = 5

STEPS_PER_POSET_CLASS = 20_000
# There are about 2**(n*n/4) posets of a large size n, and a quarter of that of the sizes in reach.
POSET_CLASS_EXPONENT = 4
POSET_CLASS_SHORTFALL = 4

STEPS_PER_ISOLATED_ROOT = 20


def evacuation(size: int) -> int:
    """Estimate all the swaps of an evacuation."""
    return STEPS_PER_SWAP * size * size // 2


def ideal_sets_bytes(size: int, ideals: int) -> int:
    """Estimate keeping every ideal as a set, which is half full on average."""
    return ideals * (BYTES_PER_SET + BYTES_PER_SET_MEMBER * size // 2)


def rowmotion_orbits(size: int, ideals: int) -> int:
    """Estimate listing the ideals and moving each once."""
    moving = STEPS_PER_ROWMOTION_VERTEX * size * addition_steps(size)
    return ideals * (STEPS_PER_LISTED_IDEAL + moving)


def lattice_of_ideals(ideals: int, widest_level: int) -> int:
    """Estimate building the poset of ideals, each with about half as many covers as that level."""
    return ideals * (1 + widest_level) * STEPS_PER_BUILT_ITEM // 2


def poset_classes(size: int) -> int:
    """Estimate listing one poset of each isomorphism class."""
    classes = capped_power(2, size * size // POSET_CLASS_EXPONENT) // POSET_CLASS_SHORTFALL
    return classes * STEPS_PER_POSET_CLASS


def real_roots(degree: int, bits: int) -> int:
    """Estimate isolating the real roots: a few Taylor shifts for each."""
    shift = degree * degree * addition_steps(bits + degree * degree.bit_length())
    return STEPS_PER_ISOLATED_ROOT * degree * shift


def gamma_vector(degree: int, bits: int) -> int:
    """Estimate subtracting a power of ``1 + t`` for each entry."""
    return degree * degree * STEPS_PER_RELATION * addition_steps(bits + degree)
