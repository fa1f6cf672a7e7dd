"""Exact linear algebra: integer determinants and Pfaffians, and sparse systems over any field."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping
from itertools import pairwise
from math import gcd
from typing import Any, NamedTuple

from ...runtime.limits import Budget
from ...runtime.progress import track

Vector = dict[Any, Any]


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


def pfaffian(upper: list[list[int]]) -> int:
    """Return the Pfaffian of a skew-symmetric matrix, given each row right of the diagonal.

    Two rows are cleared at a time. Every entry is then the Pfaffian of a principal submatrix, so
    the division by the previous pivot is exact, as in Bareiss's method.
    """
    sign = previous = 1
    while upper:
        first, *upper = upper
        partner = next((j for j, entry in enumerate(first) if entry), None)
        if partner is None:
            return 0
        # Move the partner of the first row and column to the second place.
        sign *= -1 if partner % 2 else 1
        pivot = first[partner]
        first = first[:partner] + first[partner + 1 :]
        second = [-row[partner - i - 1] for i, row in enumerate(upper[:partner])] + upper[partner]
        earlier = [
            row[: partner - i - 1] + row[partner - i :] for i, row in enumerate(upper[:partner])
        ]
        upper = [
            [
                (pivot * entry - first[i] * b + second[i] * a) // previous
                for entry, a, b in zip(row, first[i + 1 :], second[i + 1 :])
            ]
            for i, row in enumerate(earlier + upper[partner + 1 :])
        ]
        previous = pivot
    return sign * previous


class Dependent(Exception):
    """The vector named ``args[0]`` is a combination of the others."""


class Field(NamedTuple):
    """Exact division, the normal form of a value, and the steps of one product and sum."""

    divide: Callable[[Any, Any], Any]
    normalize: Callable[[Any], Any]
    steps: int


class _Pivot(NamedTuple):
    """A vector, the coordinate that it clears, and its multiples taken from later vectors."""

    name: Any
    coordinate: Any
    vector: Vector
    multiples: Vector


class SparseSolver:
    """Gaussian elimination that always clears the coordinate with the fewest entries.

    A triangular system has a coordinate with a single entry at every stage, so it stays as it is.
    """

    def __init__(self, vectors: Mapping[Any, Vector], field: Field, budget: Budget) -> None:
        self._field = field
        self._pivots: list[_Pivot] = []
        left = {name: dict(vector) for name, vector in vectors.items()}
        users: dict[Any, set[Any]] = defaultdict(set)
        for name, vector in left.items():
            for coordinate in vector:
                users[coordinate].add(name)
        for _ in track(range(len(left)), "solving"):
            budget.spend(len(users))
            used = (coordinate for coordinate, names in users.items() if names)
            coordinate = min(used, key=lambda found: len(users[found]), default=None)
            if coordinate is None:
                raise Dependent(min(left))
            name = min(users[coordinate], key=lambda found: (len(left[found]), found))
            pivot = _Pivot(name, coordinate, left.pop(name), {})
            for other in pivot.vector:
                users[other].discard(name)
            budget.spend(len(users[coordinate]) * len(pivot.vector) * field.steps)
            for later in users.pop(coordinate):
                pivot.multiples[later] = self._clear(left[later], pivot)
                for other in pivot.vector.keys() - {coordinate}:
                    (users[other].add if other in left[later] else users[other].discard)(later)
            self._pivots.append(pivot)
        self.steps = field.steps * sum(len(p.vector) + len(p.multiples) for p in self._pivots)

    def _clear(self, vector: Vector, pivot: _Pivot) -> Any:
        """Subtract the multiple of a pivot that clears its coordinate, and return the factor."""
        divide, normalize, _ = self._field
        factor = divide(vector[pivot.coordinate], pivot.vector[pivot.coordinate])
        for coordinate, entry in pivot.vector.items():
            vector[coordinate] = normalize(vector.get(coordinate, 0) - factor * entry)
            if vector[coordinate] == 0:
                del vector[coordinate]
        return factor

    def solve(self, vector: Mapping[Any, Any]) -> Vector:
        """Return the coefficients by name, for a vector in the span."""
        rest = dict(vector)
        found = {p.name: self._clear(rest, p) for p in self._pivots if p.coordinate in rest}
        for pivot in reversed(self._pivots):
            if pivot.multiples:
                taken = sum(found.get(name, 0) * factor for name, factor in pivot.multiples.items())
                found[pivot.name] = self._field.normalize(found.get(pivot.name, 0) - taken)
        return {name: value for name, value in found.items() if value != 0}
