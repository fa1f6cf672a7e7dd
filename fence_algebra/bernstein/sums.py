"""Sums over an index with symbolic ends, and proofs that an expression in them is zero.

``Sum.doit`` can be wrong at the ends of a sum, so only sums of polynomials are left to it. As in
SymPy, a sum over a reversed range follows Karr's convention.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from typing import Any

from sympy import (
    Add,
    And,
    Basic,
    Dummy,
    Expr,
    Function,
    KroneckerDelta,
    Mul,
    Piecewise,
    S,
    Sum,
    Symbol,
    binomial,
    count_ops,
    default_sort_key,
    expand,
    expand_func,
    preorder_traversal,
)
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational
from sympy.printing.printer import Printer

from ..errors import InputError
from ..runtime.costs import STEPS_PER_FACTOR
from ..runtime.limits import Budget, require_work
from ..symbolic.coefficients import normalize
from .conditions import Conditions, solution

# A proof goes through the values of an index one by one if they are at most this many.
_MOST_CASES = 20
# Fixed numbers make these dummies the same in every process, so that pickles compare equal.
_FIRST_DUMMY = 260722767
#: The index of which a coefficient is a function.
INDEX = Dummy("k", dummy_index=_FIRST_DUMMY)


def new_index(*expressions: Expr) -> Dummy:
    """Return an index of summation that none of the expressions has."""
    dummies = (Dummy(f"j{i or ''}", dummy_index=_FIRST_DUMMY + 1 + i) for i in count())
    return next(j for j in dummies if not any(e.has(j) for e in expressions))


def at(expression: Expr, value: Expr | int, index: Symbol = INDEX) -> Expr:
    """Put a value for an index. No sum in the expression captures a symbol of the value."""
    value = S(value)
    if not expression.has(Sum):
        return expression.xreplace({index: value})
    for total in expression.atoms(Sum):
        for bound in value.free_symbols.intersection(total.variables):
            return at(_rebound(expression, bound, new_index(expression, value)), value, index)
    return expression.subs(index, value)


def _rebound(expression: Expr, old: Symbol, new: Symbol) -> Expr:
    return expression.replace(
        lambda e: isinstance(e, Sum) and old in e.variables,
        lambda e: Sum(
            e.function.xreplace({old: new}),
            *((new if j == old else j, *ends) for j, *ends in e.limits),
        ),
    )


def where(value: Expr, *margins: Expr) -> Expr:
    """Return the value where all margins are non-negative, and 0 elsewhere."""
    # With symbols on both sides of a comparison, Piecewise can recurse without end.
    return Piecewise((value, And(*(expand(margin) >= 0 for margin in margins))), (0, True))


class cases(Function):  # type: ignore[misc]
    """``cases(value, condition, otherwise)`` stands for a ``Piecewise`` in a nested sum.

    SymPy would move a ``Piecewise`` out of the inner sum, and so free its index.
    """

    @classmethod
    def eval(cls, value: Expr, condition: Basic, otherwise: Expr) -> Expr | None:
        return {S.true: value, S.false: otherwise}.get(condition)

    def _eval_is_commutative(self) -> bool:
        return True

    def _latex(self, printer: Printer, exp: str | None = None) -> str:
        value, condition, otherwise = self.args
        text = printer._print(Piecewise((value, condition), (otherwise, True)))
        return str(text) if exp is None else rf"\left({text}\right)^{{{exp}}}"


def _as_cases(*branches: Any) -> Expr:
    result = S.NaN
    for value, condition in reversed(branches):
        result = cases(value, condition, result)
    return result


def sum_over(summand: Expr, index: Symbol, first: Expr | int, last: Expr) -> Expr:
    """Return an unevaluated sum, whose summand may hold further sums."""
    inner = {s: s.replace(Piecewise, _as_cases) for s in summand.atoms(Sum) if s.has(Piecewise)}
    return Sum(summand.xreplace(inner), (index, first, last))


def terms_in(expression: Expr, index: Symbol) -> Iterator[tuple[Expr, Expr]]:
    """Yield the terms of an expression, each as a factor free of the index and the rest."""
    if index not in expression.free_symbols:
        yield expression, S.One
    elif expression.is_Add:
        for term in expression.args:
            yield from terms_in(term, index)
    elif expression.is_Mul:
        terms = [(S.One, S.One)]
        for factor in expression.args:
            parts = list(terms_in(factor, index))
            require_work("expanding a coefficient", len(terms) * len(parts) * 20 * STEPS_PER_FACTOR)
            like = defaultdict(list)
            for a, f in terms:
                for b, g in parts:
                    like[f * g].append(a * b)
            terms = [(Add(*weights), rest) for rest, weights in like.items()]
        yield from terms
    elif expression.is_Pow and expression.base.is_Add and expression.exp.is_Integer:
        base, exponent = expression.args
        if exponent < 0:
            yield S.One, expression
        else:
            require_work("expanding a coefficient", int(exponent) ** 2 * 100 * STEPS_PER_FACTOR)
            yield from terms_in(Mul(*[base] * int(exponent), evaluate=False), index)
    else:
        yield S.One, expression


def spike(expression: Expr, index: Symbol = INDEX) -> tuple[Expr, Expr] | None:
    """Return the one point where a product with a Kronecker delta is not 0, and its cofactor."""
    for factor in Mul.make_args(expression):
        if isinstance(factor, KroneckerDelta):
            difference = expand(factor.args[0] - factor.args[1])
            slope = difference.coeff(index)
            if slope in (1, -1) and not (point := index - difference / slope).has(index):
                return point, expression / factor
    return None


def summed(summand: Expr, index: Symbol, first: Expr, last: Expr, known: Conditions) -> Expr:
    """Return a sum over a range that may be empty but is not reversed."""
    total = []
    for weight, term in terms_in(summand, index):
        if found := spike(term, index):
            point, value = found
            margins = [e for e in (point - first, last - point) if not known.imply(e)]
            total.append(weight * where(at(value, point, index), *margins))
        elif known.imply(last - first):
            total.append(weight * _sum_of_term(term, index, first, last))
        else:
            total.append(weight * sum_over(term, index, first, last))
    return written_out(Add(*total))


def _sum_of_term(term: Expr, index: Symbol, first: Expr, last: Expr) -> Expr:
    """Sum over a non-empty range. A polynomial times prefix or suffix sums gives a single sum."""
    for inner in Mul.make_args(term):
        if isinstance(inner, Sum) and is_polynomial(term / inner, index):
            summand, j, low, high = _outermost(inner)
            if index in summand.free_symbols:
                continue
            if not (low.has(index) or (high - index).has(index)):
                if expand(at(high, first, index) - low) in (-1, 0):
                    times = Sum(term / inner, (index, j - high + index, last))
                    return sum_over(summand * written_out(times), j, low, at(high, last, index))
            elif not (high.has(index) or (low - index).has(index)):  # noqa: SIM102
                if expand(high - at(low, last, index)) in (-1, 0):
                    times = Sum(term / inner, (index, first, j - low + index))
                    return sum_over(summand * written_out(times), j, at(low, first, index), high)
    return sum_over(term, index, first, last)


def _outermost(total: Sum) -> tuple[Expr, Symbol, Expr, Expr]:
    *inner, (index, first, last) = total.limits
    return Sum(total.function, *inner) if inner else total.function, index, first, last


def written_out(expression: Expr, budget: Budget | None = None) -> Expr:
    """Evaluate the sums that have a known number of terms, and the sums of polynomials."""
    if not expression.has(Sum):
        return expression
    budget = budget or Budget("writing out a sum")
    if not isinstance(expression, Sum):
        return expression.func(*(written_out(part, budget) for part in expression.args))
    summand, index, first, last = _outermost(expression)
    length = expand(last - first + 1)
    if length.is_Integer:
        budget.spend(abs(int(length)) * 10 * STEPS_PER_FACTOR * (1 + count_ops(summand)))
        start, sign = (first, 1) if length >= 0 else (last + 1, -1)
        terms = (at(summand, start + i, index) for i in range(abs(length)))
        return sign * Add(*(written_out(term, budget) for term in terms))
    summand = written_out(summand, budget)
    total = sum_over(summand, index, first, last)
    is_closed = is_polynomial(summand, index) and length.is_finite is not False
    return total.doit(deep=False) if is_closed else total


def multiplied_out(expression: Expr) -> Expr:
    """Write binomial coefficients with a number below as products."""

    def product(call: Expr) -> Expr:
        require_work("expanding a coefficient", int(call.args[1]) ** 2 * 10 * STEPS_PER_FACTOR)
        return expand_func(call)

    return expression.replace(lambda e: isinstance(e, binomial) and e.args[1].is_Integer, product)


def is_polynomial(expression: Expr, index: Symbol) -> bool:
    """Return whether an expression is written as a polynomial in the index."""
    if index not in expression.free_symbols or expression == index:
        return True
    if expression.is_Pow:
        base, exponent = expression.args
        return bool(exponent.is_Integer and exponent > 0 and is_polynomial(base, index))
    is_ring_operation = expression.is_Add or expression.is_Mul
    return is_ring_operation and all(is_polynomial(part, index) for part in expression.args)


def vanishes(expression: Expr, known: Conditions, budget: Budget) -> bool:
    """Try to prove that an expression is 0 under the conditions. ``False`` means no proof."""
    budget.spend(50 * STEPS_PER_FACTOR * (1 + count_ops(expression)))
    if expression == 0 or known.are_contradictory():
        return True
    for margin in known.margins:
        if known.imply(-margin) and (rule := solution(margin)):
            ((symbol, value),) = rule.items()
            on_boundary = known.mapped(lambda e: e.xreplace(rule))
            return vanishes(at(expression, value, symbol), on_boundary, budget)
    expression = written_out(expression)
    for test, difference in _comparisons(expression, known.symbols):
        cases = {-1: [-difference - 1], 0: [difference, -difference], 1: [difference - 1]}
        return all(
            vanishes(expression.xreplace({test: test.func(sign, 0)}), region, budget)
            for sign, margins in cases.items()
            if not (region := known.requiring(*margins)).are_contradictory()
        )
    if expression.has(Sum) and (telescoped := _telescoped(expression)) != expression:
        return vanishes(telescoped, known, budget)
    try:
        if normalize(multiplied_out(expression)) == 0:
            return True
    except InputError:
        return False
    for margin in known.margins:
        if solution(margin) and known.imply(_MOST_CASES - margin):
            regions = known.requiring(-margin), known.requiring(margin - 1)
            return all(vanishes(expression, region, budget) for region in regions)
    return False


def _outside_sums(expression: Expr) -> Iterator[Basic]:
    walk = preorder_traversal(expression)
    for part in walk:
        if isinstance(part, Sum):
            walk.skip()
        yield part


def _comparisons(expression: Expr, integers: set[Symbol]) -> Iterator[tuple[Basic, Expr]]:
    """Yield the deltas and relations between integers, each with the difference of its sides."""
    for part in _outside_sums(expression):
        if isinstance(part, (KroneckerDelta, Relational)):
            difference = expand(part.args[0] - part.args[1])
            slopes = difference.as_coefficients_dict()
            if set(slopes) <= {S.One, *integers} and all(c.is_Integer for c in slopes.values()):
                yield part, difference


def _depth(expression: Basic) -> int:
    own = len(expression.limits) if isinstance(expression, Sum) else 0
    return own + max(map(_depth, expression.args), default=0)


def _telescoped(expression: Expr) -> Expr:
    """Write the most deeply nested sums as differences of unknown partial sums.

    Partial sums of one summand whose ends differ by a number share an unknown.
    """
    sums = {part for part in _outside_sums(expression) if isinstance(part, Sum)}
    deepest = max(map(_depth, sums), default=0)
    index = new_index(expression)
    ends = defaultdict(list)
    for total in sums:
        if _depth(total) == deepest and not total.has(S.Infinity, S.NegativeInfinity):
            summand, own, first, last = _outermost(total)
            for weight, term in terms_in(at(summand, index, own), index):
                term, start, stop = _reindexed(term, index, first, last)
                for factor, core in terms_in(term, index):
                    for sign, end in ((1, stop + 1), (-1, start)):
                        offset, base = expand(end).as_coeff_Add()
                        key = core.as_dummy(), base + offset % 1
                        ends[key].append((total, sign * weight * factor, offset // 1, core))
    values: dict[Expr, Expr] = defaultdict(int)
    for (_, base), uses in ends.items():
        unknown = Dummy()
        least = min(offset for _, _, offset, _ in uses)
        for total, weight, offset, core in uses:
            require_work("comparing sums", int(offset - least) * 100 * STEPS_PER_FACTOR)
            extra = (at(core, base + i, index) for i in range(least, offset))
            values[total] += weight * Add(unknown, *extra)
    return expression.xreplace(dict(values))


def _reindexed(term: Expr, index: Symbol, first: Expr, last: Expr) -> tuple[Expr, Expr, Expr]:
    """Shift or reverse a sum so that its first unknown function is taken at the index itself."""
    for call in sorted(term.atoms(AppliedUndef), key=default_sort_key):
        for argument in call.args:
            shift, moving = expand(argument).as_independent(index, as_Add=True)
            if shift.free_symbols <= term.free_symbols and not (shift.is_number and shift % 1):
                if moving == index:
                    return at(term, index - shift, index), first + shift, last + shift
                if moving == -index:
                    return at(term, shift - index, index), shift - last, shift - first
    return term, first, last
