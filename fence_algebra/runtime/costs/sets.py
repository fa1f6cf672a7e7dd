"""The steps of going through enumerated sets. Names that end in ``bytes`` are of memory."""

from __future__ import annotations

from .arithmetic import division_steps

STEPS_PER_MEMBER = 100
BYTES_PER_REFERENCE = 8

# Members before this rank are found without counting the set, which may be out of reach.
FOUND_WITHOUT_COUNTING = 1000


def visiting_steps(members: int) -> int:
    """Estimate building this many members, one after another."""
    return members * STEPS_PER_MEMBER


def list_bytes(members: int) -> int:
    """Estimate a list of this length, without the members themselves."""
    return members * BYTES_PER_REFERENCE


def permutation_unranking_steps(size: int, rank: int) -> int:
    """Estimate writing a rank in the factorial number system: one short division for a digit."""
    bits = rank.bit_length()
    return min(size, bits) * division_steps(bits, 0)
