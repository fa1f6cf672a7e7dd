"""The principal specialization of a combination of F, or of M if ``monomial`` is true.

The number of variables is an integer, a symbol or infinite, which is the *stable* case. At a
rational or algebraic ``q``, closed forms take the place of the polynomial in ``q``.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable
from fractions import Fraction
from itertools import accumulate
from math import comb, factorial
from typing import Any

from sympy import Add, Expr, Mul, S, oo

from ..categories.algebras import extend_linearly
from ..errors import InputError, brief
from ..kernels.arithmetic.polynomials import rising_product
from ..kernels.qsym import specializations as kernel
from ..kernels.qsym.compositions import Composition
from ..kernels.qsym.specializations import comajor_index, stable_exponents
from ..readers import read_integer, read_scalar
from ..runtime.costs import (
    STEPS_PER_FACTOR,
    addition_steps,
    factorial_bits,
    multiplication_steps,
)
from ..runtime.limits import require_work
from ..runtime.progress import track
from ..symbolic.coefficients import Layer, Terms, apply_linear, normalize, split
from ..symbolic.number_fields import is_algebraic_number
from ..symbolic.polynomials import (
    from_power_coefficients,
    refuse_namesakes,
    require_monomials,
    require_substitution,
)
from ..symbolic.q_binomials import no_formula, q_binomial_sum, q_denominator, q_power, require_whole
from ..symbolic.rational_functions import ExactNumber


def principal_specialization(terms: Terms, monomial: bool, n: object, q: object) -> Expr:
    """Read ``n`` and ``q``, and choose the method."""
    ratio = normalize(read_scalar(q, "q"))
    # These are the infinities of SymPy, Sage and Python.
    if n is oo or type(n).__name__ == "PlusInfinity" or (type(n) is float and n == float("inf")):
        refuse_namesakes(ratio, *terms.values())
        return _stable(terms, monomial, ratio)
    count = read_scalar(n, "the number of variables")
    refuse_namesakes(count, ratio, *terms.values())
    if count.is_number:
        read_integer(count, "the number of variables", 0)
    if ratio == 1:
        return _at_one(terms, monomial, count)
    if not count.is_Integer:
        return _symbolic(terms, monomial, count, ratio)
    variables = int(count)
    terms = {key: c for key, c in terms.items() if len(key) <= variables}
    if is_algebraic_number(ratio):
        at_number = _monomials_at_number if monomial else _fundamentals_at_number
        return at_number(terms, variables, ExactNumber(ratio))
    return _finite(terms, monomial, variables, ratio)


def _degree(terms: Terms) -> int:
    return max(map(sum, terms), default=0)


def _at_one(terms: Terms, monomial: bool, n: Expr) -> Expr:
    """Set ``n`` variables to 1, which turns each basis element into a binomial coefficient."""

    def rising_factors(key: Composition) -> dict[tuple[int, int], int]:
        """Return ``(first, count)``: the numerator has ``count`` factors from ``n + first`` up."""
        return {(1 - len(key), len(key) if monomial else sum(key)): 1}

    def at_integer(layer: Layer) -> dict[int, int]:
        total = 0
        for (first, count), c in extend_linearly(rising_factors)(layer).items():
            top = max(int(n) + first + count - 1, 0)
            bits = min(count, max(top - count, 0)) * top.bit_length()
            require_work("a binomial coefficient", 10 * multiplication_steps(bits), bits)
            total += c * comb(top, count)
        return {0: total}

    def binomials(layer: Layer) -> dict[int, Fraction]:
        total: dict[int, Fraction] = {}
        for (first, count), c in extend_linearly(rising_factors)(layer).items():
            require_work("a binomial polynomial", count**2 * addition_steps(factorial_bits(count)))
            scale = Fraction(c, factorial(count))
            for power, value in enumerate(rising_product(first, count)):
                total[power] = total.get(power, 0) + scale * value
        return total

    if n.is_Integer:
        return apply_linear(at_integer, terms).get(0, S.Zero)
    return from_power_coefficients(apply_linear(binomials, terms), n)


# Polynomials in q.


def _require_polynomial(degree: int, passes: int) -> None:
    """Refuse a polynomial in ``q`` that takes too many passes over its coefficients."""
    steps = degree * (4 * passes + 2 * STEPS_PER_FACTOR)
    require_work(f"a specialization of degree {brief(degree)}", steps)


def _polynomial(terms: Terms, rule: Callable[[Composition], list[int]]) -> Terms:
    """Return the coefficients by power of ``q``, given those of each basis element."""

    def sparse(key: Composition) -> dict[int, int]:
        return {power: c for power, c in enumerate(rule(key)) if c}

    return apply_linear(extend_linearly(sparse), terms)


def _finite(terms: Terms, monomial: bool, n: int, q: Expr) -> Expr:
    """Specialize in ``n`` variables."""
    degree = _degree(terms)
    top_power = max(n - 1, 0) * degree
    factors = min(n, degree)
    passes = n * max(map(len, terms), default=0) if monomial else factors
    _require_polynomial(top_power, passes * len(terms) * addition_steps(8 * factors))
    require_substitution([q], [top_power], 0)
    rule = kernel.finite_monomial if monomial else kernel.finite_fundamental
    return from_power_coefficients(_polynomial(terms, lambda key: rule(key, n)), q)


def _stable(terms: Terms, monomial: bool, q: Expr) -> Expr:
    """Specialize in infinitely many variables."""
    if is_algebraic_number(q):
        value = _stable_at_number(terms, monomial, ExactNumber(q))
        if value is None:
            raise _pole(q)
        return value
    degree = _degree(terms)
    _require_polynomial(degree**2, (degree if monomial else 1) * len(terms))
    numerator = _polynomial(terms, lambda key: kernel.stable_numerator(key, degree, monomial))
    factors = [1 - q**k for k in range(1, degree + 1)]
    value = from_power_coefficients(numerator, q) / Mul(*factors)
    if not q.is_number:
        return value
    # A number such as sin(1)**2 + cos(1)**2 is a root of unity in disguise.
    if any(factor.is_zero is not False and factor.equals(0) for factor in factors):
        raise _pole(q)
    return normalize(value)


def _pole(q: Expr) -> InputError:
    return InputError(
        f"q = {q} is a pole of the stable specialization; "
        "expected another value, or a finite number of variables"
    )


# Closed forms at a rational or algebraic q.


def _require_number(steps: int, bits: int) -> None:
    require_work(f"a specialization of {brief(bits)} bits", steps, bits)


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


def _fundamentals_at_number(terms: Terms, n: int, q: ExactNumber) -> Expr:
    """Specialize a combination of F in ``n`` variables."""

    def class_of(key: Composition) -> tuple[int, int]:
        """Return the top and the bottom of the q-binomial coefficient in the value of an F."""
        return sum(key) + n - len(key) if key else 0, sum(key)

    classes = set(map(class_of, terms))
    costs = [kernel.gaussian_binomial_cost(*pair, q) for pair in classes]
    bits = max((length for _, length in costs), default=0)
    power_bits = q.height * max(map(comajor_index, terms), default=0)
    sums = len(terms) * q.steps(bits, power_bits) + q.steps(power_bits // 2, power_bits // 2)
    _require_number(sums + sum(steps for steps, _ in costs), bits + power_bits)
    values = {pair: kernel.gaussian_binomial(*pair, q) for pair in classes}
    return _by_classes(terms, class_of, values, q)


def _monomials_at_number(terms: Terms, n: int, q: ExactNumber) -> Expr:
    """Specialize a combination of M in ``n`` variables."""
    methods = {key: kernel.monomial_method(key, n, q) for key in terms}
    _require_number(sum(steps for steps, _ in methods.values()), q.height * n * _degree(terms))
    values = {key: method(key, n, q) if key else q.one for key, (_, method) in methods.items()}
    return _combine(terms, lambda layer: sum(values[key] * c for key, c in layer.items()), q)


def _stable_at_number(terms: Terms, monomial: bool, q: ExactNumber) -> Expr | None:
    """Specialize in infinitely many variables. Return ``None`` at a pole."""
    degree = _degree(terms)
    if q.order is not None and q.order <= degree:
        return _stable_limit(terms, monomial, degree, q, q.order)
    classes = {stable_exponents(key, monomial) for key in terms}
    factor_bits = q.height * degree
    # The exponents of an F are 1..degree, so their mean is half of the largest.
    bits = (factor_bits + 1) * max(map(len, classes), default=0) // (1 if monomial else 2)
    products = 2 * sum(map(len, classes)) * q.steps(bits, factor_bits)
    sums = min(len(terms), len(classes) * degree**2) * q.quotient_steps(bits, bits)
    _require_number(products + sums + len(classes) * q.inverse_steps(bits), bits)
    values = {exponents: q.one / kernel.factors(exponents, q) for exponents in classes}
    return _by_classes(terms, lambda key: stable_exponents(key, monomial), values, q)


def _stable_limit(
    terms: Terms, monomial: bool, degree: int, q: ExactNumber, order: int
) -> Expr | None:
    """Return the limit at a root of unity where the denominator vanishes, or ``None`` at a pole.

    The limit exists if the numerator vanishes to the same multiplicity. It is then the quotient
    of their Taylor coefficients of that degree.
    """
    multiplicity = degree // order
    steps = 2 * (len(terms) + 1) * degree**2 * (degree + 10 * multiplicity)
    _require_number(steps, degree**3 // 8)
    numerators = {key: kernel.stable_numerator(key, degree, monomial) for key in terms}

    def taylor_term(power: int, divisor: Any) -> Expr:
        values = {
            key: kernel.taylor_coefficient(numerator, power, q, order)
            for key, numerator in numerators.items()
        }
        return _combine(
            terms, lambda layer: sum(values[k] * c for k, c in layer.items()) / divisor, q
        )

    if any(taylor_term(power, q.one) != 0 for power in range(multiplicity)):
        return None
    denominator = kernel.pochhammer_factors(1, degree)
    return taylor_term(multiplicity, kernel.taylor_coefficient(denominator, multiplicity, q, order))


# A symbolic number n of variables: rational functions of q and q**n.


def _symbolic(terms: Terms, monomial: bool, n: Expr, q: Expr) -> Expr:
    """Return a formula that holds for every integer ``n >= 0``."""
    require_whole(n, "the number of variables")
    if q == 0:
        raise no_formula(n, q)
    if q.is_Rational:
        # The factors multiply out to one long number.
        degrees = (sum(key) * (len(key) if monomial else sum(key)) for key in terms)
        require_monomials([q], max(degrees, default=0), len(terms))
    if monomial:
        factors = sum((len(key) + 1) ** 2 for key in terms)
    else:
        factors = len(terms) + sum(degree for degree, _ in {(sum(key), len(key)) for key in terms})
    steps = 4 * STEPS_PER_FACTOR * factors
    require_work("a specialization in a symbolic number of variables", steps)
    if monomial:
        return Add(*(c * _symbolic_monomial(key, n, q) for key, c in terms.items()))
    # F is a power of q times a Gaussian binomial, which depends only on its degree and length.
    powers = defaultdict(list)
    for key, coefficient in terms.items():
        powers[sum(key), len(key)].append(coefficient * q ** comajor_index(key))
    return q_binomial_sum({pair: Add(*parts) for pair, parts in powers.items()}, n, q)


def _symbolic_monomial(key: Composition, n: Expr, q: Expr) -> Expr:
    """Sum one geometric series after another. Each leaves a constant and a power of ``q**n``."""
    if len(key) == 1:
        return (1 - q_power(q, key[0] * n)) / q_denominator(key, n, q)
    summands = []
    for cut in range(len(key) + 1):
        head, tail = key[:cut], key[cut:]
        exponents = [*stable_exponents(head, monomial=True), *accumulate(tail)]
        above = (-1) ** len(tail) * q_power(q, sum(tail) * n + comajor_index(head))
        summands.append(above / q_denominator(exponents, n, q))
    return Add(*summands)
