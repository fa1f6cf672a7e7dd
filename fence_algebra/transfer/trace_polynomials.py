"""Traces, root terms and their integral, as methods of a trace transfer."""

from __future__ import annotations

from math import lcm
from typing import TYPE_CHECKING

from sympy import Expr, S, expand

from .. import symbols
from ..kernels.records import trace as kernel
from ..readers.aliases import IntegerLike, ScalarLike
from ..runtime.costs import transfer as costs
from ..runtime.limits import require_work
from ..runtime.progress import track

if TYPE_CHECKING:
    from .trace import TraceTransfer


def trace(self: TraceTransfer, x: ScalarLike = symbols.x, *, polys: bool = False) -> Expr:
    """Return the trace of :meth:`product`. At ``x = 1`` it counts order-preserving maps.

    Parameters
    ----------
    x : scalar
        The variable, or a value for it.
    polys : bool
        Return a ``Poly``.

    Returns
    -------
    Expr or Poly

    See Also
    --------
    trace_derivative

    References
    ----------
    [Huang2026]_, Proposition 4.1 and the proof of Theorem 4.3.
    """
    return self._polynomial(lambda m: kernel.trace(self._scan_word, m), x, polys)


def trace_derivative(
    self: TraceTransfer, x: ScalarLike = symbols.x, *, polys: bool = False
) -> Expr:
    """Return the derivative of :meth:`trace`, by differentiating it.

    Parameters
    ----------
    x : scalar
        The variable, or a value for it.
    polys : bool
        Return a ``Poly``.

    Returns
    -------
    Expr or Poly
        It equals ``m`` times the sum of the root terms.

    See Also
    --------
    trace, root_term

    References
    ----------
    [Huang2026]_, proof of Theorem 4.3.
    """
    return self._polynomial(
        lambda m: [k * c for k, c in enumerate(kernel.trace(self._scan_word, m))][1:], x, polys
    )


def root_term(
    self: TraceTransfer, r: IntegerLike, x: ScalarLike = symbols.x, *, polys: bool = False
) -> Expr:
    r"""Return :math:`e_m^T T_r(x) \mathbf 1`, the last row sum of :meth:`root_product`.

    Parameters
    ----------
    r : int
        One of the :meth:`roots`.
    x : scalar
        The variable, or a value for it.
    polys : bool
        Return a ``Poly``.

    Returns
    -------
    Expr or Poly

    Raises
    ------
    InputError
        If ``r`` is not a root.

    See Also
    --------
    roots, integral

    References
    ----------
    [Huang2026]_, proof of Theorem 4.3.
    """
    scan_word = self._after(r)
    return self._polynomial(lambda m: kernel.last_row_sum(scan_word, m), x, polys)


def integral(self: TraceTransfer) -> Expr:
    """Return ``m`` times the integral over ``[0, 1]`` of the sum of the root terms.

    Returns
    -------
    Expr
        The mean of ``m`` to the number of cyclic records, over all permutations. It equals the
        order polynomial of the cycle at ``m``.

    See Also
    --------
    root_term, trace

    References
    ----------
    [Huang2026]_, proof of Theorem 4.3.
    """
    length = len(self._scan_word)
    scan_words = [self._after(r) for r in self.roots()]
    if self._m.is_Integer:
        steps = costs.packed_columns(length - 1, self._size(), len(scan_words))
        require_work(f"a product of {length - 1} matrices", steps)
    # Integration divides by 1..length, so this scale keeps the sum in integers.
    scale = lcm(*range(1, length + 1))

    def scaled_integral(m: int) -> list[int]:
        terms = [kernel.last_row_sum(scan_word, m) for scan_word in track(scan_words, "roots")]
        return [sum(sum(column) * (scale // k) for k, column in enumerate(zip(*terms), 1))]

    # Integrating at each integer m leaves a single polynomial in m to interpolate.
    return expand(self._m * self._polynomial(scaled_integral, S.One, False) / scale)
