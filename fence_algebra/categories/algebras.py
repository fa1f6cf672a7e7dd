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
from ..symbolic.coefficients import Layer, Terms, apply_bilinear, apply_linear
from . import algebra_laws
from .category import Category
from .modules import ModulesWithBasis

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
            """Estimate the dearest product of a key on the left with one on the right."""
            return 0

        def _product(self, left: Terms, right: Terms) -> Any:
            def kernel(a: Layer, b: Layer) -> Layer:
                pairs = {(i, j): a[i] * b[j] for i, j in product(a, b)}
                return extend_linearly(lambda pair: self._product_on_basis(*pair))(pairs)

            steps = self._product_steps(left, right) if left and right else 0
            return self._from_terms(apply_bilinear(kernel, left, right, steps))

        def one(self) -> AlgebrasWithBasis.ElementMethods:
            """Return the unit of the product, which is a basis element."""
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

    law_associativity = algebra_laws.law_associativity
    law_unit = algebra_laws.law_unit
    law_bilinearity = algebra_laws.law_bilinearity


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
            """Return the parent in which coproducts lie."""

    class ElementMethods(AlgebrasWithBasis.ElementMethods):
        """The grading and the Hopf structure."""

        def _apply(self, kernel: Callable[[Layer], Layer], target: Any = None) -> Any:
            """Apply a linear map, whose image lies in ``target`` or else in the same parent."""
            parent = self.parent() if target is None else target
            return parent._from_terms(apply_linear(kernel, self._normal_terms()))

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
            return {degree: parent._from_terms(parts[degree]) for degree in sorted(parts)}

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

    law_coassociativity = algebra_laws.law_coassociativity
    law_counit = algebra_laws.law_counit
    law_compatibility = algebra_laws.law_compatibility
    law_antipode = algebra_laws.law_antipode
    law_grading = algebra_laws.law_grading
