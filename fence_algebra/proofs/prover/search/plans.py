"""Choosing the recurrences and closed forms by which to prove that a combination of sums is 0."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import reduce
from itertools import combinations, product
from operator import or_

from sympy import Dummy, Expr, Mul, S, Symbol, expand

from ...certificates import Certificate
from ..cases import OpenResidue, OpenSign, decide, split_if_thin, with_forced_values
from ..checker import Plan, Telescoping, Weights, boundary_terms, initial_cases, step_region
from ..definedness import factored, require_defined
from ..effort import Effort, Unsettled, require
from ..regions import Region
from ..rewriting import InverseFactorial, Total, When, addends, atoms_in_order
from .terms import Term, term_of, terms_of
from .zeilberger import (
    Polynomials,
    denominator,
    find_certificate,
    inverse,
    plain_induction,
    seems_zero,
    summand,
    telescoping,
    times,
)

_HIGHEST_ORDER = 6
# A recurrence of order 0, which is a closed form by Gosper's algorithm, shifts nothing.
_NO_SYMBOL = Dummy()


def plain_inductions(weights: Weights, region: Region) -> Iterator[Plan]:
    """Yield inductions on a symbol that occurs only in the limits of some sums."""
    for symbol in region.symbols:
        moving = [total for total, weight in weights.items() if (weight * total).has(symbol)]
        plain = [total for total in moving if not (weights[total] * total.args[0]).has(symbol)]
        if plain and (plain == moving or any(total.args[0].has(Total) for total in plain)):
            uses = tuple((plain_induction(total, symbol), weights[total]) for total in plain)
            yield Plan(symbol, (S.NegativeOne, S.One), uses)


class Planner:
    """Finds certificates and plans, and remembers the certificates."""

    def __init__(self, effort: Effort) -> None:
        self._effort = effort
        self._found: dict[object, tuple[tuple[Expr, ...], Expr] | None] = {}

    def _certify(
        self, total: Total, symbol: Symbol, order: int, region: Region
    ) -> Telescoping | None:
        term = summand(total, region)
        index = total.args[1]
        key = term.rational, tuple(term.factorials), term.kind, index, symbol, order
        if key not in self._found:
            self._found[key] = find_certificate(term, index, symbol, order, self._effort)
        found = self._found[key]
        return found and telescoping(total, symbol, found, region, self._effort)

    def certificates(
        self, totals: Sequence[Total], region: Region, highest: int = _HIGHEST_ORDER
    ) -> Iterator[list[Telescoping]]:
        """Yield for each symbol, lowest order first, certificates for the sums that have one."""
        # Where a limit moves, the first case of the induction is usually a short sum.
        symbols = sorted(region.symbols, key=lambda s: not any(t.length.has(s) for t in totals))
        untried = [_NO_SYMBOL]
        obstacle = None
        for order in range(highest + 1):
            for symbol in list(untried):
                claims = []
                for total in totals:
                    try:
                        if not order or total.has(symbol):
                            claims.append(self._certify(total, symbol, order, region))
                    except Unsettled as error:
                        obstacle = obstacle or error
                if found := [claim for claim in claims if claim]:
                    untried.remove(symbol)
                    yield found if order else found[:1]
                    if not order and len(totals) == 1:
                        return
            untried = untried if order else symbols
        raise obstacle or Unsettled(f"no recurrence of order {highest} or less was found for a sum")

    def plan(self, claims: Sequence[Telescoping], weights: Weights, region: Region) -> Plan:
        """Return the plan for the first certificate, and for those with the same recurrence."""
        symbol = claims[0].symbol
        # Of several certificates for one sum, the first is used.
        claims = [c for i, c in enumerate(claims) if c.total not in [d.total for d in claims[:i]]]
        operators = [self._operator(claim, weights[claim.total], region) for claim in claims]
        ring = Polynomials(symbol, [entry for each in operators for entry in each], self._effort)
        first = operators[0]
        scales = {
            claim: first[-1] / own[-1]
            for claim, own in zip(claims, operators)
            if (claim.symbol, len(own)) == (symbol, len(first))
            and all(seems_zero(a * own[-1] - b * first[-1]) for a, b in zip(first, own))
        }
        fractions = [ring.factors(entry) or Counter() for entry in (*first, *scales.values())]
        common = reduce(or_, map(denominator, fractions))
        cleared = [ring.expression(times(f, common)) if f else S.Zero for f in fractions]
        multiples = (s * weights[claim.total] for claim, s in zip(scales, cleared[len(first) :]))
        return Plan(symbol, tuple(cleared[: len(first)]), tuple(zip(scales, multiples)))

    def _operator(self, claim: Telescoping, weight: Expr, region: Region) -> list[Expr]:
        """Return the recurrence for a sum times its weight."""
        if not weight.has(claim.symbol):
            return list(claim.coefficients)
        term = term_of(weight, region)
        return [c / term.ratio(claim.symbol, i) for i, c in enumerate(claim.coefficients)]

    def for_equal_ratios(self, expression: Expr, region: Region) -> Iterator[Plan]:
        """Yield inductions for unlike terms that grow alike, as C(2n, n) and C(-1/2, n) (-4)**n."""
        terms = terms_of(expression, region)
        for symbol in region.symbols:
            for first, second in combinations(terms, 2):
                if (operator := self._shared_operator(first, second, symbol)) is not None:
                    yield Plan(symbol, operator)
                    break

    def _shared_operator(
        self, first: Term, second: Term, symbol: Symbol
    ) -> tuple[Expr, ...] | None:
        def moving_part(term: Term) -> object:
            parts = (*term.factorials.items(), *term.powers.items())
            return {pair for pair in parts if any(S(part).has(symbol) for part in pair)}

        if moving_part(first) == moving_part(second):
            return None
        if seems_zero(first.rational * second.rational):
            return None
        ratio = first.ratio(symbol, 1)
        if not seems_zero(ratio - second.ratio(symbol, 1)):
            return None
        ring = Polynomials(symbol, [ratio], self._effort)
        factors = ring.factors(ratio) or Counter()
        return -ring.expression(+factors), ring.expression(+inverse(factors))


# A certificate of the user's


def recurrence_symbols(certificate: Certificate, total: Total, region: Region) -> Iterator[Symbol]:
    """Yield the symbols in which a certificate may give a recurrence for a sum."""
    if len(certificate.coefficients or ()) == 1:
        yield _NO_SYMBOL
        return
    wanted = certificate.parameter
    for symbol in region.symbols:
        if total.has(symbol) and (wanted is None or wanted.name == symbol.name):
            yield symbol


def supplied_claim(
    certificate: Certificate,
    total: Total,
    symbol: Symbol,
    combination: tuple[Weights, Expr],
    region: Region,
    effort: Effort,
) -> Telescoping:
    """Return what a certificate claims about one sum of a linear combination."""
    weights, rest = combination
    # Symbols are matched by name, and the index hides a parameter of the same name.
    known = (*rest.free_symbols, *total.free_symbols, *region.symbols, total.args[1])
    by_name = {own.name: own for own in known}

    def renamed(expression: Expr) -> Expr:
        return expression.xreplace({s: by_name.get(s.name, s) for s in expression.free_symbols})

    if certificate.coefficients is not None:
        coefficients = tuple(map(renamed, certificate.coefficients))
    elif rest == 0:
        require(len(weights) == 1, "it needs coefficients, since the other side is a sum")
        coefficients = S.NegativeOne, term_of(weights[total], region).ratio(symbol, 1)
    else:
        ratios = [term_of(part, region).ratio(symbol, 1) for part in (weights[total], rest)]
        coefficients = S.NegativeOne, ratios[0] / ratios[1]
    return telescoping(total, symbol, (coefficients, renamed(certificate.rational)), region, effort)


# Closed forms, which a product of sums or an outer sum needs


_DEEPEST = 40
_LATEST_START = 4
_NOT_FOUND = "no closed form was found for a sum"


def guess_closed_form(expression: Expr, region: Region, planner: Planner, effort: Effort) -> Expr:
    """Guess a closed form for an expression whose sums are not nested."""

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
            solution = _product_of_ratios(claim, start, later)
            require_defined(solution, later)
            if solution != 0:
                return start, solution
    raise Unsettled(_NOT_FOUND)


def _product_of_ratios(claim: Telescoping, start: Expr, region: Region) -> Expr:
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
