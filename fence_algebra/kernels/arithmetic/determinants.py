"""Ranks and determinants of square integer matrices."""

from __future__ import annotations

from itertools import pairwise
from math import gcd


def rank_and_determinant(rows: list[list[int]]) -> tuple[int, int]:
    """Return both, by elimination without fractions.

    Each row is cleared with its neighbour (Neville's method) and then divided by its content. In a
    matrix of binomials, minors of neighbouring rows share large factors, so the entries stay far
    shorter than in Bareiss's method.
    """
    size = len(rows)
    above = below = 1
    # Each row is stored from its first column that may not be zero.
    starts = [next((j for j, entry in enumerate(row) if entry), size) for row in rows]
    rows = [row[start:] for row, start in zip(rows, starts)]
    for column in range(size):
        leading = {}
        for i in [i for i, start in enumerate(starts) if start == column]:
            starts[i] += 1
            if entry := rows[i].pop(0):
                leading[i] = entry
        for upper, lower in reversed(list(pairwise(leading))):
            common = gcd(leading[upper], leading[lower])
            own = leading[upper] // common
            other = leading[lower] // common
            cleared = [own * a - other * b for a, b in zip(rows[lower], rows[upper])]
            content = gcd(*cleared) or 1
            rows[lower] = [entry // content for entry in cleared]
            above *= content
            below *= own
        if leading:
            pivot = min(leading)
            above *= -leading[pivot] if pivot % 2 else leading[pivot]
            del rows[pivot], starts[pivot]
            common = gcd(above, below)
            above //= common
            below //= common
    return size - len(rows), 0 if rows else above // below


def determinant(rows: list[list[int]]) -> int:
    """Return the determinant."""
    return rank_and_determinant(rows)[1]
