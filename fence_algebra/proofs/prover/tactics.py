"""The search for a proof that an expression vanishes on a region."""

from __future__ import annotations

from collections import Counter

from sympy import (
    Add,
    And,
    Dummy,
    Eq,
    Expr,
    Integral,
    Ne,
    Or,
    Piecewise,
    S,
    Sum,
    Symbol,
    default_sort_key,
    expand,
)

from .definedness import require_defined
from .regions import Region, Unsettled
from .rewriting import between, derivative, when
from .terms import branches, first, is_zero, substitute

Goal = tuple[str, ...]

_DEEPEST = 6
_MOST_REGIONS = 5000
_LONGEST_EXPANSION = 50


class Proof:
    """A proof in the making. Every tactic discharges its goal or raises :class:`Unsettled`."""

    def __init__(self) -> None:
        self.regions_by_goal: Counter[Goal] = Counter()
        self.facts: dict[str, None] = {}

    def show_zero(self, expression: Expr, region: Region, goal: Goal = ()) -> None:
        """Show that an expression, which is defined on the region, vanishes there."""
        if region.is_empty:
            return
        if len(goal) > _DEEPEST or self.regions_by_goal.total() > _MOST_REGIONS:
            raise Unsettled("the search for a proof goes on too long")
        while values := region.forced_value():
            expression = substitute(expression, values)
            region = region.substitute(values)
        integrals = sorted(expression.atoms(Integral), key=default_sort_key)
        moving = [i for i in integrals if i.limits[0][1:].free_symbols - set(region.symbols)]
        if moving:
            self._by_derivative(expression, moving[0], region, goal)
        elif (total := first(expression, Sum)) is not None:
            self._remove_sum(expression, total, region, goal)
        elif (parts := branches(expression, region)) is not None:
            for part in parts:
                self.show_zero(*part, goal)
        elif is_zero(expression, region):
            self.regions_by_goal[goal] += 1
        else:
            raise Unsettled(f"{', '.join(goal) or 'the identity'}: no rational identity was found")

    def _by_derivative(
        self, expression: Expr, integral: Integral, region: Region, goal: Goal
    ) -> None:
        _, low, high = integral.limits[0]
        x, anchor = (low, high) if low.is_Symbol and low not in region.symbols else (high, low)
        if not x.is_Symbol or x in region.symbols or not anchor.is_Rational:
            raise Unsettled(f"{integral} does not run between a number and a variable")
        require_defined(expression, region, {x})
        self.facts["A polynomial is determined by its derivative and one value."] = None
        self.facts["The fundamental theorem of calculus."] = None
        at_anchor = expression.xreplace({integral: S.Zero}).xreplace({x: anchor})
        self.show_zero(at_anchor, region, (*goal, f"value at {x} = {anchor}"))
        self.show_zero(derivative(expression, x), region, (*goal, f"derivative in {x}"))

    def _remove_sum(self, expression: Expr, total: Sum, region: Region, goal: Goal) -> None:
        index, low, high = total.limits[0]
        length = expand(high - low + 1)
        if length.is_Integer and 0 <= length <= _LONGEST_EXPANSION:
            # The evaluator adds up sums with code of its own, because it must check this step.
            value = Add(*(substitute(total.function, {index: low + k}) for k in range(length)))
        elif (value := self._by_support(total, region, goal)) is None:
            self._by_induction(expression, total, region, goal)
            return
        self.show_zero(expression.xreplace({total: value}), region, goal)

    def _by_support(self, total: Sum, region: Region, goal: Goal) -> Expr | None:
        """Evaluate a sum whose term vanishes except where one of its equations holds."""
        index, low, high = total.limits[0]
        term = total.function
        points = _band(term, index, region)
        if not points:
            return None
        elsewhere = Piecewise((0, Or(*(Eq(index, point) for point in points))), (term, True))
        attempt = Proof()
        inside = region.with_symbol(index, low, high)
        try:
            attempt.show_zero(elsewhere, inside, (*goal, "terms outside the band vanish"))
        except Unsettled:
            return None
        self.regions_by_goal += attempt.regions_by_goal
        terms = []
        for place, point in enumerate(points):
            is_new = (Ne(point - earlier, 0) for earlier in points[:place])
            is_counted = And(between(low, point, high), *is_new)
            terms.append(when(is_counted, substitute(term, {index: point})))
        return Add(*terms)

    def _by_induction(self, expression: Expr, total: Sum, region: Region, goal: Goal) -> None:
        """Induct on the number of terms, which is never negative on the region."""
        sums = expression.atoms(Sum)
        for symbol in region.symbols:
            growth = _growth(total, symbol)
            moving = [other for other in sums if other.has(symbol)]
            if growth and all(_growth(other, symbol) == growth for other in moving):
                break
        else:
            raise Unsettled(f"no symbol adds one term at a time to {total}")
        # A sum inside a branch may run backwards outside it, where the induction would pass too.
        for other in moving:
            require_defined(other, region)
        self.facts["Induction."] = None
        back = {symbol: symbol - growth}
        earlier = [region.form(row).xreplace(back) for row in sorted(region.rows)]
        # A point whose predecessor breaks some inequality is a base case; the others are steps.
        for form in earlier:
            self.show_zero(
                expression, region.where(-form - 1), (*goal, f"base case in {symbol.name}")
            )
        previous = {other: Dummy() for other in moving}
        grown = {other: previous[other] + _newest_term(other, symbol) for other in moving}
        step = expression.xreplace(grown) - expression.xreplace(previous).xreplace(back)
        self.show_zero(step, region.where(*earlier), (*goal, f"induction step in {symbol.name}"))


def _band(term: Expr, index: Symbol, region: Region) -> list[Expr]:
    """Return the solutions, for the index, of the equations in a term that are integer forms."""
    points = []
    for equation in sorted(term.atoms(Eq), key=default_sort_key):
        gap = expand(equation.lhs - equation.rhs)
        if (slope := gap.coeff(index)) != 0:
            point = expand(index - gap / slope)
            if region.is_integer_form(point):
                points.append(point)
    return list(dict.fromkeys(points))


def _growth(total: Sum, symbol: Symbol) -> int:
    """Return the change, 1 or -1, of a symbol that adds just one term to a sum; otherwise 0."""
    _, low, high = total.limits[0]
    growth = expand(high - low).coeff(symbol)
    only_in_one_limit = not total.function.has(symbol) and low.has(symbol) != high.has(symbol)
    return int(growth) if only_in_one_limit and growth in (1, -1) else 0


def _newest_term(total: Sum, symbol: Symbol) -> Expr:
    index, low, high = total.limits[0]
    return total.function.xreplace({index: high if high.has(symbol) else low})
