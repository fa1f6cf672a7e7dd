"""Products of the matrices ``N(x)``, with each polynomial entry packed in one integer.

:mod:`fence_algebra.kernels.arithmetic.packing` explains the packing. A polynomial is returned as
its coefficients, constant term first.
"""

from __future__ import annotations

from itertools import accumulate

from ...runtime.costs import addition_steps
from ...runtime.limits import require_work
from ...runtime.progress import track
from ..arithmetic.packing import bytes_for, slot_bits, unpack


def _apply(scan_word: str, vector: list[int], shift: int) -> list[int]:
    """Multiply a column by the matrices of ``scan_word``, the last one first.

    A shift by ``shift`` bits multiplies by ``x``, so a shift of 0 evaluates at ``x = 1``.
    """
    for sign in reversed(scan_word):
        if sign == "+":
            vector = [total << shift for total in accumulate(reversed(vector))][::-1]
        else:
            # (1 - x) I + x A is I plus x times the part of A below the diagonal.
            vector = [
                c + (below << shift) for c, below in zip(vector, accumulate(vector, initial=0))
            ]
    return vector


def column_steps(length: int, m: int, columns: int) -> int:
    """Return the steps of taking ``columns`` columns of ``m`` rows through ``length`` matrices."""
    # Building and unpacking a column costs as much as ten matrices.
    return 4 * columns * m * (length + 10) * addition_steps(length**2 * m.bit_length() // 2)


def _width(scan_word: str, m: int, columns: int) -> int:
    """Return the bytes of a packed coefficient, after checking the work for ``columns`` columns."""
    length = len(scan_word)
    require_work(
        f"a product of {length} matrices",
        column_steps(length, m, columns),
        memory=m * (100 + length**2 * m.bit_length() // 4),
    )
    # No coefficient is negative, so the values at x = 1 bound them.
    return bytes_for(sum(_apply(scan_word, [1] * m, 0)))


def _column(scan_word: str, m: int, index: int, width: int) -> list[int]:
    return _apply(scan_word, [int(row == index) for row in range(m)], slot_bits(width))


def product_columns(scan_word: str, m: int) -> list[list[list[int]]]:
    """Return the columns of the product, each entry as a polynomial."""
    width = _width(scan_word, m, m)
    columns = (_column(scan_word, m, index, width) for index in track(range(m), "columns"))
    return [[unpack(entry, width, len(scan_word) + 1) for entry in column] for column in columns]


def trace(scan_word: str, m: int) -> list[int]:
    """Return the trace of the product."""
    width = _width(scan_word, m, m)
    diagonal = (_column(scan_word, m, index, width)[index] for index in track(range(m), "trace"))
    return unpack(sum(diagonal), width, len(scan_word) + 1)


def last_row_sum(scan_word: str, m: int) -> list[int]:
    """Return the sum of the last row of the product."""
    width = _width(scan_word, m, 1)
    return unpack(_apply(scan_word, [1] * m, slot_bits(width))[-1], width, len(scan_word) + 1)
