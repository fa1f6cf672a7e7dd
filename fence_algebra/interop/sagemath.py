"""The bridge to SageMath, on plain data."""

from __future__ import annotations

import dis
import importlib
import sys
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from types import FrameType
from typing import Any

from sympy import QQ, Expr, Poly, PolynomialError, Symbol
from sympy.polys.polyerrors import BasePolynomialError

from ..errors import InputError, InputTypeError, brief, missing_extra
from ..readers import read_composition, read_permutation, read_scalar

_PASSAGEMATH = ("graphs", "combinat", "modules", "flint")


def _sage(module: str, name: str) -> Any:
    """Return an object of Sage, after loading its pip packages unless SageMath is running."""
    if "sage.all" not in sys.modules:
        try:
            for part in _PASSAGEMATH:
                importlib.import_module(f"passagemath_{part}")
        except ImportError:
            try:
                importlib.import_module("sage.all")
            except ImportError:
                raise missing_extra("converting to or from Sage", "sage") from None
    return getattr(importlib.import_module(f"sage.{module}"), name)


def is_from_sage(value: object, module: str = "") -> bool:
    """Return whether a value's class belongs to Sage, without importing Sage."""
    return type(value).__module__.startswith(f"sage.{module}")


def decline_inside_operator(caller: FrameType) -> None:
    """Make ``_sage_`` look absent while Sage evaluates ``2 * element``.

    Sage tries ``_sage_`` before the reflected operator, so after the preparser every product
    with a literal number would leave this package. An ``AttributeError`` sends Sage on.
    """
    if dis.opname[caller.f_code.co_code[caller.f_lasti]].startswith(
        ("BINARY", "INPLACE", "COMPARE")
    ):
        raise AttributeError("_sage_")


def permutation_to_sage(permutation: Any) -> Any:
    """Return Sage's ``Permutation`` for a permutation in any accepted form."""
    return _sage("combinat.permutation", "Permutation")(list(read_permutation(permutation)))


def permutation_from_sage(permutation: Any) -> tuple[int, ...]:
    """Return the one-line notation. Methods take Sage's permutations without this step."""
    return read_permutation(permutation)


def composition_to_sage(composition: Any) -> Any:
    """Return Sage's ``Composition`` with these parts."""
    return _sage("combinat.composition", "Composition")(list(read_composition(composition)))


def composition_from_sage(composition: Any) -> tuple[int, ...]:
    """Return the parts. Methods take Sage's compositions without this step."""
    return read_composition(composition)


def poset_to_sage(elements: Iterable[Any], covers: Iterable[tuple[Any, Any]]) -> Any:
    """Return a facade poset with the same labels."""
    graph = _sage("graphs.digraph", "DiGraph")(
        [list(elements), list(covers)], format="vertices_and_edges"
    )
    return _sage("combinat.posets.posets", "Poset")(graph, cover_relations=True, facade=True)


def poset_from_sage(poset: Any) -> tuple[list[Any], list[Any]]:
    """Return the labels and the covers."""
    if not is_from_sage(poset) or not isinstance(
        poset, _sage("combinat.posets.posets", "FinitePoset")
    ):
        raise InputTypeError(f"got {brief(poset)}; expected a finite poset of Sage")
    covers = [tuple(map(poset.unwrap, pair)) for pair in poset.cover_relations_iterator()]
    return list(map(poset.unwrap, poset)), covers


def _variable_names(symbols: Sequence[Symbol]) -> list[str]:
    names = [symbol.name for symbol in symbols]
    for name in names:
        if names.count(name) > 1 or not (name[:1].isalpha() and name.replace("_", "").isalnum()):
            raise InputError(
                f"Sage cannot take the symbol {brief(name)}; expected distinct alphanumeric names"
            )
    return names


def _polynomial_ring(base: Any, symbols: Sequence[Symbol]) -> Any:
    build = _sage("rings.polynomial.polynomial_ring_constructor", "PolynomialRing")
    return build(base, _variable_names(symbols)) if symbols else base


def _scalars(values: Sequence[Expr]) -> tuple[Any, list[Any]]:
    """Return the values in the first ring that holds them all: QQ, polynomials, fractions, SR."""
    rationals = _sage("rings.rational_field", "QQ")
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
        return _sage("symbolic.ring", "SR"), [value._sage_() for value in values]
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
    ring = _sage("rings.rational_field", "QQ") if ring is None else ring
    algebra = _sage("combinat.ncsf_qsym.qsym", "QuasiSymmetricFunctions")(ring)
    bases = [getattr(algebra, prefix)() for prefix in prefixes]
    return bases[0].tensor(bases[1]) if len(bases) == 2 else bases[0] if bases else algebra


def qsym_to_sage(terms: Mapping[Any, Expr], prefixes: Sequence[str]) -> Any:
    """Return a quasisymmetric function or, with two prefixes, a tensor."""
    ring, values = _scalars(list(terms.values()))
    keys = (
        tuple(map(composition_to_sage, key)) if len(prefixes) == 2 else composition_to_sage(key)
        for key in terms
    )
    return qsym_parent(prefixes, ring).sum_of_terms(zip(keys, values))


def qsym_from_sage(element: Any, factors: int = 1) -> tuple[list[str], list[tuple[Any, Expr]]]:
    """Return the prefix of each tensor factor, and the terms. Other bases are written in M."""
    kind = _sage("combinat.ncsf_qsym.qsym", "QuasiSymmetricFunctions")
    parent: Any = element.parent() if is_from_sage(element) and hasattr(element, "parent") else None
    bases = parent.tensor_factors() if hasattr(parent, "tensor_factors") else [parent]
    algebras = [basis.realization_of() for basis in bases if hasattr(basis, "realization_of")]
    if len(algebras) != factors or not all(isinstance(algebra, kind) for algebra in algebras):
        what = "quasisymmetric function" if factors == 1 else "tensor of quasisymmetric functions"
        raise InputTypeError(f"got {brief(element)}; expected a {what} of Sage")
    prefixes = ["F" if basis is algebra.F() else "M" for basis, algebra in zip(bases, algebras)]
    terms = qsym_parent(prefixes, parent.base_ring())(element).monomial_coefficients()
    return prefixes, [(key, read_scalar(c, "a coefficient")) for key, c in terms.items()]
