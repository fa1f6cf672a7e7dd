"""Loading SageMath, and converting its permutations, compositions and posets."""

from __future__ import annotations

import importlib
import sys
from collections.abc import Iterable
from typing import Any

from ..errors import InputTypeError, brief, missing_extra
from ..readers import read_composition, read_permutation
from ..readers.sage_scalars import is_from_sage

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


def permutation_to_sage(permutation: Any) -> Any:
    """Return Sage's ``Permutation`` for a permutation in any accepted form."""
    return sage_object("combinat.permutation", "Permutation")(list(read_permutation(permutation)))


def permutation_from_sage(permutation: Any) -> tuple[int, ...]:
    """Return the one-line notation. Methods take Sage's permutations without this step."""
    return read_permutation(permutation)


def composition_to_sage(composition: Any) -> Any:
    """Return Sage's ``Composition`` with these parts."""
    return sage_object("combinat.composition", "Composition")(list(read_composition(composition)))


def composition_from_sage(composition: Any) -> tuple[int, ...]:
    """Return the parts. Methods take Sage's compositions without this step."""
    return read_composition(composition)


def poset_to_sage(elements: Iterable[Any], covers: Iterable[tuple[Any, Any]]) -> Any:
    """Return a facade poset with the same labels."""
    graph = sage_object("graphs.digraph", "DiGraph")(
        [list(elements), list(covers)], format="vertices_and_edges"
    )
    return sage_object("combinat.posets.posets", "Poset")(graph, cover_relations=True, facade=True)


def poset_from_sage(poset: Any) -> tuple[list[Any], list[Any]]:
    """Return the labels and the covers."""
    if not is_from_sage(poset) or not isinstance(
        poset, sage_object("combinat.posets.posets", "FinitePoset")
    ):
        raise InputTypeError(f"got {brief(poset)}; expected a finite poset of Sage")
    covers = [tuple(map(poset.unwrap, pair)) for pair in poset.cover_relations_iterator()]
    return list(map(poset.unwrap, poset)), covers
