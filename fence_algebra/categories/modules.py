"""The category of modules with a basis, over exact SymPy expressions."""

from __future__ import annotations

import sys
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from sympy import (
    Add,
    Expr,
    Mul,
    S,
    Symbol,
)

from ..errors import BAD_INPUT, InputError, brief
from ..interop.sage_algebra import count_qsym_factors, match_names
from ..interop.sage_operators import decline_as_coefficient, decline_inside_operator
from ..readers import read_scalar
from ..readers.aliases import ScalarLike
from ..readers.basic import read_pairs
from ..readers.sage_scalars import is_from_sage, is_sage_element
from ..runtime.values import Immutable
from ..symbolic.coefficients import Terms, apply_bilinear, collect
from ..symbolic.namesakes import refuse_namesakes
from ..symbolic.normal_form import normalize
from . import linear_maps, module_coefficients, module_laws
from .category import Category
from .coercion import operate
from .module_coefficients import read_substitutions
from .module_laws import LAW_SCALARS
from .module_operations import add_termwise, register_module_operations
from .sets import Element, Sets

if TYPE_CHECKING:
    from typing_extensions import Self

__all__ = ["LAW_SCALARS", "ModuleElement", "ModulesWithBasis", "add_termwise", "read_substitutions"]


class ModulesWithBasis(Category):
    """Modules whose elements are finite sums of basis elements, each named by a key.

    The scalars are exact commutative SymPy expressions. A parent builds elements from keys and
    coefficients; an element supplies its coefficients, and inherits the linear operations.

    See Also
    --------
    Sets
    """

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

        module_morphism = linear_maps.module_morphism

        def _underlying_module(self) -> Any:
            """Return something that is equal for all bases of one module."""
            return self

        def zero(self) -> Any:
            """Return the empty sum.

            Returns
            -------
            element
                The zero of the module, which has no terms.
            """
            return self._from_terms({})

        # Indexing names a basis element; it must not make Python try to iterate.
        __iter__: Any = None

        def monomial(self, key: object) -> Any:
            """Return the basis element with this key; ``parent[key]`` does the same.

            Parameters
            ----------
            key : object
                The name of a basis element, such as an index or a composition.

            Returns
            -------
            element
                It has the coefficient 1 at ``key``, and no other term.

            Raises
            ------
            InputError
                If no basis element has this key.

            See Also
            --------
            sum_of_terms
            """
            return self._from_terms({self._read_key(key): S.One})

        def __getitem__(self, key: object) -> Any:
            return self.monomial(key)

        def sum_of_terms(
            self, terms: Mapping[Any, ScalarLike] | Iterable[tuple[object, ScalarLike]]
        ) -> Any:
            """Return the element with these coefficients, given by key or as pairs.

            Parameters
            ----------
            terms : dict, or iterable of pairs
                Keys with their scalars. The scalars of a repeated key are added.

            Returns
            -------
            element
                Zero if there are no terms.

            See Also
            --------
            monomial
            """
            pairs = read_pairs(terms, "the terms")
            return self._from_terms(
                collect((self._read_key(key), self._read_coefficient(c)) for key, c in pairs)
            )

    class ElementMethods(Sets.ElementMethods):
        """Linear operations, which follow from the coefficients."""

        # These make SymPy and NumPy leave mixed operations to the reflected methods below.
        _op_priority = 100.0
        __array_ufunc__ = None
        # SymPy must not take an element for a container.
        _iterable = False

        @abstractmethod
        def monomial_coefficients(self) -> dict[Any, Expr]:
            """Return the non-zero coefficients by key.

            Returns
            -------
            dict
                A new dictionary from keys to expressions, empty for the zero element.

            See Also
            --------
            coefficient, support
            """

        def _normal_terms(self) -> dict[Any, Expr]:
            """Return the coefficients in normal form, even after ``factor`` or ``simplify``."""
            return self.monomial_coefficients()

        def __iter__(self) -> Iterator[tuple[Any, Expr]]:
            """Yield the pairs of a key and its non-zero coefficient."""
            return iter(self.monomial_coefficients().items())

        @property
        def free_symbols(self) -> set[Symbol]:
            """The symbols on which the element depends."""
            return set().union(*(c.free_symbols for c in self._normal_terms().values()))

        def coefficient(self, key: object) -> Expr:
            """Return the coefficient of one basis element.

            Parameters
            ----------
            key : object
                The name of a basis element, such as an index or a composition.

            Returns
            -------
            Expr
                It is 0 if the element has no such term.

            Raises
            ------
            InputError
                If the key names no basis element.

            See Also
            --------
            monomial_coefficients
            """
            return self.monomial_coefficients().get(self.parent()._read_key(key), S.Zero)

        def support(self) -> tuple[Any, ...]:
            """Return the keys that have a non-zero coefficient.

            Returns
            -------
            tuple
                Empty for the zero element.

            See Also
            --------
            monomial_coefficients
            """
            return tuple(self.monomial_coefficients())

        def __bool__(self) -> bool:
            return bool(self.monomial_coefficients())

        map_coefficients = module_coefficients.map_coefficients
        subs = module_coefficients.subs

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

        def __add__(self, other: object) -> Any:
            return operate("+", self, other)

        def __radd__(self, other: object) -> Any:
            return operate("+", other, self)

        def __mul__(self, other: object) -> Any:
            return operate("*", self, other)

        def __rmul__(self, other: object) -> Any:
            return operate("*", other, self)

        def __pos__(self) -> Self:
            return self

        def __neg__(self) -> Any:
            return self._times_scalar(S.NegativeOne)

        def __sub__(self, other: object) -> Any:
            # The other operand may be of a type that has no negative.
            negated = operate("+", -self, other)
            return negated if negated is NotImplemented else -negated

        def __rsub__(self, other: object) -> Any:
            return operate("+", other, -self)

        def __truediv__(self, other: object) -> Any:
            divisor = normalize(self.parent()._read_coefficient(other))
            if divisor == 0:
                raise InputError(f"cannot divide by {brief(other)}; expected a non-zero scalar")
            return self._times_scalar(1 / divisor)

    law_addition = module_laws.law_addition
    law_zero_and_negation = module_laws.law_zero_and_negation
    law_scalars = module_laws.law_scalars
    law_basis = module_laws.law_basis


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
        """Return the non-zero coefficients by key.

        Returns
        -------
        dict
            A new dictionary from keys to expressions, empty for the zero element.

        See Also
        --------
        coefficient, support
        """
        terms = self._terms if self._shown is None else self._shown
        return {key: terms[key] for key in sorted(terms, key=self._sort_key)}

    def _normal_terms(self) -> dict[Any, Expr]:
        return dict(self._terms)

    factor = module_coefficients.factor
    simplify = module_coefficients.simplify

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


register_module_operations(ModulesWithBasis.ElementMethods)
