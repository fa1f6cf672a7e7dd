"""Principal specialization at a rational or algebraic ``q``, by closed forms."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable
from typing import Any

from sympy import Add, Expr

from ..errors import brief
from ..kernels.qsym import q_numbers, specializations
from ..kernels.qsym.compositions import Composition
from ..kernels.qsym.specializations import comajor_index, stable_exponents
from ..runtime.costs import qsym as costs
from ..runtime.limits import require_work
from ..runtime.progress import track
from ..symbolic.coefficients import Layer, Terms, split
from ..symbolic.exact_numbers import ExactNumber
from ..symbolic.normal_form import normalize


def _combine(terms: Terms, value_of: Callable[[Layer], Any], q: ExactNumber) -> Expr:
    """Return the value of ``terms``, given ``value_of`` for sums with integer coefficients."""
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
    """Return the value of ``terms``, if a key has ``q**comajor_index * values[class_of(key)]``."""

    def value_of(layer: Layer) -> Any:
        counts: Counter[tuple[int, Hashable]] = Counter()
        for key, coefficient in layer.items():
            counts[comajor_index(key), class_of(key)] += coefficient
        return sum((q.power(k) * values[name] * c for (k, name), c in counts.items()), q.one * 0)

    return _combine(terms, value_of, q)


def _require(steps: int, bits: int) -> None:
    require_work(f"a specialization of {brief(bits)} bits", steps, bits)


def finite_fundamentals(terms: Terms, n: int, q: ExactNumber) -> Expr:
    """Specialize a combination of F in ``n`` variables."""
    terms = {key: c for key, c in terms.items() if len(key) <= n}

    def class_of(key: Composition) -> tuple[int, int]:
        """Return the top and the bottom of the q-binomial coefficient in the value of an F."""
        return sum(key) + n - len(key) if key else 0, sum(key)

    classes = set(map(class_of, terms))
    top_power = max(map(comajor_index, terms), default=0)
    _require(*costs.fundamentals_at_number(len(terms), classes, top_power, q))
    values = {pair: q_numbers.gaussian_binomial(*pair, q) for pair in classes}
    return _by_classes(terms, class_of, values, q)


def finite_monomials(terms: Terms, n: int, q: ExactNumber) -> Expr:
    """Specialize a combination of M in ``n`` variables."""
    terms = {key: c for key, c in terms.items() if len(key) <= n}
    plans = {key: _monomial_plan(key, n, q) for key in terms}
    bits = costs.top_power_bits(max(map(sum, terms), default=0), n, q)
    _require(sum(steps for steps, _ in plans.values()), bits)
    values = {key: rule(key, n, q) if key else q.one for key, (_, rule) in plans.items()}
    return _combine(terms, lambda layer: sum(values[key] * c for key, c in layer.items()), q)


def _monomial_plan(key: Composition, n: int, q: ExactNumber) -> tuple[int, Callable[..., Any]]:
    """Return the steps of the cheaper method for one M, and the function that carries it out."""
    by_variables = costs.monomial_by_variables(key, n, q)
    by_doubling = costs.monomial_by_doubling(key, n, q)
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
    factor_counts = [len(exponents) for exponents in classes]
    _require(*costs.stable_at_number(len(terms), factor_counts, degree, monomial, q))
    values = {exponents: q.one / q_numbers.factors(exponents, q) for exponents in classes}
    return _by_classes(terms, class_of, values, q)


def _stable_limit(
    terms: Terms, monomial: bool, degree: int, q: ExactNumber, order: int
) -> Expr | None:
    """Return the limit at a root of unity where the denominator vanishes, or ``None`` at a pole.

    The limit exists if the numerator vanishes to the same multiplicity. It is then the quotient
    of their Taylor coefficients of that degree.
    """
    multiplicity = degree // order
    _require(*costs.stable_limit(len(terms), degree, multiplicity))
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
    denominator = specializations.pochhammer_factors(1, degree)
    return taylor_term(
        multiplicity, q_numbers.taylor_coefficient(denominator, multiplicity, q, order)
    )
