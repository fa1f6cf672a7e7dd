"""The laws of algebras and of graded Hopf algebras. Each yields its counterexamples."""

from __future__ import annotations

from itertools import product
from typing import Any

from sympy import Expr

from ..symbolic.coefficients import collect
from .category import Category, Counterexamples, Samples
from .module_laws import LAW_SCALARS


def law_associativity(self: Category, algebra: Any, elements: Samples) -> Counterexamples:
    """The product is associative.

    Parameters
    ----------
    algebra : Parent
        The algebra to test.
    elements : sequence
        The elements on which to test it.
    """
    yield from ((a, b, c) for a, b, c in product(elements, repeat=3) if a * b * c != a * (b * c))


def law_unit(self: Category, algebra: Any, elements: Samples) -> Counterexamples:
    """The unit is neutral on both sides.

    Parameters
    ----------
    algebra : Parent
        The algebra to test.
    elements : sequence
        The elements on which to test it.
    """
    yield from (a for a in elements if not algebra.one() * a == a == a * algebra.one())


def law_bilinearity(self: Category, algebra: Any, elements: Samples) -> Counterexamples:
    """The product is linear in each factor.

    Parameters
    ----------
    algebra : Parent
        The algebra to test.
    elements : sequence
        The elements on which to test it.
    """
    r, s = LAW_SCALARS
    for a, b in product(elements, repeat=2):
        mixed = r * a + s * b
        square = r * (a * a)
        if mixed * a != square + s * (b * a) or a * mixed != square + s * (a * b):
            yield a, b


def law_coassociativity(self: Category, algebra: Any, elements: Samples) -> Counterexamples:
    """Splitting the left factor again equals splitting the right one.

    Parameters
    ----------
    algebra : Parent
        The algebra to test.
    elements : sequence
        The elements on which to test it.
    """
    for a in elements:
        left = []
        right = []
        for c, first, second in _sweedler(a):
            (i,) = first.support()
            (j,) = second.support()
            left += [((*pair, j), c * d) for pair, d in _coproduct_terms(first)]
            right += [((i, *pair), c * d) for pair, d in _coproduct_terms(second)]
        if collect(left) != collect(right):
            yield a


def law_counit(self: Category, algebra: Any, elements: Samples) -> Counterexamples:
    """The counit on either factor undoes the coproduct.

    Parameters
    ----------
    algebra : Parent
        The algebra to test.
    elements : sequence
        The elements on which to test it.
    """
    for a in elements:
        left = sum(c * first.counit() * second for c, first, second in _sweedler(a))
        right = sum(c * second.counit() * first for c, first, second in _sweedler(a))
        if not a == left == right:
            yield a


def law_compatibility(self: Category, algebra: Any, elements: Samples) -> Counterexamples:
    """The coproduct and the counit respect products and the unit.

    Parameters
    ----------
    algebra : Parent
        The algebra to test.
    elements : sequence
        The elements on which to test it.
    """
    if algebra.one().coproduct() != algebra.tensor_square().one():
        yield algebra.one()
    for a, b in product(elements, repeat=2):
        ab = a * b
        if ab.coproduct() != a.coproduct() * b.coproduct():
            yield a, b
        if (ab.counit() - a.counit() * b.counit()).cancel() != 0:
            yield a, b


def law_antipode(self: Category, algebra: Any, elements: Samples) -> Counterexamples:
    """The antipode is inverse to the identity under convolution.

    Parameters
    ----------
    algebra : Parent
        The algebra to test.
    elements : sequence
        The elements on which to test it.
    """
    for a in elements:
        left = sum(c * first.antipode() * second for c, first, second in _sweedler(a))
        right = sum(c * first * second.antipode() for c, first, second in _sweedler(a))
        if not algebra(a.counit()) == left == right:
            yield a


def law_grading(self: Category, algebra: Any, elements: Samples) -> Counterexamples:
    """Degrees add in products, and split in coproducts.

    Parameters
    ----------
    algebra : Parent
        The algebra to test.
    elements : sequence
        The elements on which to test it.
    """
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
