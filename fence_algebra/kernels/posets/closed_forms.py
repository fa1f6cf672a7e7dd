"""Order polynomials of zigzags and crowns in O(n^2) operations.

With ``x = 2 sin(a)`` and ``s = 2t + 1``, the generating function in ``x`` is
``cos(a) (sec(sa) + tan(sa)) - sin(a)`` for zigzags and
``(x/2) (s tan(sa) - tan(a)) da/dx`` for crowns. The coefficients of ``sec + tan`` are the Euler
numbers, and ``a**k / k!`` is the sum of ``T(n, k) x**n / (2**n n!)``, with the scaled central
factorial numbers ``T(n, k) = T(n-2, k-2) + (n-2)**2 T(n-2, k)``.
"""

from __future__ import annotations

from itertools import accumulate

from ...runtime.progress import track
from ..arithmetic.polynomials import shift_by_one, times_linear


def euler_numbers(last: int) -> list[int]:
    """Return the numbers of alternating permutations of sizes ``0..last``."""
    numbers = [1]
    row = [1]
    for _ in track(range(last), "Euler numbers"):
        row = list(accumulate(reversed(row), initial=0))
        numbers.append(row[-1])
    return numbers


def _central_factorial_rows(n: int) -> tuple[list[int], list[int]]:
    """Return ``T(n - 2, k)`` and ``T(n, k)`` for ``k = 0..n``, where ``n >= 2``."""
    previous = row = [1]
    for root in track(range(n % 2, n, 2), "central factorial numbers"):
        previous, row = row, times_linear(row, root * root)
    spread = [0] * (n + 1), [0] * (n + 1)
    spread[0][n % 2 :: 2] = [*previous, 0]
    spread[1][n % 2 :: 2] = row
    return spread


def _in_t(in_s: list[int], halvings: int) -> list[int]:
    """Substitute ``s = 2t + 1`` and divide by ``2**halvings``."""
    return [(value << power) >> halvings for power, value in enumerate(shift_by_one(in_s))]


def zigzag_polynomial(n: int) -> list[int]:
    """Return ``n!`` times the order polynomial of the zigzag with ``n >= 1`` elements."""
    lower, upper = _central_factorial_rows(n + 1)
    euler = euler_numbers(n)
    in_s = [euler[k] * (upper[k + 1] - n * (n - 1) * lower[k + 1]) for k in range(n + 1)]
    if n == 1:
        in_s[0] -= 1  # the term -sin(a)
    return _in_t(in_s, n)


def crown_polynomial(n: int) -> list[int]:
    """Return ``n!`` times the order polynomial of the crown with an even number of elements."""
    _, row = _central_factorial_rows(n)
    in_s = [0] + [n * euler * row[k + 1] for k, euler in enumerate(euler_numbers(n - 1))]
    in_s[0] = -sum(in_s)
    return _in_t(in_s, n + 1)
