"""Principal specialization."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import factorial
from typing import Any

from sympy import ZZ, Add, Dummy, Expr, Mul, Poly, S, cancel, expand, minimal_polynomial, oo

from ..categories.algebras import extend_linearly
from ..coefficients import Layer, Terms, apply_linear, normalize
from ..errors import InputError, brief
from ..kernels import specializations as kernel
from ..kernels.compositions import Composition
from ..kernels.polynomials import rising_product
from ..limits import STEPS_PER_FACTOR, addition_steps, factorial_bits, require_work
from ..powers import from_power_coefficients
from ..readers import read_integer, read_scalar


def principal_specialization(terms: Terms, monomial: bool, n: Any, q: Any) -> Expr:
    """Specialize a combination of F, or of M if ``monomial`` is true."""
    q = normalize(read_scalar(q, "q"))
    degree = max(map(sum, terms), default=0)
    if n is oo or type(n).__name__ == "PlusInfinity" or (type(n) is float and n == float("inf")):
        return _stable(terms, monomial, degree, q)
    n = read_scalar(n, "the number of variables")
    if n.is_number:
        read_integer(n, "the number of variables", 0)
    if q == 1:
        return _at_one(terms, monomial, n)
    if not n.is_Integer:
        raise InputError(f"the number of variables is {n}; a symbol needs q = 1, not {brief(q)}")
    count, rule = int(n), kernel.finite_monomial if monomial else kernel.finite_fundamental
    passes = count * max(map(len, terms), default=0) if monomial else min(count, degree)
    _require(count * degree, passes * len(terms))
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

    def binomials(layer: Layer) -> dict[int, Fraction]:
        total: dict[int, Fraction] = {}
        for (first, count), c in extend_linearly(shape)(layer).items():
            require_work("a binomial polynomial", count**2 * addition_steps(factorial_bits(count)))
            scale = Fraction(c, factorial(count))
            for power, value in enumerate(rising_product(first, count)):
                total[power] = total.get(power, 0) + scale * value
        return total

    return from_power_coefficients(apply_linear(binomials, terms), n)


def _stable(terms: Terms, monomial: bool, degree: int, q: Expr) -> Expr:
    _require(degree**2, (degree if monomial else 1) * len(terms))
    numerator = _polynomial(terms, lambda key: kernel.stable_numerator(key, degree, monomial))
    if not q.is_number:
        below = Mul(*(1 - q**k for k in range(1, degree + 1)))
        return from_power_coefficients(numerator, q) / below
    # At a root of unity, the numerator may cancel the zero of the denominator.
    z = Dummy("q")
    below = Poly(kernel.pochhammer_factors(1, degree)[::-1], z, domain=ZZ).as_expr()
    above, below = cancel(Add(*(c * z**k for k, c in numerator.items())) / below).as_numer_denom()
    if _is_root(below, z, q):
        raise InputError(
            f"q = {q} is a pole of the stable specialization; "
            "expected another value, or a finite number of variables"
        )
    return normalize(expand(above.subs(z, q)) / expand(below.subs(z, q)))


def _is_root(polynomial: Expr, z: Dummy, point: Expr) -> bool:
    if point.is_algebraic:
        return bool(Poly(polynomial, z).rem(Poly(minimal_polynomial(point, z), z)).is_zero)
    return polynomial.subs(z, point).equals(S.Zero) is True
