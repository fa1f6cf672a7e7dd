"""Algebras and graded Hopf algebras, whose operations are stated on a basis."""

from __future__ import annotations

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from itertools import product
from typing import Any

from sympy import Expr

from ..errors import InputError
from ..kernels.arithmetic.polynomials import power
from ..readers import read_integer
from ..symbolic.coefficients import Layer, Terms, apply_bilinear, apply_linear, collect
from .category import Category, Counterexamples, Samples
from .modules import LAW_SCALARS, ModulesWithBasis

BasisRule = Callable[[Any], Mapping[Any, int]]


def extend_linearly(rule: BasisRule) -> Callable[[Layer], Layer]:
    """Return the linear map on integer vectors that acts as ``rule`` on each key."""

    def extension(layer: Layer) -> Layer:
        image: Layer = defaultdict(int)
        for key, coefficient in layer.items():
            for target, multiplicity in rule(key).items():
                image[target] += coefficient * multiplicity
        return image

    return extension


class AlgebrasWithBasis(Category):
    """Associative algebras with a basis that contains the unit."""

    def super_categories(self) -> tuple[Category, ...]:
        return (ModulesWithBasis(),)

    class ParentMethods(ModulesWithBasis.ParentMethods):
        """The unit, and the product that a rule on the basis extends to."""

        _unit_key: Any

        @abstractmethod
        def _product_on_basis(self, left: Any, right: Any) -> Mapping[Any, int]:
            """Return the product of two basis elements, as multiplicities by key."""

        def _product_steps(self, left: Iterable[Any], right: Iterable[Any]) -> int:
            """Estimate the dearest product of a key on the left with one on the right."""
            return 0

        def _product(self, left: Terms, right: Terms) -> Any:
            def kernel(a: Layer, b: Layer) -> Layer:
                pairs = {(i, j): a[i] * b[j] for i, j in product(a, b)}
                return extend_linearly(lambda pair: self._product_on_basis(*pair))(pairs)

            steps = self._product_steps(left, right) if left and right else 0
            return self._from_terms(apply_bilinear(kernel, left, right, steps))

        def one(self) -> Any:
            """Return the unit."""
            return self.monomial(self._unit_key)

        def _element(self, value: Any) -> Any:
            return self.sum_of_terms([(self._unit_key, value)])

    class ElementMethods(ModulesWithBasis.ElementMethods):
        """Powers."""

        def __pow__(self, exponent: int) -> Any:
            return power(self, read_integer(exponent, "the exponent", 0), self.parent().one())

    def law_associativity(self, algebra: Any, elements: Samples) -> Counterexamples:
        """The product is associative."""
        yield from (
            (a, b, c) for a, b, c in product(elements, repeat=3) if a * b * c != a * (b * c)
        )

    def law_unit(self, algebra: Any, elements: Samples) -> Counterexamples:
        """The unit is neutral on both sides."""
        yield from (a for a in elements if not algebra.one() * a == a == a * algebra.one())

    def law_bilinearity(self, algebra: Any, elements: Samples) -> Counterexamples:
        """The product is linear in each factor."""
        r, s = LAW_SCALARS
        for a, b in product(elements, repeat=2):
            mixed, square = r * a + s * b, r * (a * a)
            if mixed * a != square + s * (b * a) or a * mixed != square + s * (a * b):
                yield a, b


class GradedHopfAlgebras(Category):
    """Graded, connected Hopf algebras with a homogeneous basis."""

    def super_categories(self) -> tuple[Category, ...]:
        return (AlgebrasWithBasis(),)

    class ParentMethods(AlgebrasWithBasis.ParentMethods):
        """The rules from which the operations on elements follow."""

        @abstractmethod
        def _degree_on_basis(self, key: Any) -> int:
            """Return the degree of a basis element."""

        @abstractmethod
        def _coproduct_on_basis(self, key: Any) -> Mapping[Any, int]:
            """Return the coproduct of a basis element, as multiplicities by pair of keys."""

        @abstractmethod
        def _antipode(self, layer: Layer) -> Layer:
            """Return the antipode of an integer combination."""

        @abstractmethod
        def tensor_square(self) -> Any:
            """Return the parent in which coproducts lie."""

    class ElementMethods(AlgebrasWithBasis.ElementMethods):
        """The grading and the Hopf structure."""

        def _apply(self, kernel: Callable[[Layer], Layer], target: Any = None) -> Any:
            parent = self.parent() if target is None else target
            return parent._from_terms(apply_linear(kernel, self._normal_terms()))

        def homogeneous_components(self) -> dict[int, Any]:
            """Return the non-zero homogeneous parts, by increasing degree."""
            parent = self.parent()
            parts: dict[int, dict[Any, Expr]] = defaultdict(dict)
            for key, coefficient in self._normal_terms().items():
                parts[parent._degree_on_basis(key)][key] = coefficient
            return {degree: parent._from_terms(parts[degree]) for degree in sorted(parts)}

        def homogeneous_component(self, degree: int) -> Any:
            """Return the part of one degree."""
            degree = read_integer(degree, "the degree", 0)
            return self.homogeneous_components().get(degree, self.parent().zero())

        def is_homogeneous(self) -> bool:
            """Return whether all terms have one degree."""
            return len(self.homogeneous_components()) <= 1

        def degree(self) -> int:
            """Return the largest degree of a term."""
            if not self:
                raise InputError("the zero element has no degree")
            return max(self.homogeneous_components())

        def counit(self) -> Expr:
            """Return the constant term."""
            return self.coefficient(self.parent()._unit_key)

        def coproduct(self) -> Any:
            """Return the coproduct, an element of the tensor square."""
            parent = self.parent()
            return self._apply(extend_linearly(parent._coproduct_on_basis), parent.tensor_square())

        def antipode(self) -> Any:
            """Return the antipode."""
            return self._apply(self.parent()._antipode)

    def law_coassociativity(self, algebra: Any, elements: Samples) -> Counterexamples:
        """Splitting the left factor again equals splitting the right one."""
        for a in elements:
            left, right = [], []
            for c, first, second in _sweedler(a):
                (i,), (j,) = first.support(), second.support()
                left += [((*pair, j), c * d) for pair, d in _coproduct_terms(first)]
                right += [((i, *pair), c * d) for pair, d in _coproduct_terms(second)]
            if collect(left) != collect(right):
                yield a

    def law_counit(self, algebra: Any, elements: Samples) -> Counterexamples:
        """The counit on either factor undoes the coproduct."""
        for a in elements:
            left = sum(c * first.counit() * second for c, first, second in _sweedler(a))
            right = sum(c * second.counit() * first for c, first, second in _sweedler(a))
            if not a == left == right:
                yield a

    def law_compatibility(self, algebra: Any, elements: Samples) -> Counterexamples:
        """The coproduct and the counit respect products and the unit."""
        if algebra.one().coproduct() != algebra.tensor_square().one():
            yield algebra.one()
        for a, b in product(elements, repeat=2):
            ab = a * b
            if ab.coproduct() != a.coproduct() * b.coproduct():
                yield a, b
            if (ab.counit() - a.counit() * b.counit()).cancel() != 0:
                yield a, b

    def law_antipode(self, algebra: Any, elements: Samples) -> Counterexamples:
        """The antipode is inverse to the identity under convolution."""
        for a in elements:
            left = sum(c * first.antipode() * second for c, first, second in _sweedler(a))
            right = sum(c * first * second.antipode() for c, first, second in _sweedler(a))
            if not algebra(a.counit()) == left == right:
                yield a

    def law_grading(self, algebra: Any, elements: Samples) -> Counterexamples:
        """Degrees add in products, and split in coproducts."""
        parts = [item for a in elements for item in a.homogeneous_components().items()]
        for (i, a), (j, b) in product(parts, repeat=2):
            if set((a * b).homogeneous_components()) - {i + j}:
                yield a, b
        for i, a in parts:
            if any(first.degree() + second.degree() != i for _, first, second in _sweedler(a)):
                yield a


def _coproduct_terms(element: Any) -> Any:
    return element.coproduct().monomial_coefficients().items()


def _sweedler(element: Any) -> list[tuple[Expr, Any, Any]]:
    """Return the terms of the coproduct, each as a coefficient and two basis elements."""
    basis = element.parent()
    return [(c, basis.monomial(i), basis.monomial(j)) for (i, j), c in _coproduct_terms(element)]
