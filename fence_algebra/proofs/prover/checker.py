"""The checks on which a proof rests: of certificates, of inductions, and that terms cancel.

Nothing is taken from the search on trust.

For a sum S(n) of F(n, k) over k, a certificate has coefficients c[0], ..., c[d] and a term G with

    c[0] F(n, k) + ... + c[d] F(n + d, k) = G(n, k + 1) - G(n, k)

for each k of a *core*, a range that all the sums S(n), ..., S(n + d) contain. Added up over the
core, this is a recurrence for S. Its right side has the two end values of G, and the few terms of
the sums that lie outside the core.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from sympy import ZZ, Add, Dummy, Expr, Integer, Mul, Pow, S, Symbol, expand, factorrat, floor
from sympy.polys.rings import PolyElement, PolyRing

from .cases import OpenSign
from .definedness import factored, is_never_integer, require_defined, require_nonzero, zeros
from .effort import Effort, Unsettled, leaves, require, require_expandable
from .regions import Region
from .rewriting import (
    LARGEST_ARGUMENT,
    Choose,
    InverseFactorial,
    Total,
    ends,
    is_plain,
    shifted,
    substitute,
)


class Telescoping(NamedTuple):
    """A certificate for one sum. ``rational`` is G/F, which is only shown to the reader."""

    total: Total
    symbol: Symbol
    coefficients: tuple[Expr, ...]
    antidifference: Expr
    core: tuple[Expr, Expr]
    rational: Expr


def applied(coefficients: Sequence[Expr], expression: Expr, symbol: Symbol) -> Expr:
    """Return the sum of ``coefficients[i]`` times the expression at ``symbol + i``."""
    return Add(*(c * shifted(expression, symbol, i) for i, c in enumerate(coefficients)))


def boundary_terms(claim: Telescoping) -> Expr:
    """Return the right side of the recurrence."""
    _, index, *_ = claim.total.args
    low, high = claim.core
    value = substitute(claim.antidifference, {index: high + 1})
    value -= substitute(claim.antidifference, {index: low})
    for step, coefficient in enumerate(claim.coefficients):
        term, _, *whole = (shifted(part, claim.symbol, step) for part in claim.total.args)
        value += coefficient * ends(term, index, (whole[0], whole[1]), claim.core)
    return value


def check(claim: Telescoping, steps: Region, show_zero: Callable[[Expr, Region], None]) -> Expr:
    """Return the right side of the recurrence on a region, or raise :class:`Unsettled`."""
    term, index, _, _ = claim.total.args
    low, high = claim.core
    failure = "its recurrence is not one between values of the sum"
    try:
        require(not any(c.has(index) for c in claim.coefficients), "it depends on the index")
        require(steps.implies(high - low), "its range may be empty")
        for step, coefficient in enumerate(claim.coefficients):
            require_defined(coefficient, steps)
            require_defined(shifted(claim.total, claim.symbol, step), steps)
        failure = "it may have a pole in the range of the sum"
        require_defined(claim.antidifference, steps.with_symbol(index, low, high + 1))
        failure = "its rational identity is not confirmed"
        difference = shifted(claim.antidifference, index, 1) - claim.antidifference
        combined = applied(claim.coefficients, term, claim.symbol)
        show_zero(combined - difference, steps.with_symbol(index, low, high))
        failure = "its boundary terms cannot be written down"
        return boundary_terms(claim)
    except Unsettled as cause:
        raise Unsettled(f"{failure} ({cause})") from None


def step_region(region: Region, symbol: Symbol, order: int, cores: Sequence[Expr]) -> Region:
    """Return where ``symbol, ..., symbol + order`` are all in the region, and no core is empty."""
    # The region is convex, so with the first and the last point it has those between.
    later = (shifted(region.form(row), symbol, order) for row in region.rows)
    return region.where(*later, *cores)


def initial_cases(
    region: Region, steps: Region, symbol: Symbol, operator: Sequence[Expr]
) -> list[Region]:
    """Return the parts of a region where a recurrence, valid on ``steps``, gives no value.

    A function that obeys the recurrence and vanishes on these parts vanishes on the region, by
    induction away from a border.
    """
    order = len(operator) - 1
    slopes = [region.form(row).coeff(symbol) for row in region.rows]
    is_upward = order == 0 or any(slope > 0 for slope in slopes)
    require(is_upward or any(slopes), f"the range of {symbol} has no end to start from")
    # The recurrence at a point gives the value this far ahead of it.
    ahead = order if is_upward else 0
    parts = []
    reached = region
    for row in sorted(steps.rows):
        unreached, reached = reached.halves(shifted(steps.form(row), symbol, -ahead))
        parts.append(unreached)
    parts += zeros(shifted(operator[ahead], symbol, -ahead), reached)
    return [part for part in parts if not part.is_empty]


# Induction: an expression vanishes if it obeys a recurrence and its initial values are 0


# A goal: what must vanish, where, and its name.
Obligation: TypeAlias = tuple[Expr, Region, str]
Weights: TypeAlias = Mapping[Total, Expr]


class Plan(NamedTuple):
    """A recurrence for a whole expression, and the certificates for the sums that it removes.

    Applied to a sum with its weight, ``operator`` is a multiple of the certificate's recurrence.
    ``uses`` pairs each certificate with that multiple.
    """

    symbol: Symbol
    operator: tuple[Expr, ...]
    uses: tuple[tuple[Telescoping, Expr], ...] = ()


def combined(weights: Weights, rest: Expr) -> Expr:
    """Return a linear combination of sums as one expression."""
    return rest + Add(*(weight * total for total, weight in weights.items()))


def obligations(
    plan: Plan,
    weights: Weights,
    rest: Expr,
    region: Region,
    checked: Callable[[Telescoping, Region], Expr],
) -> list[Obligation]:
    """Return goals which imply that a linear combination of sums vanishes on a region.

    ``checked`` returns the right side of a certificate's recurrence, or refuses the certificate.
    """
    symbol, operator, uses = plan
    order = len(operator) - 1
    if order and not any(region.form(row).has(symbol) for row in region.rows):
        raise OpenSign(symbol)
    cores = [claim.core[1] - claim.core[0] for claim, _ in uses]
    steps = step_region(region, symbol, order, cores)
    require(not steps.is_empty, "the range is too narrow for a recurrence")
    initial = initial_cases(region, steps, symbol, operator)
    for entry in (*operator, *(multiple for _, multiple in uses)):
        require_defined(entry, steps)
    step_name = f"induction step in {symbol.name}" if order else "telescoping sum"
    base_name = f"base case in {symbol.name}" if order else "exceptional case"
    goals = []
    others = dict(weights)
    right_sides = []
    for claim, multiple in uses:
        fits = claim.symbol == symbol and len(claim.coefficients) == len(operator)
        require(fits, "a certificate does not fit the recurrence")
        weight = others.pop(claim.total)
        right_sides.append(multiple * checked(claim, steps))
        for step, (own, certified) in enumerate(zip(operator, claim.coefficients)):
            gap = own * shifted(weight, symbol, step) - multiple * certified
            goals += [(gap, steps, step_name)] if gap != 0 else []
    remainder = Add(*right_sides) + applied(operator, combined(others, rest), symbol)
    goals.append((remainder, steps, step_name))
    return goals + [(combined(weights, rest), part, base_name) for part in initial]


# Cancellation
#
# Factorials whose arguments differ by integers become multiples of one unknown, and each power a
# product of unknowns. What is left is a rational function, and it must be zero. To treat the
# unknowns as independent can only lose proofs.


# Polynomials with their exponents, or None for 0. Nothing is multiplied out until it is added.
Product: TypeAlias = dict[PolyElement, int] | None

_LONGEST_PRODUCT = 200


def without_binomials(expression: Expr, region: Region) -> Expr:
    """Write each binomial, whose top keeps one sign or is never an integer, by factorials."""
    f = InverseFactorial
    values = {}
    for atom in expression.atoms(Choose):
        top, bottom = atom.args
        if is_never_integer(top, region) or region.implies(top):
            values[atom] = f(bottom) * f(top - bottom) / f(top)
        else:
            is_negative = region.implies(-top - 1) and region.implies(bottom)
            require(is_negative, f"the top {top} of a binomial changes its sign")
            values[atom] = (-1) ** bottom * f(bottom) * f(-top - 1) / f(bottom - top - 1)
    return expression.xreplace(values)


def is_zero(expression: Expr, region: Region, effort: Effort) -> bool:
    """Return whether an expression vanishes, whatever the values of its sums are."""
    if expression == 0:
        return True
    effort.spend_on_case(expression)
    require_defined(expression, region)
    unknowns: dict[object, Dummy] = defaultdict(Dummy)
    expression = expression.xreplace({total: unknowns[total] for total in expression.atoms(Total)})
    expression = without_binomials(expression, region)
    values = _factorials(expression, unknowns)
    for power in expression.atoms(Pow):
        if not power.exp.is_Rational:
            values[power] = _power(power, region, unknowns)
    signs = {unknowns[S.NegativeOne, symbol] for symbol in region.symbols}
    return _RationalFunction(expression.xreplace(values), effort).is_zero(signs)


def _factorials(expression: Expr, unknowns: dict[object, Dummy]) -> dict[Expr, Expr]:
    """Write each inverse factorial as a polynomial times the one with the largest argument."""
    families: dict[Expr, dict[Expr, int]] = defaultdict(dict)
    for atom in expression.atoms(InverseFactorial):
        argument = expand(atom.args[0])
        whole = floor(argument.as_coeff_Add()[0])
        families[argument - whole][atom] = int(whole)
    values = {}
    for base, members in families.items():
        largest = max(members.values())
        for atom, offset in members.items():
            require(largest - offset <= _LONGEST_PRODUCT, "two factorials are too far apart")
            steps = (base + step for step in range(offset + 1, largest + 1))
            values[atom] = Mul(unknowns[InverseFactorial, base], *steps)
    return values


def _power(power: Pow, region: Region, unknowns: dict[object, Dummy]) -> Expr:
    """Write a power by unknowns for ``p**s``, with ``p`` a prime factor and ``s`` a symbol."""
    require_nonzero(power.base, region)
    *exponents, constant = region.row(power.exp)
    require(abs(constant) <= LARGEST_ARGUMENT, f"the exponent of {power} is too large")
    value = power.base ** Integer(constant)
    for prime, multiplicity in _prime_factors(power.base):
        for symbol, exponent in zip(region.symbols, exponents):
            value *= unknowns[prime, symbol] ** (multiplicity * exponent)
    return value


def _prime_factors(base: Expr) -> list[tuple[Expr, int]]:
    if not is_plain(base):
        return [(base, 1)]
    primes = []
    for part in Mul.make_args(factored(base)):
        if part.is_Rational:
            # A factor that is left composite can only lose proofs.
            primes += [(S(p), e) for p, e in factorrat(part, limit=LARGEST_ARGUMENT).items()]
        else:
            is_repeated = part.is_Pow and part.exp.is_Integer
            primes.append((part.base, int(part.exp)) if is_repeated else (part, 1))
    return primes


class _RationalFunction:
    """An expression as a product of polynomials in its leaves, which may be radicals."""

    def __init__(self, expression: Expr, effort: Effort) -> None:
        self._effort = effort
        self._leaves = list(leaves(expression))
        self._ring = PolyRing([Dummy() for _ in self._leaves], ZZ)
        self._generators = dict(zip(self._leaves, self._ring.gens))
        self._value = self._product(expression)

    def is_zero(self, signs: set[Dummy]) -> bool:
        """Return whether the function is zero, given that the square of each sign is 1."""
        if self._value is None:
            return True
        return any(e > 0 and self._vanishes(p, signs) for p, e in self._value.items())

    def _vanishes(self, polynomial: PolyElement, signs: set[Dummy]) -> bool:
        terms: Counter[tuple[int, ...]] = Counter()
        for powers, coefficient in polynomial.items():
            reduced = (e % 2 if leaf in signs else e for leaf, e in zip(self._leaves, powers))
            terms[tuple(reduced)] += coefficient
        polynomial = self._ring.from_dict(terms)
        if not polynomial or all(leaf.is_Symbol for leaf in self._leaves):
            return not polynomial
        expression = polynomial.as_expr(*self._leaves)
        self._effort.spend_on_case(expression)
        require_expandable(expression)
        return bool(expand(expression, func=True) == 0)

    def _product(self, expression: Expr) -> Product:
        if expression.is_Rational:
            fraction = Counter({self._ring(expression.p): 1})
            fraction[self._ring(expression.q)] -= 1
            return fraction if expression else None
        if expression in self._generators:
            return {self._generators[expression]: 1}
        if expression.is_Pow:
            base = self._product(expression.base)
            require(base is not None or expression.exp > 0, "a denominator is zero")
            return None if base is None else {p: e * int(expression.exp) for p, e in base.items()}
        parts = list(map(self._product, expression.args))
        nonzero = [part for part in parts if part is not None]
        if expression.is_Add:
            return self._sum(nonzero)
        product: Counter[PolyElement] = Counter()
        for part in nonzero:
            product.update(part)
        return product if len(nonzero) == len(parts) else None

    def _sum(self, terms: list[dict[PolyElement, int]]) -> Product:
        """Take out the common factor and the common denominator, and add up what is left."""
        polynomials = set().union(*terms)
        common = Counter({p: min(term.get(p, 0) for term in terms) for p in polynomials})
        total = self._ring.zero
        for term in terms:
            product = self._ring.one
            for polynomial in sorted(polynomials, key=len):
                for _ in range(term.get(polynomial, 0) - common[polynomial]):
                    product = self._effort.multiply(product, polynomial)
            total += product
        if not total:
            return None
        content = total.content() if total.LC > 0 else -total.content()
        common.update([self._ring(content), total.quo_ground(content)])
        return {p: e for p, e in common.items() if e and p != 1}
