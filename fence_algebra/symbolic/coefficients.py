"""Linear algebra with symbolic coefficients, carried out on integers.

Coefficients are split by their monomials into layers of integers. A linear kernel runs on each
layer, a bilinear one on each pair of layers, and the results are joined into expressions again.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cache
from math import lcm
from typing import Any

from sympy import Add, Expr, Rational, S

from ..runtime.costs import symbolic as costs
from ..runtime.limits import Budget, require_work
from ..runtime.progress import track
from .normal_form import is_plain, normalize
from .rational_functions import Quotient, RationalFunctions

# The non-zero coefficients of a linear combination, by the index of a basis element.
Terms = Mapping[Any, Expr]
# The integers that multiply one monomial in each coefficient.
Layer = dict[Any, int]
# What a kernel makes of a layer.
Image = Mapping[Any, int | Fraction]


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
        require_work("building the coefficients", costs.building_steps(count))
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
    """Add up layers whose monomials are fractions, or hold other than symbols and square roots."""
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
    work = costs.bilinear_steps(entries, steps, len(lefts) * len(rights))
    require_work(f"a product of {len(left)} by {len(right)} terms", work)
    images: dict[Expr, dict[Any, int | Fraction]] = defaultdict(lambda: defaultdict(int))
    for a in track(list(lefts), "coefficients"):
        for b in rights:
            image = images[a * b]
            for key, value in kernel(lefts[a], rights[b]).items():
                image[key] += value
    return join(images.items(), left_scale * right_scale)
