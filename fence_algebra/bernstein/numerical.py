"""The values of ``bernstein`` and ``kappa`` in a function that ``lambdify`` has made."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import mpmath

from ..readers.structures import descends_from

# Up to this degree, no factor of a basis polynomial leaves the range of floats on its own.
_LARGEST_PLAIN_DEGREE = 50
_WORKING_BITS = 120


def _is_array(value: object) -> bool:
    return descends_from(value, "numpy.ndarray")


def _elementwise(function: Callable[..., Any], *arguments: Any) -> Any:
    """Return an array of floats, or of complex numbers if an argument has them."""
    import numpy

    kind = complex if any(map(numpy.iscomplexobj, arguments)) else float
    # Through mpmath, an integer that is too long for a float becomes inf.
    rounded = numpy.vectorize(lambda *a: kind(mpmath.mpmathify(function(*a))), otypes=[kind])
    with numpy.errstate(invalid="ignore"):
        return rounded(*arguments)


def _whole_numbers(*values: Any) -> list[int] | None:
    try:
        integers = [int(value) for value in values]
    except (TypeError, ValueError, OverflowError):
        return None
    return None if any(a - b for a, b in zip(values, integers)) else integers


def bernstein_value(n: Any, i: Any, x: Any) -> Any:
    """Return a basis polynomial at ``x``, in its arithmetic; ``nan`` unless ``n, i`` are whole."""
    if any(map(_is_array, (n, i, x))):
        return _elementwise(bernstein_value, n, i, x)
    indices = _whole_numbers(n, i)
    if indices is None:
        return math.nan
    n, i = indices
    if descends_from(x, "numpy.generic"):
        # NumPy's integers wrap around.
        x = x.item()
    if not 0 <= i <= n:
        return 0
    if n <= _LARGEST_PLAIN_DEGREE or not isinstance(x, (float, complex)):
        return math.comb(n, i) * x**i * (1 - x) ** (n - i)
    with mpmath.workprec(_WORKING_BITS):
        point = mpmath.mpmathify(x)
        return type(x)(mpmath.binomial(n, i) * point**i * (1 - point) ** (n - i))


def kappa_value(r: Any, m: Any, k: Any, ell: Any) -> Any:
    """Return the kernel as an integer, or ``nan`` outside its range."""
    if any(map(_is_array, (r, m, k, ell))):
        return _elementwise(kappa_value, r, m, k, ell)
    indices = _whole_numbers(r, m, k, ell)
    if indices is None:
        return math.nan
    r, m, k, ell = indices
    if not (1 <= ell <= m <= r + 1 and 1 <= k <= r + 1):
        return math.nan
    if k < ell:
        return 0
    orders = math.factorial(k - 1) * math.factorial(r + 1 - k)
    return orders * math.comb(m - 1, ell - 1) * math.comb(r - m + 1, k - ell)
