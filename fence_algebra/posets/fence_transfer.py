"""The methods of a fence that give the quantities of the Bernstein transfer."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sympy import Expr

from .. import symbols, transfer
from ..readers import read_scalar
from ..readers.aliases import (
    ScalarLike,
)
from .record_polynomials import require_values

if TYPE_CHECKING:
    from .fence import FencePoset


def endpoint_counts(self: FencePoset, m: int) -> tuple[int, ...]:
    """Count the order-preserving maps to ``1..m`` by the value of the last element.

    Parameters
    ----------
    m : int
        The number of values.

    Returns
    -------
    tuple of int
        The counts for the values ``1, ..., m``. Their sum is the order polynomial at ``m``.

    See Also
    --------
    order_polynomial, threshold_polynomial, rank_vector

    References
    ----------
    [Huang2026]_, Definition 3.1 and Lemma 3.2.

    Examples
    --------
    >>> FencePoset("-+").endpoint_counts(3)
    (6, 5, 3)
    """
    return transfer.endpoint_counts(self._scan_word, m)


def rank_vector(self: FencePoset, m: ScalarLike = symbols.m) -> tuple[int | Expr, ...]:
    """Sum ``m**(record_number - 1)`` over the permutations, by their last value.

    The first record, at position ``n``, has no weight. One element gives ``(1,)``.

    Parameters
    ----------
    m : symbol, expression or number
        The weight of each record after the first.

    Returns
    -------
    tuple
        The sums for the last values ``1, ..., n``. An integer ``m`` gives integers.

    See Also
    --------
    record_polynomial, endpoint_counts, threshold_polynomial

    References
    ----------
    [Huang2026]_, Definition 5.1 and Lemma 5.2.

    Examples
    --------
    >>> FencePoset("-+").rank_vector()
    (m**2 + m, m**2 + 1, 2*m)
    """
    require_values(self, (read_scalar(m, "m"), self._size - 1))
    return transfer.rank_vector(self._scan_word, m)


def threshold_polynomial(
    self: FencePoset, m: ScalarLike = symbols.m, x: ScalarLike = symbols.x, *, polys: bool = False
) -> Expr:
    """Return the mean of ``m**(record_number - 1)`` for uniform values, the last being ``x``.

    The other ``n - 1`` values are independent and uniform in :math:`[0, 1]`. For a positive
    integer ``m``, the coefficients in the Bernstein basis of degree ``m - 1`` are the
    :meth:`endpoint_counts`. One element gives 1.

    Parameters
    ----------
    m : symbol, expression or number
        The weight of each record after the first.
    x : symbol, expression or number
        The last value, which is the first threshold.
    polys : bool
        Return a SymPy ``Poly`` instead of an expression.

    Returns
    -------
    sympy.Expr or sympy.Poly

    See Also
    --------
    endpoint_counts, rank_vector

    References
    ----------
    [Huang2026]_, Definition 3.3 and Lemma 3.5.

    Examples
    --------
    >>> FencePoset("-+").threshold_polynomial(3)
    -x**2 - 2*x + 6
    """
    m = read_scalar(m, "m")
    x = read_scalar(x, "x")
    degree = self._size - 1
    # At a positive integer m, the Bernstein basis of degree m - 1 is enough.
    degree_in_x = min(degree, int(m) - 1) if m.is_Integer and m > 0 else degree
    require_values(self, (m, degree), (x, degree_in_x))
    return transfer.threshold_polynomial(self._scan_word, m, x, polys=polys)
