"""Principal specialization in a symbolic number ``n`` of variables, in terms of ``q**n``."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from itertools import accumulate

from sympy import Add, Expr, Mul

from ..errors import InputError, brief
from ..kernels.qsym.compositions import Composition
from ..kernels.qsym.specializations import comajor_index, stable_exponents
from ..runtime.costs import bases as costs
from ..runtime.limits import require_work
from ..symbolic.coefficients import Terms
from ..symbolic.expressions import require_monomials
from ..symbolic.normal_form import normalize


def _refusal(q: Expr) -> InputError:
    return InputError(
        f"at q = {brief(q)} the specialization is no rational function of q**n; "
        "expected a whole number of variables, or another q"
    )


def _denominator(exponents: Iterable[int], q: Expr) -> Expr:
    """Return the product of ``1 - q**k``, which must not vanish."""
    factors = [1 - q**k for k in exponents]
    if q.is_number and any(
        normalize(f) == 0 or (not q.is_algebraic and f.equals(0)) for f in factors
    ):
        raise _refusal(q)
    return Mul(*factors)


def _monomial(key: Composition, n: Expr, q: Expr) -> Expr:
    """Sum one geometric series after another. Each leaves a constant and a power of ``q**n``."""
    summands = []
    for cut in range(len(key) + 1):
        head, tail = key[:cut], key[cut:]
        exponents = [*stable_exponents(head, monomial=True), *accumulate(tail)]
        above = (-1) ** len(tail) * q ** comajor_index(head) * (q**n) ** sum(tail)
        summands.append(above / _denominator(exponents, q))
    return Add(*summands)


def specialize(terms: Terms, monomial: bool, n: Expr, q: Expr) -> Expr:
    """Return a formula that holds for every integer ``n >= 0``."""
    if n.is_integer is False or n.is_negative:
        raise InputError(f"the number of variables is {brief(n)}; expected a whole number")
    if q == 0:
        raise _refusal(q)
    if q.is_Rational:
        # The factors multiply out to one long number.
        degrees = (sum(key) * (len(key) if monomial else sum(key)) for key in terms)
        require_monomials([q], max(degrees, default=0), len(terms))
    job = "a specialization in a symbolic number of variables"
    if monomial:
        require_work(job, costs.q_factors(sum((len(key) + 1) ** 2 for key in terms)))
        return Add(*(c * _monomial(key, n, q) for key, c in terms.items()))
    # F is a power of q times a Gaussian binomial, which depends only on its degree and length.
    powers = defaultdict(list)
    require_work(
        job, costs.q_factors(len(terms) + sum(d for d, _ in {(sum(k), len(k)) for k in terms}))
    )
    for key, coefficient in terms.items():
        powers[sum(key), len(key)].append(coefficient * q ** comajor_index(key))
    summands = []
    for (degree, length), parts in powers.items():
        above = Mul(*(1 - q**n * q ** (k - length) for k in range(1, degree + 1)))
        summands.append(Add(*parts) * above / _denominator(range(1, degree + 1), q))
    return Add(*summands)
