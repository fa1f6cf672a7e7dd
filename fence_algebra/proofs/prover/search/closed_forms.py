"""Guessing the value of a sum, where a product of sums or an outer sum needs it."""

from __future__ import annotations

from contextlib import suppress
from itertools import product

from sympy import Expr, Mul, S, expand

from ..cases import OpenResidue, OpenSign, decide, split_if_thin, with_forced_values
from ..checker import Telescoping, boundary_terms, initial_cases, step_region
from ..definedness import require_defined
from ..effort import Effort
from ..forms import InverseFactorial, Total, When, addends, atoms_in_order
from ..regions import Region, Unsettled, require
from ..zeros import factored
from .plans import Planner

_DEEPEST = 40
_LATEST_START = 4
_NOT_FOUND = "no closed form was found for a sum"


def guess(expression: Expr, region: Region, planner: Planner, effort: Effort) -> Expr:
    """Return an expression without sums that is probably equal to one with single sums."""

    def value(expression: Expr, region: Region, depth: int) -> Expr:
        require(depth < _DEEPEST, _NOT_FOUND)
        effort.spend_on_case(expression)
        expression, region = with_forced_values(expression, region)
        try:
            expression = decide(expression, region)
            if expression.has(Total):
                split_if_thin(expression, region)
        except OpenSign as sign:
            otherwise, then = (value(expression, h, depth + 1) for h in region.halves(sign.form))
            return When(sign.form, then, otherwise)
        except OpenResidue:
            raise Unsettled(_NOT_FOUND) from None
        totals = atoms_in_order(expression, Total)
        return expression.xreplace({total: of_sum(total, region, depth + 1) for total in totals})

    def of_sum(total: Total, region: Region, depth: int) -> Expr:
        term, *limits = total.args
        try:
            (claim,) = next(planner.certificates([total], region, highest=1))
        except Unsettled:
            if len(parts := addends(term)) == 1:
                raise
            return sum(of_sum(Total(part, *limits), region, depth) for part in parts)
        if len(claim.coefficients) > 1:
            start, growth = _homogeneous_solution(claim, region)
            before, after = region.halves(claim.symbol - start)
            found = growth * value(total, after.where(start - claim.symbol), depth)
            if before.is_empty:
                return found
            return When(claim.symbol - start, found, value(total, before, depth))
        found = boundary_terms(claim) / claim.coefficients[0]
        steps = step_region(region, claim.symbol, 0, [claim.core[1] - claim.core[0]])
        for part in initial_cases(region, steps, claim.symbol, claim.coefficients):
            special = value(total, part, depth)
            for row in part.rows - region.rows:
                special = When(part.form(row), special, found)
            found = special
        return found

    return value(expression, region, 0)


def _homogeneous_solution(claim: Telescoping, region: Region) -> tuple[Expr, Expr]:
    """Solve a recurrence of order 1 as if it had no boundary terms.

    Return a start beyond the zeros of its coefficients, and the solution that is 1 there.
    """
    n = claim.symbol
    forms = (region.form(row) for row in sorted(region.rows))
    borders = [n - form for form in forms if form.coeff(n) == 1]
    highest = (b for b in borders if all(region.implies(b - other) for other in borders))
    for border, delay in product(highest, range(_LATEST_START + 1)):
        start = border + delay
        later = region.where(n - start)
        with suppress(Unsettled):
            solution = _product(claim, start, later)
            require_defined(solution, later)
            if solution != 0:
                return start, solution
    raise Unsettled(_NOT_FOUND)


def _product(claim: Telescoping, start: Expr, region: Region) -> Expr:
    """Return the product of the ratios S(n + 1)/S(n) from the start on, by factorials."""
    n = claim.symbol
    f = InverseFactorial
    value = S.One
    for part in Mul.make_args(factored(-claim.coefficients[0] / claim.coefficients[1])):
        if not part.has(n):
            value *= part ** (n - start)
            continue
        base, exponent = part.as_base_exp()
        slope = expand(base).coeff(n)
        require(slope != 0 and not expand(base - slope * n).has(n), _NOT_FOUND)
        monic = expand(base / slope)
        first = monic.xreplace({n: start})
        if region.is_integer_form(first) and region.implies(-first):
            piece = (-slope) ** (n - start) * f(-monic) / f(-first)
        else:
            piece = slope ** (n - start) * f(first - 1) / f(monic - 1)
        value *= piece**exponent
    return value
