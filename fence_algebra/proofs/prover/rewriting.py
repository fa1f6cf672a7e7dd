"""Rewriting an expression, which is defined on its region, in the forms that the tactics know."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import reduce

from sympy import (
    Abs,
    And,
    Basic,
    Derivative,
    Dummy,
    Eq,
    Expr,
    FallingFactorial,
    Integral,
    KroneckerDelta,
    Max,
    Min,
    Not,
    Or,
    Piecewise,
    RisingFactorial,
    S,
    Subs,
    Sum,
    Symbol,
    beta,
    binomial,
    catalan,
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
from .calculus import derivative
from .forms import INTEGRATION_VARIABLE, Area, Choose, InverseFactorial, Total, When
from .regions import require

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
