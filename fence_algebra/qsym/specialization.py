"""Principal specialization."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import comb, factorial
from typing import Any

from sympy import Expr, Mul, S, oo

from ..categories.algebras import extend_linearly
from ..errors import InputError, brief
from ..kernels.arithmetic.polynomials import rising_product
from ..kernels.qsym import specializations as kernel
from ..kernels.qsym.compositions import Composition
from ..readers import read_integer, read_scalar
from ..runtime.costs.arithmetic import (
    STEPS_PER_FACTOR,
    addition_steps,
    factorial_bits,
    multiplication_steps,
)
from ..runtime.limits import require_work
from ..symbolic.coefficients import Layer, Terms, apply_linear
from ..symbolic.exact_numbers import ExactNumber
from ..symbolic.expressions import require_substitution
from ..symbolic.namesakes import refuse_namesakes
from ..symbolic.normal_form import normalize
from ..symbolic.number_fields import is_algebraic_number
from ..symbolic.powers import from_power_coefficients
from . import at_numbers


def principal_specialization(terms: Terms, monomial: bool, n: Any, q: Any) -> Expr:
    """Specialize a combination of F, or of M if ``monomial`` is true."""
    q = normalize(read_scalar(q, "q"))
    if n is oo or type(n).__name__ == "PlusInfinity" or (type(n) is float and n == float("inf")):
        refuse_namesakes(q, *terms.values())
        return _stable(terms, monomial, q)
    n = read_scalar(n, "the number of variables")
    refuse_namesakes(n, q, *terms.values())
    if n.is_number:
        read_integer(n, "the number of variables", 0)
    if q == 1:
        return _at_one(terms, monomial, n)
    if not n.is_Integer:
        raise InputError(f"the number of variables is {n}; a symbol needs q = 1, not {brief(q)}")
    if is_algebraic_number(q):
        at_number = at_numbers.finite_monomials if monomial else at_numbers.finite_fundamentals
        return at_number(terms, int(n), ExactNumber(q))
    return _finite(terms, monomial, int(n), q)


def _finite(terms: Terms, monomial: bool, count: int, q: Expr) -> Expr:
    terms = {key: c for key, c in terms.items() if len(key) <= count}
    degree = max(map(sum, terms), default=0)
    rule = kernel.finite_monomial if monomial else kernel.finite_fundamental
    passes = count * max(map(len, terms), default=0) if monomial else min(count, degree)
    top_power = max(count - 1, 0) * degree
    _require(top_power, passes * len(terms) * addition_steps(min(count, degree) * 8))
    require_substitution([q], [top_power], 0)
    return from_power_coefficients(_polynomial(terms, lambda key: rule(key, count)), q)


def _require(degree: int, passes: int) -> None:
    job = f"a specialization of degree {brief(degree)}"
    require_work(job, degree * (4 * passes + 2 * STEPS_PER_FACTOR))


def _polynomial(terms: Terms, rule: Callable[[Composition], list[int]]) -> Terms:
    def sparse(key: Composition) -> dict[int, int]:
        return {power: c for power, c in enumerate(rule(key)) if c}

    return apply_linear(extend_linearly(sparse), terms)


def _at_one(terms: Terms, monomial: bool, n: Expr) -> Expr:
    """Each basis element gives one binomial coefficient, a polynomial in ``n``."""

    def shape(key: Composition) -> dict[tuple[int, int], int]:
        return {(1 - len(key), len(key) if monomial else sum(key)): 1}

    def at_integer(layer: Layer) -> dict[int, int]:
        total = 0
        for (first, count), c in extend_linearly(shape)(layer).items():
            top = max(int(n) + first + count - 1, 0)
            bits = min(count, max(top - count, 0)) * top.bit_length()
            require_work("a binomial coefficient", 10 * multiplication_steps(bits), bits)
            total += c * comb(top, count)
        return {0: total}

    def binomials(layer: Layer) -> dict[int, Fraction]:
        total: dict[int, Fraction] = {}
        for (first, count), c in extend_linearly(shape)(layer).items():
            require_work("a binomial polynomial", count**2 * addition_steps(factorial_bits(count)))
            scale = Fraction(c, factorial(count))
            for power, value in enumerate(rising_product(first, count)):
                total[power] = total.get(power, 0) + scale * value
        return total

    if n.is_Integer:
        return apply_linear(at_integer, terms).get(0, S.Zero)
    return from_power_coefficients(apply_linear(binomials, terms), n)


def _stable(terms: Terms, monomial: bool, q: Expr) -> Expr:
    if is_algebraic_number(q):
        value = at_numbers.stable(terms, monomial, ExactNumber(q))
        if value is None:
            raise _pole(q)
        return value
    degree = max(map(sum, terms), default=0)
    _require(degree**2, (degree if monomial else 1) * len(terms))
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
