"""Sums of q-binomial coefficients in a symbolic number ``m`` of variables, or of values.

A fundamental quasisymmetric function at ``1, q, ..., q**(m - 1)`` is a power of ``q`` times the
q-binomial coefficient with the top ``m + degree - length`` and the bottom ``degree``. So is the
share of one linear extension in a q-order polynomial, where the length is one more than its number
of descents. Every formula here holds for all integers ``m >= 0``.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from math import comb

from sympy import ZZ, Add, Expr, Mul, Poly, Symbol, expand_mul

from ..errors import InputError, brief
from ..runtime.costs import STEPS_PER_FACTOR, STEPS_PER_TERM
from ..runtime.limits import require_work
from ..runtime.progress import track
from .coefficients import normalize


def require_whole(m: Expr, what: str) -> None:
    """Refuse an expression that can never be one of 0, 1, 2, ..."""
    if m.is_integer is False or m.is_negative:
        raise InputError(f"{what} is {brief(m)}; expected a whole number")


def q_power(q: Expr, exponent: Expr) -> Expr:
    """Return ``q**exponent`` as a single power, for an exponent that stands for an integer."""
    return q.base ** expand_mul(q.exp * exponent) if q.is_Pow else q**exponent


def q_denominator(exponents: Iterable[int], m: Expr, q: Expr) -> Expr:
    """Return the product of ``1 - q**k``, which must not vanish."""
    factors = [1 - q**k for k in exponents]
    if q.is_number and any(
        normalize(f) == 0 or (not q.is_algebraic and f.equals(0)) for f in factors
    ):
        raise no_formula(m, q)
    return Mul(*factors)


def no_formula(m: Expr, q: Expr) -> InputError:
    """Return the error for a value of ``q`` at which only an integer ``m`` will do."""
    power = Symbol("q") ** m
    return InputError(
        f"at q = {brief(q)} the specialization is no rational function of {brief(power)}; "
        f"expected a whole number for {brief(m)}, or another q"
    )


def q_binomial_sum(weights: Mapping[tuple[int, int], Expr], m: Expr, q: Expr) -> Expr:
    """Add up the q-binomial coefficients, given the weight for each degree and length."""
    below = {degree: q_denominator(range(1, degree + 1), m, q) for degree, _ in weights}
    summands = []
    for (degree, length), weight in weights.items():
        above = (1 - q_power(q, m + k - length) for k in range(1, degree + 1))
        # In a product of only two, SymPy would multiply a number into the first factor.
        summands.append(Mul(weight, *above, 1 / below[degree]))
    return Add(*summands)


def q_binomial_poly(rows: Sequence[Sequence[int]], degree: int, m: Expr, q: Symbol) -> Poly:
    """Return such a sum as a ``Poly`` in ``q**m``; ``rows[d]`` is the weight for length ``d + 1``.

    By the q-binomial theorem, the coefficient of ``q**(k*m)`` is ``(-1)**k`` times the sum of
    ``rows[d] * q**(binomial(k, 2) - d*k)``, over ``(q; q)_k * (q; q)_(degree - k)``.
    """
    # Each coefficient takes a greatest common divisor of polynomials with this many terms.
    terms = comb(degree + 1, 2)
    steps = (degree + 1) * terms * (STEPS_PER_TERM * terms + STEPS_PER_FACTOR)
    require_work(f"a polynomial of degree {degree} over the rational functions", steps)
    domain = ZZ.frac_field(q)
    ring = domain.field.ring
    (variable,) = ring.gens
    pochhammer = [ring.one]
    for k in range(1, degree + 1):
        pochhammer.append(pochhammer[-1] * (1 - variable**k))
    coefficients = []
    last = len(rows) - 1
    for k in track(range(degree, -1, -1), "coefficients"):
        above: Counter[tuple[int]] = Counter()
        for d, row in enumerate(rows):
            for power, count in enumerate(row, comb(k, 2) + (last - d) * k):
                above[power,] += (-1) ** k * count
        below = pochhammer[k] * pochhammer[degree - k] * variable ** (last * k)
        coefficients.append(domain.field.new(ring.from_dict(above), below))
    return Poly.from_list(coefficients, q**m, domain=domain)
