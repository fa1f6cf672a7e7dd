"""SymPy functions with symbolic degree and indices."""

from __future__ import annotations

import sys
from typing import TypeAlias

from sympy import And, Expr, ImmutableMatrix, Piecewise, S, Symbol, binomial, factorial, limit
from sympy.core.function import ArgumentIndexError
from sympy.printing.printer import Printer

from .. import symbols
from ..errors import InputError, brief
from ..readers import read_integer, read_scalar
from ..readers.aliases import IntegerLike, ScalarLike
from ..runtime.costs import bernstein as costs
from ..runtime.limits import require_work
from ..symbolic.namesakes import refuse_namesakes
from .numerical import bernstein_value, kappa_value
from .special import IndexedFunction, is_no_integer, is_typed_call, probed, probed_index

#: An integer, or a symbolic expression that stands for one.
IndexLike: TypeAlias = IntegerLike | Expr


def read_index_expression(value: object, what: str) -> Expr:
    """Return an integer, or a symbolic expression that stands for one."""
    index = S(read_integer(value, what)) if isinstance(value, float) else read_scalar(value, what)
    if index.is_integer is False:
        raise InputError(f"{what} is {brief(value)}; expected an integer or a symbol")
    return index


class bernstein(IndexedFunction):
    r"""The basis polynomial :math:`\binom{n}{i} x^i (1-x)^{n-i}`, with ``i`` counted from 0.

    It is 0 for ``i`` outside ``0..n``, and stays unevaluated while ``n`` or ``i`` is symbolic.
    A number for either that is no integer is refused, though ``subs`` may leave one in place.
    ``x`` defaults to the symbol ``x``.

    Parameters
    ----------
    n, i : int or Expr
        The degree and the index.
    x : scalar, optional
        The point.
    **options
        Those of a SymPy function, such as ``evaluate=False``.

    See Also
    --------
    fence_algebra.BernsteinBasis

    References
    ----------
    [Huang2026]_, Section 3, where :math:`b_{m,k}(x)` is ``bernstein(m - 1, k - 1, x)``.

    Examples
    --------
    >>> from sympy import binomial
    >>> from sympy.abc import i, n
    >>> bernstein(3, 1, x)
    3*x*(1 - x)**2
    >>> bernstein(n, i, x).diff(x)
    n*(-bernstein(n - 1, i, x) + bernstein(n - 1, i - 1, x))
    >>> bernstein(n, i, x).rewrite(binomial)
    Piecewise((x**i*(1 - x)**(-i + n)*binomial(n, i), (i >= 0) & (i - n <= 0)), (0, True))
    """

    # The name under which lambdify looks for an implementation.
    _imp_ = staticmethod(bernstein_value)

    def __new__(
        cls, n: IndexLike, i: IndexLike, x: ScalarLike | None = None, **options: object
    ) -> Expr:
        if x is not None and not is_typed_call((n, i, x), sys._getframe(1)):
            return super().__new__(cls, probed_index(n), probed_index(i), probed(x), **options)
        n = read_index_expression(n, "the degree")
        i = read_index_expression(i, "the index")
        x = symbols.x if x is None else read_scalar(x, "x")
        refuse_namesakes(n, i, x)
        return super().__new__(cls, n, i, x, **options)

    @classmethod
    def eval(cls, n: Expr, i: Expr, x: Expr) -> Expr | None:
        """Return the value if the arguments decide it, else ``None``. SymPy calls this."""
        if is_no_integer(n) or is_no_integer(i):
            return None
        if n.is_negative or i.is_negative or (i - n).is_positive:
            return S.Zero
        if (x.is_zero and i.is_positive) or ((x - 1).is_zero and (n - i).is_positive):
            return S.Zero
        if n.is_nonnegative and ((x.is_zero and i.is_zero) or ((x - 1).is_zero and i == n)):
            return S.One
        if n.is_Integer and i.is_Integer:
            require_work(
                f"a basis polynomial of degree {brief(int(n))}", costs.basis_polynomial(int(n))
            )
            return cls._formula(n, i, x)
        return None

    @classmethod
    def _explicit(cls, *arguments: Expr) -> Expr | None:
        n, i, x = arguments
        if is_no_integer(n) or is_no_integer(i):
            return None
        # With symbols on both sides of a comparison, Piecewise can recurse without end.
        return Piecewise((cls._formula(n, i, x), And(i >= 0, n - i >= 0)), (0, True))

    @classmethod
    def _eventual(cls, variable: Symbol | None, *arguments: Expr) -> Expr | None:
        n, i, x = arguments
        if variable is None or not (n.has(variable) or i.has(variable)):
            return None
        ends = [limit(margin, variable, S.Infinity) for margin in (i, n - i)]
        if any(end.is_extended_negative for end in ends):
            return S.Zero
        if all(end.is_extended_nonnegative for end in ends):
            return cls._formula(n, i, x)
        return cls._explicit(n, i, x)

    @staticmethod
    def _formula(n: Expr, i: Expr, x: Expr) -> Expr:
        return binomial(n, i) * x**i * (1 - x) ** (n - i)

    def fdiff(self, argindex: int = 3) -> Expr:
        """Return the derivative by the third argument, ``x``. SymPy calls this."""
        if argindex != 3:
            raise ArgumentIndexError(self, argindex)
        n, i, x = self.args
        return n * (bernstein(n - 1, i - 1, x) - bernstein(n - 1, i, x))

    def _latex(self, printer: Printer, exp: str | None = None) -> str:
        n, i, x = map(printer._print, self.args)
        return latex_basis_polynomial(n, i, x) + ("" if exp is None else f"^{{{exp}}}")


def latex_basis_polynomial(degree: object, index: object, variable: str) -> str:
    """Return LaTeX that cannot be taken for the paper's polynomials, which count from 1."""
    return rf"\beta_{{{degree},{index}}}\left({variable}\right)"


class kappa(IndexedFunction):
    r"""The kernel :math:`\kappa_r^{(m)}(k, \ell)`, as ``kappa(r, m, k, l)``.

    It is :math:`(k-1)!\,(r+1-k)!\binom{m-1}{\ell-1}\binom{r-m+1}{k-\ell}`, for
    :math:`r \ge m - 1`, :math:`1 \le k \le r + 1` and :math:`1 \le \ell \le m`. It has no value
    elsewhere: typing such integers is an error, and substituting them leaves it unevaluated.

    Parameters
    ----------
    r, m, k, ell : int or Expr
        The length of the scan word, the number of endpoint values, the row and the column.
    **options
        Those of a SymPy function, such as ``evaluate=False``.

    See Also
    --------
    kappa_matrix

    References
    ----------
    [Huang2026]_, Definition 5.6.

    Examples
    --------
    >>> from sympy import binomial
    >>> from sympy.abc import k, l, r
    >>> kappa(3, 2, 2, 1)
    4
    >>> kappa(r, m, k, l).rewrite(binomial).subs({r: 3, m: 2, k: 2, l: 1})
    4
    """

    is_integer = True
    _imp_ = staticmethod(kappa_value)

    def __new__(
        cls, r: IndexLike, m: IndexLike, k: IndexLike, ell: IndexLike, **options: object
    ) -> Expr:
        if not is_typed_call((r, m, k, ell), sys._getframe(1)):
            return super().__new__(cls, *map(probed_index, (r, m, k, ell)), **options)
        r, m, k, ell = map(read_index_expression, (r, m, k, ell), "rmkl")
        is_evaluated = options.get("evaluate", True)
        condition = cls._broken_condition(r, m, k, ell) if is_evaluated else None
        if condition:
            raise InputError(
                f"kappa(r={r}, m={m}, k={k}, l={ell}) is out of range; expected {condition}"
            )
        return super().__new__(cls, r, m, k, ell, **options)

    @staticmethod
    def _broken_condition(r: Expr, m: Expr, k: Expr, ell: Expr) -> str | None:
        if any(map(is_no_integer, (r, m, k, ell))):
            return "integers"
        margins = {
            "m >= 1": m - 1,
            "r >= m - 1": r - m + 1,
            "k >= 1": k - 1,
            "k <= r + 1": r + 1 - k,
            "l >= 1": ell - 1,
            "l <= m": m - ell,
        }
        return next((name for name, margin in margins.items() if margin.is_negative), None)

    @classmethod
    def eval(cls, r: Expr, m: Expr, k: Expr, ell: Expr) -> Expr | None:
        """Return the value at integers in range, else ``None``. SymPy calls this."""
        if cls._broken_condition(r, m, k, ell):
            return None
        if all(argument.is_Integer for argument in (r, m, k, ell)):
            require_work(f"kappa with r = {brief(r)}", costs.kappa(int(r)))
            return cls._formula(r, m, k, ell)
        return None

    @staticmethod
    def _formula(r: Expr, m: Expr, k: Expr, ell: Expr) -> Expr:
        orders = factorial(k - 1) * factorial(r + 1 - k)
        return orders * binomial(m - 1, ell - 1) * binomial(r - m + 1, k - ell)

    @classmethod
    def _explicit(cls, *arguments: Expr) -> Expr | None:
        return None if cls._broken_condition(*arguments) else cls._formula(*arguments)

    def _latex(self, printer: Printer, exp: str | None = None) -> str:
        r, m, k, ell = map(printer._print, self.args)
        power = "" if exp is None else f"^{{{exp}}}"
        return rf"\kappa_{{{r}}}^{{({m})}}\left({k}, {ell}\right){power}"


def kappa_matrix(r: IntegerLike, m: IntegerLike) -> ImmutableMatrix:
    """Return the matrix of :class:`kappa`, with ``r + 1`` rows for ``k`` and ``m`` columns.

    It takes the endpoint counts of a scan word of length ``r`` to its rank vector.

    Parameters
    ----------
    r : int
        At least ``m - 1``.
    m : int
        At least 1.

    Returns
    -------
    ImmutableMatrix
        Its entry ``[k - 1, l - 1]`` is ``kappa(r, m, k, l)``.

    Raises
    ------
    InputError
        If ``r`` or ``m`` is out of range.

    See Also
    --------
    kappa, fence_algebra.transfer.finite_transfer

    References
    ----------
    [Huang2026]_, Definition 5.6 and Theorem 5.8.

    Examples
    --------
    >>> kappa_matrix(2, 2)
    Matrix([
    [2, 0],
    [1, 1],
    [0, 2]])
    """
    r = read_integer(r, "r", 0)
    m = read_integer(m, "m", 1)
    if r < m - 1:
        raise InputError(f"kappa has r = {brief(r)} and m = {brief(m)}; expected r >= m - 1")
    require_work("the matrix of kappa", costs.kappa_matrix(r, m))
    return ImmutableMatrix(r + 1, m, lambda k, ell: kappa(r, m, k + 1, ell + 1))


def formula_of(function: type[bernstein | kappa], *arguments: Expr) -> Expr:
    """Return the product of binomials that defines a function inside its domain."""
    return function._formula(*arguments)
