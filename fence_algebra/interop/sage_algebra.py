"""Converting polynomials, quasisymmetric functions and tensors to and from SageMath."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from sympy import QQ, Expr, Poly, PolynomialError, Symbol
from sympy.polys.polyerrors import BasePolynomialError

from ..errors import InputError, InputTypeError, brief
from ..readers import read_scalar
from ..readers.sage_scalars import is_sage_element
from .sagemath import composition_to_sage, sage_object


def match_names(expression: Expr, symbols: Iterable[Symbol]) -> Expr:
    """Make each variable of an expression that came from Sage mean the symbol of its name.

    Sage keeps no assumptions with a variable, so a symbol that has some returns without them.
    """
    known = set(symbols)
    by_plain = {Symbol(symbol.name): symbol for symbol in sorted(known, key=Symbol.sort_key)}
    return expression.xreplace(
        {plain: own for plain, own in by_plain.items() if plain not in known}
    )


def _variable_names(symbols: Sequence[Symbol]) -> list[str]:
    names = [symbol.name for symbol in symbols]
    for name in names:
        if names.count(name) > 1 or not (name[:1].isalpha() and name.replace("_", "").isalnum()):
            raise InputError(
                f"Sage cannot take the symbol {brief(name)}; expected distinct alphanumeric names"
            )
    return names


def _polynomial_ring(base: Any, symbols: Sequence[Symbol]) -> Any:
    build = sage_object("rings.polynomial.polynomial_ring_constructor", "PolynomialRing")
    return build(base, _variable_names(symbols)) if symbols else base


def _scalars(values: Sequence[Expr]) -> tuple[Any, list[Any]]:
    """Return the values in the first ring that holds them all: QQ, polynomials, fractions, SR."""
    rationals = sage_object("rings.rational_field", "QQ")
    symbols = sorted({symbol for value in values for symbol in value.free_symbols}, key=str)
    ring = _polynomial_ring(rationals, symbols)

    def polynomial(expression: Expr) -> Any:
        terms = Poly(expression, *(symbols or [Symbol("x")]), domain=QQ).terms()
        exact = {k if len(k) > 1 else k[0]: rationals((int(c.p), int(c.q))) for k, c in terms}
        return ring(exact) if symbols else exact[0]

    with suppress(PolynomialError, BasePolynomialError):
        return ring, list(map(polynomial, values))
    with suppress(PolynomialError, BasePolynomialError):
        pairs = [value.as_numer_denom() for value in values]
        return ring.fraction_field(), [polynomial(a) / polynomial(b) for a, b in pairs]
    try:
        return sage_object("symbolic.ring", "SR"), [value._sage_() for value in values]
    except ImportError:
        raise InputError(
            f"the coefficients {brief(values)} are not rational functions over QQ, so they need "
            "Sage's symbolic ring; run: pip install passagemath-symbolics"
        ) from None


def polynomial_to_sage(powers: Mapping[int, Expr], variable: Symbol) -> Any:
    """Return a polynomial in one variable over the ring of its coefficients."""
    base, values = _scalars(list(powers.values()))
    _variable_names([variable, *{s for value in powers.values() for s in value.free_symbols}])
    return _polynomial_ring(base, [variable])(dict(zip(powers, values)))


def qsym_parent(prefixes: Sequence[str], ring: Any = None) -> Any:
    """Return the algebra, one of its bases, or the tensor product of two."""
    ring = sage_object("rings.rational_field", "QQ") if ring is None else ring
    algebra = sage_object("combinat.ncsf_qsym.qsym", "QuasiSymmetricFunctions")(ring)
    bases = [getattr(algebra, prefix)() for prefix in prefixes]
    if len(bases) == 2:
        return bases[0].tensor(bases[1])
    return bases[0] if bases else algebra


def qsym_to_sage(terms: Mapping[Any, Expr], prefixes: Sequence[str]) -> Any:
    """Return a quasisymmetric function or, with two prefixes, a tensor."""
    ring, values = _scalars(list(terms.values()))
    keys = (
        tuple(map(composition_to_sage, key)) if len(prefixes) == 2 else composition_to_sage(key)
        for key in terms
    )
    return qsym_parent(prefixes, ring).sum_of_terms(zip(keys, values))


def _tensor_factors(parent: Any) -> Sequence[Any]:
    factors: Sequence[Any] = (
        parent.tensor_factors() if hasattr(parent, "tensor_factors") else [parent]
    )
    return factors


def count_qsym_factors(value: Any) -> int:
    """Return 1 for a symmetric or quasisymmetric function of Sage, and 2 for a tensor of two.

    For anything that is not made of such functions, return 0.
    """
    if not is_sage_element(value) or not hasattr(value, "support"):
        return 0
    bases = _tensor_factors(value.parent())
    packages = ("sage.combinat.ncsf_qsym.", "sage.combinat.sf.")
    if not all(type(basis).__module__.startswith(packages) for basis in bases):
        return 0
    monomials = qsym_parent("M", value.parent().base_ring())
    return len(bases) if all(map(monomials.has_coerce_map_from, bases)) else 0


def qsym_from_sage(element: Any, factors: int = 1) -> tuple[list[str], list[tuple[Any, Expr]]]:
    """Return the prefix of each tensor factor, and the terms. Other bases are written in M."""
    if count_qsym_factors(element) != factors:
        what = "quasisymmetric function" if factors == 1 else "tensor of quasisymmetric functions"
        raise InputTypeError(f"got {brief(element)}; expected a {what} of Sage")
    ring = element.parent().base_ring()
    # A zero element has no coefficient that would show an inexact or a finite ring.
    read_scalar(ring.one(), f"the unit of the {ring}")
    fundamentals = qsym_parent("F", ring)
    prefixes = [
        "F" if basis is fundamentals else "M" for basis in _tensor_factors(element.parent())
    ]
    terms = qsym_parent(prefixes, ring)(element).monomial_coefficients()
    return prefixes, [(key, read_scalar(c, "a coefficient")) for key, c in terms.items()]
