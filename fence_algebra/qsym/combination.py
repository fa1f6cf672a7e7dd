"""What quasisymmetric functions and their tensors share: equality across bases, and printing."""

from __future__ import annotations

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Callable
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from sympy import Expr, S, Symbol

from ..categories import AlgebrasWithBasis
from ..categories.coercion import operations
from ..categories.modules import ModuleElement, add_termwise
from ..errors import brief
from ..interop import sage_algebra
from ..readers import read_integer
from ..readers.aliases import IntegerLike
from ..runtime.costs import qsym as costs
from ..runtime.limits import require_work
from ..symbolic.coefficients import Layer, apply_linear
from ..symbolic.hashing import hash_key
from ..symbolic.normal_form import have_equal_values, scalar_power
from ..symbolic.printing import (
    MAX_LATEX_ITEMS,
    MAX_TEXT_ITEMS,
    latex_combination,
    latex_text,
    text_combination,
)

if TYPE_CHECKING:
    from typing_extensions import Self


class Combination(ModuleElement, AlgebrasWithBasis.ElementMethods):
    """An element of an algebra that has several bases."""

    @abstractmethod
    def _conversion_cost(self, other: Any) -> int:
        """Estimate the number of terms that writing this element in the other's basis gives."""

    def _in_root(self) -> Self:
        """Return the same element in F or M, which have rules of their own."""
        if self._parent._root() is self._parent:
            return self
        plain: Self = self._parent._to_root(self._terms)
        return plain

    def _through_root(self, operation: Callable[[Self], Self]) -> Self:
        """Apply an operation in F or M, and return to the basis of this element."""
        plain = self._in_root()
        result: Self = operation(self) if plain is self else self._parent(operation(plain))
        return result

    @property
    def free_symbols(self) -> set[Symbol]:
        """The symbols on which the element depends, also through the definition of its basis."""
        return self._in_root().free_symbols if self._parent._is_users() else super().free_symbols

    def subs(self, *arguments: object, simultaneous: bool = False) -> Self:
        """Substitute in the function, and so also in the definition of a user's basis.

        Parameters
        ----------
        *arguments
            An old and a new value, a dictionary, or a list of pairs.
        simultaneous : bool
            Make all replacements at once, and not one after another.

        Returns
        -------
        element
            In the same basis.

        Examples
        --------
        >>> (t * F[1]).subs(t, 2)
        2*F[1]
        """
        if self._parent._is_users():
            return self._through_root(lambda a: a.subs(*arguments, simultaneous=simultaneous))
        result: Self = super().subs(*arguments, simultaneous=simultaneous)
        return result

    @cached_property
    def _fingerprint(self) -> dict[Any, Expr]:
        """The value, in each degree, of a linear form that is cheap in every basis.

        Equal elements have equal fingerprints, so hashing needs no change of basis, and most
        unequal elements are told apart without one.
        """

        plain = self._in_root()

        def kernel(layer: Layer) -> dict[Any, Fraction]:
            values: dict[Any, Fraction] = defaultdict(Fraction)
            for key, coefficient in layer.items():
                degree, value = plain._parent._fingerprint_on_basis(key)
                values[degree] += coefficient * value
            return values

        return apply_linear(kernel, plain._terms)

    @staticmethod
    @abstractmethod
    def from_sage(element: object, /) -> Combination:
        """Return an element of Sage as one of this kind."""

    def _read_operand(self, value: Any) -> Any:
        if not sage_algebra.count_qsym_factors(value):
            return super()._read_operand(value)
        symbols = self._known_symbols()
        return self.from_sage(value).map_coefficients(
            lambda coefficient: sage_algebra.match_names(coefficient, symbols)
        )

    def _equals_scalar(self, scalar: Expr) -> bool:
        constant = {self._parent._unit_key: scalar} if scalar != 0 else {}
        return have_equal_values(self._terms, constant)

    def _equals_element(self, other: Combination) -> bool:
        if self._parent == other._parent:
            return have_equal_values(self._terms, other._terms)
        mine, theirs = self._in_root(), other._in_root()
        if mine is not self or theirs is not other:
            return mine._equals_element(theirs)
        if not have_equal_values(self._fingerprint, other._fingerprint):
            return False
        if self._conversion_cost(other) < other._conversion_cost(self):
            return have_equal_values(other._parent(self)._terms, other._terms)
        return have_equal_values(self._parent(other)._terms, self._terms)

    def __hash__(self) -> int:
        unit = self._parent._unit_key
        if set(self._terms) <= {unit}:
            return hash(hash_key(self._terms.get(unit, S.Zero)))
        return hash(frozenset((degree, hash_key(c)) for degree, c in self._fingerprint.items()))

    def __pow__(self, exponent: IntegerLike) -> Self:
        count = read_integer(exponent, "the exponent", 0)
        parent = self._parent
        unit = parent._unit_key
        result: Self
        if set(self._terms) <= {unit}:
            result = parent(scalar_power(self._terms.get(unit, S.Zero), count))
            return result
        if parent._root() is not parent:
            return self._through_root(lambda plain: plain**count)
        # Squaring would multiply two long sums, which costs far more than many short factors.
        result = parent.one()
        growth = costs.LEAST_POWER_GROWTH
        for factors_left in range(count - 1, -1, -1):
            per_pair = parent._product_steps(result._terms, self._terms)
            pairs = len(result._terms) * len(self._terms)
            steps = costs.last_product_of_power(per_pair, pairs, growth, factors_left)
            require_work(f"a power with the exponent {brief(count)}", steps)
            result = result * self
            growth = costs.power_growth(len(result._terms), pairs)
        return result

    def to_sage(self) -> Any:
        """Return the element in Sage, in the same basis, over the ring its coefficients need.

        Returns
        -------
        object
            An element of Sage's quasisymmetric functions, or of their tensor square.

        See Also
        --------
        from_sage : The other direction.
        """
        shown = self._in_root() if self._parent._is_users() else self
        return sage_algebra.qsym_to_sage(shown._terms, shown._parent._prefixes())

    def _summary(self) -> str:
        return f"{type(self).__name__} with {len(self._terms)} terms"

    def _named_terms(self, style: str) -> list[tuple[Expr, str]]:
        terms = self.monomial_coefficients().items()
        return [(coefficient, self._parent._name(key, style)) for key, coefficient in terms]

    def __str__(self) -> str:
        return text_combination(self._named_terms("str"))

    def __repr__(self) -> str:
        if len(self._terms) > MAX_TEXT_ITEMS:
            return f"<{self._summary()}>"
        return text_combination(self._named_terms("repr"), exact=True)

    def _latex(self, printer: Any) -> str:
        if len(self._terms) > MAX_LATEX_ITEMS:
            return latex_text(self._summary())
        return latex_combination(self._named_terms("latex"))


def register_arithmetic(kind: type[Combination]) -> None:
    """Make sums and products of this kind of element land in the left operand's basis."""
    operations["+"].add((kind, kind), lambda a, b: add_termwise(a, a.parent()(b)))
    operations["*"].add(
        (kind, kind), lambda a, b: a.parent()._product(a._terms, a.parent()(b)._terms)
    )
