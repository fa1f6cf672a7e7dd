"""Conversions to and from SageMath, which is loaded by the first of them."""

from __future__ import annotations

import importlib
import operator
import sys
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from functools import cache
from typing import Any, TypeAlias

from sympy import QQ, Basic, Eq, Expr, Ge, Gt, Le, Lt, Ne, Poly, PolynomialError, Symbol, latex
from sympy.polys.polyerrors import BasePolynomialError

from ..errors import InputError, InputTypeError, brief, missing_extra
from ..readers import read_composition, read_permutation, read_scalar
from ..readers.aliases import (
    CompositionLike,
    Label,
    PermutationLike,
)
from ..readers.sage_scalars import is_from_sage, is_sage_element

#: An object of Sage, which ships no types.
SageObject: TypeAlias = Any

_PASSAGEMATH = ("graphs", "combinat", "modules", "flint")
_IN_SYMPY = {
    operator.eq: Eq,
    operator.ne: Ne,
    operator.lt: Lt,
    operator.le: Le,
    operator.gt: Gt,
    operator.ge: Ge,
}


def sage_object(module: str, name: str) -> Any:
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


def permutation_to_sage(permutation: PermutationLike) -> SageObject:
    """Return Sage's ``Permutation`` for a permutation in any accepted form.

    Parameters
    ----------
    permutation : str or sequence of int
        The values of a permutation of ``1..n``, such as ``"41532"`` or ``(4, 1, 5, 3, 2)``.

    Returns
    -------
    Permutation of Sage

    Raises
    ------
    ImportError
        If Sage is not installed.

    See Also
    --------
    permutation_from_sage

    Examples
    --------
    >>> permutation_to_sage("41532").cycle_type()  # doctest: +SKIP
    [5]
    """
    return sage_object("combinat.permutation", "Permutation")(list(read_permutation(permutation)))


def permutation_from_sage(permutation: PermutationLike) -> tuple[int, ...]:
    """Return the one-line notation. Methods take Sage's permutations without this step.

    Parameters
    ----------
    permutation : Permutation of Sage
        Or a permutation in any other accepted form.

    Returns
    -------
    tuple of int

    See Also
    --------
    permutation_to_sage

    Examples
    --------
    >>> permutation_from_sage(permutation_to_sage("41532").inverse())  # doctest: +SKIP
    (2, 5, 4, 1, 3)
    """
    return read_permutation(permutation)


def composition_to_sage(composition: CompositionLike) -> SageObject:
    """Return Sage's ``Composition`` with these parts.

    Parameters
    ----------
    composition : sequence of int
        Positive parts; there may be none.

    Returns
    -------
    Composition of Sage

    Raises
    ------
    ImportError
        If Sage is not installed.

    See Also
    --------
    composition_from_sage

    Examples
    --------
    >>> composition_to_sage((2, 1, 3)).partial_sums()  # doctest: +SKIP
    [2, 3, 6]
    """
    return sage_object("combinat.composition", "Composition")(list(read_composition(composition)))


def composition_from_sage(composition: CompositionLike) -> tuple[int, ...]:
    """Return the parts. Methods take Sage's compositions without this step.

    Parameters
    ----------
    composition : Composition of Sage
        Or any sequence of positive integers.

    Returns
    -------
    tuple of int

    See Also
    --------
    composition_to_sage

    Examples
    --------
    >>> composition_from_sage(composition_to_sage((2, 1, 3)).reversed())  # doctest: +SKIP
    (3, 1, 2)
    """
    return read_composition(composition)


def poset_to_sage(elements: Iterable[Label], covers: Iterable[tuple[Label, Label]]) -> SageObject:
    """Return a facade poset with the same labels."""
    graph = sage_object("graphs.digraph", "DiGraph")(
        [list(elements), list(covers)], format="vertices_and_edges"
    )
    return sage_object("combinat.posets.posets", "Poset")(graph, cover_relations=True, facade=True)


def poset_from_sage(poset: Any) -> tuple[list[Label], list[tuple[Label, ...]]]:
    """Return the labels and the covers."""
    if not is_from_sage(poset) or not isinstance(
        poset, sage_object("combinat.posets.posets", "FinitePoset")
    ):
        raise InputTypeError(f"got {brief(poset)}; expected a finite poset of Sage")
    covers = [tuple(map(poset.unwrap, pair)) for pair in poset.cover_relations_iterator()]
    return list(map(poset.unwrap, poset)), covers


def match_names(expression: Expr, symbols: Iterable[Symbol]) -> Expr:
    """Make each variable of an expression that came from Sage mean the symbol of its name.

    Sage keeps no assumptions with a variable, so a symbol that has some returns without them.
    """
    known = set(symbols)
    by_plain = {Symbol(symbol.name): symbol for symbol in sorted(known, key=Symbol.sort_key)}
    return expression.xreplace(
        {plain: own for plain, own in by_plain.items() if plain not in known}
    )


def variable_names(symbols: Sequence[Symbol]) -> list[str]:
    """Return the names, if Sage can take them and tell them apart."""
    names = [symbol.name for symbol in symbols]
    for name in names:
        if names.count(name) > 1 or not (name[:1].isalpha() and name.replace("_", "").isalnum()):
            raise InputError(
                f"Sage cannot take the symbol {brief(name)}; expected distinct alphanumeric names"
            )
    return names


def _polynomial_ring(base: Any, symbols: Sequence[Symbol]) -> Any:
    build = sage_object("rings.polynomial.polynomial_ring_constructor", "PolynomialRing")
    return build(base, variable_names(symbols)) if symbols else base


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
    variable_names([variable, *{s for value in powers.values() for s in value.free_symbols}])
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


@cache
def _twin(function: Any) -> Any:
    """Return the symbolic function of Sage that stands for a SymPy function."""

    class Twin(sage_object("symbolic.function", "SymbolicFunction")):  # type: ignore[misc]
        def _sympy_(self, *arguments: Any) -> Expr:
            return function(*map(read_scalar, arguments))

        def _print_latex_(self, *arguments: Any) -> str:
            return str(latex(self._sympy_(*arguments)))

        def __reduce__(self) -> tuple[Any, ...]:
            return _twin, (function,)

    return Twin(function.__name__)


def _to_sage(call: Expr, ring: Any = None) -> Any:
    return _twin(call.func)(*(argument._sage_() for argument in call.args))


def _to_latex(call: Expr) -> str:
    return str(latex(call))


def share_with_sage(function: Any) -> None:
    """Let a SymPy function print in Sage, and come back from Sage as itself.

    After the preparser ``2 * kappa(r, m, k, l)`` is an expression of Sage. By default it would
    return with an unknown function that merely has the same name.
    """
    function._sage_ = _to_sage
    function._symbolic_ = _to_sage
    function._latex_ = _to_latex


def relation_from_sage(relation: Any) -> Basic:
    """Return the same relation in SymPy."""
    left = read_scalar(relation.lhs(), "the left side")
    right = read_scalar(relation.rhs(), "the right side")
    try:
        return _IN_SYMPY[relation.operator()](left, right)
    except TypeError:
        raise InputError(f"{brief(relation)} orders numbers that are not real") from None


def sign_in_ball_arithmetic(left: Any, right: Any, is_same: bool) -> int | None:
    """Return the sign of ``left - right``, or ``None`` if no precision decides it.

    With ``is_same`` the two are known to be equal, and are only shown to be finite. For a
    difference that is not real, the sign says only that it is not 0.
    """
    for bits in (64, 512, 4096, 32768):
        field = sage_object("rings.complex_arb", "ComplexBallField")(bits)
        try:
            gap = field(left) - field(right)
        except (TypeError, ValueError, ArithmeticError, NotImplementedError):
            return None
        if not (gap.real().is_finite() and gap.imag().is_finite()):
            continue
        if is_same:
            return 0
        if not gap.contains_zero():
            return 1 if gap.real() > 0 else -1
    return None
