"""The endpoint count ``C(k)`` of a scan word, as a polynomial in ``k`` and the number of values.

For one number of values ``m``, it is held by its differences at ``k = 1``: its coefficients on
the polynomials ``binomial(k - 1, j)``. For a word of ``r`` signs, difference ``j`` has degree at
most ``r - j`` in ``m``. Nothing here uses the record recurrence, so that comparing the two is a
test of the transfer lemma.
"""

from __future__ import annotations

from itertools import accumulate
from math import factorial
from operator import add, mul

from ...runtime.costs import addition_steps, factorial_bits, product_steps
from ...runtime.progress import track
from ..arithmetic.polynomials import from_differences, interpolate


def _binomials(top: int, count: int) -> list[int]:
    """Return ``binomial(top, j)`` for ``j < count``."""
    return list(accumulate(range(count - 1), lambda b, j: b * (top - j) // (j + 1), initial=1))


def _differences(scan_word: str, m: int, count: int) -> list[int]:
    """Return the first ``count`` differences, where ``count >= min(m, len(scan_word) + 1)``."""
    # Over 1 <= l < k, binomial(l - 1, j) sums to binomial(k - 1, j + 1).
    totals = _binomials(m, count + 1)[1:]
    differences = [1]
    for sign in reversed(scan_word):
        if sign == "+":
            differences = [sum(map(mul, differences, totals)), *(-d for d in differences)]
        else:
            differences = list(map(add, [*differences, 0], [0, *differences]))
        del differences[count:]
    return differences


def count_at(scan_word: str, k: int, m: int) -> int:
    """Return the endpoint count for ``1 <= k <= m``."""
    count = min(m, len(scan_word) + 1)
    return sum(map(mul, _differences(scan_word, m, count), _binomials(k - 1, count)))


def differences_steps(length: int, m: int, count: int) -> int:
    """Estimate the work of ``count`` differences at one ``m``, for a word of this length."""
    bits = length * m.bit_length()
    # On average, a difference and the binomial that it meets have a fifth of the bits of the count.
    product = product_steps(bits // 5, min(m, bits // 5))
    return (length + 2) * count * (addition_steps(bits // 2) + product // 2)


def powers_of_k(scan_word: str, m: int) -> list[int]:
    """Return ``r!`` times the endpoint count at one ``m``, by powers of ``k``."""
    return interpolate(from_differences(_differences(scan_word, m, len(scan_word) + 1)), 1)


def powers_of_k_steps(length: int, m: int) -> int:
    """Estimate the work of :func:`powers_of_k`."""
    size = length + 1
    bits = factorial_bits(size) + length * m.bit_length()
    return differences_steps(length, m, size) + 2 * size**2 * addition_steps(bits)


def powers_of_k_and_m(scan_word: str) -> dict[tuple[int, ...], int]:
    """Return ``r!`` times the endpoint count, by the exponents of ``k`` and ``m``."""
    size = len(scan_word) + 1
    scale = factorial(size - 1)
    rows = [powers_of_k(scan_word, m) for m in track(range(1, size + 1), "endpoint counts")]
    # The count is integer-valued and of total degree r, so one factor r! clears its denominators.
    return {
        (i, j): c // scale
        for i, values in enumerate(zip(*rows))
        for j, c in enumerate(interpolate(values, 1))
        if c
    }


def elevated_counts(scan_word: str) -> list[list[int]]:
    """Return ``r!`` times each entry of the kernel applied to the counts, by powers of ``m``."""
    size = len(scan_word) + 1
    orders = [factorial(j) * factorial(size - 1 - j) for j in range(size)]
    rows = []
    for m in track(range(1, size + 1), "finite transfer"):
        # The kernel takes binomial(l - 1, j) to j! (r - j)! binomial(m - 1, j) binomial(k - 1, j).
        # So each entry has degree at most r in m.
        factors = map(mul, orders, _binomials(m - 1, size))
        rows.append(from_differences(list(map(mul, factors, _differences(scan_word, m, size)))))
    return [interpolate(values, 1) for values in zip(*rows)]


def interpolation_steps(length: int) -> int:
    """Estimate the work of :func:`powers_of_k_and_m`, or of :func:`elevated_counts`."""
    size = length + 1
    return 5 * size**3 * addition_steps(2 * factorial_bits(size))
