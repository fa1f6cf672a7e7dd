"""The test that an expression without conditions vanishes on a region.

Factorials whose arguments differ by integers become multiples of one unknown, and each power a
product of unknowns. What is left is a rational function, and it must be zero. To treat the
unknowns as independent can only lose proofs.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from typing import TypeAlias

from sympy import ZZ, Dummy, Expr, Integer, Mul, Pow, S, expand, factorrat, floor
from sympy.polys.rings import PolyElement, PolyRing

from .definedness import require_defined
from .effort import Effort
from .forms import LARGEST_ARGUMENT, Choose, InverseFactorial, Total, is_plain
from .language import leaves, require_expandable
from .regions import Region, require
from .zeros import factored, is_never_integer, require_nonzero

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
