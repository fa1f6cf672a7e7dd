"""Any result of the package as an object of Sage. It is built term by term, never from text."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Mapping, Sequence, Set
from fractions import Fraction
from typing import Any

import sympy
from sympy import Basic, Expr, Poly, Symbol
from sympy.logic.boolalg import BooleanAtom
from sympy.polys.polyerrors import BasePolynomialError

from ..errors import FenceAlgebraError, InputError, InputTypeError, MissingExtraError, brief
from ..readers.sage_scalars import is_from_sage
from ..runtime.limits import require_work
from .sagemath import SageObject, qsym_parent, sage_object, variable_names

_SAGE_REFUSALS = (TypeError, ValueError, ArithmeticError, NotImplementedError, AttributeError)
_STEPS_PER_MEMBER = 1000


def to_sage(value: object, ring: SageObject = None) -> SageObject:
    """Return a result of this package as the object that a user of Sage expects.

    Numbers go to ``ZZ`` or ``QQ``, polynomials and rational functions to the smallest ring with
    the same variable names, and other expressions to the symbolic ring. Containers keep their
    kind. :doc:`/sage` has the table of all cases.

    Parameters
    ----------
    value : object
        A number, expression, ``Poly``, matrix, NumPy array, poset, element of an algebra or
        enumerated set, or a container of these. Strings stay strings.
    ring : ring of Sage, optional
        Where numbers, polynomials, the entries of matrices and the coefficients of
        quasisymmetric functions go. Variables are matched by name. It does not apply to the keys
        of a dictionary.

    Returns
    -------
    object of Sage, or a container of them

    Raises
    ------
    InputError
        If the value is not in ``ring``, or a matrix has a symbolic size.
    InputTypeError
        If Sage has no counterpart of the value.
    ImportError
        If Sage is not installed, or its symbolic ring is needed and is not.

    Examples
    --------
    >>> from fence_algebra import FencePoset
    >>> to_sage(FencePoset("+-").order_polynomial()).roots()  # doctest: +SKIP
    [(0, 1), (-1/2, 1), (-1, 1)]
    """
    rings = sage_object("categories.rings", "Rings")()
    if ring is not None and not (is_from_sage(ring) and ring in rings):
        raise InputTypeError(f"ring is {brief(ring)}; expected a ring of Sage, such as QQ['t']")
    return _convert(value, ring)


def _convert(value: Any, ring: Any, may_be_label: bool = False) -> Any:
    if value is None or isinstance(value, (bool, float, str, bytes)):
        return value
    if isinstance(value, BooleanAtom):
        return bool(value)
    if is_from_sage(value):
        is_scalar = isinstance(value, sage_object("structure.element", "RingElement"))
        return _into(ring, value) if is_scalar else value
    numpy = sys.modules.get("numpy")
    if numpy and isinstance(value, (numpy.ndarray, numpy.generic)):
        return _table(value.tolist(), value.shape, ring)
    if isinstance(value, (sympy.MatrixBase, sympy.MatrixExpr, sympy.NDimArray)):
        if not all(sympy.S(size).is_Integer for size in value.shape):
            raise InputError(
                f"a matrix of Sage cannot have the size {value.shape}; substitute integers first"
            )
        explicit = value.as_explicit() if isinstance(value, sympy.MatrixExpr) else value
        return _table(explicit.tolist(), tuple(map(int, value.shape)), ring)
    if isinstance(value, (Mapping, sympy.Dict)):
        pairs = {_key(key): _member(entry, ring) for key, entry in value.items()}
        return _without_merging(value, pairs)
    if isinstance(value, (set, frozenset, sympy.FiniteSet)):
        kind = set if isinstance(value, set) else frozenset
        return _without_merging(value, kind(_member(member, ring) for member in value))
    if isinstance(value, (tuple, sympy.Tuple)):
        return getattr(value, "_make", tuple)(_member(member, ring) for member in value)
    if isinstance(value, (int, Fraction, Basic)):
        return _into(ring, _scalar(value))
    if _is_ours(value):
        return _own_object(value, ring)
    if isinstance(value, (Sequence, Set, type({}.values()))):
        return [_member(member, ring) for member in value]
    if isinstance(value, Iterator):
        return (_member(member, ring) for member in value)
    if may_be_label:
        return value
    raise InputTypeError(f"got {brief(value)}; expected a result of fence_algebra")


def _is_ours(value: object) -> bool:
    return any(str(kind.__module__).startswith("fence_algebra.") for kind in type(value).__mro__)


def _member(value: Any, ring: Any) -> Any:
    return _convert(value, ring, may_be_label=True)


def _key(key: Any) -> Any:
    """Convert a key so that the labels of ``P.to_sage()`` still find their entries."""
    if type(key) in (tuple, frozenset):
        return type(key)(map(_key, key))
    is_label = isinstance(key, (Symbol, Fraction, sympy.MatrixBase)) or _is_ours(key)
    if is_label or (isinstance(key, sympy.Rational) and not key.is_Integer):
        return key
    return _member(key, None)


def _without_merging(original: Any, converted: Any) -> Any:
    if len(converted) != len(original):
        raise InputError(f"different members of {brief(original)} would be equal in Sage")
    return converted


def _own_object(value: Any, ring: Any) -> Any:
    # These classes lie in higher layers, so they are known by their methods.
    if hasattr(value, "cover_relations"):
        return value.to_sage()
    if hasattr(value, "to_sage"):
        element = value.to_sage()
        if ring is None or not hasattr(element, "support") or hasattr(element, "variable_name"):
            return _into(ring, element)
        terms = element.monomial_coefficients().items()
        parent = _over(ring, element.parent())
        return parent.sum_of_terms((key, _into(ring, c)) for key, c in terms)
    if hasattr(value, "_sage_"):
        return value._sage_() if ring is None else _over(ring, value._sage_())
    if hasattr(value, "unrank"):
        require_work(f"listing {brief(value)} for Sage", _STEPS_PER_MEMBER * value.cardinality())
        members = [_member(member, ring) for member in value]
        return sage_object("sets.finite_enumerated_set", "FiniteEnumeratedSet")(members)
    raise InputTypeError(
        f"Sage has no counterpart of a {type(value).__name__}; convert what its methods return, "
        "such as a matrix, an element or a polynomial"
    )


def _over(ring: Any, parent: Any) -> Any:
    """Return QSym, one of its bases or a tensor square, over another ring."""
    if hasattr(parent, "tensor_factors"):
        return qsym_parent([basis.prefix() for basis in parent.tensor_factors()], ring)
    return qsym_parent([parent.prefix()] if hasattr(parent, "prefix") else [], ring)


def _table(rows: Any, shape: tuple[int, ...], ring: Any) -> Any:
    """Return a scalar, a vector, a matrix or nested lists of matrices."""
    if not shape:
        return _convert(rows, ring)
    if len(shape) > 2:
        return [_table(layer, shape[1:], ring) for layer in rows]
    entries = rows if len(shape) == 1 else [entry for row in rows for entry in row]
    if not all(isinstance(entry, (int, Fraction, Expr)) for entry in entries):
        return _convert(rows, ring)
    if all(isinstance(entry, (int, sympy.Integer)) for entry in entries):
        base, entries = sage_object("rings.integer_ring", "ZZ"), list(map(int, entries))
    else:
        base, entries = _in_smallest_ring([sympy.sympify(entry, strict=True) for entry in entries])
    if ring is not None:
        base, entries = ring, [_into(ring, base(entry)) for entry in entries]
    if len(shape) == 1:
        return sage_object("modules.free_module_element", "vector")(base, entries)
    return sage_object("matrix.constructor", "matrix")(base, *shape, entries)


def _scalar(value: Any) -> Any:
    if isinstance(value, (int, Fraction, sympy.Rational)):
        integer = sage_object("rings.integer", "Integer")
        numerator = integer(int(value.numerator))
        return numerator if value.denominator == 1 else numerator / int(value.denominator)
    if value in (sympy.oo, -sympy.oo):
        return int(sympy.sign(value)) * sage_object("rings.infinity", "Infinity")
    if isinstance(value, Poly):
        return _poly(value)
    return _in_smallest_ring([value])[1][0]


def _poly(value: Poly) -> Any:
    """Keep the generators and their order; other symbols belong to the coefficients."""
    if value.domain.is_FiniteField:
        residues = sage_object("rings.finite_rings.integer_mod_ring", "Zmod")
        base, coefficients = residues(int(value.get_modulus())), list(map(int, value.coeffs()))
    elif all(generator.is_Symbol for generator in value.gens):
        base, coefficients = _in_smallest_ring(value.coeffs())
    else:
        return _scalar(value.as_expr())
    variable_names(list(value.free_symbols | set(value.gens)))
    return _from_terms(_polynomials(base, value.gens), zip(value.monoms(), coefficients))


def _polynomials(base: Any, symbols: Sequence[Symbol]) -> Any:
    build = sage_object("rings.polynomial.polynomial_ring_constructor", "PolynomialRing")
    return build(base, variable_names(symbols))


def _from_terms(ring: Any, terms: Any) -> Any:
    return ring({powers if len(powers) > 1 else powers[0]: c for powers, c in terms})


def _in_smallest_ring(values: Sequence[Any]) -> tuple[Any, list[Any]]:
    """Return the first of ZZ, QQ, polynomials, fractions and SR that holds all, and the values."""
    if any(value.has(sympy.Float) for value in values):
        raise InputError(f"{brief(values)} has a floating-point number; expected exact values")
    symbols = sorted(set().union(*(value.free_symbols for value in values)), key=str)
    integers, rationals = (
        sage_object("rings.integer_ring", "ZZ"),
        sage_object("rings.rational_field", "QQ"),
    )
    smaller, larger = (
        _polynomials(base, symbols) if symbols else base for base in (integers, rationals)
    )
    if not all(isinstance(value, Expr) for value in values):
        return _symbolic(values)

    def polynomial(expression: Expr) -> Any:
        terms = Poly(expression, *(symbols or [Symbol("x")]), domain=sympy.QQ).terms()
        if not symbols:
            return rationals(_scalar(terms[0][1]))
        return _from_terms(larger, ((powers, _scalar(c)) for powers, c in terms))

    try:
        pairs = [map(polynomial, _written_out(value).as_numer_denom()) for value in values]
        quotients = [numerator / denominator for numerator, denominator in pairs]
    except BasePolynomialError:
        return _symbolic(values)
    except ZeroDivisionError:
        raise InputError(f"{brief(values)} has a denominator that is zero") from None
    for ring in (smaller, larger):
        try:
            return ring, [ring(larger(quotient)) for quotient in quotients]
        except _SAGE_REFUSALS:
            continue
    return larger.fraction_field(), list(map(larger.fraction_field(), quotients))


def _written_out(value: Expr) -> Expr:
    """Write out what is a polynomial in disguise, such as ``binomial(t + 2, 3)``."""
    value = value.replace(
        lambda part: (
            isinstance(part, (sympy.Sum, sympy.Product))
            and all(bound.is_Integer for limit in part.limits for bound in limit[1:])
        ),
        lambda part: part.doit(),
    )
    return value.replace(
        lambda part: (
            isinstance(part, (sympy.binomial, sympy.rf, sympy.ff)) and part.args[1].is_Integer
        ),
        lambda part: sympy.expand_func(part.doit()),
    )


def _symbolic(values: Sequence[Any]) -> tuple[Any, list[Any]]:
    try:
        ring = sage_object("symbolic.ring", "SR")
    except ImportError:
        raise MissingExtraError(
            f"{brief(values)} is not made of rational functions over QQ, so it needs Sage's "
            "symbolic ring; run: pip install passagemath-symbolics"
        ) from None
    for value in values:
        variable_names(list(value.atoms(Symbol)))
    try:
        return ring, [ring(value._sage_()) for value in values]
    except _SAGE_REFUSALS as error:
        raise InputError(
            f"Sage's symbolic ring cannot express {brief(values)}; substitute numbers first"
        ) from error


def _into(ring: Any, element: Any) -> Any:
    if ring is None:
        return element
    try:
        return ring(_by_name(ring, element))
    except FenceAlgebraError:
        raise
    except _SAGE_REFUSALS as error:
        raise InputError(f"{brief(element)} is not in {ring}") from error


def _by_name(ring: Any, element: Any) -> Any:
    """Substitute the generators of ``ring``: Sage's own conversion may rename variables."""
    source = element.parent()
    # Without Singular even a coercion, from ZZ[q, t] to QQ[t, q], goes by position.
    if source is ring or is_from_sage(ring, "symbolic"):
        return element
    if is_from_sage(source, "rings.fraction_field"):
        return _by_name(ring, element.numerator()) / _by_name(ring, element.denominator())
    if not is_from_sage(source, "rings.polynomial"):
        return element
    generators, names = ring.gens_dict_recursive(), source.variable_names()
    total = ring.zero()
    for powers, coefficient in element.dict().items():
        term = ring(_by_name(ring, coefficient))
        for name, power in zip(names, powers if hasattr(powers, "__len__") else [powers]):
            if power and name not in generators:
                raise InputError(f"{ring} has no variable {name}, which {brief(element)} needs")
            term *= ring(generators[name]) ** power if power else 1
        total += term
    return total
