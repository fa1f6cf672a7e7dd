"""The entries of the matrices in the proof of Theorem 4.3. Indices count from 1.

Each function takes integers or symbols, so the matrices that the library computes with and the
identities that it proves for every ``m`` come from the same definitions.
"""

from __future__ import annotations

from typing import Any

from sympy import Dummy, Eq, Expr, Piecewise, S, false, true

from .. import symbols
from ..bernstein.functions import IndexLike, read_index_expression
from ..errors import InputError
from ..readers import read_scalar
from ..readers.aliases import ScalarLike
from ..readers.combinatorial import read_sign
from ..symbolic.polynomials import refuse_namesakes

_ANY_SIZE = Dummy("m")


def read_indices(a: IndexLike, b: IndexLike, m: IndexLike | None = None) -> tuple[Expr, Expr, Expr]:
    """Return a row, a column and the size, refusing indices that are plainly out of range."""
    a = read_index_expression(a, "the row")
    b = read_index_expression(b, "the column")
    m = _ANY_SIZE if m is None else read_index_expression(m, "m")
    refuse_namesakes(a, b, m)
    for index in (a, b):
        if (index.is_Integer and index < 1) or ((index - m).is_Integer and (index - m).p > 0):
            expected = "at least 1" if m is _ANY_SIZE else f"one of 1..{m}"
            raise InputError(f"the index {index} is out of range; expected {expected}")
    return a, b, m


def _cases(*branches: tuple[Any, Any]) -> Expr:
    """Return the value of the first condition that holds, and 0 if none does."""
    open_branches = [(value, condition) for value, condition in branches if condition is not false]
    if open_branches and open_branches[0][1] is true:
        return S.One * open_branches[0][0]
    return Piecewise(*open_branches, (0, True)) if open_branches else S.Zero


def M_entry(sign: str, a: IndexLike, b: IndexLike) -> Expr:
    """Return 1 if ``a >= b`` for ``+``, or ``a <= b`` for ``-``, and otherwise 0.

    It says whether an order-preserving map may take the values ``a`` and ``b`` on the left and the
    right of this sign.

    Parameters
    ----------
    sign : str
        ``"+"`` or ``"-"``.
    a, b : int or Expr
        The row and the column, counted from 1.

    Returns
    -------
    Expr
        A ``Piecewise`` appears where the indices do not decide the case.

    Raises
    ------
    InputError
        If an index is plainly out of range.

    See Also
    --------
    A_entry

    References
    ----------
    [Huang2026]_, Proposition 4.1.

    Examples
    --------
    >>> M_entry("+", 2, 1), M_entry("-", 2, 1)
    (1, 0)
    """
    a, b, _ = read_indices(a, b)
    return _cases((1, a >= b if read_sign(sign) == "+" else a <= b))


def A_entry(sign: str, a: IndexLike, b: IndexLike) -> Expr:
    """Return the entry of the transfer matrix of a sign, the transpose of :func:`M_entry`.

    It is 1 if ``a <= b`` for ``+``, or ``a >= b`` for ``-``, and otherwise 0.

    Parameters
    ----------
    sign : str
        ``"+"`` or ``"-"``.
    a, b : int or Expr
        The row and the column, counted from 1.

    Returns
    -------
    Expr
        A ``Piecewise`` appears where the indices do not decide the case.

    Raises
    ------
    InputError
        If an index is plainly out of range.

    See Also
    --------
    M_entry, N_entry

    References
    ----------
    [Huang2026]_, proof of Theorem 4.3.

    Examples
    --------
    >>> from sympy.abc import a, b
    >>> A_entry("+", a, b)
    Piecewise((1, a <= b), (0, True))
    """
    a, b, _ = read_indices(a, b)
    return _cases((1, a <= b if read_sign(sign) == "+" else a >= b))


def N_entry(sign: str, a: IndexLike, b: IndexLike, x: ScalarLike = symbols.x) -> Expr:
    """Return the entry of ``x A`` for ``+``, and of ``(1 - x) I + x A`` for ``-``.

    Parameters
    ----------
    sign : str
        ``"+"`` or ``"-"``.
    a, b : int or Expr
        The row and the column, counted from 1.
    x : scalar
        The variable, or a value for it.

    Returns
    -------
    Expr
        A ``Piecewise`` appears where the indices do not decide the case.

    Raises
    ------
    InputError
        If an index is plainly out of range.

    See Also
    --------
    A_entry

    References
    ----------
    [Huang2026]_, proof of Theorem 4.3.

    Examples
    --------
    >>> N_entry("-", 1, 1), N_entry("-", 2, 1)
    (1, x)
    """
    a, b, _ = read_indices(a, b)
    x = read_scalar(x, "x")
    refuse_namesakes(a, b, x)
    diagonal = _cases((1 - x, Eq(a, b))) if read_sign(sign) == "-" else 0
    return diagonal + x * A_entry(sign, a, b)


def L_entry(a: IndexLike, b: IndexLike, m: IndexLike = symbols.m) -> Expr:
    """Return the entry of the lower bidiagonal matrix ``L``.

    Row ``a`` has ``a - m`` on the diagonal and ``1 - a`` to the left of it.

    Parameters
    ----------
    a, b : int or Expr
        The row and the column, counted from 1.
    m : int or Expr
        The number of rows.

    Returns
    -------
    Expr
        A ``Piecewise`` appears where the indices do not decide the case.

    Raises
    ------
    InputError
        If an index is plainly out of range.

    See Also
    --------
    R_entry

    References
    ----------
    [Huang2026]_, proof of Theorem 4.3.

    Examples
    --------
    >>> from sympy.abc import a, b
    >>> L_entry(a, b)
    Piecewise((a - m, Eq(a, b)), (1 - a, Eq(b, a - 1)), (0, True))
    """
    a, b, m = read_indices(a, b, m)
    return _cases((a - m, Eq(a, b)), (1 - a, Eq(b, a - 1)))


def R_entry(a: IndexLike, b: IndexLike, m: IndexLike = symbols.m) -> Expr:
    """Return the entry of ``R``, which has ``m`` in its last column and 0 elsewhere.

    Parameters
    ----------
    a, b : int or Expr
        The row and the column, counted from 1.
    m : int or Expr
        The number of rows.

    Returns
    -------
    Expr
        A ``Piecewise`` appears where the indices do not decide the case.

    Raises
    ------
    InputError
        If an index is plainly out of range.

    See Also
    --------
    L_entry

    References
    ----------
    [Huang2026]_, proof of Theorem 4.3.

    Examples
    --------
    >>> R_entry(1, 3, 3), R_entry(1, 2, 3)
    (3, 0)
    """
    a, b, m = read_indices(a, b, m)
    return _cases((m, Eq(b, m)))
