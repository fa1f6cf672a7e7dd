"""The trace derivative: the objects in the proof of Theorem 4.3."""

from __future__ import annotations

from collections.abc import Callable
from math import factorial
from typing import Any

from sympy import Dummy, Expr, FunctionMatrix, ImmutableMatrix, Lambda, MatrixBase, S, expand

from .. import symbols
from ..bernstein.functions import read_index_expression
from ..categories import Element, Parent
from ..errors import InputError, InputTypeError, brief
from ..kernels.arithmetic.polynomials import interpolate
from ..kernels.posets.signs import rotate
from ..kernels.records import trace as kernel
from ..readers import read_choice, read_cyclic_signs, read_flag, read_integer, read_scalar
from ..runtime.costs.arithmetic import STEPS_PER_FACTOR
from ..runtime.limits import require_work
from ..runtime.values import Value
from ..symbolic.expressions import multivariate, univariate
from ..symbolic.namesakes import refuse_namesakes
from ..symbolic.normal_form import normalize
from ..symbolic.printing import latex_word
from . import entries


def commutator(a: MatrixBase, b: MatrixBase) -> ImmutableMatrix:
    """Return ``a*b - b*a`` with expanded entries."""
    if not (isinstance(a, MatrixBase) and isinstance(b, MatrixBase)):
        raise InputTypeError(
            f"got {brief(a)} and {brief(b)}; expected explicit matrices, as an integer m gives"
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
    :math:`\eta`. With a symbolic ``m`` the single matrices are SymPy ``FunctionMatrix`` objects,
    :meth:`entry` takes symbolic indices, and traces and root terms are polynomials in ``m``;
    products of matrices need an integer ``m``.

    Examples
    --------
    >>> T = CircularFence("+-+-").trace_transfer(2)
    >>> T.commutator("+") == T.A_plus - T.R
    True
    >>> T.trace(), T.root_term(1), T.integral()
    (x**4 + 4*x**3 + 2*x**2, x**3 + 3*x**2 + x, 7)
    """

    def __init__(self, word: Any, m: Any = symbols.m) -> None:
        self._word = read_cyclic_signs(word)
        self._m = read_index_expression(m, "m")
        if self._m.is_Integer or self._m.is_positive is False:
            read_integer(m, "m", 1)

    def _arguments(self) -> tuple[Any, ...]:
        return self._word, self._m

    def parent(self) -> Parent:
        """Return the set of all trace transfers."""
        return _TraceTransfers()

    def _latex(self, printer: Any) -> str:
        return rf"\mathcal{{N}}^{{({printer._print(self._m)})}}_{{{latex_word(self._word[::-1])}}}"

    def _size(self) -> int:
        if not self._m.is_Integer:
            raise InputError(f"m is {self._m}; a product of matrices needs an integer m")
        return int(self._m)

    def entry(self, name: str, a: Any, b: Any) -> Expr:
        """Return the entry in row ``a`` and column ``b``, counted from 1, of a named matrix.

        The names are ``"M_plus"``, ``"M_minus"``, ``"A_plus"``, ``"A_minus"``, ``"L"`` and ``"R"``.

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

    def _matrix(self, entry: Callable[[Expr, Expr], Expr]) -> Any:
        if not self._m.is_Integer:
            i, j = Dummy("i", integer=True), Dummy("j", integer=True)
            return FunctionMatrix(self._m, self._m, Lambda((i, j), entry(i + 1, j + 1)))
        size = self._size()
        require_work(f"a matrix with {brief(size)} rows", size * size * 10 * STEPS_PER_FACTOR)
        return ImmutableMatrix(size, size, lambda i, j: expand(entry(i + 1, j + 1)))

    def _named(self, name: str) -> Any:
        return self._matrix(lambda a, b: self.entry(name, a, b))

    @property
    def M_plus(self) -> Any:
        """The matrix with 1 where the row is at least the column (Proposition 4.1)."""
        return self._named("M_plus")

    @property
    def M_minus(self) -> Any:
        """The matrix with 1 where the row is at most the column."""
        return self._named("M_minus")

    @property
    def A_plus(self) -> Any:
        """The transpose of :attr:`M_plus`: one ``+`` step on endpoint counts."""
        return self._named("A_plus")

    @property
    def A_minus(self) -> Any:
        """The transpose of :attr:`M_minus`: one ``-`` step on endpoint counts."""
        return self._named("A_minus")

    @property
    def L(self) -> Any:
        """The matrix with ``a - m`` on the diagonal and ``1 - a`` below it, in row ``a``."""
        return self._named("L")

    @property
    def R(self) -> Any:
        """The matrix with ``m`` in its last column."""
        return self._named("R")

    def N(self, sign: str, x: Any = symbols.x) -> Any:
        """Return ``x*A_plus`` for ``"+"``, and ``(1 - x)*I + x*A_minus`` for ``"-"``."""
        refuse_namesakes(read_scalar(x, "x"), self._m)
        return self._matrix(lambda a, b: entries.N_entry(sign, a, b, x))

    def D(self, x: Any = symbols.x) -> Any:
        """Return ``L/x``."""
        x = read_scalar(x, "x")
        refuse_namesakes(x, self._m)
        if normalize(x) == 0:
            raise InputError("x is 0, a pole of D(x) = L/x; expected a non-zero value")
        return self._matrix(lambda a, b: self.entry("L", a, b) / x)

    def commutator(self, sign: str) -> ImmutableMatrix:
        """Return the commutator of ``L`` with ``A_plus`` or ``A_minus``."""
        return commutator(self.L, self.N(sign, 1))

    def _product(self, word: str, x: Any) -> ImmutableMatrix:
        x, size = read_scalar(x, "x"), self._size()
        require_work("a product of matrices", size * size * (len(word) + 1) * 2 * STEPS_PER_FACTOR)
        columns = kernel.product_columns(word, size)
        return ImmutableMatrix([[univariate(entry, x) for entry in column] for column in columns]).T

    def product(self, x: Any = symbols.x) -> ImmutableMatrix:
        r"""Return :math:`\mathcal N_\eta(x) = N_{\eta_n}(x) \cdots N_{\eta_1}(x)`."""
        return self._product(self._word, x)

    def roots(self) -> tuple[int, ...]:
        """Return the ``+`` positions."""
        return tuple(r for r, sign in enumerate(reversed(self._word), 1) if sign == "+")

    def _after(self, r: int) -> str:
        r = read_integer(r, "the root", 1, len(self._word))
        if self._word[-r] != "+":
            raise InputError(
                f"the root {r} is not a + position; expected one of {brief(self.roots())}"
            )
        return rotate(self._word, 1 - r)[:-1]

    def root_product(self, r: int, x: Any = symbols.x) -> ImmutableMatrix:
        """Return :math:`T_r(x)`, the product over the positions ``r - 1, ..., r + 1``."""
        return self._product(self._after(r), x)

    def _polynomial(self, powers_at: Callable[[int], list[int]], x: Any, polys: bool) -> Expr:
        x, polys = read_scalar(x, "x"), read_flag(polys, "polys")
        if self._m.is_Integer:
            return univariate(powers_at(int(self._m)), x, 1, polys, symbols.x)
        # Each coefficient counts maps on at most n elements: a polynomial in m of degree n or less.
        n = len(self._word)
        require_work(f"a trace over {n} elements with symbolic m", n**4 * (1 + n * n // 500))
        by_power = zip(*map(powers_at, range(1, n + 2)))
        terms: dict[tuple[int, ...], int] = {
            (i, j): c
            for j, values in enumerate(by_power)
            for i, c in enumerate(interpolate(values, 1))
        }
        return multivariate(terms, (self._m, x), factorial(n), polys)

    def trace(self, x: Any = symbols.x, *, polys: bool = False) -> Expr:
        """Return the trace of :meth:`product`. At ``x = 1`` it counts order-preserving maps."""
        return self._polynomial(lambda m: kernel.trace(self._word, m), x, polys)

    def trace_derivative(self, x: Any = symbols.x, *, polys: bool = False) -> Expr:
        """Return the derivative of :meth:`trace`, by differentiating it."""
        return self._polynomial(
            lambda m: [k * c for k, c in enumerate(kernel.trace(self._word, m))][1:], x, polys
        )

    def root_term(self, r: int, x: Any = symbols.x, *, polys: bool = False) -> Expr:
        r"""Return :math:`e_m^T T_r(x) \mathbf 1`, the last row sum of :meth:`root_product`."""
        word = self._after(r)
        return self._polynomial(lambda m: kernel.last_row_sum(word, m), x, polys)

    def leibniz_terms(self, x: Any = symbols.x) -> tuple[ImmutableMatrix, ...]:
        """Return the product with each factor ``N`` in turn replaced by its commutator with ``D``.

        The terms are in the order of the positions, and add up to the commutator of ``D`` with
        the whole product.
        """
        word, size = self._word, self._size()
        require_work("the Leibniz terms", len(word) ** 3 * size**3 * STEPS_PER_FACTOR // 4)
        inserted = {sign: commutator(self.D(x), self.N(sign, x)) for sign in "+-"}
        return tuple(
            (
                self._product(word[:i], x) * inserted[word[i]] * self._product(word[i + 1 :], x)
            ).applyfunc(expand)
            for i in reversed(range(len(word)))
        )

    def integral(self) -> Expr:
        """Return ``m`` times the integral over ``[0, 1]`` of the sum of the root terms."""
        x = Dummy("x")
        terms = (self.root_term(r, x).as_poly(x).integrate().eval(1) for r in self.roots())
        return expand(self._m * sum(terms, S.Zero))
