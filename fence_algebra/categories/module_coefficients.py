"""Methods of module elements that rewrite each coefficient."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

import sympy
from sympy import (
    Expr,
    default_sort_key,
    preorder_traversal,
)

from ..errors import InputTypeError, brief
from ..readers import read_flag, read_scalar
from ..readers.aliases import ScalarLike
from ..readers.basic import read_pairs
from ..readers.structures import is_unordered
from ..runtime.progress import track
from ..symbolic.normal_form import require_rewriting

if TYPE_CHECKING:
    from .modules import ModuleElement, ModulesWithBasis

AnyElement = TypeVar("AnyElement", bound="ModulesWithBasis.ElementMethods")
StoredElement = TypeVar("StoredElement", bound="ModuleElement")


def map_coefficients(self: AnyElement, function: Callable[[Expr], ScalarLike]) -> AnyElement:
    """Apply a function to each non-zero coefficient.

    Parameters
    ----------
    function : callable
        It takes an expression and returns a scalar.

    Returns
    -------
    element
        In the same basis, without the terms that became 0.

    See Also
    --------
    subs
    """
    terms = {key: function(c) for key, c in self.monomial_coefficients().items()}
    mapped: AnyElement = self.parent().sum_of_terms(terms)
    return mapped


def subs(self: AnyElement, *arguments: object, simultaneous: bool = False) -> AnyElement:
    """Substitute in the coefficients: ``subs(old, new)``, a dictionary, or pairs.

    Parameters
    ----------
    *arguments
        An old and a new value, or one dictionary or list of such pairs.
    simultaneous : bool
        Replace all at once, so that no pair acts on the result of another.

    Returns
    -------
    element
        In the same basis.

    See Also
    --------
    map_coefficients
    """
    pairs = [
        (self.parent()._read_coefficient(old), new) for old, new in read_substitutions(arguments)
    ]
    for old, _ in pairs:
        self._refuse_absent_namesake(old)
    at_once = read_flag(simultaneous, "simultaneous")
    return self.map_coefficients(lambda c: c.subs(pairs, simultaneous=at_once))


def _shown_as(self: StoredElement, rewrite: Callable[[Expr], Expr]) -> StoredElement:
    """Return an element that shows each coefficient as ``rewrite`` leaves it."""
    rewritten = {c: rewrite(c) for c in track(list(set(self._terms.values())), "coefficients")}
    shown = {key: rewritten[c] for key, c in self._terms.items()}
    element: StoredElement = self._parent.sum_of_terms(shown)
    element._shown = {key: shown[key] for key in element._terms}
    return element


def factor(self: StoredElement, **options: object) -> StoredElement:
    """Return the same element, with each coefficient factored.

    It prints and returns its coefficients in that form. Arithmetic expands them again.

    Parameters
    ----------
    **options
        Those of :func:`sympy.factor`, such as ``extension``.

    Returns
    -------
    element
        Equal to this one, in the same basis.

    See Also
    --------
    simplify

    Examples
    --------
    >>> ((t**2 - 1) * F[2] + F[1]).factor()
    F[1] + (t - 1)*(t + 1)*F[2]
    """
    require_rewriting(self._terms.values())
    return _shown_as(self, lambda coefficient: sympy.factor(coefficient, **options))


def simplify(self: StoredElement, **options: object) -> StoredElement:
    """Return the element with :func:`sympy.simplify` applied to each coefficient.

    This also applies identities that the normal form does not know.

    Parameters
    ----------
    **options
        Those of :func:`sympy.simplify`.

    Returns
    -------
    element
        In the same basis.

    See Also
    --------
    factor

    Examples
    --------
    >>> from sympy import cos, sin
    >>> (sin(t)**2 * F[2] + cos(t)**2 * F[2]).simplify()
    F[2]
    """
    require_rewriting(self._terms.values())
    return _shown_as(self, lambda coefficient: sympy.simplify(coefficient, **options))


def read_substitutions(arguments: tuple[Any, ...]) -> list[tuple[Expr, Expr]]:
    """Return the pairs of an old and a new value that the arguments of ``subs`` name."""
    if len(arguments) not in (1, 2):
        raise InputTypeError(
            f"subs got {brief(arguments)}; expected (old, new), a dictionary, or a list of pairs"
        )
    given = [arguments] if len(arguments) == 2 else arguments[0]
    pairs = [
        (read_scalar(old, "the old value"), read_scalar(new, "the new value"))
        for old, new in read_pairs(given, "the substitutions")
    ]
    return sorted(pairs, key=_largest_first) if is_unordered(given) else pairs


def _largest_first(pair: tuple[Expr, Expr]) -> tuple[int, Any]:
    """Return the key by which SymPy orders the substitutions of a dictionary."""
    old, _ = pair
    return -sum(1 for _ in preorder_traversal(old)), default_sort_key(old)
