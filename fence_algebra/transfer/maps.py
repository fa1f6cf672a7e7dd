"""The two steps of the transfer, as linear maps between Bernstein bases."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .. import symbols
from ..bernstein import BernsteinBasis
from ..bernstein.linear import read_coefficient
from ..categories import ModuleMorphism
from ..errors import InputTypeError, brief
from ..readers.aliases import ScalarLike
from .operators import minus_step, plus_step


def _step_map(
    step: Callable[..., Any], basis: BernsteinBasis, weight: ScalarLike
) -> ModuleMorphism:
    if not isinstance(basis, BernsteinBasis):
        raise InputTypeError(f"the basis is {brief(basis)}; expected a BernsteinBasis")
    factor = read_coefficient(basis, weight)
    higher = BernsteinBasis(basis.degree + 1, basis.variable)
    return basis.module_morphism(lambda index: step(basis[index], factor), higher)


def plus_step_map(basis: BernsteinBasis, weight: ScalarLike = symbols.m) -> ModuleMorphism:
    """Return :func:`plus_step` as a linear map into the basis of the next degree.

    Parameters
    ----------
    basis : BernsteinBasis
        The domain.
    weight : ScalarLike
        The weight of a record.

    Returns
    -------
    ModuleMorphism

    References
    ----------
    [Huang2026]_, Lemma 3.4.

    Examples
    --------
    >>> plus_step_map(BernsteinBasis(0)).matrix().T
    Matrix([[m, 1]])
    """
    return _step_map(plus_step, basis, weight)


def minus_step_map(basis: BernsteinBasis, weight: ScalarLike = symbols.m) -> ModuleMorphism:
    """Return :func:`minus_step` as a linear map into the basis of the next degree.

    Parameters
    ----------
    basis : BernsteinBasis
        The domain.
    weight : ScalarLike
        The weight of a record.

    Returns
    -------
    ModuleMorphism

    References
    ----------
    [Huang2026]_, Lemma 3.4.

    Examples
    --------
    >>> minus_step_map(BernsteinBasis(0)).matrix().T
    Matrix([[1, m]])
    """
    return _step_map(minus_step, basis, weight)
