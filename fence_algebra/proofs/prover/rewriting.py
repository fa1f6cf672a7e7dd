"""The few kinds of expression that the tactics work with, and the rewriting of an identity in them.

Besides sums, products and powers there are five classes, which SymPy does not simplify. Its own
classes rewrite themselves by conventions that are not ours: to SymPy, ``binomial(-1, k)`` is
infinite. An expression must be defined on its region before it is rewritten.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from itertools import product

from sympy import (
    Abs,
    Add,
    And,
    Basic,
    Derivative,
    Dummy,
    Eq,
    Expr,
    FallingFactorial,
    Function,
    Integral,
    KroneckerDelta,
    Max,
    Min,
    Mul,
    Not,
    Or,
    Piecewise,
    Pow,
    RisingFactorial,
    S,
    Subs,
    Sum,
    Symbol,
    beta,
    binomial,
    catalan,
    default_sort_key,
    expand,
    factorial,
    fibonacci,
    gamma,
    harmonic,
    lucas,
    sqrt,
)

from ...bernstein import bernstein, kappa
from ...bernstein.functions import formula_of
from .effort import Unsettled, require, spend_on_pass

# Beyond this, SymPy would take minutes over a factorial or a power.
LARGEST_ARGUMENT = 3000
# A binomial with a bottom up to this is written as a polynomial, which needs no cases.
_LARGEST_WRITTEN_BOTTOM = 12
_MOST_ADDENDS = 2000

# Integrals are never nested, so they can share their variable; then equal ones cancel.
INTEGRATION_VARIABLE = Dummy("u")


class _Inert(Function):  # type: ignore[misc]
    is_number = False


class When(_Inert):
    """``When(form, a, b)`` is ``a`` where the integer form is at least 0, and ``b`` elsewhere.

    The form may be a ``When`` itself, so that a long condition does not repeat the branches.
    """

    @classmethod
    def eval(cls, form: Expr, then: Expr, otherwise: Expr) -> Expr | None:
        """Return the branch, if the form is a number or makes no difference."""
        if form.is_Rational:
            return then if form >= 0 else otherwise
        return then if then == otherwise else None


class Choose(_Inert):
    """``Choose(a, k)`` is ``a (a - 1) ... (a - k + 1) / k!``, and 0 for a negative integer k."""

    @classmethod
    def eval(cls, top: Expr, bottom: Expr) -> Expr | None:
        """Return the value for a small bottom."""
        if not bottom.is_Integer:
            return None
        if bottom < 0:
            return S.Zero
        if top.is_Rational and bottom <= LARGEST_ARGUMENT:
            return binomial(top, bottom)
        if bottom <= _LARGEST_WRITTEN_BOTTOM:
            return Mul(*(top - step for step in range(bottom))) / factorial(bottom)
        return None


class InverseFactorial(_Inert):
    """The function ``f(z) = 1/gamma(z + 1)``: ``1/z!`` at 0, 1, 2, ... and 0 at -1, -2, ...

    It has a value everywhere, and ``f(z - 1) = z f(z)`` without exception. So an identity
    between binomials needs no separate cases for the places where they vanish.
    """

    @classmethod
    def eval(cls, argument: Expr) -> Expr | None:
        """Return the value at a small integer."""
        if argument.is_Integer and argument <= LARGEST_ARGUMENT:
            return S.Zero if argument < 0 else 1 / factorial(argument)
        return None


class Total(_Inert):
    """``Total(term, index, low, high)`` is a sum. Whoever builds one sees to high >= low - 1."""

    @classmethod
    def eval(cls, term: Expr, index: Expr, low: Expr, high: Expr) -> Expr | None:
        """Return 0 for a sum of zeros or of nothing."""
        return S.Zero if term == 0 or high - low == -1 else None

    @property
    def length(self) -> Expr:
        """The number of terms."""
        _, _, low, high = self.args
        return high - low + 1


class Area(_Inert):
    """``Area(body, low, high)`` is the integral of a polynomial in ``INTEGRATION_VARIABLE``."""

    @classmethod
    def eval(cls, body: Expr, low: Expr, high: Expr) -> Expr | None:
        """Return 0 for a zero integrand or equal limits."""
        return S.Zero if body == 0 or low == high else None


def atoms_in_order(expression: Expr, *kinds: type) -> list[Expr]:
    """Return the subexpressions of some kinds, in a fixed order."""
    return sorted(expression.atoms(*kinds), key=default_sort_key)


def outer_sums(expression: Expr) -> list[Total]:
    """Return the sums that are inside no other, in a fixed order."""
    if isinstance(expression, Total):
        return [expression]
    found = {total for part in expression.args for total in outer_sums(part)}
    return sorted(found, key=default_sort_key)


def substitute(expression: Expr, values: Mapping[Expr, Expr]) -> Expr:
    """Replace symbols, unless SymPy would then have to compute a huge power."""
    spend_on_pass(expression)
    for power in expression.atoms(Pow):
        exponent = power.exp.xreplace(values)
        is_huge = exponent.is_Rational and abs(exponent) > LARGEST_ARGUMENT
        require(not is_huge or power.base in (0, -1), f"the exponent {exponent} is too large")
    return expression.xreplace(values)


def shifted(expression: Expr, symbol: Expr, step: int) -> Expr:
    """Return the expression with ``symbol + step`` for the symbol."""
    return expression.xreplace({symbol: symbol + step})


def written_out(total: Total) -> Expr:
    """Return the terms of a sum whose length is a number, added up."""
    # The evaluator adds up sums with code of its own, because it must check this step.
    term, index, low, _ = total.args
    return Add(*(substitute(term, {index: low + step}) for step in range(total.length)))


def ends(term: Expr, index: Expr, whole: tuple[Expr, Expr], core: tuple[Expr, Expr]) -> Expr:
    """Return the sum of a term over those places of a range that lie outside its core."""
    added = S.Zero
    for low, high in ((whole[0], core[0] - 1), (core[1] + 1, whole[1])):
        count = high - low + 1
        require(count.is_Integer and count >= 0, f"{core} is not {whole} without a few places")
        added += Add(*(substitute(term, {index: low + step}) for step in range(count)))
    return added


def is_plain(expression: Expr) -> bool:
    """Return whether an expression has only arithmetic and powers with numbers for exponents."""
    powers = expression.atoms(Pow)
    return not expression.has(_Inert) and all(power.exp.is_Rational for power in powers)


def addends(expression: Expr) -> list[Expr]:
    """Multiply out an expression into products, but leave its plain factors as they are."""
    if is_plain(expression):
        return [expression]
    if expression.is_Add:
        return [addend for term in expression.args for addend in addends(term)]
    if expression.is_Mul:
        choices = list(map(addends, expression.args))
    elif expression.is_Pow and expression.base.is_Add and expression.exp.is_Integer:
        count = int(expression.exp)
        choices = [addends(expression.base)] * count if 0 < count <= _MOST_ADDENDS else []
    else:
        choices = []
    if not choices:
        return [expression]
    found = []
    for factors in product(*choices):
        found.append(Mul(*factors))
        if len(found) > _MOST_ADDENDS:
            raise Unsettled("an expression has too many terms to multiply out")
    return found


def linear_parts(expression: Expr) -> tuple[dict[Total, Expr], Expr] | None:
    """Return the weight of each sum, and the rest; or ``None`` if sums are multiplied together."""
    if not expression.has(Total):
        return {}, expression
    if isinstance(expression, Total):
        return {expression: S.One}, S.Zero
    scale = S.One
    parts = expression.args
    if expression.is_Mul:
        scale = Mul(*(factor for factor in parts if not factor.has(Total)))
        parts = [factor for factor in parts if factor.has(Total)]
    if not (expression.is_Add or (expression.is_Mul and len(parts) == 1)):
        return None
    weights: dict[Total, Expr] = {}
    rest = S.Zero
    for part in parts:
        if (inner := linear_parts(part)) is None:
            return None
        for total, weight in inner[0].items():
            weights[total] = weights.get(total, S.Zero) + scale * weight
        rest += scale * inner[1]
    return weights, rest


# Derivatives


def derivative(expression: Expr, x: Symbol) -> Expr:
    """Return the derivative, defined wherever the expression is.

    SymPy writes that of ``b**n`` with a division by ``b``, which may be zero.
    """
    if expression == x or not expression.has(x):
        return S.One if expression == x else S.Zero
    parts = expression.args
    if expression.is_Add:
        return Add(*(derivative(term, x) for term in parts))
    if expression.is_Mul:
        return Add(
            *(Mul(*parts[:k], derivative(f, x), *parts[k + 1 :]) for k, f in enumerate(parts))
        )
    if expression.is_Pow:
        base, exponent = parts
        slope = exponent * base ** (exponent - 1) * derivative(base, x)
        return When(exponent - 1, slope, When(exponent, 0, slope))
    if isinstance(expression, When):
        return When(parts[0], derivative(parts[1], x), derivative(parts[2], x))
    if isinstance(expression, Total):
        return Total(derivative(parts[0], x), *parts[1:])
    if not isinstance(expression, Area):
        raise Unsettled("cannot differentiate a binomial by its top")
    body, low, high = parts
    result = Area(derivative(body, x), low, high)
    for sign, end in ((1, high), (-1, low)):
        if end.has(x):
            result += sign * derivative(end, x) * body.xreplace({INTEGRATION_VARIABLE: end})
    return result


# From SymPy's classes to the prover's


Renaming = Mapping[Expr, Expr]

_HOLDS = S.Zero
_FAILS = S.NegativeOne
_HIGHEST_DERIVATIVE = 6
_GOLDEN_RATIO = (1 + sqrt(5)) / 2
_GOLDEN_CONJUGATE = (1 - sqrt(5)) / 2

_FORMULAS: dict[type, Callable[..., Expr]] = {
    binomial: Choose,
    factorial: lambda n: 1 / InverseFactorial(n),
    gamma: lambda n: 1 / InverseFactorial(n - 1),
    beta: lambda a, b: (
        InverseFactorial(a + b - 1) / (InverseFactorial(a - 1) * InverseFactorial(b - 1))
    ),
    FallingFactorial: lambda a, k: Choose(a, k) / InverseFactorial(k),
    RisingFactorial: lambda a, k: Choose(a + k - 1, k) / InverseFactorial(k),
    catalan: lambda n: Choose(2 * n, n) / (n + 1),
    fibonacci: lambda n: (_GOLDEN_RATIO**n - _GOLDEN_CONJUGATE**n) / sqrt(5),
    lucas: lambda n: _GOLDEN_RATIO**n + _GOLDEN_CONJUGATE**n,
    Abs: lambda a: When(a, a, -a),
    Min: lambda *forms: _extreme(forms, -1),
    Max: lambda *forms: _extreme(forms, 1),
}


def _extreme(forms: Sequence[Expr], sign: int) -> Expr:
    """Return the greatest of some integer forms (sign 1), or the least (sign -1)."""
    if len(forms) == 1:
        return forms[0]
    first, second, *others = forms
    branches = (_extreme([winner, *others], sign) for winner in (first, second))
    return When(sign * (first - second), *branches)


def _test(condition: Basic) -> Expr:
    """Return an integer form, perhaps with branches, that is at least 0 where a condition holds."""
    if condition in (S.true, S.false):
        return _HOLDS if condition else _FAILS
    if isinstance(condition, Not):
        return When(_test(condition.args[0]), _FAILS, _HOLDS)
    if isinstance(condition, And):
        return reduce(lambda first, then: When(first, then, _FAILS), map(_test, condition.args))
    if isinstance(condition, Or):
        return reduce(lambda first, other: When(first, _HOLDS, other), map(_test, condition.args))
    require(condition.is_Relational, f"{condition} is not a comparison")
    gap = expand(condition.lhs - condition.rhs).primitive()[1]
    return {
        ">=": gap,
        ">": gap - 1,
        "<=": -gap,
        "<": -gap - 1,
        "==": When(gap, -gap, _FAILS),
        "!=": When(gap - 1, _HOLDS, -gap - 1),
    }[condition.rel_op]


class Rewriter:
    """Rewrites the sides of one identity, and remembers which symbols it has renamed."""

    def __init__(self) -> None:
        self.originals: dict[Expr, Symbol] = {}
        self._stand_ins: dict[tuple[Symbol, int], Symbol] = {}

    def stand_in(self, symbol: Symbol, depth: int = 0) -> Symbol:
        """Return a symbol without assumptions for a free symbol, or for an index at some depth.

        SymPy would go on using an assumption such as ``even=True`` after an induction has
        shifted the symbol. Equal sums get equal indices, so that they cancel.
        """
        if (symbol, depth) not in self._stand_ins:
            self._stand_ins[symbol, depth] = Dummy(symbol.name)
            self.originals[self._stand_ins[symbol, depth]] = symbol
        return self._stand_ins[symbol, depth]

    def rewrite(self, expression: Basic, renaming: Renaming, depth: int = 1) -> Expr:
        """Return an equal expression in the classes of :mod:`.forms`, with symbols renamed."""

        def rewritten(part: Basic) -> Expr:
            return self.rewrite(part, renaming, depth)

        if expression is S.GoldenRatio:
            return _GOLDEN_RATIO
        if expression in renaming or not expression.args:
            return renaming.get(expression, expression)
        if isinstance(expression, Sum):
            return self._sum(expression.function, expression.limits, renaming, depth)
        if isinstance(expression, Integral):
            variable, low, high = expression.limits[0]
            inside = {**renaming, variable: INTEGRATION_VARIABLE}
            body = self.rewrite(expression.function, inside, depth)
            return Area(body, rewritten(low), rewritten(high))
        if isinstance(expression, Subs):
            new = Dummy(expression.variables[0].name)
            body = self.rewrite(expression.expr, {**renaming, expression.variables[0]: new}, depth)
            return body.xreplace({new: rewritten(expression.point[0])})
        if isinstance(expression, Derivative):
            is_low = expression.derivative_count <= _HIGHEST_DERIVATIVE
            require(is_low, f"the order of {expression} is too high")
            body = rewritten(expression.expr)
            for variable in expression.variables:
                body = derivative(body, rewritten(variable))
            return body
        if isinstance(expression, Piecewise):
            value = S.NaN
            for branch, condition in reversed(expression.args):
                value = When(_test(rewritten(condition)), rewritten(branch), value)
            return value
        return self._function(expression.func, list(map(rewritten, expression.args)), depth)

    def _sum(self, term: Expr, limits: tuple[Basic, ...], renaming: Renaming, depth: int) -> Expr:
        if not limits:
            return self.rewrite(term, renaming, depth)
        old, *ends = limits[-1]
        index = self.stand_in(old, depth)
        body = self._sum(term, limits[:-1], {**renaming, old: index}, depth + 1)
        return Total(body, index, *(self.rewrite(end, renaming, depth) for end in ends))

    def _function(self, function: type, arguments: list[Expr], depth: int) -> Expr:
        if function in _FORMULAS:
            return _FORMULAS[function](*arguments)
        if function is harmonic:
            index = self.stand_in(Symbol("j"), depth)
            order = arguments[1] if arguments[1:] else 1
            return Total(index**-order, index, 1, arguments[0])
        if function is bernstein:
            n, i, _ = arguments
            formula = self.rewrite(formula_of(bernstein, *arguments), {}, depth)
            return When(i, When(n - i, formula, 0), 0)
        if function is kappa:
            return self.rewrite(formula_of(kappa, *arguments), {}, depth)
        if function is KroneckerDelta:
            i, j, *ranges = arguments
            bounds = [bound for low, high in ranges for bound in (i - low >= 0, high - i >= 0)]
            return When(_test(And(Eq(i - j, 0), *bounds)), S.One, S.Zero)
        return function(*arguments)
