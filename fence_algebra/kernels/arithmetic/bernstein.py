"""The Bernstein basis on sparse integer vectors: dictionaries from index to coefficient."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from math import comb, factorial, perm

from ...runtime.costs import addition_steps
from .polynomials import binomial_row, forward_differences, from_differences

Vector = Mapping[int, int]


def dense(vector: Vector, degree: int) -> list[int]:
    """Return all ``degree + 1`` coefficients."""
    return [vector.get(index, 0) for index in range(degree + 1)]


def difference_steps(degree: int) -> int:
    """Return the steps of the table of differences of ``degree + 1`` integers."""
    return degree**2 * addition_steps(degree)


def to_powers(vector: Vector, degree: int) -> dict[int, int]:
    """Return the coefficients of the powers of the variable."""
    differences = forward_differences(dense(vector, degree))
    return {j: ways * d for j, (ways, d) in enumerate(zip(binomial_row(degree), differences))}


def from_powers(powers: Vector, degree: int) -> dict[int, Fraction]:
    """Invert :func:`to_powers`."""
    top = max(powers, default=0)
    # The j-th forward difference of the result is the coefficient of x**j over comb(degree, j).
    # Multiplied by this scale, all of them are integers.
    scale = perm(degree, top)
    differences = {j: c * factorial(j) * perm(degree - j, top - j) for j, c in powers.items()}
    values = from_differences(dense(differences, degree))
    return {index: Fraction(value, scale) for index, value in enumerate(values)}


class Product:
    """The product of two vectors with given degrees: a convolution, weighted by binomials."""

    def __init__(self, left_degree: int, right_degree: int) -> None:
        self._rows = [
            binomial_row(d) for d in (left_degree, right_degree, left_degree + right_degree)
        ]

    def __call__(self, left: Vector, right: Vector) -> dict[int, Fraction]:
        left_row, right_row, row = self._rows
        scaled = [(j, value * right_row[j]) for j, value in right.items()]
        sums: dict[int, int] = defaultdict(int)
        for i, value in left.items():
            factor = value * left_row[i]
            for j, other in scaled:
                sums[i + j] += factor * other
        return {k: Fraction(total, row[k]) for k, total in sums.items()}


def value_at(vector: Vector, degree: int, point: Fraction) -> Fraction:
    """Return the value at a rational point."""
    p, q = point.as_integer_ratio()
    # A few binomial coefficients cost less than their whole row.
    is_sparse = len(vector) ** 2 < degree
    row = {i: comb(degree, i) for i in vector} if is_sparse else binomial_row(degree)
    total = sum(value * row[i] * p**i * (q - p) ** (degree - i) for i, value in vector.items())
    return Fraction(total, q**degree)
