"""Transfer matrices for the words ``prefix + k * period + suffix``.

The maps to ``1..m`` are counted by a linear function of the ``k``-th power of the period's matrix
``M``. By the Cayley-Hamilton theorem their generating function is a polynomial of degree below
``m`` over ``det(1 - z M)``, so the first ``m`` counts determine it.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby, zip_longest
from operator import mul

from ...runtime.costs import addition_steps, division_steps, multiplication_steps, product_steps
from ...runtime.progress import track
from ..arithmetic.polynomials import convolve
from .counter import PASS_OVERHEAD, map_bits
from .signs import reflect
from .vectors import push_values

# The coefficients of a polynomial, by the exponents of its variables.
Terms = dict[tuple[int, ...], int]


def transfer_matrix(signs: str, m: int) -> list[list[int]]:
    """Count the maps from a path to ``1..m`` by their first and their last value."""
    return [push_values(signs, [int(a == b) for b in range(m)]) for a in range(m)]


def first_counts(prefix: str, period: str, suffix: str, m: int, cyclic: bool) -> list[int]:
    """Count the maps to ``1..m`` for each ``k`` below ``m``."""
    if cyclic:
        rows = transfer_matrix(suffix + prefix, m)
        ends = transfer_matrix("", m)
    else:
        rows = [push_values(prefix, [1] * m)]
        ends = [push_values(reflect(suffix), [1] * m)]
    counts = []
    for k in track(range(m), "periods"):
        if k:
            rows = [push_values(period, row) for row in rows]
        counts.append(sum(sum(map(mul, row, end)) for row, end in zip(rows, ends)))
    return counts


def _growth_bits(signs: str, m: int) -> int:
    """Bound the bits that these signs add to a count. A long run adds few, being a chain."""
    runs = (len(list(run)) for _, run in groupby(signs))
    return sum(min(map_bits(run, m), m * run.bit_length()) for run in runs)


def order_series_steps(prefix: str, period: str, suffix: str, m: int, cyclic: bool) -> int:
    """Estimate the first counts, the determinant, and putting the fraction in lowest terms."""
    ends = prefix + suffix
    entry_bits = _growth_bits(period, m)
    bits = _growth_bits(ends, m) + m * entry_bits
    passes = (m if cyclic else 1) * (len(ends) + m * len(period)) + m * len(period)
    counts = passes * (m + PASS_OVERHEAD) * addition_steps(bits // 2)
    # Berkowitz's method multiplies each leading submatrix into a vector, once for each of its rows.
    determinant = m**4 * product_steps(entry_bits, m * entry_bits // 2) // 4
    # SymPy finds a common factor from the values at one integer, as long as a coefficient.
    reduction = m * m * multiplication_steps(bits) + division_steps(m * bits, m * bits) // 4
    return counts + determinant + reduction


def rank_series(
    first: Sequence[int], second: Sequence[int], trace: Sequence[int], period: int
) -> tuple[Terms, Terms]:
    """Return the numerator and denominator, in ``q`` and ``z``, of a series of rank polynomials.

    It starts with ``first + second * z``. The period's matrix has two rows, for an element outside
    and inside an ideal. It has the given trace, and each sign gives its determinant a factor ``q``.
    """
    linear = [a - b for a, b in zip_longest(second, convolve(first, trace), fillvalue=0)]
    numerator: Terms = {
        (i, k): c for k, row in enumerate((first, linear)) for i, c in enumerate(row) if c
    }
    denominator: Terms = {(i, 1): -c for i, c in enumerate(trace) if c}
    return numerator, denominator | {(0, 0): 1, (period, 2): 1}


def rank_series_steps(size: int, period: int) -> int:
    """Estimate :func:`rank_series`, where the first poset has this size."""
    return (size + period) * min(size, period) * product_steps(size, period)
