"""Linear algebra with symbolic coefficients, carried out on integers.

Coefficients are split by their monomials into layers of integers. A linear kernel runs on each
layer, a bilinear one on each pair of layers, and the results are joined into expressions again.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from fractions import Fraction
from math import lcm
from typing import Any

from sympy import Add, Expr, Mul, Pow, Rational, S, cancel, expand, radsimp

from .errors import InputError, brief
from .limits import STEPS_PER_FACTOR, require_work
from .progress import track

Terms = Mapping[Any, Expr]
Layer = dict[Any, int]
Image = Mapping[Any, int | Fraction]


def _is_expanded_polynomial(expression: Expr) -> bool:
    return all(
        factor.is_Rational
        or factor.is_Symbol
        or (factor.is_Pow and factor.base.is_Symbol and factor.exp.is_Integer)
        for term in Add.make_args(expression)
        for factor in Mul.make_args(term)
    )


def _has_sum_below(expression: Expr) -> bool:
    return any(power.base.is_Add and power.exp.is_negative for power in expression.atoms(Pow))


def normalize(expression: Expr) -> Expr:
    """Return the expanded form or, with a sum in a denominator, the fraction in lowest terms.

    Equal rational functions get the same form. Identities of other functions are not applied.
    """
    if expression.is_Rational or _is_expanded_polynomial(expression):
        return expression
    normal = expand(expression)
    if _has_sum_below(normal):
        normal = cancel(normal)
        if normal.as_numer_denom()[1].is_number:
            normal = radsimp(normal)
        if not _has_sum_below(normal):
            normal = expand(normal)
    if normal.has(S.NaN, S.ComplexInfinity):
        raise InputError(f"{brief(expression)} is undefined: it divides by zero")
    return normal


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
    pairs: list[tuple[Any, Expr]] = []
    for monomial, image in images:
        require_work("building the coefficients", (len(pairs) + len(image)) * 2 * STEPS_PER_FACTOR)
        for key, value in image.items():
            if value:
                number = Rational(value.numerator, value.denominator * denominator)
                pairs.append((key, number if monomial is S.One else number * monomial))
    return collect(pairs)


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
    (lefts, left_scale), (rights, right_scale) = split(left), split(right)
    entries = sum(map(len, lefts.values())) * sum(map(len, rights.values()))
    require_work(f"a product of {len(left)} by {len(right)} terms", steps * entries)
    images: dict[Expr, dict[Any, int | Fraction]] = defaultdict(lambda: defaultdict(int))
    for a in track(list(lefts), "coefficients"):
        for b in rights:
            image = images[a * b]
            for key, value in kernel(lefts[a], rights[b]).items():
                image[key] += value
    return join(images.items(), left_scale * right_scale)
