"""Loading SageMath, and converting its permutations, compositions and posets."""

from __future__ import annotations

import importlib
import sys
from collections.abc import Iterable
from typing import Any, TypeAlias

from ..errors import InputTypeError, brief, missing_extra
from ..readers import read_composition, read_permutation
from ..readers.aliases import (
    CompositionLike,
    Label,
    PermutationLike,
)
from ..readers.sage_scalars import is_from_sage

#: An object of Sage, which ships no types.
SageObject: TypeAlias = Any

_PASSAGEMATH = ("graphs", "combinat", "modules", "flint")


def sage_object(module: str, name: str) -> Any:
    """Return an object of Sage, after loading its pip packages unless SageMath is running."""
    if "sage.all" not in sys.modules:
        try:
            for part in _PASSAGEMATH:
                importlib.import_module(f"passagemath_{part}")
        except ImportError:
            try:
                importlib.import_module("sage.all")
            except ImportError:
                raise missing_extra("converting to or from Sage", "sage") from None
    return getattr(importlib.import_module(f"sage.{module}"), name)


def permutation_to_sage(permutation: PermutationLike) -> SageObject:
    """Return Sage's ``Permutation`` for a permutation in any accepted form.

    Parameters
    ----------
    permutation : str or sequence of int
        The values of a permutation of ``1..n``, such as ``"41532"`` or ``(4, 1, 5, 3, 2)``.

    Returns
    -------
    Permutation of Sage

    Raises
    ------
    ImportError
        If Sage is not installed.

    See Also
    --------
    permutation_from_sage
    """
    return sage_object("combinat.permutation", "Permutation")(list(read_permutation(permutation)))


def permutation_from_sage(permutation: PermutationLike) -> tuple[int, ...]:
    """Return the one-line notation. Methods take Sage's permutations without this step.

    Parameters
    ----------
    permutation : Permutation of Sage
        Or a permutation in any other accepted form.

    Returns
    -------
    tuple of int

    See Also
    --------
    permutation_to_sage
    """
    return read_permutation(permutation)


def composition_to_sage(composition: CompositionLike) -> SageObject:
    """Return Sage's ``Composition`` with these parts.

    Parameters
    ----------
    composition : sequence of int
        Positive parts; there may be none.

    Returns
    -------
    Composition of Sage

    Raises
    ------
    ImportError
        If Sage is not installed.

    See Also
    --------
    composition_from_sage
    """
    return sage_object("combinat.composition", "Composition")(list(read_composition(composition)))


def composition_from_sage(composition: CompositionLike) -> tuple[int, ...]:
    """Return the parts. Methods take Sage's compositions without this step.

    Parameters
    ----------
    composition : Composition of Sage
        Or any sequence of positive integers.

    Returns
    -------
    tuple of int

    See Also
    --------
    composition_to_sage
    """
    return read_composition(composition)


def poset_to_sage(elements: Iterable[Label], covers: Iterable[tuple[Label, Label]]) -> SageObject:
    """Return a facade poset with the same labels."""
    graph = sage_object("graphs.digraph", "DiGraph")(
        [list(elements), list(covers)], format="vertices_and_edges"
    )
    return sage_object("combinat.posets.posets", "Poset")(graph, cover_relations=True, facade=True)


def poset_from_sage(poset: Any) -> tuple[list[Label], list[tuple[Label, ...]]]:
    """Return the labels and the covers."""
    if not is_from_sage(poset) or not isinstance(
        poset, sage_object("combinat.posets.posets", "FinitePoset")
    ):
        raise InputTypeError(f"got {brief(poset)}; expected a finite poset of Sage")
    covers = [tuple(map(poset.unwrap, pair)) for pair in poset.cover_relations_iterator()]
    return list(map(poset.unwrap, poset)), covers
