"""The expansion of a symmetric function in Schur functions."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from typing import TYPE_CHECKING

from sympy import Expr, S

from ..categories.algebras import extend_linearly
from ..errors import InputError, brief
from ..kernels.qsym.compositions import Composition
from ..kernels.qsym.tableaux import straighten
from ..symbolic.coefficients import apply_linear
from ..symbolic.normal_form import are_equal
from .registry import BASES

if TYPE_CHECKING:
    from .element import QSymElement


def _asymmetries(element: QSymElement) -> Iterator[str]:
    """Describe the rearranged compositions whose M have different coefficients, shortest first."""
    basis = element._parent._root()
    terms = element._in_root()._terms
    for length in count(2):
        monomials = basis._monomials_up_to(terms, length)
        for key, coefficient in sorted(monomials.items(), key=lambda term: term[0]):
            for i in range(len(key) - 1):
                swapped = (*key[:i], key[i + 1], key[i], *key[i + 2 :])
                other = monomials.get(swapped, S.Zero)
                if not are_equal(coefficient, other):
                    yield (
                        f"M{brief(list(key))} has the coefficient {brief(coefficient)}, "
                        f"and M{brief(list(swapped))} has {brief(other)}"
                    )


def schur_coefficients(self: QSymElement) -> dict[Composition, Expr]:
    """Return the coefficient of each Schur function in a symmetric function.

    Returns
    -------
    dict
        The non-zero coefficients by partition, which is a tuple. Empty for 0.

    Raises
    ------
    InputError
        If the function is not symmetric. The message names two compositions that show it.

    See Also
    --------
    is_symmetric

    Examples
    --------
    >>> (F[2] * F[1]).schur_coefficients()
    {(2, 1): 1, (3,): 1}
    """
    if not self.is_symmetric():
        raise InputError(f"{brief(self)} is not symmetric: {next(_asymmetries(self))}")
    # A symmetric function is unchanged if each F is replaced by the Schur function of its
    # composition (Egge, Loehr and Warrington).
    terms = apply_linear(extend_linearly(straighten), BASES["F"](self)._terms)
    return {key: terms[key] for key in sorted(terms, key=self._sort_key)}
