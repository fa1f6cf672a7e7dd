"""Algebras and graded Hopf algebras, whose operations are stated on a basis."""

from __future__ import annotations

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from itertools import product
from typing import TYPE_CHECKING, Any

from sympy import Expr

from ..errors import InputError
from ..kernels.arithmetic.polynomials import power
from ..readers import read_integer
from ..readers.aliases import IntegerLike
from ..symbolic.coefficients import Layer, Terms, apply_bilinear, apply_linear, collect
from .category import Category, Counterexamples, Samples
from .modules import LAW_SCALARS, ModulesWithBasis

if TYPE_CHECKING:
    from typing_extensions import Self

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
    """Associative algebras with a basis that contains the unit.

    A parent states the product of two basis elements, and the category extends it bilinearly.

    See Also
    --------
    ModulesWithBasis, GradedHopfAlgebras

    Examples
    --------
    >>> F.tensor_square().category()
    AlgebrasWithBasis()
    >>> TestSuite(F.tensor_square(), [F[1].coproduct()]).run()
    """

    def super_categories(self) -> tuple[Category, ...]:
        return (ModulesWithBasis(),)

    class ParentMethods(ModulesWithBasis.ParentMethods):
        """The unit, and the product that a rule on the basis extends to."""

        _unit_key: Any

        @abstractmethod
        def _product_on_basis(self, left: Any, right: Any) -> Mapping[Any, int]:
            """Return the product of two basis elements, as multiplicities by key."""

        def _product_steps(self, left: Iterable[Any], right: Iterable[Any]) -> int:
            """Estimate the most expensive product of a left key and a right key."""
            return 0

        def _product(self, left: Terms, right: Terms) -> Any:
            def kernel(a: Layer, b: Layer) -> Layer:
                pairs = {(i, j): a[i] * b[j] for i, j in product(a, b)}
                return extend_linearly(lambda pair: self._product_on_basis(*pair))(pairs)

            steps = self._product_steps(left, right) if left and right else 0
            return self._from_terms(apply_bilinear(kernel, left, right, steps))

        def one(self) -> AlgebrasWithBasis.ElementMethods:
            """Return the unit of the product, which is a basis element.

            Examples
            --------
            >>> F.one() * F[2]
            F[2]
            """
            unit: AlgebrasWithBasis.ElementMethods = self.monomial(self._unit_key)
            return unit

        def _element(self, value: Any) -> Any:
            return self.sum_of_terms([(self._unit_key, value)])

    class ElementMethods(ModulesWithBasis.ElementMethods):
        """Powers."""

        def __pow__(self, exponent: IntegerLike) -> Self:
            count = read_integer(exponent, "the exponent", 0)
            result: Self = power(self, count, self.parent().one())
            return result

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
            mixed = r * a + s * b
            square = r * (a * a)
            if mixed * a != square + s * (b * a) or a * mixed != square + s * (a * b):
                yield a, b


class GradedHopfAlgebras(Category):
    """Graded, connected Hopf algebras with a homogeneous basis.

    Connected means that the unit spans degree 0. A parent states the degree and the coproduct of a
    basis element, and the antipode of an integer combination.

    See Also
    --------
    AlgebrasWithBasis

    Examples
    --------
    >>> QSym.category()
    GradedHopfAlgebras()
    >>> TestSuite(F, [F[1], F[2]]).run()
    """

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
        def tensor_square(self) -> AlgebrasWithBasis.ParentMethods:
            """Return the parent in which coproducts lie.

            Examples
            --------
            >>> F[2].coproduct().parent() == F.tensor_square()
            True
            """

    class ElementMethods(AlgebrasWithBasis.ElementMethods):
        """The grading and the Hopf structure."""

        def _apply(self, kernel: Callable[[Layer], Layer], target: Any = None) -> Any:
            """Apply a linear map, whose image lies in ``target`` or else in the same parent."""
            return self._with_terms(apply_linear(kernel, self._normal_terms()), target)

        def homogeneous_components(self) -> dict[int, Self]:
            """Return the non-zero homogeneous parts, whose sum is the element.

            Returns
            -------
            dict
                The parts by increasing degree. It is empty for zero.

            See Also
            --------
            homogeneous_component

            Examples
            --------
            >>> (F[1] + F[2, 1]).homogeneous_components()
            {1: F[1], 3: F[2, 1]}
            """
            parent = self.parent()
            parts: dict[int, dict[Any, Expr]] = defaultdict(dict)
            for key, coefficient in self._normal_terms().items():
                parts[parent._degree_on_basis(key)][key] = coefficient
            return {degree: self._with_terms(parts[degree]) for degree in sorted(parts)}

        def homogeneous_component(self, degree: IntegerLike) -> Self:
            """Return the sum of the terms of one degree.

            Parameters
            ----------
            degree : int
                At least 0.

            Returns
            -------
            element
                In the same basis; zero if no term has this degree.

            See Also
            --------
            homogeneous_components

            Examples
            --------
            >>> (F[1] + F[2, 1]).homogeneous_component(3)
            F[2, 1]
            """
            degree = read_integer(degree, "the degree", 0)
            return self.homogeneous_components().get(degree, self.parent().zero())

        def is_homogeneous(self) -> bool:
            """Return whether all terms have one degree.

            Returns
            -------
            bool
                True for zero.

            See Also
            --------
            homogeneous_components

            Examples
            --------
            >>> (F[3] + F[2, 1]).is_homogeneous(), (F[1] + F[2]).is_homogeneous()
            (True, False)
            """
            return len(self.homogeneous_components()) <= 1

        def degree(self) -> int:
            """Return the largest degree of a term.

            Returns
            -------
            int

            Raises
            ------
            InputError
                If the element is zero.

            See Also
            --------
            is_homogeneous

            Examples
            --------
            >>> (F[1] + F[2, 1]).degree()
            3
            """
            if not self:
                raise InputError("the zero element has no degree")
            return max(self.homogeneous_components())

        def counit(self) -> Expr:
            """Return the constant term, which is the coefficient of the unit.

            Returns
            -------
            sympy.Expr

            See Also
            --------
            coproduct

            Examples
            --------
            >>> (F[1] + 5).counit()
            5
            """
            return self.coefficient(self.parent()._unit_key)

        def coproduct(self) -> AlgebrasWithBasis.ElementMethods:
            """Return the coproduct, which extends that of the basis elements linearly.

            Returns
            -------
            element
                Of the ``tensor_square()`` of the parent.

            See Also
            --------
            counit, antipode

            Examples
            --------
            >>> M[1].coproduct() == M.one().tensor(M[1]) + M[1].tensor(M.one())
            True
            """
            parent = self.parent()
            kernel = extend_linearly(parent._coproduct_on_basis)
            image: AlgebrasWithBasis.ElementMethods = self._apply(kernel, parent.tensor_square())
            return image

        def antipode(self) -> Self:
            """Return the image under the antipode.

            This is the linear map ``S`` for which ``S(a) * b``, summed over the terms ``a # b`` of
            the coproduct of an element, is the counit of that element times the unit.

            Returns
            -------
            element
                In the same basis.

            See Also
            --------
            coproduct

            Examples
            --------
            >>> M[1, 2].antipode()
            M[2, 1] + M[3]
            """
            image: Self = self._apply(self.parent()._antipode)
            return image

    def law_coassociativity(self, algebra: Any, elements: Samples) -> Counterexamples:
        """Splitting the left factor again equals splitting the right one."""
        for a in elements:
            left = []
            right = []
            for c, first, second in _sweedler(a):
                (i,) = first.support()
                (j,) = second.support()
                left += [((*pair, j), c * d) for pair, d in first.coproduct()]
                right += [((i, *pair), c * d) for pair, d in second.coproduct()]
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


def _sweedler(element: Any) -> list[tuple[Expr, Any, Any]]:
    """Return the terms of the coproduct, each as a coefficient and two basis elements."""
    basis = element.parent()
    return [(c, basis.monomial(i), basis.monomial(j)) for (i, j), c in element.coproduct()]
