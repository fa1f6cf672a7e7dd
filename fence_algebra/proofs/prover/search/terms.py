"""Hypergeometric terms: a rational function times factorials and powers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass

from sympy import Add, Expr, Mul, S, expand, factorrat, floor, sign

from ..checker import without_binomials
from ..definedness import factored
from ..effort import Unsettled, require
from ..regions import Region
from ..rewriting import InverseFactorial, addends, is_plain

_LONGEST_SHIFT = 60


def shift_ratio(argument: Expr, steps: Expr) -> Expr:
    """Return ``InverseFactorial(argument + steps)`` over ``InverseFactorial(argument)``."""
    is_short = steps.is_Integer and abs(steps) <= _LONGEST_SHIFT
    require(is_short, "a term is not hypergeometric, or its factorials are too far apart")
    if steps < 0:
        return Mul(*(argument - step for step in range(-steps)))
    return 1 / Mul(*(argument + step for step in range(1, steps + 1)))


def _family(argument: Expr) -> Expr:
    """Return what arguments have in common that differ by integers."""
    return argument - floor(argument.as_coeff_Add()[0])


def _primes(base: Expr) -> dict[Expr, int]:
    require(is_plain(base), "a term is not hypergeometric")
    constant, rest = factored(base).as_coeff_Mul()
    primes = {S(prime): count for prime, count in factorrat(constant, limit=1000).items()}
    for part in Mul.make_args(rest) if rest != 1 else ():
        prime, count = part.args if part.is_Pow and part.exp.is_Integer else (part, 1)
        primes[prime] = int(count)
    return primes


@dataclass(frozen=True)
class Term:
    """A rational function, times powers of inverse factorials, times symbolic powers.

    ``factorials`` has one argument of each family, and the exponents in ``powers`` have no
    constant part. So terms of one :attr:`kind` have a rational quotient.
    """

    rational: Expr
    factorials: dict[Expr, int]
    powers: dict[Expr, Expr]

    @property
    def kind(self) -> Hashable:
        """What is left of the term without its rational part."""
        families = frozenset((_family(argument), e) for argument, e in self.factorials.items())
        return families, frozenset(self.powers.items())

    def plus(self, other: Term) -> Term:
        """Return the sum with a term of the same kind."""
        own = {_family(argument): argument for argument in self.factorials}
        scale = S.One
        for argument, exponent in other.factorials.items():
            start = own[_family(argument)]
            scale *= shift_ratio(start, argument - start) ** exponent
        return Term(self.rational + scale * other.rational, self.factorials, self.powers)

    def growth(self, symbol: Expr, steps: int) -> Expr:
        """Return the factor by which the factorials and powers grow when a symbol does."""
        ratio = S.One
        for argument, exponent in self.factorials.items():
            ratio *= shift_ratio(argument, steps * argument.diff(symbol)) ** exponent
        for base, form in self.powers.items():
            require(not (steps and base.has(symbol)), "a term is not hypergeometric")
            ratio *= base ** (steps * form.coeff(symbol))
        return ratio

    def ratio(self, symbol: Expr, steps: int) -> Expr:
        """Return the term at ``symbol + steps`` over the term."""
        later = self.rational.xreplace({symbol: symbol + steps})
        return self.growth(symbol, steps) * later / self.rational


def _order_of_factorials(part: Expr) -> Expr:
    """Put first the factorial from which the others differ by a denominator.

    A long product in the numerator would raise the degree of the certificate's equations.
    """
    base, exponent = part.as_base_exp()
    if not (isinstance(base, InverseFactorial) and exponent.is_Integer):
        return S.Zero
    return sign(exponent) * expand(base.args[0]).as_coeff_Add()[0]


def _of_product(product: Expr) -> Term:
    rational = S.One
    starts: dict[Expr, Expr] = {}
    factorials: Counter[Expr] = Counter()
    powers: dict[Expr, Expr] = {}
    for part in sorted(Mul.make_args(product), key=_order_of_factorials):
        base, exponent = part.as_base_exp() if part.is_Pow else (part, S.One)
        if is_plain(part):
            rational *= part
        elif isinstance(base, InverseFactorial) and exponent.is_Integer:
            argument = expand(base.args[0])
            start = starts.setdefault(_family(argument), argument)
            rational *= shift_ratio(start, argument - start) ** exponent
            factorials[start] += int(exponent)
        else:
            constant, form = expand(exponent).as_coeff_Add()
            require(constant.is_Integer and abs(constant) <= _LONGEST_SHIFT, "a power is too high")
            for prime, count in _primes(base).items():
                powers[prime] = powers.get(prime, S.Zero) + count * form
            rational *= base**constant
    if -1 in powers:
        slopes = powers[S.NegativeOne].as_coefficients_dict()
        powers[S.NegativeOne] = Add(*(symbol for symbol, slope in slopes.items() if slope % 2))
    return Term(
        rational,
        {argument: exponent for argument, exponent in factorials.items() if exponent},
        {base: form for base, form in powers.items() if form != 0},
    )


def terms_of(expression: Expr, region: Region) -> list[Term]:
    """Return an expression without conditions or sums as terms of different kinds."""
    by_kind: dict[Hashable, Term] = {}
    for term in map(_of_product, addends(without_binomials(expression, region))):
        by_kind[term.kind] = by_kind[term.kind].plus(term) if term.kind in by_kind else term
    return list(by_kind.values())


def term_of(expression: Expr, region: Region) -> Term:
    """Return an expression as one term."""
    terms = terms_of(expression, region)
    require(len(terms) == 1, "a term is not hypergeometric")
    return terms[0]


def kind_of(product: Expr, region: Region) -> Hashable:
    """Return the kind of a product, or ``None`` if it is not hypergeometric."""
    try:
        return term_of(product, region).kind
    except Unsettled:
        return None
