"""Packed integers: a list of non-negative integers held as one long integer.

Give each entry a slot of ``width`` bytes. The list ``[a, b, c]`` is then the integer
``a + b*B + c*B**2`` with ``B = 256**width``, which is the value at ``B`` of the polynomial with
those coefficients. One operation on the integer, which runs in C, does the work of a Python loop:

- adding two integers adds the lists, and multiplying by a small number scales each entry;
- shifting left by :func:`slot_bits` multiplies the polynomial by its variable;
- multiplying two integers multiplies the polynomials.

Evaluation at ``B`` respects sums and products, so entries may overflow their slots, or be negative,
along the way. Only the final ones must lie in ``0..B - 1``. Kernels therefore run once with a
shift of 0, which gives the sum of the entries, and take that as the bound for :func:`bytes_for`."""

from __future__ import annotations

import struct
from itertools import repeat

from ...runtime.costs import BITS_PER_BYTE


def bytes_for(bound: int) -> int:
    """Return the width of a slot that holds any integer in ``0..bound``."""
    return bound.bit_length() // BITS_PER_BYTE + 1


def slot_bits(width: int) -> int:
    """Return the shift that moves every entry to the next slot."""
    return BITS_PER_BYTE * width


def mean_bits(width: int, count: int) -> int:
    """Return the mean length of a packed integer that grows to ``count`` slots."""
    return slot_bits(width) * count // 2


def unpack(packed: int, width: int, count: int) -> list[int]:
    """Return the ``count`` entries of a packed integer."""
    chunks = struct.unpack(f"{width}s" * count, packed.to_bytes(width * count, "little"))
    return list(map(int.from_bytes, chunks, repeat("little")))  # type: ignore[arg-type]
