"""The trace derivative: the objects in the proof of Theorem 4.3."""

from __future__ import annotations

from collections.abc import Callable
from math import factorial
from typing import Any

from sympy import Dummy, Expr, FunctionMatrix, ImmutableMatrix, Lambda, expand
from sympy.printing.printer import Printer

from .. import symbols
from ..bernstein.functions import IndexLike, read_index_expression
from ..categories import Element, Parent
from ..errors import InputError, InputTypeError, brief
from ..kernels.arithmetic.polynomials import interpolate
from ..kernels.posets.signs import rotate
from ..kernels.records import trace as kernel
from ..readers import read_choice, read_cyclic_signs, read_flag, read_integer, read_scalar
from ..readers.aliases import IntegerLike, ScalarLike, SignsLike
from ..runtime.costs import transfer as costs
from ..runtime.limits import require_work
from ..runtime.values import Value
from ..symbolic.expressions import multivariate, univariate
from ..symbolic.namesakes import refuse_namesakes
from ..symbolic.normal_form import normalize
from ..symbolic.printing import latex_word
from . import entries, trace_polynomials, trace_products
from .trace_products import commutator


class _TraceTransfers(Value, Parent):
    """The set of the trace transfers of all cycles."""

    def _element(self, value: Any) -> TraceTransfer:
        if not isinstance(value, TraceTransfer):
            raise InputTypeError(f"got {brief(value)}; expected a TraceTransfer")
        return value

    def an_element(self) -> TraceTransfer:
        return TraceTransfer("-+", 2)

    def __repr__(self) -> str:
        return f"{self.an_element()!r}.parent()"


class TraceTransfer(Value, Element):
    r"""The ``m`` by ``m`` matrices of a cycle, from :meth:`.CircularFence.trace_transfer`.

    ``word`` is the scan word :math:`\eta_n \cdots \eta_1`; a root ``r`` is a position of
    :math:`\eta`. With a symbolic ``m`` the single matrices are SymPy ``FunctionMatrix`` objects,
    :meth:`entry` takes symbolic indices, and traces and root terms are polynomials in ``m``;
    products of matrices need an integer ``m``.

    Parameters
    ----------
    word : SignsLike
        The signs of the cycle from right to left. Both signs must occur.
    m : int or Expr
        The number of rows, at least 1.

    Raises
    ------
    InputError
        If a sign is missing, or ``m`` is not positive.

    References
    ----------
    [Huang2026]_, Proposition 4.1 and the proof of Theorem 4.3.

    Examples
    --------
    >>> T = CircularFence("+-+-").trace_transfer(2)
    >>> T.commutator("+") == T.A_plus - T.R
    True
    >>> T.trace(), T.root_term(1), T.integral()
    (x**4 + 4*x**3 + 2*x**2, x**3 + 3*x**2 + x, 7)
    """

    def __init__(self, word: SignsLike, m: IndexLike = symbols.m) -> None:
        self._scan_word = read_cyclic_signs(word)
        self._m = read_index_expression(m, "m")
        if self._m.is_Integer or self._m.is_positive is False:
            read_integer(m, "m", 1)

    def _arguments(self) -> tuple[Any, ...]:
        return self._scan_word, self._m

    def parent(self) -> Parent:
        """Return the set of all trace transfers.

        Returns
        -------
        Parent
        """
        return _TraceTransfers()

    def _latex(self, printer: Printer) -> str:
        signs = latex_word(self._scan_word[::-1])
        return rf"\mathcal{{N}}^{{({printer._print(self._m)})}}_{{{signs}}}"

    def _size(self) -> int:
        if not self._m.is_Integer:
            raise InputError(f"m is {self._m}; a product of matrices needs an integer m")
        return int(self._m)

    def entry(self, name: str, a: IndexLike, b: IndexLike) -> Expr:
        """Return the entry in row ``a`` and column ``b``, counted from 1, of a named matrix.

        Parameters
        ----------
        name : str
            ``"M_plus"``, ``"M_minus"``, ``"A_plus"``, ``"A_minus"``, ``"L"`` or ``"R"``.
        a, b : int or Expr
            The row and the column, counted from 1.

        Returns
        -------
        Expr
            A ``Piecewise`` appears where the indices do not decide the case.

        Raises
        ------
        InputError
            If the name is unknown, or an index is plainly out of range.

        Examples
        --------
        >>> from sympy.abc import a, b
        >>> CircularFence("+-").trace_transfer(m).entry("R", a, b)
        Piecewise((m, Eq(b, m)), (0, True))
        """
        rules: dict[str, Callable[[], Expr]] = {
            "M_plus": lambda: entries.M_entry("+", a, b),
            "M_minus": lambda: entries.M_entry("-", a, b),
            "A_plus": lambda: entries.A_entry("+", a, b),
            "A_minus": lambda: entries.A_entry("-", a, b),
            "L": lambda: entries.L_entry(a, b, self._m),
            "R": lambda: entries.R_entry(a, b, self._m),
        }
        entries.read_indices(a, b, self._m)
        return read_choice(name, rules, "the matrix")()

    def _matrix(self, entry: Callable[[Expr, Expr], Expr]) -> ImmutableMatrix | FunctionMatrix:
        if not self._m.is_Integer:
            i = Dummy("i", integer=True)
            j = Dummy("j", integer=True)
            return FunctionMatrix(self._m, self._m, Lambda((i, j), entry(i + 1, j + 1)))
        size = self._size()
        require_work(f"a matrix with {brief(size)} rows", costs.explicit_matrix(size))
        return ImmutableMatrix(size, size, lambda i, j: expand(entry(i + 1, j + 1)))

    def _named(self, name: str) -> ImmutableMatrix | FunctionMatrix:
        return self._matrix(lambda a, b: self.entry(name, a, b))

    @property
    def M_plus(self) -> ImmutableMatrix | FunctionMatrix:
        """The matrix with 1 where the row is at least the column."""
        return self._named("M_plus")

    @property
    def M_minus(self) -> ImmutableMatrix | FunctionMatrix:
        """The matrix with 1 where the row is at most the column."""
        return self._named("M_minus")

    @property
    def A_plus(self) -> ImmutableMatrix | FunctionMatrix:
        """The transpose of :attr:`M_plus`: one ``+`` step on endpoint counts."""
        return self._named("A_plus")

    @property
    def A_minus(self) -> ImmutableMatrix | FunctionMatrix:
        """The transpose of :attr:`M_minus`: one ``-`` step on endpoint counts."""
        return self._named("A_minus")

    @property
    def L(self) -> ImmutableMatrix | FunctionMatrix:
        """The matrix with ``a - m`` on the diagonal and ``1 - a`` below it, in row ``a``."""
        return self._named("L")

    @property
    def R(self) -> ImmutableMatrix | FunctionMatrix:
        """The matrix with ``m`` in its last column."""
        return self._named("R")

    def N(self, sign: str, x: ScalarLike = symbols.x) -> ImmutableMatrix | FunctionMatrix:
        """Return ``x*A_plus`` for ``"+"``, and ``(1 - x)*I + x*A_minus`` for ``"-"``.

        Parameters
        ----------
        sign : str
            ``"+"`` or ``"-"``.
        x : scalar
            The variable, or a value for it.

        Returns
        -------
        ImmutableMatrix or FunctionMatrix
            The latter if ``m`` is symbolic.

        See Also
        --------
        product

        References
        ----------
        [Huang2026]_, proof of Theorem 4.3.
        """
        refuse_namesakes(read_scalar(x, "x"), self._m)
        return self._matrix(lambda a, b: entries.N_entry(sign, a, b, x))

    def D(self, x: ScalarLike = symbols.x) -> ImmutableMatrix | FunctionMatrix:
        """Return ``L/x``.

        Parameters
        ----------
        x : scalar
            The variable, or a value for it.

        Returns
        -------
        ImmutableMatrix or FunctionMatrix
            The latter if ``m`` is symbolic.

        Raises
        ------
        InputError
            If ``x`` is 0.

        See Also
        --------
        leibniz_terms

        References
        ----------
        [Huang2026]_, proof of Theorem 4.3.
        """
        x = read_scalar(x, "x")
        refuse_namesakes(x, self._m)
        if normalize(x) == 0:
            raise InputError("x is 0, a pole of D(x) = L/x; expected a non-zero value")
        return self._matrix(lambda a, b: self.entry("L", a, b) / x)

    def commutator(self, sign: str) -> ImmutableMatrix:
        """Return the commutator of ``L`` with ``A_plus`` or ``A_minus``.

        Parameters
        ----------
        sign : str
            ``"+"`` or ``"-"``.

        Returns
        -------
        ImmutableMatrix
            It equals ``A_plus - R`` for ``"+"``, and ``A_minus - I`` for ``"-"``.

        Raises
        ------
        InputTypeError
            If ``m`` is symbolic.

        References
        ----------
        [Huang2026]_, proof of Theorem 4.3.
        """
        return commutator(self.L, self.N(sign, 1))

    def _product(self, scan_word: str, x: ScalarLike) -> ImmutableMatrix:
        x = read_scalar(x, "x")
        size = self._size()
        require_work("a product of matrices", costs.explicit_product(len(scan_word), size))
        columns = kernel.product_columns(scan_word, size)
        return ImmutableMatrix([[univariate(entry, x) for entry in column] for column in columns]).T

    product = trace_products.product
    root_product = trace_products.root_product
    leibniz_terms = trace_products.leibniz_terms

    def roots(self) -> tuple[int, ...]:
        """Return the ``+`` positions.

        Returns
        -------
        tuple of int
            Increasing positions of the cycle, counted from 1. There is at least one.

        See Also
        --------
        root_term
        """
        return tuple(r for r, sign in enumerate(reversed(self._scan_word), 1) if sign == "+")

    def _after(self, r: IntegerLike) -> str:
        """Return the scan word of the positions ``r - 1, ..., r + 1`` round the cycle."""
        r = read_integer(r, "the root", 1, len(self._scan_word))
        if self._scan_word[-r] != "+":
            raise InputError(
                f"the root {r} is not a + position; expected one of {brief(self.roots())}"
            )
        return rotate(self._scan_word, 1 - r)[:-1]

    def _polynomial(
        self, powers_at: Callable[[int], list[int]], x: ScalarLike, polys: bool
    ) -> Expr:
        """Return the polynomial in ``x`` whose coefficients at an integer ``m`` are given."""
        x = read_scalar(x, "x")
        polys = read_flag(polys, "polys")
        if self._m.is_Integer:
            return univariate(powers_at(int(self._m)), x, 1, polys, symbols.x)
        # Each coefficient counts maps on at most n elements: a polynomial in m of degree n or less.
        n = len(self._scan_word)
        require_work(f"a trace over {n} elements with symbolic m", costs.symbolic_trace(n))
        by_power = zip(*map(powers_at, range(1, n + 2)))
        terms: dict[tuple[int, ...], int] = {
            (i, j): c
            for j, values in enumerate(by_power)
            for i, c in enumerate(interpolate(values, 1))
        }
        return multivariate(terms, (self._m, x), factorial(n), polys)

    trace = trace_polynomials.trace
    trace_derivative = trace_polynomials.trace_derivative
    root_term = trace_polynomials.root_term
    integral = trace_polynomials.integral
