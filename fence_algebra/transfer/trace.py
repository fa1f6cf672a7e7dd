"""The trace derivative: the objects in the proof of Theorem 4.3."""

from __future__ import annotations

from collections.abc import Callable
from itertools import accumulate
from math import factorial, lcm
from typing import Any

from sympy import (
    Dummy,
    Expr,
    FunctionMatrix,
    Identity,
    ImmutableMatrix,
    Lambda,
    MatrixBase,
    MatrixExpr,
    S,
    expand,
)
from sympy.printing.printer import Printer

from .. import symbols
from ..bernstein.functions import IndexLike, read_index_expression
from ..categories import Element, Parent
from ..errors import InputError, InputTypeError, brief
from ..kernels.arithmetic.polynomials import interpolate
from ..kernels.posets.signs import rotate
from ..kernels.records import trace as kernel
from ..kernels.records.piecewise import word_steps
from ..readers import read_choice, read_cyclic_signs, read_flag, read_integer, read_scalar
from ..readers.aliases import IntegerLike, ScalarLike, SignsLike
from ..runtime.costs import STEPS_PER_FACTOR
from ..runtime.limits import require_work
from ..runtime.progress import track
from ..runtime.values import Value
from ..symbolic.coefficients import normalize
from ..symbolic.polynomials import multivariate, refuse_namesakes, univariate
from ..symbolic.printing import latex_word
from . import entries, piecewise
from .piecewise import Layers, PiecewiseMatrix


def commutator(
    a: MatrixBase | MatrixExpr, b: MatrixBase | MatrixExpr
) -> ImmutableMatrix | MatrixExpr:
    """Return ``a*b - b*a`` with expanded entries.

    Parameters
    ----------
    a, b : Matrix
        Square matrices of one size: explicit ones, or those of a :class:`TraceTransfer` with a
        symbolic ``m``.

    Returns
    -------
    ImmutableMatrix or FunctionMatrix
        The latter if the size is symbolic.

    Raises
    ------
    InputTypeError
        If the matrices are of neither kind.

    See Also
    --------
    TraceTransfer.commutator

    Examples
    --------
    >>> T = TraceTransfer("-+", m)
    >>> commutator(T.L, T.A_plus) == T.A_plus - T.R
    True
    """
    if any(isinstance(matrix, PiecewiseMatrix) for matrix in (a, b)) and all(
        isinstance(matrix, MatrixExpr) and matrix.shape == a.shape for matrix in (a, b)
    ):
        return a * b - b * a
    if not (isinstance(a, MatrixBase) and isinstance(b, MatrixBase)):
        raise InputTypeError(
            f"got {brief(a)} and {brief(b)}; expected explicit matrices, "
            "or matrices of one symbolic size from a TraceTransfer"
        )
    return ImmutableMatrix(a * b - b * a).applyfunc(expand)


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
    :math:`\eta`. With a symbolic ``m`` the matrices are SymPy ``FunctionMatrix`` objects with
    entries in closed form. Their sums, products, derivatives and traces are computed, and ``==``
    compares them for all ``m >= 1``; see :doc:`/trace`. Traces and root terms are polynomials in
    ``m``.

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

        Examples
        --------
        >>> T = TraceTransfer("-+", 2)
        >>> T in T.parent()
        True
        """
        return _TraceTransfers()

    def _latex(self, printer: Printer) -> str:
        signs = latex_word(self._scan_word[::-1])
        return rf"\mathcal{{N}}^{{({printer._print(self._m)})}}_{{{signs}}}"

    def entry(self, name: str, a: IndexLike, b: IndexLike, x: ScalarLike = symbols.x) -> Expr:
        """Return the entry in row ``a`` and column ``b``, counted from 1, of a named matrix.

        Parameters
        ----------
        name : str
            ``"M_plus"``, ``"M_minus"``, ``"A_plus"``, ``"A_minus"``, ``"L"``, ``"R"``,
            ``"N+"`` or ``"N-"``.
        a, b : int or Expr
            The row and the column, counted from 1.
        x : scalar
            The variable of :meth:`N`, or a value for it.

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
        >>> CircularFence("+-").trace_transfer(m).entry("N+", a, b)
        x*Piecewise((1, a <= b), (0, True))
        """
        rules: dict[str, Callable[[], Expr]] = {
            "M_plus": lambda: entries.M_entry("+", a, b),
            "M_minus": lambda: entries.M_entry("-", a, b),
            "A_plus": lambda: entries.A_entry("+", a, b),
            "A_minus": lambda: entries.A_entry("-", a, b),
            "L": lambda: entries.L_entry(a, b, self._m),
            "R": lambda: entries.R_entry(a, b, self._m),
            "N+": lambda: entries.N_entry("+", a, b, x),
            "N-": lambda: entries.N_entry("-", a, b, x),
        }
        entries.read_indices(a, b, self._m)
        if name in ("N+", "N-"):
            refuse_namesakes(read_scalar(x, "x"), self._m)
        return read_choice(name, rules, "the matrix")()

    def _matrix(self, entry: Callable[[Expr, Expr], Expr]) -> ImmutableMatrix | FunctionMatrix:
        if not self._m.is_Integer:
            i = Dummy("i", integer=True)
            j = Dummy("j", integer=True)
            return PiecewiseMatrix(self._m, self._m, Lambda((i, j), entry(i + 1, j + 1)))
        size = int(self._m)
        require_work(f"a matrix with {brief(size)} rows", 10 * size**2 * STEPS_PER_FACTOR)
        return ImmutableMatrix(size, size, lambda i, j: expand(entry(i + 1, j + 1)))

    def _named(self, name: str) -> ImmutableMatrix | FunctionMatrix:
        return self._matrix(lambda a, b: self.entry(name, a, b))

    @property
    def M_plus(self) -> ImmutableMatrix | FunctionMatrix:
        """The matrix with 1 where the row is at least the column.

        Examples
        --------
        >>> TraceTransfer("-+", 2).M_plus.tolist()
        [[1, 0], [1, 1]]
        """
        return self._named("M_plus")

    @property
    def M_minus(self) -> ImmutableMatrix | FunctionMatrix:
        """The matrix with 1 where the row is at most the column.

        Examples
        --------
        >>> TraceTransfer("-+", 2).M_minus.tolist()
        [[1, 1], [0, 1]]
        """
        return self._named("M_minus")

    @property
    def A_plus(self) -> ImmutableMatrix | FunctionMatrix:
        """The transpose of :attr:`M_plus`: one ``+`` step on endpoint counts.

        Examples
        --------
        >>> TraceTransfer("-+", 2).A_plus.tolist()
        [[1, 1], [0, 1]]
        """
        return self._named("A_plus")

    @property
    def A_minus(self) -> ImmutableMatrix | FunctionMatrix:
        """The transpose of :attr:`M_minus`: one ``-`` step on endpoint counts.

        Examples
        --------
        >>> TraceTransfer("-+", 2).A_minus.tolist()
        [[1, 0], [1, 1]]
        """
        return self._named("A_minus")

    @property
    def L(self) -> ImmutableMatrix | FunctionMatrix:
        """The matrix with ``a - m`` on the diagonal and ``1 - a`` below it, in row ``a``.

        Examples
        --------
        >>> TraceTransfer("-+", 2).L.tolist()
        [[-1, 0], [-1, 0]]
        """
        return self._named("L")

    @property
    def R(self) -> ImmutableMatrix | FunctionMatrix:
        """The matrix with ``m`` in its last column.

        Examples
        --------
        >>> TraceTransfer("-+", 2).R.tolist()
        [[0, 2], [0, 2]]
        """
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

        Examples
        --------
        >>> TraceTransfer("-+", 2).N("-").tolist()
        [[1, 0], [x, 1]]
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

        Examples
        --------
        >>> TraceTransfer("-+", 2).D().tolist()
        [[-1/x, 0], [-1/x, 0]]
        """
        x = read_scalar(x, "x")
        refuse_namesakes(x, self._m)
        if normalize(x) == 0:
            raise InputError("x is 0, a pole of D(x) = L/x; expected a non-zero value")
        return self._matrix(lambda a, b: self.entry("L", a, b) / x)

    def commutator(self, sign: str) -> ImmutableMatrix | FunctionMatrix:
        """Return the commutator of ``L`` with ``A_plus`` or ``A_minus``.

        Parameters
        ----------
        sign : str
            ``"+"`` or ``"-"``.

        Returns
        -------
        ImmutableMatrix or FunctionMatrix
            It equals ``A_plus - R`` for ``"+"``, and ``A_minus - I`` for ``"-"``.

        References
        ----------
        [Huang2026]_, proof of Theorem 4.3.

        Examples
        --------
        >>> T = TraceTransfer("-+", m)
        >>> T.commutator("+") == T.A_plus - T.R
        True
        """
        return commutator(self.L, self.N(sign, 1))

    def _partial_products(self, scan_word: str, x: ScalarLike, side: int = 1) -> list[Layers]:
        """Return the products over the prefixes of a word, or its suffixes if ``side`` is -1."""
        factors = {sign: piecewise.read_layers(self.N(sign, x)) for sign in "+-"}

        def extend(product: Layers, sign: str) -> Layers:
            left, right = (product, factors[sign])[::side]
            return piecewise.multiply(left, right, self._m)

        signs = track(scan_word[::side], "factors", len(scan_word))
        return list(accumulate(signs, extend, initial=piecewise.read_layers(Identity(self._m))))

    def _product(self, scan_word: str, x: ScalarLike) -> ImmutableMatrix | FunctionMatrix:
        x = read_scalar(x, "x")
        if not self._m.is_Integer:
            length = len(scan_word)
            require_work(f"a product of {length} matrices with symbolic m", word_steps(length))
            return piecewise.write_matrix(self._partial_products(scan_word, x)[-1], self._m)
        size = int(self._m)
        terms = size**2 * (len(scan_word) + 1)
        require_work("a product of matrices", 2 * terms * STEPS_PER_FACTOR)
        columns = kernel.product_columns(scan_word, size)
        return ImmutableMatrix([[univariate(entry, x) for entry in column] for column in columns]).T

    def product(self, x: ScalarLike = symbols.x) -> ImmutableMatrix | FunctionMatrix:
        r"""Return :math:`\mathcal N_\eta(x) = N_{\eta_n}(x) \cdots N_{\eta_1}(x)`.

        Parameters
        ----------
        x : scalar
            The variable, or a value for it.

        Returns
        -------
        ImmutableMatrix or FunctionMatrix
            The latter if ``m`` is symbolic.

        See Also
        --------
        trace, root_product

        References
        ----------
        [Huang2026]_, proof of Theorem 4.3.

        Examples
        --------
        >>> T = TraceTransfer("-+", m)
        >>> T.product() == T.N("-") * T.N("+")
        True
        """
        return self._product(self._scan_word, x)

    def root_product(
        self, r: IntegerLike, x: ScalarLike = symbols.x
    ) -> ImmutableMatrix | FunctionMatrix:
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
        ImmutableMatrix or FunctionMatrix
            The latter if ``m`` is symbolic.

        Raises
        ------
        InputError
            If ``r`` is not a root.

        See Also
        --------
        root_term

        References
        ----------
        [Huang2026]_, proof of Theorem 4.3.

        Examples
        --------
        >>> T = TraceTransfer("-+", m)
        >>> T.root_product(1) == T.N("-")
        True
        """
        return self._product(self._word_after_root(r), x)

    def leibniz_terms(
        self, x: ScalarLike = symbols.x
    ) -> tuple[ImmutableMatrix | FunctionMatrix, ...]:
        """Return the product with each factor ``N`` in turn replaced by its commutator with ``D``.

        The terms are in the order of the positions, and add up to the commutator of ``D`` with
        the whole product.

        Parameters
        ----------
        x : scalar
            The variable, or a value for it.

        Returns
        -------
        tuple of ImmutableMatrix or of FunctionMatrix
            One for each position.

        Raises
        ------
        InputError
            If ``x`` is 0.

        See Also
        --------
        D, product

        References
        ----------
        [Huang2026]_, proof of Theorem 4.3.

        Examples
        --------
        >>> T = TraceTransfer("-+", m)
        >>> first, second = T.leibniz_terms()
        >>> first + second == commutator(T.D(), T.product())
        True
        """
        if not self._m.is_Integer:
            return self._symbolic_leibniz_terms(x)
        scan_word = self._scan_word
        size = int(self._m)
        # For n signs there are n products of matrices, whose entries have about n terms.
        require_work("the Leibniz terms", (len(scan_word) * size) ** 3 * STEPS_PER_FACTOR // 4)
        inserted = {sign: commutator(self.D(x), self.N(sign, x)) for sign in "+-"}
        return tuple(
            (
                self._product(scan_word[:i], x)
                * inserted[scan_word[i]]
                * self._product(scan_word[i + 1 :], x)
            ).applyfunc(expand)
            for i in reversed(range(len(scan_word)))
        )

    def _symbolic_leibniz_terms(self, x: ScalarLike) -> tuple[FunctionMatrix, ...]:
        scan_word, m = self._scan_word, self._m
        n = len(scan_word)
        require_work("the Leibniz terms with symbolic m", n * word_steps(n))
        inserted = {
            sign: piecewise.read_layers(commutator(self.D(x), self.N(sign, x))) for sign in "+-"
        }
        prefixes = self._partial_products(scan_word[:-1], x)
        suffixes = self._partial_products(scan_word[1:], x, -1)
        terms = []
        for sign, prefix, suffix in track(
            zip(scan_word[::-1], prefixes[::-1], suffixes), "terms", n
        ):
            term = piecewise.multiply(piecewise.multiply(prefix, inserted[sign], m), suffix, m)
            terms.append(piecewise.write_matrix(term, m))
        return tuple(terms)

    def roots(self) -> tuple[int, ...]:
        """Return the ``+`` positions.

        Returns
        -------
        tuple of int
            Increasing positions of the cycle, counted from 1. There is at least one.

        See Also
        --------
        root_term

        Examples
        --------
        >>> CircularFence("++-+-").trace_transfer(3).roots()
        (1, 2, 4)
        """
        return tuple(r for r, sign in enumerate(reversed(self._scan_word), 1) if sign == "+")

    def _word_after_root(self, r: IntegerLike) -> str:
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
        # The values of m, the columns or roots, the rows and the matrices each number about n.
        require_work(f"a trace over {n} elements with symbolic m", n**4 * (1 + n**2 // 500))
        by_power = zip(*map(powers_at, range(1, n + 2)))
        terms: dict[tuple[int, ...], int] = {
            (i, j): c
            for j, values in enumerate(by_power)
            for i, c in enumerate(interpolate(values, 1))
        }
        return multivariate(terms, (self._m, x), factorial(n), polys)

    def trace(self, x: ScalarLike = symbols.x, *, polys: bool = False) -> Expr:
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

        Examples
        --------
        >>> TraceTransfer("-+", 2).trace()
        x**2 + 2*x
        """
        return self._polynomial(lambda m: kernel.trace(self._scan_word, m), x, polys)

    def trace_derivative(self, x: ScalarLike = symbols.x, *, polys: bool = False) -> Expr:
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

        Examples
        --------
        >>> TraceTransfer("-+", 2).trace_derivative()
        2*x + 2
        """
        return self._polynomial(
            lambda m: [k * c for k, c in enumerate(kernel.trace(self._scan_word, m))][1:], x, polys
        )

    def root_term(self, r: IntegerLike, x: ScalarLike = symbols.x, *, polys: bool = False) -> Expr:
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

        Examples
        --------
        >>> TraceTransfer("-+", 2).root_term(1)
        x + 1
        """
        scan_word = self._word_after_root(r)
        return self._polynomial(lambda m: kernel.last_row_sum(scan_word, m), x, polys)

    def integral(self) -> Expr:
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

        Examples
        --------
        >>> TraceTransfer("-+", m).integral()
        m**2/2 + m/2
        """
        length = len(self._scan_word)
        scan_words = [self._word_after_root(r) for r in self.roots()]
        if self._m.is_Integer:
            steps = kernel.column_steps(length - 1, int(self._m), len(scan_words))
            require_work(f"a product of {length - 1} matrices", steps)
        # Integration divides by 1..length, so this scale keeps the sum in integers.
        scale = lcm(*range(1, length + 1))

        def scaled_integral(m: int) -> list[int]:
            terms = [kernel.last_row_sum(scan_word, m) for scan_word in track(scan_words, "roots")]
            return [sum(sum(column) * (scale // k) for k, column in enumerate(zip(*terms), 1))]

        # Integrating at each integer m leaves a single polynomial in m to interpolate.
        return expand(self._m * self._polynomial(scaled_integral, S.One, False) / scale)
