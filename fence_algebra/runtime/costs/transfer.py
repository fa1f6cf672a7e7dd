"""The work of multiplying a column of packed polynomials by the matrices of a cycle."""

from __future__ import annotations

from .arithmetic import addition_steps


def packed_columns(length: int, m: int, columns: int) -> int:
    """Return the steps of taking ``columns`` columns of ``m`` rows through ``length`` matrices."""
    # Building and unpacking a column costs as much as ten matrices.
    return 4 * columns * m * (length + 10) * addition_steps(length**2 * m.bit_length() // 2)


def packed_column_bytes(length: int, m: int) -> int:
    """Return the memory of multiplying one column by ``length`` matrices with ``m`` rows."""
    return m * (100 + length**2 * m.bit_length() // 4)
