"""Integer polynomials as lists, constant term first."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from operator import floordiv, mul, sub
from typing import Any

from ...runtime.progress import track


def evaluate(coefficients: Sequence[int], point: int) -> int:
    """Return the value at an integer."""
    value = 0
    for coefficient in reversed(coefficients):
        value = value * point + coefficient
    return value


def convolve(left: Sequence[int], right: Sequence[int]) -> list[int]:
    """Return the product."""
    if len(left) < len(right):
        left, right = right, left
    backward = right[::-1]
    width = len(right)
    padded = [0] * (width - 1) + list(left)
    return [
        sum(map(mul, padded[start : start + width], backward))
        for start in track(range(len(padded)), "multiplying")
    ]


def times_linear(coefficients: Sequence[int], constant: int) -> list[int]:
    """Return the product with ``t + constant``."""
    return [low + constant * high for low, high in zip([0, *coefficients], [*coefficients, 0])]


def rising_product(first: int, count: int) -> list[int]:
    """Return ``(t + first)(t + first + 1)...`` with ``count`` factors."""
    product = [1]
    for constant in track(range(first, first + count), "rising factorial"):
        product = times_linear(product, constant)
    return product


def shift_by_one(coefficients: Sequence[int]) -> list[int]:
    """Return ``p(t + 1)``."""
    remaining = list(reversed(coefficients))
    shifted = []
    for _ in track(range(len(remaining)), "shifting"):
        remaining = list(accumulate(remaining))
        shifted.append(remaining.pop())
    return shifted


def shift(coefficients: Sequence[int], constant: int) -> list[int]:
    """Return ``p(t + constant)``."""
    shifted: list[int] = []
    for coefficient in track(list(reversed(coefficients)), "shifting"):
        shifted = times_linear(shifted, constant)
        shifted[0] += coefficient
    return shifted


def power(base: Any, exponent: int, one: Any) -> Any:
    """Return a non-negative power in any ring, by repeated squaring."""
    result = one
    for bit in bin(exponent)[2:]:
        result = result * result * base if bit == "1" else result * result
    return result


def negate_variable(coefficients: Sequence[int]) -> list[int]:
    """Return ``p(-t)``."""
    return [-value if power & 1 else value for power, value in enumerate(coefficients)]


def forward_differences(values: Sequence[int]) -> list[int]:
    """Return the differences of every order at the first point."""
    differences = []
    while values:
        differences.append(values[0])
        values = list(map(sub, values[1:], values))
    return differences


def from_differences(differences: Sequence[int]) -> list[int]:
    """Invert :func:`forward_differences`."""
    values: list[int] = []
    for difference in reversed(differences):
        values = list(accumulate(values, initial=difference))
    return values


def interpolate(values: Sequence[int], first_point: int) -> list[int]:
    """Return ``n!`` times the polynomial with these ``n + 1`` values at consecutive integers."""
    differences = forward_differences(values)
    scaled = [differences[-1]]
    weight = 1
    for order in track(range(len(values) - 2, -1, -1), "interpolating"):
        weight *= order + 1
        scaled = times_linear(scaled, -first_point - order)
        scaled[0] += weight * differences[order]
    return scaled


def interpolate_at(points: Sequence[int], values: Sequence[int]) -> list[int]:
    """Return the polynomial with these values, which must have integer coefficients."""
    leading = []
    for order in track(range(1, len(points) + 1), "interpolating"):
        leading.append(values[0])
        gaps = map(sub, points[order:], points)
        values = list(map(floordiv, map(sub, values[1:], values), gaps))
    polynomial = [leading.pop()]
    for point, difference in reversed(list(zip(points, leading))):
        polynomial = times_linear(polynomial, -point)
        polynomial[0] += difference
    return polynomial


def binomial_row(n: int) -> list[int]:
    """Return the coefficients of ``(1 + t)**n``."""
    return list(accumulate(range(n), lambda value, k: value * (n - k) // (k + 1), initial=1))
