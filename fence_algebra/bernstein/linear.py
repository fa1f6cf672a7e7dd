"""What an operator on Bernstein elements needs: checks of its arguments, and linear maps."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from sympy import Expr, Symbol

from ..errors import InputError
from ..kernels.bernstein.sparse import dense
from ..readers.aliases import ScalarLike
from ..symbolic.coefficients import apply_linear
from ..symbolic.namesakes import refuse_namesakes

if TYPE_CHECKING:
    from .basis import BernsteinBasis
    from .element import BernsteinElement


def require_variable(element: BernsteinElement, variable: Symbol) -> None:
    """Refuse a variable other than that of the element's basis."""
    own = element._parent.variable
    if variable != own:
        refuse_namesakes(variable, own)
        raise InputError(
            f"got two different variables, {own} and {variable}; "
            "expected Bernstein bases in the same variable"
        )


def read_coefficient(basis: BernsteinBasis, value: ScalarLike) -> Expr:
    """Return a scalar that is free of the variable of the basis."""
    return basis._read_coefficient(value)


def linear_image(
    element: BernsteinElement,
    rule: Callable[[list[int]], Sequence[int | Fraction]],
    degree: int,
    steps: int = 0,
) -> BernsteinElement:
    """Return the image, in the basis of ``degree``, of an element under a linear map.

    ``rule`` is the map on full lists of integer coefficients, and takes about ``steps`` steps.
    """
    basis = element._parent
    terms = apply_linear(
        lambda layer: dict(enumerate(rule(dense(layer, basis.degree)))), element._terms, steps
    )
    return basis._with_degree(degree)._from_terms(terms)
