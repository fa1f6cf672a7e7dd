"""Determinants of integer matrices."""

from __future__ import annotations

from math import gcd


def determinant(rows: list[list[int]]) -> int:
    """Return the determinant of a square matrix, by elimination without fractions.

    Bareiss's method divides each row by the previous pivot. Dividing by the row's own content
    keeps the entries far shorter, and leaves alone the rows that start with a zero.
    """
    above, below = 1, 1
    # Each row is stored from its first column that may not be zero.
    starts = [next((j for j, entry in enumerate(row) if entry), len(row)) for row in rows]
    rows = [row[start:] for row, start in zip(rows, starts)]
    for column in range(len(rows)):
        touched = [i for i in range(column, len(rows)) if starts[i] == column]
        chosen = next((i for i in touched if rows[i][0]), None)
        if chosen is None:
            return 0
        pivot, *pivot_row = rows[chosen]
        above *= pivot
        for i in touched:
            if i == chosen:
                continue
            leading, *row = rows[i]
            if leading:
                common = gcd(pivot, leading)
                own, other = pivot // common, leading // common
                row = [own * a - other * b for a, b in zip(row, pivot_row)]
                content = gcd(*row)
                if not content:
                    return 0
                if content > 1:
                    row = [entry // content for entry in row]
                above *= content
                below *= own
            rows[i], starts[i] = row, column + 1
        if chosen != column:
            rows[chosen], starts[chosen] = rows[column], starts[column]
            above = -above
    return above // below
