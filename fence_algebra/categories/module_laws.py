"""The laws of a module with a basis. Each yields the samples that break it."""

from __future__ import annotations

from itertools import product
from typing import Any

from sympy import (
    Dummy,
    Rational,
)

from .category import Category, Counterexamples, Samples

# Two scalars with which to test a law: a fraction and a symbol.
LAW_SCALARS = (Rational(-3, 2), Dummy("c"))


def law_addition(self: Category, module: Any, elements: Samples) -> Counterexamples:
    """Addition is commutative and associative.

    Parameters
    ----------
    module : Parent
        The module to test.
    elements : sequence
        Some of its elements.

    Returns
    -------
    iterator
        The counterexamples among them.
    """
    for a, b, c in product(elements, repeat=3):
        if a + b != b + a or (a + b) + c != a + (b + c):
            yield a, b, c


def law_zero_and_negation(self: Category, module: Any, elements: Samples) -> Counterexamples:
    """Zero is neutral, and an element plus its negative is zero.

    Parameters
    ----------
    module : Parent
        The module to test.
    elements : sequence
        Some of its elements.

    Returns
    -------
    iterator
        The counterexamples among them.
    """
    zero = module.zero()
    yield from (a for a in elements if a + zero != a or a + (-a) != zero or a - a != zero)


def law_scalars(self: Category, module: Any, elements: Samples) -> Counterexamples:
    """Scalars act from either side, and distribute over both kinds of sum.

    Parameters
    ----------
    module : Parent
        The module to test.
    elements : sequence
        Some of its elements.

    Returns
    -------
    iterator
        The counterexamples among them.
    """
    r, s = LAW_SCALARS
    for a, b in product(elements, repeat=2):
        if (
            1 * a != a
            or a * s != s * a
            or r * (s * a) != (r * s) * a
            or (r + s) * a != r * a + s * a
            or s * (a + b) != s * a + s * b
        ):
            yield a, b


def law_basis(self: Category, module: Any, elements: Samples) -> Counterexamples:
    """An element is the sum of its terms, and a basis element has one term.

    Parameters
    ----------
    module : Parent
        The module to test.
    elements : sequence
        Some of its elements.

    Returns
    -------
    iterator
        The counterexamples among them.
    """
    for a in elements:
        basis = a.parent()
        terms = a.monomial_coefficients()
        if a != sum((c * basis[key] for key, c in terms.items()), module.zero()):
            yield a
        yield from (key for key in terms if basis[key].monomial_coefficients() != {key: 1})
