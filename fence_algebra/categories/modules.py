"""The category of modules with a basis, over exact SymPy expressions."""

from __future__ import annotations

import numbers
import sys
from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import chain, product
from typing import TYPE_CHECKING, Any

from sympy import (
    Add,
    Dummy,
    Expr,
    Mul,
    Rational,
    S,
    Symbol,
    default_sort_key,
    factor,
    preorder_traversal,
    simplify,
)

from ..errors import BAD_INPUT, InputError, InputTypeError, brief
from ..interop.sage_algebra import count_qsym_factors, match_names
from ..interop.sage_operators import decline_as_coefficient, decline_inside_operator
from ..readers import read_flag, read_scalar
from ..readers.basic import read_pairs
from ..readers.sage_scalars import is_from_sage, is_sage_element
from ..readers.structures import is_unordered
from ..runtime.progress import track
from ..runtime.values import Immutable
from ..symbolic.coefficients import Terms, apply_bilinear, collect
from ..symbolic.namesakes import refuse_namesakes
from ..symbolic.normal_form import normalize, require_rewriting
from .category import Category, Counterexamples, Samples
from .coercion import operate, register_operation
from .sets import Element, Sets

if TYPE_CHECKING:
    from typing_extensions import Self

LAW_SCALARS = (Rational(-3, 2), Dummy("c"))


class ModulesWithBasis(Category):
    """Modules whose elements are finite sums of basis elements, each named by a key."""

    def super_categories(self) -> tuple[Category, ...]:
        return (Sets(),)

    class ParentMethods(Sets.ParentMethods):
        """Ways to build elements."""

        @abstractmethod
        def _read_key(self, key: Any) -> Any:
            """Return the key of a basis element, or raise an input error."""

        @abstractmethod
        def _from_terms(self, terms: Terms) -> Any:
            """Return the element with these valid keys and normalized, non-zero coefficients."""

        def _read_coefficient(self, value: Any) -> Expr:
            # Rebuilding the sum undoes evaluate=False, which would defeat the normal form.
            terms = Add.make_args(read_scalar(value, "the coefficient"))
            return Add(*(Mul(*Mul.make_args(term)) for term in terms))

        def zero(self) -> Any:
            """Return the empty sum."""
            return self._from_terms({})

        # Indexing names a basis element; it must not make Python try to iterate.
        __iter__: Any = None

        def monomial(self, key: Any) -> Any:
            """Return the basis element with this key; ``parent[key]`` does the same."""
            return self._from_terms({self._read_key(key): S.One})

        def __getitem__(self, key: Any) -> Any:
            return self.monomial(key)

        def sum_of_terms(self, terms: Mapping[Any, Any] | Iterable[tuple[Any, Any]]) -> Any:
            """Return the element with these coefficients, given by key or as pairs."""
            pairs = read_pairs(terms, "the terms")
            return self._from_terms(
                collect((self._read_key(key), self._read_coefficient(c)) for key, c in pairs)
            )

    class ElementMethods(Sets.ElementMethods):
        """Linear operations, which follow from the coefficients."""

        # SymPy and NumPy then leave mixed operations to the reflected methods below.
        _op_priority = 100.0
        __array_ufunc__ = None
        # SymPy must not take an element for a container.
        _iterable = False

        @abstractmethod
        def monomial_coefficients(self) -> dict[Any, Expr]:
            """Return the non-zero coefficients by key."""

        def _normal_terms(self) -> dict[Any, Expr]:
            """Return the coefficients in normal form, in which they need not be shown."""
            return self.monomial_coefficients()

        def __iter__(self) -> Iterator[tuple[Any, Expr]]:
            """Yield the pairs of a key and its non-zero coefficient."""
            return iter(self.monomial_coefficients().items())

        @property
        def free_symbols(self) -> set[Symbol]:
            """The symbols on which the element depends."""
            return set().union(*(c.free_symbols for c in self._normal_terms().values()))

        def coefficient(self, key: Any) -> Expr:
            """Return the coefficient of one basis element."""
            return self.monomial_coefficients().get(self.parent()._read_key(key), S.Zero)

        def support(self) -> tuple[Any, ...]:
            """Return the keys that have a non-zero coefficient."""
            return tuple(self.monomial_coefficients())

        def __bool__(self) -> bool:
            return bool(self.monomial_coefficients())

        def map_coefficients(self, function: Callable[[Expr], Any]) -> Self:
            """Apply a function to each non-zero coefficient."""
            terms = {key: function(c) for key, c in self.monomial_coefficients().items()}
            mapped: Self = self.parent().sum_of_terms(terms)
            return mapped

        def subs(self, *arguments: Any, simultaneous: bool = False) -> Self:
            """Substitute in the coefficients: ``subs(old, new)``, a dictionary, or pairs."""
            pairs = [
                (self.parent()._read_coefficient(old), new)
                for old, new in read_substitutions(arguments)
            ]
            for old, _ in pairs:
                self._refuse_absent_namesake(old)
            at_once = read_flag(simultaneous, "simultaneous")
            return self.map_coefficients(lambda c: c.subs(pairs, simultaneous=at_once))

        def _refuse_absent_namesake(self, symbol: Expr) -> None:
            """Refuse a symbol that the coefficients lack, if they have another of its name."""
            present = self.free_symbols
            if symbol.is_Symbol and symbol not in present:
                refuse_namesakes(symbol, *(other for other in present if other.name == symbol.name))

        def _read_operand(self, value: Any) -> Any:
            """Return a foreign operand as a scalar, or as an element of this kind."""
            scalar = read_scalar(value)
            if is_from_sage(value) and not scalar.is_number:
                return match_names(scalar, self._known_symbols())
            return scalar

        def _known_symbols(self) -> set[Symbol]:
            """Return the symbols for which Sage's variables of the same names stand."""
            return self.free_symbols

        def _times_scalar(self, scalar: Expr) -> Any:
            terms = apply_bilinear(
                lambda layer, factor: {key: value * factor[0] for key, value in layer.items()},
                self._normal_terms(),
                {0: normalize(scalar)},
            )
            return self.parent()._from_terms(terms)

        def _plus_scalar(self, scalar: Expr) -> Any:
            return self + self.parent()(scalar)

        def __add__(self, other: Any) -> Any:
            return operate("+", self, other)

        def __radd__(self, other: Any) -> Any:
            return operate("+", other, self)

        def __mul__(self, other: Any) -> Any:
            return operate("*", self, other)

        def __rmul__(self, other: Any) -> Any:
            return operate("*", other, self)

        def __pos__(self) -> Self:
            return self

        def __neg__(self) -> Any:
            return self._times_scalar(S.NegativeOne)

        def __sub__(self, other: Any) -> Any:
            # The other operand may be of a type that has no negative.
            negated = operate("+", -self, other)
            return negated if negated is NotImplemented else -negated

        def __rsub__(self, other: Any) -> Any:
            return operate("+", other, -self)

        def __truediv__(self, other: Any) -> Any:
            divisor = normalize(self.parent()._read_coefficient(other))
            if divisor == 0:
                raise InputError(f"cannot divide by {brief(other)}; expected a non-zero scalar")
            return self._times_scalar(1 / divisor)

    def law_addition(self, module: Any, elements: Samples) -> Counterexamples:
        """Addition is commutative and associative."""
        for a, b, c in product(elements, repeat=3):
            if a + b != b + a or (a + b) + c != a + (b + c):
                yield a, b, c

    def law_zero_and_negation(self, module: Any, elements: Samples) -> Counterexamples:
        """Zero is neutral, and an element plus its negative is zero."""
        zero = module.zero()
        yield from (a for a in elements if a + zero != a or a + (-a) != zero or a - a != zero)

    def law_scalars(self, module: Any, elements: Samples) -> Counterexamples:
        """Scalars act from either side, and distribute over both kinds of sum."""
        r, s = LAW_SCALARS
        for a, b in product(elements, repeat=2):
            if (1 * a, a * s, r * (s * a), (r + s) * a, s * (a + b)) != (
                a,
                s * a,
                (r * s) * a,
                r * a + s * a,
                s * a + s * b,
            ):
                yield a, b

    def law_basis(self, module: Any, elements: Samples) -> Counterexamples:
        """An element is the sum of its terms, and a basis element has one term."""
        for a in elements:
            basis, terms = a.parent(), a.monomial_coefficients()
            if a != sum((c * basis[key] for key, c in terms.items()), module.zero()):
                yield a
            yield from (key for key in terms if basis[key].monomial_coefficients() != {key: 1})


def read_substitutions(arguments: tuple[Any, ...]) -> list[tuple[Expr, Expr]]:
    """Return the pairs of an old and a new value that the arguments of ``subs`` name."""
    if len(arguments) not in (1, 2):
        raise InputTypeError(
            f"subs got {brief(arguments)}; expected (old, new), a dictionary, or a list of pairs"
        )
    given = [arguments] if len(arguments) == 2 else arguments[0]
    pairs = [
        (read_scalar(old, "the old value"), read_scalar(new, "the new value"))
        for old, new in read_pairs(given, "the substitutions")
    ]
    return sorted(pairs, key=_largest_first) if is_unordered(given) else pairs


def _largest_first(pair: tuple[Expr, Expr]) -> tuple[int, Any]:
    """This is the order in which SymPy applies the items of a dictionary."""
    old, _ = pair
    return -sum(1 for _ in preorder_traversal(old)), default_sort_key(old)


class ModuleElement(Immutable, ModulesWithBasis.ElementMethods, Element):
    """An immutable element that stores its parent and its coefficients. Parents build these."""

    # The coefficients as factor() or simplify() have left them, if one of those made the element.
    _shown: Terms | None = None

    def __init__(self, parent: Any, terms: Terms) -> None:
        self._parent = parent
        # A pickle may hold coefficients in another normal form.
        self._terms: Terms = collect(terms.items())

    @classmethod
    def _from_normal_terms(cls, parent: Any, terms: Terms) -> Self:
        element = cls.__new__(cls)
        element._parent = parent
        element._terms = terms
        return element

    def parent(self) -> Any:
        """Return the module, with the basis in which this element is written."""
        return self._parent

    def _sort_key(self, key: Any) -> Any:
        return key

    def monomial_coefficients(self) -> dict[Any, Expr]:
        """Return the non-zero coefficients by key."""
        terms = self._terms if self._shown is None else self._shown
        return {key: terms[key] for key in sorted(terms, key=self._sort_key)}

    def _normal_terms(self) -> dict[Any, Expr]:
        return dict(self._terms)

    def _shown_as(self, rewrite: Callable[[Expr], Expr]) -> Self:
        rewritten = {c: rewrite(c) for c in track(list(set(self._terms.values())), "coefficients")}
        shown = {key: rewritten[c] for key, c in self._terms.items()}
        element: Self = self._parent.sum_of_terms(shown)
        element._shown = {key: shown[key] for key in element._terms}
        return element

    def factor(self, **options: Any) -> Self:
        """Return the same element, with each coefficient factored.

        It prints and returns its coefficients in that form. Arithmetic expands them again.

        Parameters
        ----------
        **options
            Those of :func:`sympy.factor`, such as ``extension``.

        Examples
        --------
        >>> ((t**2 - 1) * F[2] + F[1]).factor()
        F[1] + (t - 1)*(t + 1)*F[2]
        """
        require_rewriting(self._terms.values())
        return self._shown_as(lambda coefficient: factor(coefficient, **options))

    def simplify(self, **options: Any) -> Self:
        """Return the element with :func:`sympy.simplify` applied to each coefficient.

        This also applies identities that the normal form does not know.

        Parameters
        ----------
        **options
            Those of :func:`sympy.simplify`.

        Examples
        --------
        >>> from sympy import cos, sin
        >>> (sin(t)**2 * F[2] + cos(t)**2 * F[2]).simplify()
        F[2]
        """
        require_rewriting(self._terms.values())
        return self._shown_as(lambda coefficient: simplify(coefficient, **options))

    @abstractmethod
    def _equals_element(self, other: Self) -> bool:
        """Return whether an element of the same kind has the same value."""

    @abstractmethod
    def _equals_scalar(self, scalar: Expr) -> bool:
        """Return whether the element has the value of a normalized scalar."""

    def __eq__(self, other: object) -> bool:
        if type(other) is int:
            decline_as_coefficient(sys._getframe(1))
        if isinstance(other, type(self)):
            return self._equals_element(other)
        try:
            operand = self._read_operand(other)
            scalar = normalize(operand) if isinstance(operand, Expr) else None
        except BAD_INPUT:
            if count_qsym_factors(other):
                raise
            # Left to itself, Sage would answer with an error or with a symbolic relation.
            return False if is_sage_element(other) else NotImplemented
        return self._equals_element(operand) if scalar is None else self._equals_scalar(scalar)

    @abstractmethod
    def to_sage(self) -> Any:
        """Return the same element in Sage."""

    def _sage_(self) -> Any:
        decline_inside_operator(sys._getframe(1))
        return self.to_sage()

    def __reduce__(self) -> tuple[Any, ...]:
        state = None if self._shown is None else {"_shown": self._shown}
        return type(self), (self._parent, self._terms), state


_AnyElement = ModulesWithBasis.ElementMethods


def add_termwise(left: _AnyElement, right: _AnyElement) -> Any:
    """Return the sum of two elements of one parent."""
    if left.parent() != right.parent():
        return _refuse(left, right)
    terms, others = left._normal_terms(), right._normal_terms()
    shared = [key for key in others if key in terms]
    sums = collect((key, side.pop(key)) for key in shared for side in (terms, others))
    return left.parent()._from_terms(dict(chain(terms.items(), others.items(), sums.items())))


def _refuse(left: _AnyElement, right: _AnyElement) -> Any:
    raise InputTypeError(
        f"cannot combine an element of {brief(left.parent())} with one of {brief(right.parent())}"
    )


def _register_scalar_rule(symbol: str, method: str) -> None:
    def rule(element: _AnyElement, value: Any, is_reflected: bool = False) -> Any:
        try:
            operand = element._read_operand(value)
        except InputTypeError:
            if isinstance(value, (str, bytes, numbers.Number, Expr)) or is_sage_element(value):
                raise
            return NotImplemented  # an unknown type may know what to do
        if isinstance(operand, Expr):
            return getattr(element, method)(operand)
        if is_reflected:
            return operate(symbol, operand, element)
        return operate(symbol, element, operand)

    register_operation(symbol, _AnyElement, object, rule)
    register_operation(
        symbol, object, _AnyElement, lambda value, element: rule(element, value, is_reflected=True)
    )


register_operation("+", _AnyElement, _AnyElement, add_termwise)
register_operation("*", _AnyElement, _AnyElement, _refuse)
_register_scalar_rule("+", "_plus_scalar")
_register_scalar_rule("*", "_times_scalar")
