"""Commutators, and the products of matrices that are methods of a trace transfer."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sympy import ImmutableMatrix, MatrixBase, expand

from .. import symbols
from ..errors import InputTypeError, brief
from ..readers.aliases import IntegerLike, ScalarLike
from ..runtime.costs import transfer as costs
from ..runtime.limits import require_work

if TYPE_CHECKING:
    from .trace import TraceTransfer


def commutator(a: MatrixBase, b: MatrixBase) -> ImmutableMatrix:
    """Return ``a*b - b*a`` with expanded entries.

    Parameters
    ----------
    a, b : Matrix
        Explicit square matrices of one size.

    Returns
    -------
    ImmutableMatrix

    Raises
    ------
    InputTypeError
        If one is not an explicit matrix, as with a symbolic ``m``.

    See Also
    --------
    TraceTransfer.commutator
    """
    if not (isinstance(a, MatrixBase) and isinstance(b, MatrixBase)):
        raise InputTypeError(
            f"got {brief(a)} and {brief(b)}; expected explicit matrices, as an integer m gives"
        )
    return ImmutableMatrix(a * b - b * a).applyfunc(expand)


def product(self: TraceTransfer, x: ScalarLike = symbols.x) -> ImmutableMatrix:
    r"""Return :math:`\mathcal N_\eta(x) = N_{\eta_n}(x) \cdots N_{\eta_1}(x)`.

    Parameters
    ----------
    x : scalar
        The variable, or a value for it.

    Returns
    -------
    ImmutableMatrix

    Raises
    ------
    InputError
        If ``m`` is symbolic.

    See Also
    --------
    trace, root_product

    References
    ----------
    [Huang2026]_, proof of Theorem 4.3.
    """
    return self._product(self._scan_word, x)


def root_product(self: TraceTransfer, r: IntegerLike, x: ScalarLike = symbols.x) -> ImmutableMatrix:
    """Return :math:`T_r(x)`, the product over the positions ``r - 1, ..., r + 1``.

    The factors are the ``n - 1`` matrices :meth:`N` met in going leftwards round the cycle.

    Parameters
    ----------
    r : int
        One of the :meth:`roots`.
    x : scalar
        The variable, or a value for it.

    Returns
    -------
    ImmutableMatrix

    Raises
    ------
    InputError
        If ``r`` is not a root, or ``m`` is symbolic.

    See Also
    --------
    root_term

    References
    ----------
    [Huang2026]_, proof of Theorem 4.3.
    """
    return self._product(self._after(r), x)


def leibniz_terms(self: TraceTransfer, x: ScalarLike = symbols.x) -> tuple[ImmutableMatrix, ...]:
    """Return the product with each factor ``N`` in turn replaced by its commutator with ``D``.

    The terms are in the order of the positions, and add up to the commutator of ``D`` with
    the whole product.

    Parameters
    ----------
    x : scalar
        The variable, or a value for it.

    Returns
    -------
    tuple of ImmutableMatrix
        One for each position.

    Raises
    ------
    InputError
        If ``m`` is symbolic, or ``x`` is 0.

    See Also
    --------
    D, product

    References
    ----------
    [Huang2026]_, proof of Theorem 4.3.
    """
    scan_word = self._scan_word
    size = self._size()
    require_work("the Leibniz terms", costs.leibniz_terms(len(scan_word), size))
    inserted = {sign: commutator(self.D(x), self.N(sign, x)) for sign in "+-"}
    return tuple(
        (
            self._product(scan_word[:i], x)
            * inserted[scan_word[i]]
            * self._product(scan_word[i + 1 :], x)
        ).applyfunc(expand)
        for i in reversed(range(len(scan_word)))
    )
