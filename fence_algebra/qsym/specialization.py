"""Principal specialization."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import comb, factorial

from sympy import Expr, Mul, S, oo

from ..categories.algebras import extend_linearly
from ..errors import InputError, brief
from ..kernels.arithmetic.polynomials import rising_product
from ..kernels.qsym import specializations as kernel
from ..kernels.qsym.compositions import Composition
from ..readers import read_integer, read_scalar
from ..runtime.costs import qsym as costs
from ..runtime.limits import require_work
from ..symbolic.coefficients import Layer, Terms, apply_linear
from ..symbolic.exact_numbers import ExactNumber
from ..symbolic.expressions import require_substitution
from ..symbolic.namesakes import refuse_namesakes
from ..symbolic.normal_form import normalize
from ..symbolic.number_fields import is_algebraic_number
from ..symbolic.powers import from_power_coefficients
from . import at_numbers, symbolic_length


def principal_specialization(terms: Terms, monomial: bool, n: object, q: object) -> Expr:
    """Specialize a combination of F, or of M if ``monomial`` is true."""
    ratio = normalize(read_scalar(q, "q"))
    if _is_infinity(n):
        refuse_namesakes(ratio, *terms.values())
        return _stable(terms, monomial, ratio)
    count = read_scalar(n, "the number of variables")
    refuse_namesakes(count, ratio, *terms.values())
    if count.is_number:
        read_integer(count, "the number of variables", 0)
    if ratio == 1:
        return _at_one(terms, monomial, count)
    if not count.is_Integer:
        return symbolic_length.specialize(terms, monomial, count, ratio)
    if is_algebraic_number(ratio):
        at_number = at_numbers.finite_monomials if monomial else at_numbers.finite_fundamentals
        return at_number(terms, int(count), ExactNumber(ratio))
    return _finite(terms, monomial, int(count), ratio)


def _is_infinity(n: object) -> bool:
    """Return whether ``n`` is the positive infinity of SymPy, Sage or Python."""
    return n is oo or type(n).__name__ == "PlusInfinity" or (type(n) is float and n == float("inf"))


def _finite(terms: Terms, monomial: bool, count: int, q: Expr) -> Expr:
    """Specialize in ``count`` variables, through a polynomial in ``q``."""
    terms = {key: c for key, c in terms.items() if len(key) <= count}
    degree = max(map(sum, terms), default=0)
    rule = kernel.finite_monomial if monomial else kernel.finite_fundamental
    top_power = max(count - 1, 0) * degree
    _require(top_power, costs.finite_polynomial(terms, count, monomial))
    require_substitution([q], [top_power], 0)
    return from_power_coefficients(_polynomial(terms, lambda key: rule(key, count)), q)


def _require(degree: int, steps: int) -> None:
    require_work(f"a specialization of degree {brief(degree)}", steps)


def _polynomial(terms: Terms, rule: Callable[[Composition], list[int]]) -> Terms:
    """Return the coefficients by power of ``q``, given those of each basis element."""

    def sparse(key: Composition) -> dict[int, int]:
        return {power: c for power, c in enumerate(rule(key)) if c}

    return apply_linear(extend_linearly(sparse), terms)


def _at_one(terms: Terms, monomial: bool, n: Expr) -> Expr:
    """Set ``n`` variables to 1, which turns each basis element into a binomial coefficient."""

    def rising_factors(key: Composition) -> dict[tuple[int, int], int]:
        """Name by ``(first, count)`` the product of ``count`` integers from ``n + first`` up."""
        return {(1 - len(key), len(key) if monomial else sum(key)): 1}

    def at_integer(layer: Layer) -> dict[int, int]:
        total = 0
        for (first, count), c in extend_linearly(rising_factors)(layer).items():
            top = max(int(n) + first + count - 1, 0)
            bits = costs.binomial_bits(top, count)
            require_work("a binomial coefficient", costs.binomial(bits), bits)
            total += c * comb(top, count)
        return {0: total}

    def binomials(layer: Layer) -> dict[int, Fraction]:
        total: dict[int, Fraction] = {}
        for (first, count), c in extend_linearly(rising_factors)(layer).items():
            require_work("a binomial polynomial", costs.binomial_polynomial(count))
            scale = Fraction(c, factorial(count))
            for power, value in enumerate(rising_product(first, count)):
                total[power] = total.get(power, 0) + scale * value
        return total

    if n.is_Integer:
        return apply_linear(at_integer, terms).get(0, S.Zero)
    return from_power_coefficients(apply_linear(binomials, terms), n)


def _stable(terms: Terms, monomial: bool, q: Expr) -> Expr:
    """Specialize in infinitely many variables."""
    if is_algebraic_number(q):
        value = at_numbers.stable(terms, monomial, ExactNumber(q))
        if value is None:
            raise _pole(q)
        return value
    degree = max(map(sum, terms), default=0)
    _require(degree**2, costs.stable_polynomial(degree, len(terms), monomial))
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
