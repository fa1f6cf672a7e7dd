"""The steps of questions about a poset's structure, its ideals and its isomorphism class."""

from __future__ import annotations

from .arithmetic import (
    BITS_PER_BYTE,
    STEPS_PER_FACTOR,
    addition_steps,
    capped_power,
    division_steps,
    integer_bytes,
)
from .posets import STEPS_PER_BUILT_ITEM

STEPS_PER_RELATION = 20
BYTES_PER_PAIR = 64
# networkx spends about this on each vertex and edge, in each phase of a maximum flow.
STEPS_PER_FLOW_ITEM = 400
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


def reachability(size: int, edges: int, targets: int) -> int:
    """Estimate a bit mask, of the targets above it, for each vertex."""
    return (size + edges) * (STEPS_PER_RELATION + addition_steps(targets))


def reachability_bytes(size: int, targets: int) -> int:
    """Estimate keeping those masks."""
    return size * integer_bytes(targets)


def sums_over_relations(relations: int, bits: int = 0) -> int:
    """Estimate one addition, of integers of this length, for each relation."""
    return relations * (STEPS_PER_RELATION + addition_steps(bits))


def width(size: int, edges: int) -> int:
    """Estimate the maximum flow that gives the size of a largest antichain."""
    return STEPS_PER_FLOW_ITEM * (size + edges) * size.bit_length()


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


def q_rational(degree: int, runs: int, width: int) -> int:
    """Estimate the two packed polynomials of a q-rational, and writing their terms."""
    slot = BITS_PER_BYTE * width
    return runs * division_steps(degree * slot // 2, slot) + 2 * 2 * degree * STEPS_PER_FACTOR


def real_roots(degree: int, bits: int) -> int:
    """Estimate isolating the real roots: a few Taylor shifts for each."""
    shift = degree * degree * addition_steps(bits + degree * degree.bit_length())
    return STEPS_PER_ISOLATED_ROOT * degree * shift


def gamma_vector(degree: int, bits: int) -> int:
    """Estimate subtracting a power of ``1 + t`` for each entry."""
    return degree * degree * STEPS_PER_RELATION * addition_steps(bits + degree)
