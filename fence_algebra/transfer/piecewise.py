"""Square matrices of a symbolic size, with exact sums, products, traces and equality.

:mod:`fence_algebra.kernels.records.piecewise` has the normal form, over the rationals. Here a
matrix is a combination of those with scalars such as the powers of ``x``.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, product
from typing import Any, NoReturn

from sympy import (
    Add,
    Basic,
    Dummy,
    Eq,
    Expr,
    Float,
    FunctionMatrix,
    Identity,
    ImmutableMatrix,
    KroneckerDelta,
    Lambda,
    MatAdd,
    MatMul,
    MatrixExpr,
    MatrixSlice,
    Mul,
    OneMatrix,
    Piecewise,
    Rational,
    S,
    ZeroMatrix,
    expand,
    expand_func,
)
from sympy.core.relational import Relational
from sympy.printing.printer import Printer

from ..errors import IndexRangeError, InputError, InputTypeError, brief
from ..kernels.records import piecewise as kernel
from ..kernels.records.piecewise import A, B, M, Pieces, Polynomial, Region
from ..readers import read_scalar
from ..runtime.costs import STEPS_PER_FACTOR
from ..runtime.limits import require_work
from ..symbolic.coefficients import normalize
from ..symbolic.number_fields import is_algebraic_number
from ..symbolic.polynomials import refuse_namesakes

# The matrix that each scalar multiplies.
Layers = dict[Expr, Pieces]

# Substituting a larger size leaves a FunctionMatrix, which computes its entries on demand.
_LARGEST_EXPLICIT = 50
_STEPS_PER_REGION = 2000
_ROW = Dummy("a", integer=True)
_COLUMN = Dummy("b", integer=True)


class _NoNormalForm(Exception):
    """The entries of a matrix are not polynomials on regions."""


def combine(terms: Iterable[tuple[Expr, Layers]], size: Expr) -> Layers:
    """Return a linear combination, with scalars that may depend on the size."""
    parts = defaultdict(list)
    for factor, layers in terms:
        for scalar, pieces in layers.items():
            for rest, polynomial in _split(factor * scalar, size).items():
                for (_, _, power, _), c in polynomial.items():
                    parts[rest].append((c, _times_size(pieces, power)))
    return {scalar: total for scalar in parts if (total := kernel.combine(parts[scalar]))}


def _times_size(pieces: Pieces, power: int) -> Pieces:
    if not power:
        return pieces
    return kernel.normal_form(
        {
            region: {(a, b, m + power, 0): c for (a, b, m, _), c in polynomial.items()}
            for region, polynomial in pieces.items()
        }
    )


def multiply(left: Layers, right: Layers, size: Expr) -> Layers:
    """Return the product of two matrices."""
    terms = kernel.count_terms(left.values()), kernel.count_terms(right.values())
    require_work("a product of matrices of symbolic size", kernel.multiplication_steps(*terms))
    pairs = product(left.items(), right.items())
    return combine(((s, {t: kernel.multiply(p, q)}) for (s, p), (t, q) in pairs), size)


def _split(expression: Expr, size: Expr) -> dict[Expr, Polynomial]:
    """Return the polynomial in the row, the column and the size that each scalar multiplies."""
    if expression.has(Float, S.NaN, S.ComplexInfinity, S.Infinity, S.NegativeInfinity):
        raise _NoNormalForm
    places = {_ROW: A, _COLUMN: B} | ({size: M} if size.is_Symbol else {})
    parts: dict[Expr, Polynomial] = defaultdict(lambda: defaultdict(Fraction))
    for term in Add.make_args(expand(expression)):
        number, monomial = term.as_coeff_Mul(rational=True)
        exponents = [0] * 4
        rest = []
        for factor in Mul.make_args(monomial):
            base, power = factor.as_base_exp()
            if base in places and power.is_Integer and power > 0:
                exponents[places[base]] += int(power)
            elif factor.has(_ROW, _COLUMN):
                raise _NoNormalForm
            else:
                rest.append(factor)
        if number:
            parts[Mul(*rest)][tuple(exponents)] += Fraction(int(number.p), int(number.q))
    return {scalar: {e: c for e, c in part.items() if c} for scalar, part in parts.items()}


def _write(parts: Iterable[tuple[Expr, Polynomial]], a: Expr, b: Expr, size: Expr) -> Expr:
    """Return the sum of polynomials in the row, the column and the size, times their scalars."""
    return Add(
        *(
            Mul(Rational(c.numerator, c.denominator), scalar, a**i, b**j, size**k)
            for scalar, polynomial in parts
            for (i, j, k, _), c in polynomial.items()
        )
    )


def _linear_form(test: Relational | KroneckerDelta, size: Expr) -> tuple[int, ...] | None:
    """Return the coefficients of the row, the column, the size and 1 in what a test compares to 0.

    Only a difference of two of the first three, or one alone, has a constant sign on the regions.
    """
    if len(test.args) != 2:
        return None
    difference = expand(test.args[0] - test.args[1])
    for form in product((0, 1, -1), repeat=3):
        if form.count(1) <= 1 and form.count(-1) <= 1:
            offset = difference - expand(form[A] * _ROW + form[B] * _COLUMN + form[M] * size)
            if offset.is_Integer:
                return (*form, int(offset))
    return None


def _read_entries(entry: Expr, size: Expr) -> Layers:
    """Return the normal form of the matrix with this entry in ``_ROW`` and ``_COLUMN``."""
    # Any other test stays in the entry, where _split takes it for a scalar or refuses it.
    tests = entry.atoms(Relational, KroneckerDelta)
    forms = {test: form for test in tests if (form := _linear_form(test, size))}
    # No condition tells two gaps apart if both are at least this long.
    long = 2 + max((abs(form[-1]) for form in forms.values()), default=0)
    require_work("reading the cases of an entry", _STEPS_PER_REGION * long**3)
    cases = {}
    for side in (-1, 0, 1):
        for gaps in product([None, *range(1, long)], repeat=3 if side else 2):
            *indices, top = accumulate(gap or long for gap in gaps)
            a, b = (indices[-1], indices[0]) if side > 0 else (indices[0], indices[-1])
            cases[Region(side, gaps)] = tuple(
                _sign(p * a + q * b + r * (top - 1) + offset) for p, q, r, offset in forms.values()
            )
    truths = {
        signs: tuple(test.func(sign, 0) for test, sign in zip(forms, signs))
        for signs in set(cases.values())
    }
    values = {truth: entry.xreplace(dict(zip(forms, truth))) for truth in set(truths.values())}
    parts = {value: _split(value, size) for value in set(values.values())}
    terms = defaultdict(list)
    for region in cases:
        # By inclusion and exclusion, what a region adds to those that contain it.
        weights: Counter[Expr] = Counter()
        for gaps in product(*({gap, None} for gap in region.gaps)):
            freed = gaps.count(None) - region.gaps.count(None)
            weights[values[truths[cases[Region(region.side, gaps)]]]] += (-1) ** freed
        for value, weight in weights.items():
            for scalar, polynomial in parts[value].items():
                terms[scalar].append((weight, {region: polynomial}))
    layers = {scalar: kernel.normal_form(kernel.combine(terms[scalar])) for scalar in terms}
    return {scalar: pieces for scalar, pieces in layers.items() if pieces}


def _sign(number: int) -> int:
    return (number > 0) - (number < 0)


def read_layers(matrix: MatrixExpr) -> Layers:
    """Return the normal form of a square matrix expression."""
    size = matrix.rows
    operands = [matrix, *(operand for operand in matrix.args if operand.is_Matrix)]
    if any(operand.shape != (size, size) for operand in operands):
        raise _NoNormalForm
    if isinstance(matrix, PiecewiseMatrix):
        return matrix._layers
    if isinstance(matrix, MatAdd):
        return combine(((S.One, read_layers(term)) for term in matrix.args), size)
    if isinstance(matrix, MatMul):
        scalar, (first, *others) = matrix.as_coeff_matrices()
        layers = combine([(scalar, read_layers(first))], size)
        for factor in others:
            layers = multiply(layers, read_layers(factor), size)
        return layers
    if isinstance(matrix, Identity):
        return {S.One: {Region(0, (None, None)): {(0, 0, 0, 0): Fraction(1)}}}
    if isinstance(matrix, (FunctionMatrix, OneMatrix, ZeroMatrix)):
        return _read_entries(matrix[_ROW - 1, _COLUMN - 1], size)
    raise _NoNormalForm


def _write_diagonal(
    layers: Layers, side: int, distance: int | None, i: Expr, j: Expr, size: Expr
) -> Expr:
    """Return the entry ``[i, j]`` on a diagonal. The terms at its ends have Kronecker deltas."""
    parts = defaultdict(list)
    for scalar, pieces in layers.items():
        for region, polynomial in kernel.on_diagonal(pieces, side, distance).items():
            parts[region.gaps[0], region.gaps[-1]].append((scalar, polynomial))
    smaller, larger = (j, i) if side > 0 else (i, j)
    terms = []
    for (first, last), part in parts.items():
        term = _write(part, i, j, size)
        if not size.is_Symbol:
            term = expand(term)
        if first is not None:
            term *= KroneckerDelta(smaller, first - 1)
        if last is not None:
            term *= KroneckerDelta(larger, size - last)
        terms.append(term)
    return Add(*terms)


def write_matrix(layers: Layers, size: Expr) -> FunctionMatrix:
    """Return the matrix that has this normal form."""
    terms = kernel.count_terms(layers.values())
    require_work(f"a matrix with {terms} terms in its entries", 5 * terms * STEPS_PER_FACTOR)
    i, j = Dummy("i", integer=True), Dummy("j", integer=True)
    bands = {
        (side, gaps[1])
        for pieces in layers.values()
        for side, gaps in pieces
        if side and gaps[1] is not None
    }
    # Each condition is one relation, as Piecewise takes exponential time to merge conjunctions.
    branches = [
        (_write_diagonal(layers, side, distance, i, j, size), Eq(i, j + side * distance))
        for side, distance in sorted(bands)
    ]
    above, on, below = (_write_diagonal(layers, side, None, i, j, size) for side in (-1, 0, 1))
    if on == above:
        branches.append((above, i <= j))
    elif on == below:
        branches.append((above, i < j))
    else:
        branches += [(on, Eq(i, j)), (above, i < j)]
    entry = Piecewise(*branches, (below, True))
    matrix = PiecewiseMatrix(size, size, Lambda((i, j), entry))
    matrix._layers = layers
    return matrix


def _refuse_iteration(matrix: MatrixExpr) -> NoReturn:
    # SymPy would yield no entry at all, so that sum(matrix) would be 0.
    raise InputTypeError(
        f"the entries of a {matrix.rows} by {matrix.cols} matrix cannot be listed; "
        "substitute an integer for the size, or take a trace"
    )


class _SymbolicSlice(MatrixSlice):  # type: ignore[misc]
    """Some rows and columns of a matrix, symbolic in number."""

    def __iter__(self) -> Iterator[Expr]:
        if not (self.rows.is_Integer and self.cols.is_Integer):
            _refuse_iteration(self)
        yield from self.as_explicit()


class PiecewiseMatrix(FunctionMatrix):  # type: ignore[misc]
    """A square ``FunctionMatrix`` of symbolic size, whose arithmetic is carried out.

    Sums, products, powers, transposes, derivatives and traces have entries in closed form, and
    ``==`` compares the entries for all sizes from 1. With an operand whose entries are not
    piecewise polynomials, such as a ``MatrixSymbol``, SymPy's unevaluated expression results.
    """

    # Above that of MatrixExpr, so that Identity(m) - A is computed here too.
    _op_priority = 11.5

    def __new__(cls, rows: Any, cols: Any, lamda: Lambda) -> Any:
        """Return the matrix, which is explicit once a small integer is put for the size."""
        plain = FunctionMatrix(rows, cols, lamda)
        if not plain.rows.is_Integer:
            return super().__new__(cls, rows, cols, lamda)
        if plain.rows > _LARGEST_EXPLICIT:
            return plain
        return ImmutableMatrix(rows, cols, lambda i, j: expand(lamda(i, j)))

    @cached_property
    def _symbols(self) -> frozenset[Basic]:
        return frozenset(self.rows.free_symbols | self.lamda.free_symbols)

    @property
    def free_symbols(self) -> set[Basic]:
        """The symbols of the size and the entries, which every operation asks for."""
        return set(self._symbols)

    @cached_property
    def _layers(self) -> Layers:
        return _read_entries(self.lamda(_ROW - 1, _COLUMN - 1), self.rows)

    def _entry(self, i: Expr, j: Expr, **kwargs: Any) -> Expr:
        if any((index - self.rows).is_nonnegative for index in (i, j)):
            raise IndexRangeError(f"the index ({i}, {j}) is outside a matrix of size {self.rows}")
        return self.lamda(*(k + self.rows if k.is_negative else k for k in map(S, (i, j))))

    def __getitem__(self, key: Any) -> Any:
        item = super().__getitem__(key)
        if isinstance(item, MatrixSlice) and not item.cols.is_Integer:
            return _SymbolicSlice(*item.args)
        return item

    def __iter__(self) -> NoReturn:
        _refuse_iteration(self)

    def _evaluated(self, expression: MatrixExpr) -> MatrixExpr:
        """Return a sum or a product in closed form, if it has one."""
        refuse_namesakes(expression)
        try:
            return write_matrix(read_layers(expression), self.rows)
        except _NoNormalForm:
            return expression.doit()

    @staticmethod
    def _operand(other: Any) -> Any:
        if not getattr(other, "is_Matrix", False):
            # As with any SymPy matrix, a float is allowed; the result is then left unevaluated.
            return (
                S(other) if isinstance(other, (Expr, float)) else read_scalar(other, "the scalar")
            )
        return other if isinstance(other, MatrixExpr) else ImmutableMatrix(other)

    def __add__(self, other: Any) -> MatrixExpr:
        other = self._operand(other)
        if other is S.Zero:  # the start of sum()
            return self
        if not other.is_Matrix:
            raise InputTypeError(f"cannot add {brief(other)} to a matrix; use Identity(m)")
        return self._evaluated(MatAdd(self, other))

    __radd__ = __add__

    def __sub__(self, other: Any) -> MatrixExpr:
        other = self._operand(other)
        return self + (MatMul(-1, other) if other.is_Matrix else -other)

    def __rsub__(self, other: Any) -> MatrixExpr:
        return -self + other

    def __neg__(self) -> MatrixExpr:
        return self * -1

    def __mul__(self, other: Any) -> MatrixExpr:
        return self._evaluated(MatMul(self, self._operand(other)))

    def __rmul__(self, other: Any) -> MatrixExpr:
        return self._evaluated(MatMul(self._operand(other), self))

    __matmul__ = __mul__
    __rmatmul__ = __rmul__

    def __pow__(self, other: Any) -> MatrixExpr:
        exponent = self._operand(other)
        if not (exponent.is_Integer and exponent >= 0):
            return super().__pow__(exponent)
        if exponent < 2:
            return self if exponent else self._evaluated(Identity(self.rows))
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def applyfunc(self, func: Callable[[Expr], Expr]) -> FunctionMatrix:
        """Return the matrix with a function applied to each entry."""
        # As in SymPy, the function is read off its value at a symbol.
        value = Dummy("value")
        entry = S(func(value)).xreplace({value: self.lamda.expr})
        return PiecewiseMatrix(self.rows, self.cols, Lambda(self.lamda.variables, entry))

    def _eval_transpose(self) -> FunctionMatrix:
        i, j = self.lamda.variables
        return PiecewiseMatrix(self.rows, self.cols, Lambda((j, i), self.lamda.expr))

    def _eval_derivative(self, x: Expr) -> MatrixExpr:
        if self.rows.has(x):
            raise InputError(f"the size {self.rows} depends on {x}; expected another variable")
        entry = Lambda(self.lamda.variables, self.lamda.expr.diff(x))
        return self._evaluated(PiecewiseMatrix(self.rows, self.cols, entry))

    def _eval_trace(self) -> Expr:
        try:
            traces = {scalar: kernel.trace(pieces) for scalar, pieces in self._layers.items()}
        except _NoNormalForm:
            return super()._eval_trace()
        parts = [
            (scalar if size is None else scalar * KroneckerDelta(self.rows, size), polynomial)
            for scalar, trace in traces.items()
            for size, polynomial in trace.items()
        ]
        return normalize(_write(parts, S.One, S.One, self.rows))

    def trace(self) -> Expr:
        """Return the sum of the diagonal entries, for every size from 1."""
        return self._eval_trace()

    def equals(self, other: Any) -> bool | None:
        """Return whether two matrices are equal for every size, or None if that is undecided."""
        if not isinstance(other, MatrixExpr) or other.shape != self.shape:
            return False
        size = self.rows
        try:
            difference = combine([(S.One, self._layers), (-S.One, read_layers(other))], size)
        except _NoNormalForm:
            return None
        if not difference:
            return True
        if size.is_Symbol and all(_is_monomial(scalar, size) for scalar in difference):
            return False
        # Scalars such as x/(x + 1) and 1/(x + 1) are not independent of 1.
        for region in {region for pieces in difference.values() for region in pieces}:
            parts = [(scalar, pieces.get(region, {})) for scalar, pieces in difference.items()]
            entry = _write(parts, _ROW, _COLUMN, size)
            if None not in region.gaps:
                entry = _at_size(entry, size, sum(filter(None, region.gaps)) - 1)
            if entry.has(S.NaN, S.ComplexInfinity):
                return None
            if (entry := normalize(expand_func(entry))) != 0:
                is_generic = None in region.gaps or size.is_Symbol
                return False if is_generic and _is_rational_function(entry) else None
        return True

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, MatrixExpr):
            return False
        verdict = super().__eq__(other) or self.equals(other)
        if verdict is None and isinstance(other, PiecewiseMatrix):
            raise InputError(
                f"cannot decide whether these matrices are equal for every {self.rows}; "
                "simplify their scalars, or substitute integers"
            )
        return bool(verdict)

    def __hash__(self) -> int:
        # Equal matrices may have their entries written differently. Those that == may fail to
        # decide hash by their form, so that SymPy's caches do not compare them.
        with suppress(_NoNormalForm):
            if all(_is_monomial(scalar, self.rows) for scalar in self._layers):
                return hash(self.shape)
        return hash(self.args)

    def _eval_Eq(self, other: Any) -> Basic | None:
        # Matrices that differ may still agree at some size, so the equation then stays.
        return S.true if self.equals(other) else None

    @property
    def is_zero_matrix(self) -> bool | None:
        """Whether the matrix is 0 for every size, or None if that is undecided."""
        return self.equals(ZeroMatrix(*self.shape))

    def _sympystr(self, printer: Printer) -> str:
        return str(printer._print(FunctionMatrix(*self.args)))

    def _latex(self, printer: Printer) -> str:
        i, j = map(printer._print, self.lamda.variables)
        entry = printer._print(self.lamda.expr)
        return rf"\left[{entry}\right]_{{0 \le {i}, {j} < {printer._print(self.rows)}}}"


def _at_size(entry: Expr, size: Expr, value: int) -> Expr:
    """Return an entry where the size has a value, if that determines the symbol in the size."""
    if len(size.free_symbols) == 1:
        (symbol,) = size.free_symbols
        slope = size.diff(symbol)
        if slope.is_Rational and slope != 0:
            return entry.subs(symbol, expand(symbol + (value - size) / slope))
    return entry


def _is_monomial(scalar: Expr, size: Expr) -> bool:
    """Return whether a scalar is a product of integer powers of symbols other than the size."""
    powers = (factor.as_base_exp() for factor in Mul.make_args(scalar))
    return scalar == 1 or all(b.is_Symbol and b != size and k.is_Integer for b, k in powers)


def _is_rational_function(entry: Expr) -> bool:
    """Return whether an expression is a quotient of polynomials over the algebraic numbers."""
    if entry.is_Symbol or is_algebraic_number(entry):
        return True
    if entry.is_Pow:
        return bool(entry.exp.is_Integer) and _is_rational_function(entry.base)
    if entry.is_Add or entry.is_Mul:
        return all(map(_is_rational_function, entry.args))
    return False
