"""Symbolic coefficients: their normal form, equality and hash, and linear maps on them.

Linear maps are computed on integers. The coefficients are split by their monomials into *layers*:
``(2*q + 1, 3*q)`` is ``q`` times the layer ``(2, 3)``, plus the layer ``(1, 0)``. A linear kernel
runs on each layer, a bilinear one on each pair, and the results are joined into expressions again.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cache, lru_cache
from math import gcd, lcm, prod
from typing import Any

from sympy import (
    Add,
    Dummy,
    Expr,
    I,
    Mul,
    Poly,
    Pow,
    Rational,
    S,
    Symbol,
    expand,
    fraction,
    minimal_polynomial,
    primefactors,
    sift,
    sqrt,
)

from ..errors import brief
from ..runtime.costs import STEPS_PER_FACTOR
from ..runtime.limits import Budget, require_work
from ..runtime.progress import track
from .number_fields import (
    by_prime_radicals,
    is_algebraic_number,
    is_real_radical,
    is_square_root,
    leaves,
)
from .rational_functions import Quotient, RationalFunctions, division_by_zero

# The non-zero coefficients of a linear combination, by the index of a basis element.
Terms = Mapping[Any, Expr]
# The integers that multiply one monomial in each coefficient.
Layer = dict[Any, int]
# What a kernel makes of a layer.
Image = Mapping[Any, int | Fraction]

# In a hash, this stands for every algebraic number that is no sum of square roots.
_OTHER_NUMBER = Symbol("algebraic number")


def is_plain(expression: Expr) -> bool:
    """Return whether this is a sum of products of rationals, square roots and powers of symbols.

    SymPy's own sums of such terms are in normal form.
    """
    return all(
        _is_symbol_power(factor) or is_square_root(factor)
        for term in Add.make_args(expression)
        for factor in Mul.make_args(term)
    )


def _is_symbol_power(factor: Expr) -> bool:
    is_power = factor.is_Pow and factor.base.is_Symbol and factor.exp.is_Integer
    return bool(factor.is_Rational or factor.is_Symbol or is_power)


def normalize(expression: Expr) -> Expr:
    """Return the expanded form or, with a sum in a denominator, the fraction in lowest terms.

    A rational function over the rationals has one normal form, however it was written; in
    particular, zero has. One with irrational coefficients may have several, which
    :func:`are_equal` compares. Identities of other functions are not applied.
    """
    return expression if expression.is_Rational or is_plain(expression) else _in_field(expression)


@lru_cache(maxsize=512)
def _in_field(expression: Expr) -> Expr:
    field = RationalFunctions([expression], Budget("expanding a coefficient"))
    try:
        normal = field.write(field.reduce(field.read(expression)))
    except ZeroDivisionError:
        raise division_by_zero(brief(expression)) from None
    if normal.has(S.NaN, S.ComplexInfinity):
        raise division_by_zero(brief(expression))
    return normal


def scalar_power(base: Expr, exponent: int) -> Expr:
    """Return the normal form of a power. Unlike SymPy's ``**``, it obeys the limit on work."""
    return _in_field(Pow(base, exponent, evaluate=False))


def require_rewriting(coefficients: Iterable[Expr]) -> None:
    """Refuse to factor or simplify coefficients that are too long for SymPy."""
    steps = 0
    for coefficient in set(coefficients):
        terms = sum(len(total.args) for total in coefficient.atoms(Add))
        exponents = (abs(power.exp.p) for power in coefficient.atoms(Pow) if power.exp.is_Integer)
        degree = max(exponents, default=1) if terms else 0
        # A term costs as much as 20 factors, and factoring is about cubic in the degree.
        factors = (1 + terms) * (20 + len(coefficient.free_symbols) * degree)
        steps += factors * STEPS_PER_FACTOR + 20 * degree**3
    require_work("rewriting the coefficients", steps)


def _has_irrational_number(expression: Expr) -> bool:
    return any(not leaf.is_Symbol and is_algebraic_number(leaf) for leaf in leaves(expression))


def are_equal(left: Expr, right: Expr) -> bool:
    """Return whether two normal forms have the same value."""
    if left == right:
        return True
    if is_plain(left) and is_plain(right):
        return False
    may_differ_in_form = _has_irrational_number(left) and _has_irrational_number(right)
    return may_differ_in_form and normalize(left - right) == 0


def have_equal_values(left: Mapping[Any, Expr], right: Mapping[Any, Expr]) -> bool:
    """Return whether two dictionaries of non-zero normal forms are equal."""
    if left == right:
        return True
    return left.keys() == right.keys() and all(are_equal(left[key], right[key]) for key in left)


def hash_key(normal: Expr) -> Expr:
    """Return an expression to hash that is the same for all equal normal forms.

    An element can equal a SymPy expression such as ``sqrt(2)*x``, and must then hash like it. So
    each algebraic number is written as a sum of square roots, if it is one.
    """
    if not _has_irrational_number(normal):
        return normal
    above, below = fraction(normal)
    if not below.is_Add:
        return _with_square_roots(normal)
    above = _with_square_roots(above)
    below = _with_square_roots(below)
    if above.has(_OTHER_NUMBER) or below.has(_OTHER_NUMBER):
        return Mul(_OTHER_NUMBER, *normal.free_symbols)
    # Which common factor the two parts have depends on the basis of their number field.
    upper, above = above.primitive()
    lower, below = below.primitive()
    scale = upper / lower
    return (scale.p * above) / (scale.q * below)


def _with_square_roots(expanded: Expr) -> Expr:
    numbers: dict[Expr, Expr] = defaultdict(int)
    for term in Add.make_args(expanded):
        algebraic, others = sift(Mul.make_args(term), is_algebraic_number, binary=True)
        numbers[Mul(*others)] += Mul(*algebraic)
    return Add(*(term * rest for rest, a in numbers.items() for term in _quadratic_terms(a)))


def _quadratic_terms(number: Expr) -> tuple[Expr, ...]:
    """Return the terms of a number as a sum of square roots, or a mark if it is no such sum."""
    if all(is_real_radical(leaf) or leaf is I for leaf in leaves(number)):
        number = by_prime_radicals(number)
    else:
        candidates = _conjugates_by_square_roots(number)
        number = next((root for root in candidates if normalize(root - number) == 0), number)
    terms: tuple[Expr, ...] = Add.make_args(number) if is_plain(number) else (_OTHER_NUMBER,)
    return terms


@lru_cache(maxsize=1024)
def _conjugates_by_square_roots(number: Expr) -> list[Expr]:
    """Return the conjugates of a number, if they are sums of square roots."""
    z = Dummy("z")
    polynomial = minimal_polynomial(number, z, polys=True)
    if polynomial.degree().bit_count() > 1:
        return []
    # A prime under one of the roots divides the discriminant of the number, and that of a leaf.
    of_leaves = (_discriminant(minimal_polynomial(leaf, z, polys=True)) for leaf in leaves(number))
    primes = primefactors(gcd(_discriminant(polynomial), prod(of_leaves)))
    radicals = [sqrt(p if p % 4 == 1 else -p) for p in primes] + [I] * (2 in primes)
    _, factors = Poly(polynomial, extension=radicals or None).factor_list()
    return [expand(-f.monic().TC()) for f, _ in factors if f.degree() == 1]


def _discriminant(polynomial: Poly) -> int:
    return int(polynomial.discriminant() * polynomial.LC())


def collect(pairs: Iterable[tuple[Hashable, Expr]]) -> dict[Any, Expr]:
    """Add the coefficients of equal keys, normalize them, and drop the zeros."""
    summands = defaultdict(list)
    for key, coefficient in pairs:
        summands[key].append(coefficient)
    sums = ((key, normalize(Add(*parts))) for key, parts in summands.items())
    return {key: total for key, total in sums if total is not S.Zero}


def split(terms: Terms) -> tuple[dict[Expr, Layer], int]:
    """Return the integer layers by monomial, and their common denominator."""
    pieces = [
        (key, *summand.as_coeff_Mul(rational=True))
        for key, coefficient in terms.items()
        for summand in Add.make_args(coefficient)
    ]
    denominator = lcm(*{int(number.q) for _, number, _ in pieces})
    layers: dict[Expr, Layer] = defaultdict(dict)
    for key, number, monomial in pieces:
        layer = layers[monomial]
        layer[key] = layer.get(key, 0) + int(number.p) * (denominator // int(number.q))
    return layers, denominator


def join(images: Iterable[tuple[Expr, Image]], denominator: int = 1) -> dict[Any, Expr]:
    """Return the coefficients that these layers, each with its monomial, add up to."""
    summands: dict[Any, list[tuple[Expr, int | Fraction]]] = defaultdict(list)
    needing_a_field: set[Expr] = set()
    count = 0
    for monomial, image in images:
        count += len(image)
        require_work("building the coefficients", 2 * count * STEPS_PER_FACTOR)
        if not is_plain(monomial):
            needing_a_field.add(monomial)
        for key, value in image.items():
            if value:
                summands[key].append((monomial, value))
    if needing_a_field:
        sums = _join_in_field(summands, denominator)
    else:
        sums = {key: _plain_sum(parts, denominator) for key, parts in summands.items()}
    return {key: total for key, total in sums.items() if total is not S.Zero}


def _plain_sum(parts: Iterable[tuple[Expr, int | Fraction]], denominator: int) -> Expr:
    terms = []
    for monomial, value in parts:
        number = Rational(value.numerator, value.denominator * denominator)
        terms.append(number if monomial is S.One else number * monomial)
    return Add(*terms)


def _join_in_field(
    summands: Mapping[Any, Sequence[tuple[Expr, int | Fraction]]], denominator: int
) -> dict[Any, Expr]:
    """Add up layers whose monomials are not plain, so that their sums have to be normalized."""
    budget = Budget("building the coefficients")

    # Many keys have the same layers, and often the same numbers in them.
    @cache
    def aligned(layers: tuple[Expr, ...]) -> tuple[RationalFunctions, list[Any], Any]:
        # One field for all keys could have a far higher degree than any of them needs.
        field = RationalFunctions(layers, budget)
        return field, *field.over_one_denominator(field.reduce(field.read(a)) for a in layers)

    @cache
    def total(parts: tuple[tuple[Expr, int | Fraction], ...]) -> Expr:
        layers, values = zip(*parts)
        field, numerators, below = aligned(layers)
        scale = lcm(*(value.denominator for value in values))
        above = field.total(a * int(value * scale) for a, value in zip(numerators, values))
        quotient = Quotient(above, below * (scale * denominator))
        return field.write(quotient if len(layers) == 1 else field.reduce(quotient))

    return {key: total(tuple(summands[key])) for key in track(list(summands), "coefficients")}


def apply_linear(kernel: Callable[[Layer], Image], terms: Terms, steps: int = 0) -> dict[Any, Expr]:
    """Extend a linear map on integer vectors; one call of it takes about ``steps`` steps."""
    layers, denominator = split(terms)
    require_work(f"a linear map on {len(terms)} coefficients", steps * len(layers))
    monomials = track(list(layers), "coefficients")
    return join(((monomial, kernel(layers[monomial])) for monomial in monomials), denominator)


def apply_bilinear(
    kernel: Callable[[Layer, Layer], Image], left: Terms, right: Terms, steps: int = 0
) -> dict[Any, Expr]:
    """Extend a bilinear map on integer vectors; a pair of entries takes about ``steps`` steps."""
    lefts, left_scale = split(left)
    rights, right_scale = split(right)
    entries = sum(map(len, lefts.values())) * sum(map(len, rights.values()))
    work = entries * steps + len(lefts) * len(rights) * STEPS_PER_FACTOR
    require_work(f"a product of {len(left)} by {len(right)} terms", work)
    images: dict[Expr, dict[Any, int | Fraction]] = defaultdict(lambda: defaultdict(int))
    for a in track(list(lefts), "coefficients"):
        for b in rights:
            image = images[a * b]
            for key, value in kernel(lefts[a], rights[b]).items():
                image[key] += value
    return join(images.items(), left_scale * right_scale)
