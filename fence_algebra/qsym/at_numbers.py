"""Principal specialization at a rational or algebraic ``q``, by closed forms."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from typing import Any

from sympy import Add, Expr

from ..errors import brief
from ..kernels.qsym import q_numbers, specializations
from ..kernels.qsym.compositions import Composition
from ..kernels.qsym.specializations import comajor_index, stable_exponents
from ..runtime.costs.arithmetic import product_steps
from ..runtime.limits import require_work
from ..runtime.progress import track
from ..symbolic.coefficients import Layer, Terms, split
from ..symbolic.exact_numbers import ExactNumber
from ..symbolic.normal_form import normalize


def _combine(terms: Terms, value_of: Callable[[Layer], Any], q: ExactNumber) -> Expr:
    """Extend a linear form with values in the field of ``q`` from integer combinations."""
    layers, denominator = split(terms)
    summands = (
        monomial * part
        for monomial, layer in track(list(layers.items()), "coefficients")
        for part in Add.make_args(q.expression(value_of(layer) / denominator))
    )
    return normalize(Add(*summands))


def _by_classes(
    terms: Terms,
    class_of: Callable[[Composition], Hashable],
    values: dict[Any, Any],
    q: ExactNumber,
) -> Expr:
    """Add up basis elements whose value is ``q`` to the comajor index, times that of a class."""

    def value_of(layer: Layer) -> Any:
        counts: Counter[tuple[int, Hashable]] = Counter()
        for key, coefficient in layer.items():
            counts[comajor_index(key), class_of(key)] += coefficient
        return sum((q.power(k) * values[name] * c for (k, name), c in counts.items()), q.one * 0)

    return _combine(terms, value_of, q)


def _require(steps: Iterable[int], bits: int) -> None:
    require_work(f"a specialization of {brief(bits)} bits", sum(steps), bits)


def finite_fundamentals(terms: Terms, n: int, q: ExactNumber) -> Expr:
    """Specialize a combination of F in ``n`` variables."""
    terms = {key: c for key, c in terms.items() if len(key) <= n}

    def class_of(key: Composition) -> tuple[int, int]:
        return sum(key) + n - len(key) if key else 0, sum(key)

    classes = set(map(class_of, terms))
    bits = max((_gaussian_bits(*pair, q) for pair in classes), default=0)
    shift = q.height * max(map(comajor_index, terms), default=0)
    sums = len(terms) * q.steps(bits, shift) + q.steps(shift // 2, shift // 2)
    _require([sums, *(_gaussian_steps(*pair, q) for pair in classes)], bits + shift)
    values = {pair: q_numbers.gaussian_binomial(*pair, q) for pair in classes}
    return _by_classes(terms, class_of, values, q)


def _gaussian_bits(top: int, bottom: int, q: ExactNumber) -> int:
    return min(bottom, top - bottom) * (q.height * top + top.bit_length())


def _gaussian_steps(top: int, bottom: int, q: ExactNumber) -> int:
    count, bits = min(bottom, top - bottom), _gaussian_bits(top, bottom, q)
    if q.order is not None:
        outer = bits // q.order
        inner = min(count, q.order)
        return (
            4 * inner * q.steps(inner, inner)
            + q.inverse_steps(inner)
            + 4 * product_steps(outer, outer)
        )
    factor_bits, below_bits = q.height * top, q.height * count**2 // 2
    products = count * (
        q.steps(bits // 2, factor_bits) + q.steps(factor_bits // 2, factor_bits // 2)
    )
    return products + q.inverse_steps(below_bits) + q.quotient_steps(bits, below_bits)


def finite_monomials(terms: Terms, n: int, q: ExactNumber) -> Expr:
    """Specialize a combination of M in ``n`` variables."""
    terms = {key: c for key, c in terms.items() if len(key) <= n}
    plans = {key: _monomial_plan(key, n, q) for key in terms}
    bits = max((q.height * n * sum(key) for key in terms), default=0)
    _require((steps for steps, _ in plans.values()), bits)
    values = {key: rule(key, n, q) if key else q.one for key, (_, rule) in plans.items()}
    return _combine(terms, lambda layer: sum(values[key] * c for key, c in layer.items()), q)


def _monomial_plan(key: Composition, n: int, q: ExactNumber) -> tuple[int, Callable[..., Any]]:
    """Return the cost and the name of the cheaper way to one M."""
    bits = q.height * n * sum(key) + len(key) * n.bit_length()
    factor_bits = q.height * n * max(key, default=0)
    by_variables = n * len(key) * (q.steps(bits // 2, factor_bits // 2) + q.steps(bits // 2, 0)) * 4
    # Where the values grow, the last round costs as much as all the others.
    rounds = 3 if q.height else 2 * n.bit_length()
    by_doubling = rounds * (len(key) + 2) ** 3 // 6 * q.steps(bits // 3, bits // 3)
    if by_variables < by_doubling:
        return by_variables, q_numbers.monomial_by_variables
    return by_doubling, q_numbers.monomial_by_doubling


def stable(terms: Terms, monomial: bool, q: ExactNumber) -> Expr | None:
    """Specialize in infinitely many variables. Return ``None`` at a pole."""
    degree = max(map(sum, terms), default=0)
    if q.order is not None and q.order <= degree:
        return _stable_limit(terms, monomial, degree, q, q.order)

    def class_of(key: Composition) -> Any:
        return stable_exponents(key, monomial)

    classes = set(map(class_of, terms))
    bits = (q.height * degree + 1) * max(map(len, classes), default=0) // (1 if monomial else 2)
    products = sum(map(len, classes)) * 2 * q.steps(bits, q.height * degree)
    sums = min(len(terms), len(classes) * degree**2) * q.quotient_steps(bits, bits)
    _require([products, sums, len(classes) * q.inverse_steps(bits)], bits)
    values = {exponents: q.one / q_numbers.factors(exponents, q) for exponents in classes}
    return _by_classes(terms, class_of, values, q)


def _stable_limit(
    terms: Terms, monomial: bool, degree: int, q: ExactNumber, order: int
) -> Expr | None:
    """At a root of unity, the numerator may cancel the zero of the denominator."""
    multiplicity = degree // order
    _require([degree**2 * (degree + 10 * multiplicity) * (len(terms) + 1) * 2], degree**3 // 8)
    numerators = {key: specializations.stable_numerator(key, degree, monomial) for key in terms}

    def taylor_term(power: int, divisor: Any) -> Expr:
        values = {
            key: q_numbers.taylor_coefficient(numerator, power, q, order)
            for key, numerator in numerators.items()
        }
        return _combine(
            terms, lambda layer: sum(values[k] * c for k, c in layer.items()) / divisor, q
        )

    if any(taylor_term(power, q.one) != 0 for power in range(multiplicity)):
        return None
    below = specializations.pochhammer_factors(1, degree)
    return taylor_term(multiplicity, q_numbers.taylor_coefficient(below, multiplicity, q, order))
