"""Recipes that rebuild SymPy objects exactly, where SymPy's own pickles change them or fail.

Those pickles drop the domain of a ``Poly``, and evaluate products such as ``2*(x + y)``.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sympy import Add, Basic, Function, Mul, Poly, Pow
from sympy.core.function import DefinedFunction
from sympy.core.relational import Relational
from sympy.polys import domains
from sympy.polys.fields import FracElement, FracField
from sympy.polys.polyclasses import DMP
from sympy.polys.rings import PolyElement, PolyRing

Reduction = tuple[Callable[..., Any], tuple[Any, ...]]

_PLAIN_CONSTRUCTORS = (Function.__new__, DefinedFunction.__new__)
_NAMED_DOMAINS = {
    id(getattr(domains, name)): name
    for name in ("ZZ", "QQ", "ZZ_I", "QQ_I", "RR", "CC", "EX", "EXRAW")
}


def reduce_sympy(value: Any) -> Reduction | None:
    """Return a function and the arguments that rebuild ``value``, if pickle needs this help."""
    if isinstance(value, Poly):
        terms = _portable_terms(value.rep.to_dict(), value.domain)
        return _poly, (type(value), terms, value.domain, value.gens)
    if isinstance(value, Basic):
        return (_unevaluated, (type(value), value.args)) if _evaluates(type(value)) else None
    if isinstance(value, domains.Domain):
        return _reduce_domain(value)
    if isinstance(value, (PolyRing, FracField)):
        return type(value), (value.symbols, value.domain, value.order)
    if isinstance(value, PolyElement):
        return _ring_element, (value.ring, _portable_terms(value, value.ring.domain))
    if isinstance(value, FracElement):
        return _field_element, (value.field, value.numer, value.denom)
    return None


def _evaluates(kind: Any) -> bool:
    if kind in (Add, Mul, Pow) or issubclass(kind, Relational):
        return True
    return issubclass(kind, Function) and kind.__new__ in _PLAIN_CONSTRUCTORS


def _reduce_domain(domain: Any) -> Reduction | None:
    if id(domain) in _NAMED_DOMAINS:
        return _named_domain, (_NAMED_DOMAINS[id(domain)],)
    if isinstance(domain, domains.FiniteField):
        return type(domain), (int(domain.mod), domain.sym)
    if isinstance(domain, (domains.RealField, domains.ComplexField)):
        return type(domain), (domain.precision,)
    if isinstance(domain, domains.PolynomialRing):
        return type(domain), (domain.ring,)
    if isinstance(domain, domains.FractionField):
        return type(domain), (domain.field,)
    return None


def _has_portable_elements(domain: Any) -> bool:
    return bool(domain.is_Composite or domain.is_AlgebraicField)


def _portable_terms(terms: Any, domain: Any) -> tuple[Any, ...]:
    ordered = sorted(terms.items(), key=lambda term: term[0])
    if _has_portable_elements(domain):
        return tuple(ordered)
    return tuple((powers, domain.to_sympy(coefficient)) for powers, coefficient in ordered)


def _native_terms(terms: tuple[Any, ...], domain: Any) -> dict[Any, Any]:
    if _has_portable_elements(domain):
        return dict(terms)
    return {powers: domain.from_sympy(coefficient) for powers, coefficient in terms}


def _poly(kind: Any, terms: tuple[Any, ...], domain: Any, generators: tuple[Any, ...]) -> Any:
    dense = DMP.from_dict(_native_terms(terms, domain), len(generators) - 1, domain)
    return kind.new(dense, *generators)


def _unevaluated(kind: Any, arguments: tuple[Any, ...]) -> Any:
    return kind(*arguments, evaluate=False)


def _named_domain(name: str) -> Any:
    return getattr(domains, name)


def _ring_element(ring: Any, terms: tuple[Any, ...]) -> Any:
    return ring.from_dict(_native_terms(terms, ring.domain))


def _field_element(field: Any, numerator: Any, denominator: Any) -> Any:
    return field.raw_new(numerator, denominator)
