"""What quasisymmetric functions and their tensors share: arithmetic across bases, and printing."""

from __future__ import annotations

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from sympy import Expr, S, Symbol

from ..categories import AlgebrasWithBasis, Parent
from ..categories.modules import ModuleElement, add_termwise, operations
from ..errors import brief
from ..interop.sagemath import count_qsym_factors, match_names, qsym_parent, qsym_to_sage
from ..readers import read_integer
from ..readers.aliases import IntegerLike
from ..runtime.costs import capped_power
from ..runtime.limits import require_work
from ..runtime.values import Value
from ..symbolic.coefficients import (
    Layer,
    Terms,
    apply_linear,
    hash_key,
    have_equal_values,
    scalar_power,
)
from ..symbolic.printing import (
    MAX_LATEX_ITEMS,
    MAX_TEXT_ITEMS,
    latex_combination,
    latex_text,
    text_combination,
)

if TYPE_CHECKING:
    from typing_extensions import Self


class CombinationParent(Value, AlgebrasWithBasis.ParentMethods, Parent):
    """An algebra in one of its several bases."""

    _element_class: type[Combination]

    @property
    @abstractmethod
    def _rules(self) -> Any:
        """The ``BasisRules`` or ``TensorRules`` of the basis."""

    @abstractmethod
    def _root(self) -> CombinationParent:
        """Return the same algebra in F or M, where the arithmetic is done."""

    def _from_terms(self, terms: Terms) -> Any:
        return self._element_class._from_normal_terms(self, terms)

    def _element(self, value: Any) -> Any:
        if isinstance(value, self._element_class):
            if value.parent() == self:
                return value
            return self._from_terms(self._rules.convert(terms_of(value), rules_of(value.parent())))
        if count_qsym_factors(value):
            return self(self._element_class.from_sage(value))
        return super()._element(value)

    def _product(self, left: Terms, right: Terms) -> Any:
        if self._rules.has_product:
            return super()._product(left, right)
        root = self._root()
        return self(root(self._from_terms(left)) * root(self._from_terms(right)))

    def _product_on_basis(self, left: Any, right: Any) -> Mapping[Any, Any]:
        if not self._rules.has_product:
            return terms_of(self.monomial(left) * self.monomial(right))
        product: Mapping[Any, int] = self._rules.product(left, right)
        return product

    def _product_steps(self, left: Iterable[Any], right: Iterable[Any]) -> int:
        rules = self._rules if self._rules.has_product else self._rules.root
        return int(rules.product_steps(left, right))

    def _sage_(self) -> Any:
        return qsym_parent(self._rules.sage_names())


class Combination(ModuleElement, AlgebrasWithBasis.ElementMethods):
    """An element of an algebra that has several bases."""

    @property
    def _rules(self) -> Any:
        return rules_of(self._parent)

    def _root_terms(self) -> Terms:
        """Return the coefficients in F or M."""
        terms: Terms = self._rules.to_root(self._terms)
        return terms

    def _in_root(self) -> Self:
        """Return the same element in F or M."""
        return self._from_normal_terms(self._parent._root(), self._root_terms())

    def _through_root(self, operation: Callable[[Terms], Terms]) -> Self:
        """Apply an operation to the coefficients in F or M, and return to this basis."""
        terms = self._rules.convert(operation(self._root_terms()), self._rules.root)
        return self._from_normal_terms(self._parent, terms)

    @property
    def free_symbols(self) -> set[Symbol]:
        """The symbols on which the element depends, also through the definition of its basis.

        Examples
        --------
        >>> (t * F[1] + F[2]).free_symbols
        {t}
        """
        return self._in_root().free_symbols if self._rules.is_user_defined else super().free_symbols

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
        result: Self
        if self._rules.is_user_defined:
            result = self._parent(self._in_root().subs(*arguments, simultaneous=simultaneous))
        else:
            result = super().subs(*arguments, simultaneous=simultaneous)
        return result

    @staticmethod
    @abstractmethod
    def from_sage(element: object, /) -> Combination:
        """Return an element of Sage as one of this kind."""

    def to_sage(self) -> Any:
        """Return the element in Sage, in the same basis, over the ring its coefficients need.

        Returns
        -------
        object
            An element of Sage's quasisymmetric functions, or of their tensor square.

        See Also
        --------
        from_sage : The other direction.

        Examples
        --------
        >>> (2 * F[2, 1]).to_sage()  # doctest: +SKIP
        2*F[2, 1]
        """
        if self._rules.is_user_defined:
            return self._in_root().to_sage()
        return qsym_to_sage(self._terms, self._rules.sage_names())

    def _read_operand(self, value: Any) -> Any:
        if not count_qsym_factors(value):
            return super()._read_operand(value)
        symbols = self._known_symbols()
        return self.from_sage(value).map_coefficients(
            lambda coefficient: match_names(coefficient, symbols)
        )

    def _constant(self) -> Expr | None:
        """Return the value of a constant, and ``None`` for any other element."""
        unit = self._parent._unit_key
        return self._terms.get(unit, S.Zero) if set(self._terms) <= {unit} else None

    def _equals_scalar(self, scalar: Expr) -> bool:
        constant = {self._parent._unit_key: scalar} if scalar != 0 else {}
        return have_equal_values(self._terms, constant)

    def _equals_element(self, other: Combination) -> bool:
        if self._parent == other._parent:
            return have_equal_values(self._terms, other._terms)
        if not (self._rules.is_root and other._rules.is_root):
            return self._in_root() == other._in_root()
        if not have_equal_values(self._fingerprint, other._fingerprint):
            return False
        # Convert the one that stays shorter.
        if self._rules.count_converted(self._terms) < other._rules.count_converted(other._terms):
            return have_equal_values(other._rules.convert(self._terms, self._rules), other._terms)
        return have_equal_values(self._rules.convert(other._terms, other._rules), self._terms)

    @cached_property
    def _fingerprint(self) -> dict[Any, Expr]:
        """The value, in each degree, of a linear form that is cheap in both F and M.

        Equal elements have equal fingerprints, so hashing needs no change between F and M, and
        most unequal elements are told apart without one.
        """
        root = self._rules.root

        def kernel(layer: Layer) -> dict[Any, Fraction]:
            values: dict[Any, Fraction] = defaultdict(Fraction)
            for key, coefficient in layer.items():
                degree, value = root.fingerprint(key)
                values[degree] += coefficient * value
            return values

        return apply_linear(kernel, self._root_terms())

    def __hash__(self) -> int:
        if (constant := self._constant()) is not None:
            return hash(hash_key(constant))
        return hash(frozenset((degree, hash_key(c)) for degree, c in self._fingerprint.items()))

    def __pow__(self, exponent: IntegerLike) -> Self:
        count = read_integer(exponent, "the exponent", 0)
        result: Self
        if (constant := self._constant()) is not None:
            result = self._parent(scalar_power(constant, count))
            return result
        if not self._rules.has_product:
            result = self._parent(self._in_root() ** count)
            return result
        # Squaring would multiply two long sums, which costs far more than many short factors.
        result = self._parent.one()
        # Estimate the last product: each factor multiplies the number of terms by ``growth``.
        growth = least = self._rules.least_growth
        for factors_left in range(count - 1, -1, -1):
            pairs = len(terms_of(result)) * len(self._terms)
            steps = pairs * self._rules.product_steps(terms_of(result), self._terms)
            job = f"a power with the exponent {brief(count)}"
            # Where the terms do not multiply, their compositions still get longer.
            later = capped_power(growth, factors_left) if growth > 1 else 1 + factors_left**2
            require_work(job, steps * later)
            result = result * self
            growth = max(least, len(terms_of(result)) // (2 * pairs))
        return result

    def _summary(self) -> str:
        return f"{type(self).__name__} with {len(self._terms)} terms"

    def _named_terms(self, style: str) -> list[tuple[Expr, str]]:
        rules = self._rules
        return [(coefficient, rules.name(key, style)) for key, coefficient in self]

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


def rules_of(parent: CombinationParent) -> Any:
    """Return the rules of the basis in which a parent writes its elements."""
    return parent._rules


def terms_of(element: Combination) -> Terms:
    """Return the coefficients of an element in normal form, neither sorted nor copied."""
    return element._terms


def from_normal_terms(parent: CombinationParent, terms: Terms) -> Any:
    """Return an element, trusting that the keys are valid and the coefficients in normal form."""
    return parent._from_terms(terms)


def register_arithmetic(kind: type[Combination]) -> None:
    """Make sums and products of this kind of element land in the left operand's basis."""
    operations["+"].add((kind, kind), lambda a, b: add_termwise(a, a.parent()(b)))
    operations["*"].add(
        (kind, kind), lambda a, b: a.parent()._product(terms_of(a), terms_of(a.parent()(b)))
    )
