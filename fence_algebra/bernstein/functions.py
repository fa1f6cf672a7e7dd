"""``bernstein`` and ``kappa``: SymPy functions whose degree and indices may be symbols."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

import mpmath
from sympy import (
    And,
    Dummy,
    Eq,
    Expr,
    Function,
    FunctionMatrix,
    ImmutableMatrix,
    Integer,
    KroneckerDelta,
    Lambda,
    MatrixExpr,
    Piecewise,
    PoleError,
    S,
    Symbol,
    UnevaluatedExpr,
    binomial,
    default_sort_key,
    expand,
    factorial,
    gamma,
    limit,
    sympify,
)
from sympy.core.function import ArgumentIndexError
from sympy.printing.printer import Printer

from .. import symbols
from ..errors import InputError, brief
from ..interop.sagemath import share_with_sage
from ..readers import read_integer, read_scalar
from ..readers.aliases import IntegerLike, ScalarLike
from ..readers.basic import descends_from
from ..runtime.costs import STEPS_PER_FACTOR, factorial_bits, multiplication_steps
from ..runtime.limits import require_work
from ..symbolic.polynomials import refuse_namesakes

#: An integer, or a symbolic expression that stands for one.
IndexLike: TypeAlias = IntegerLike | Expr

# Fixed numbers make these dummies the same in every process, so that pickles compare equal.
_ROW = Dummy("i", dummy_index=260722765)
_COLUMN = Dummy("j", dummy_index=260722766)


def read_index_expression(value: object, what: str) -> Expr:
    """Return an integer, or a symbolic expression that stands for one."""
    index = S(read_integer(value, what)) if isinstance(value, float) else read_scalar(value, what)
    if index.is_integer is False:
        raise InputError(f"{what} is {brief(value)}; expected an integer or a symbol")
    return index


def is_symbolic(value: object) -> bool:
    """Return whether a value is a SymPy expression with a symbol in it."""
    return isinstance(value, Expr) and bool(value.free_symbols)


def read_size(value: object, what: str, least: int | None = None) -> int | Expr:
    """Return an ``int``, or an expanded expression that may be an integer of at least ``least``."""
    if is_symbolic(value):
        value = expand(read_index_expression(value, what))
    if not is_symbolic(value):
        return read_integer(value, what, least)
    size = read_index_expression(value, what)
    refuse_namesakes(size)
    if least is not None and (size - least).is_negative:
        raise InputError(f"{what} is {brief(size)}, out of range; expected at least {least}")
    return size


class _TallMatrix(FunctionMatrix):  # type: ignore[misc]
    """A map into a degree that is at least as high. It is explicit once its sizes are integers."""

    def __new__(cls, rows: Any, cols: Any, lamda: Lambda) -> Any:
        matrix = super().__new__(cls, rows, cols, lamda)
        if (matrix.rows - matrix.cols).is_negative or matrix.cols == 0:
            raise InputError(
                f"this would elevate from degree {cols - 1} to {rows - 1}; "
                "expected a degree of at least 0, and a target that is no lower"
            )
        if not (matrix.rows.is_Integer and matrix.cols.is_Integer):
            return matrix
        require_work("an explicit matrix", 20 * STEPS_PER_FACTOR * int(rows * cols))
        return ImmutableMatrix(rows, cols, lamda)

    def _sympystr(self, printer: Any) -> str:
        return str(printer._print(FunctionMatrix(*self.args)))


def formula_matrix(
    rows: int | Expr, columns: int | Expr, entry: Callable[[Expr, Expr], Expr]
) -> MatrixExpr:
    """Return a matrix of symbolic size, with a formula in the row and the column, from 0."""
    return _TallMatrix(rows, columns, Lambda((_ROW, _COLUMN), entry(_ROW, _COLUMN)))


def _exact_index(index: Expr) -> Expr:
    """Turn a float such as 3.0, which ``evalf`` makes of an index, back into an integer."""
    return Integer(index) if index.is_Float and (index % 1).is_zero else index


def _is_no_integer(index: Expr) -> bool:
    """Return whether an index is known not to be an integer."""
    return bool(index.is_integer is False or (index.is_Number and not index.is_Integer))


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


def _bernstein_value(n: Any, i: Any, x: Any) -> Any:
    """Return a basis polynomial for ``lambdify``, or ``nan`` unless ``n, i`` are integers."""
    if any(descends_from(value, "numpy.ndarray") for value in (n, i, x)):
        return _elementwise(_bernstein_value, n, i, x)
    indices = _whole_numbers(n, i)
    if indices is None:
        return math.nan
    n, i = indices
    if descends_from(x, "numpy.generic"):
        # NumPy's integers wrap around.
        x = x.item()
    if not 0 <= i <= n:
        return 0
    # Up to degree 50, no single factor leaves the range of floats.
    if n <= 50 or not isinstance(x, (float, complex)):
        return math.comb(n, i) * x**i * (1 - x) ** (n - i)
    with mpmath.workprec(120):
        point = mpmath.mpmathify(x)
        return type(x)(mpmath.binomial(n, i) * point**i * (1 - point) ** (n - i))


def _kappa_value(r: Any, m: Any, k: Any, ell: Any) -> Any:
    """Return the kernel for ``lambdify``: an integer, or ``nan`` outside its range."""
    if any(descends_from(value, "numpy.ndarray") for value in (r, m, k, ell)):
        return _elementwise(_kappa_value, r, m, k, ell)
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


class _IndexedFunction(Function):  # type: ignore[misc]
    """A function of integer indices, which stays unevaluated where it has no value.

    SymPy evaluates a function at floats and outside its domain, and must get no error there. It
    rebuilds a call from SymPy expressions, so such arguments are taken as they are. A call with
    any other argument, such as a Python number, is checked.
    """

    def _xreplace(self, rule: Mapping[Any, Any]) -> tuple[Any, bool]:
        # Unlike subs, xreplace would pass Python numbers on to the constructor.
        if self in rule:
            return rule[self], True
        arguments, changes = zip(*(argument._xreplace(rule) for argument in self.args))
        if not any(changes):
            return self, False
        return self.func(*(sympify(argument, strict=True) for argument in arguments)), True

    @classmethod
    def _explicit(cls, *arguments: Expr) -> Expr | None:
        """Return a formula that is right wherever the function has a value, or ``None``."""
        raise NotImplementedError

    @classmethod
    def _eventual(cls, variable: Symbol | None, *arguments: Expr) -> Expr | None:
        """Return a formula that is right when the variable of a limit is large."""
        return cls._explicit(*arguments)

    def _eval_as_leading_term(self, x: Symbol, logx: Any, cdir: Any) -> Expr:
        # SymPy's default takes a function of growing arguments for a constant.
        if self.has(x):
            raise PoleError(f"the leading term of {self} depends on its indices")
        return self

    def _eval_rewrite(self, rule: Any, args: tuple[Expr, ...], **hints: Any) -> Expr | None:
        # A limit rewrites its input as "tractable", and its result as "intractable".
        if rule == "intractable":
            return None
        if rule == "tractable":
            formula = self._eventual(hints.get("limitvar"), *args)
            # SymPy's limits know how fast the gamma function grows, but not the factorial.
            return None if formula is None else formula.rewrite(factorial, gamma).rewrite(rule)
        formula = self._explicit(*args)
        if formula is None:
            return None
        if rule is not gamma or not self.free_symbols:
            return formula.rewrite(rule)
        # SymPy's summation finds the ratio of consecutive terms from a formula, and goes wrong
        # where terms are 0. It applies rewrite(gamma), takes the last case of a Piecewise, and
        # applies expand_func. So the last case is this call again, closed to expand_func. The
        # first condition always holds, and doit or simplify removes it.
        symbol = min(self.free_symbols, key=default_sort_key)
        always = Eq(binomial(symbol, 0, evaluate=False), 1, evaluate=False)
        closed = self.func(UnevaluatedExpr(args[0]), *args[1:], evaluate=False)
        return Piecewise((formula.rewrite(rule), always), (closed, True))

    def _eval_expand_func(self, **hints: Any) -> Expr:
        is_closed = isinstance(self.args[0], UnevaluatedExpr)
        formula = None if is_closed else self._explicit(*self.args)
        return self if formula is None else formula

    def _eval_evalf(self, prec: int) -> None:
        """Decline: every call that has a numerical value is evaluated when it is made."""


class bernstein(_IndexedFunction):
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
    _imp_ = staticmethod(_bernstein_value)

    def __new__(
        cls, n: IndexLike, i: IndexLike, x: ScalarLike | None = None, **options: object
    ) -> Expr:
        if all(isinstance(argument, Expr) for argument in (n, i, x)):
            return super().__new__(cls, _exact_index(n), _exact_index(i), x, **options)
        n = read_index_expression(n, "the degree")
        i = read_index_expression(i, "the index")
        x = symbols.x if x is None else read_scalar(x, "x")
        refuse_namesakes(n, i, x)
        return super().__new__(cls, n, i, x, **options)

    @classmethod
    def eval(cls, n: Expr, i: Expr, x: Expr) -> Expr | None:
        """Return the value if the arguments decide it, else ``None``. SymPy calls this."""
        if _is_no_integer(n) or _is_no_integer(i):
            return None
        if n.is_negative or i.is_negative or (i - n).is_positive:
            return S.Zero
        if (x.is_zero and i.is_positive) or ((x - 1).is_zero and (n - i).is_positive):
            return S.Zero
        if n.is_nonnegative and ((x.is_zero and i.is_zero) or ((x - 1).is_zero and i == n)):
            return S.One
        # In a negative degree the value is 0, which no delta would give.
        if n.is_nonnegative and (x.is_zero or (x - 1).is_zero):
            return KroneckerDelta(i, 0 if x.is_zero else n)
        if n.is_Integer and i.is_Integer:
            require_work(f"a basis polynomial of degree {brief(int(n))}", int(n) ** 2 // 1000)
            return cls._formula(n, i, x)
        return None

    @classmethod
    def _explicit(cls, *arguments: Expr) -> Expr | None:
        n, i, x = arguments
        if _is_no_integer(n) or _is_no_integer(i):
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
    """Return LaTeX with the letter beta, since the paper's ``B`` and ``b`` count from 1."""
    return rf"\beta_{{{degree},{index}}}\left({variable}\right)"


class kappa(_IndexedFunction):
    r"""The kernel :math:`\kappa_r^{(m)}(k, \ell)`, as ``kappa(r, m, k, l)``.

    It is :math:`(k-1)!\,(r+1-k)!\binom{m-1}{\ell-1}\binom{r-m+1}{k-\ell}`, for
    :math:`r \ge m - 1`, :math:`1 \le k \le r + 1` and :math:`1 \le \ell \le m`. It has no value
    elsewhere: a call with such Python integers is an error, and substituting them leaves it
    unevaluated.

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
    _imp_ = staticmethod(_kappa_value)

    def __new__(
        cls, r: IndexLike, m: IndexLike, k: IndexLike, ell: IndexLike, **options: object
    ) -> Expr:
        if all(isinstance(argument, Expr) for argument in (r, m, k, ell)):
            return super().__new__(cls, *map(_exact_index, (r, m, k, ell)), **options)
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
        if any(map(_is_no_integer, (r, m, k, ell))):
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
            steps = 10 * multiplication_steps(factorial_bits(int(r)))
            require_work(f"kappa with r = {brief(r)}", steps)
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


def kappa_matrix(r: IndexLike, m: IndexLike) -> ImmutableMatrix | MatrixExpr:
    """Return the matrix of :class:`kappa`, with ``r + 1`` rows for ``k`` and ``m`` columns.

    It takes the endpoint counts of a scan word of length ``r`` to its rank vector.

    Parameters
    ----------
    r : int or Expr
        At least ``m - 1``.
    m : int or Expr
        At least 1.

    Returns
    -------
    ImmutableMatrix or MatrixExpr
        Its entry ``[k - 1, l - 1]`` is ``kappa(r, m, k, l)``. It is a matrix expression if ``r``
        or ``m`` is symbolic.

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
    >>> kappa_matrix(m, m)[1, 0]
    kappa(m, m, 2, 1)
    """
    r = read_size(r, "r", 0)
    m = read_size(m, "m", 1)
    refuse_namesakes(S(r), S(m))
    if S(r - m + 1).is_negative:
        raise InputError(f"kappa has r = {brief(r)} and m = {brief(m)}; expected r >= m - 1")
    if is_symbolic(r) or is_symbolic(m):
        return formula_matrix(r + 1, m, lambda k, ell: kappa(r, m, k + 1, ell + 1))
    require_work("the matrix of kappa", (r + 1) * m * (10 * STEPS_PER_FACTOR + 50 * r))
    return ImmutableMatrix(r + 1, m, lambda k, ell: kappa(r, m, k + 1, ell + 1))


def formula_of(function: type[bernstein | kappa], *arguments: Expr) -> Expr:
    """Return the product of binomials that defines a function inside its domain."""
    return function._formula(*arguments)


share_with_sage(bernstein)
share_with_sage(kappa)
