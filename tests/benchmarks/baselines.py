"""The scripts that a researcher would write without this package."""

from fractions import Fraction
from itertools import accumulate
from math import comb, factorial

import sympy
from sympy.abc import m, u, x


def walk(word, counts):
    for sign in word:
        counts = list(accumulate(counts)) if sign == "-" else list(accumulate(counts[::-1]))[::-1]
    return counts


def interpolate(values):
    """Return the coefficients from the values at 0..n, by forward differences."""
    n, differences = len(values) - 1, []
    while values:
        differences.append(values[0])
        values = [b - a for a, b in zip(values, values[1:])]  # noqa: RUF007
    scaled, weight = [differences[n]], 1
    for k in range(n - 1, -1, -1):
        weight *= k + 1
        scaled = [low - k * high for low, high in zip([0, *scaled], [*scaled, 0])]
        scaled[0] += weight * differences[k]
    scale = factorial(n)
    return [Fraction(value, scale) for value in scaled]


def fence(word):
    return interpolate([0] + [sum(walk(word, [1] * m)) for m in range(1, len(word) + 2)])


def cycle(word):
    def closed_walks(m):
        return sum(walk(word, [int(k == start) for k in range(m)])[start] for start in range(m))

    return interpolate([0] + [closed_walks(m) for m in range(1, len(word) + 1)])


def bareiss(rows):
    """The leading minors of Kreweras's matrix count maps, so no pivot is zero."""
    previous = 1
    while len(rows) > 1:
        (pivot, *top), *rest = rows
        rows = [
            [(pivot * a - row[0] * b) // previous for a, b in zip(row[1:], top)] for row in rest
        ]
        previous = pivot
    return rows[0][0]


def skew_shape(outer, inner):
    def entry(i, j, m):
        index = outer[i] - inner[j] - i + j
        return comb(max(outer[i] - inner[j] + m - 1, 0), index) if index > 0 else int(index == 0)

    rows = range(len(outer))
    points = range(1, sum(outer) - sum(inner) + 1)
    values = [bareiss([[entry(i, j, m) for j in rows] for i in rows]) for m in points]
    return interpolate([0, *values])


def threshold_polynomial(word):
    h = sympy.Integer(1)
    for sign in reversed(word):
        stay, ends = (x, (x, 1)) if sign == "+" else (1 - x, (0, x))
        h = sympy.expand(stay * h + m * sympy.integrate(h.subs(x, u), (u, *ends)))
    return h


def trace(word, size):
    upper = sympy.Matrix(size, size, lambda a, b: 1 if a <= b else 0)
    steps = {"+": x * upper, "-": (1 - x) * sympy.eye(size) + x * upper.T}
    product = sympy.eye(size)
    for sign in word:
        product = (steps[sign] * product).expand()
    return product.trace()
