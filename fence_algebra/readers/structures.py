"""Objects that Python can iterate over, although they are not the list of what comes out.

A poset yields its elements, a polynomial of Sage its coefficients, and a matrix of SymPy its
entries. Classes are recognised by name, so that no other package has to be imported.
"""

from __future__ import annotations

from collections.abc import Mapping, Set
from functools import lru_cache
from typing import Any

POSET = "a poset"
GRAPH = "a graph"
MATRIX = "a matrix"
ALGEBRAIC = "a single algebraic object"
GROUP_ELEMENT = "an element of a permutation group"
BYTES = "a string of bytes"

_STRUCTURES = {
    "builtins.bytes": BYTES,
    "builtins.bytearray": BYTES,
    "builtins.memoryview": BYTES,
    "networkx.Graph": GRAPH,
    "numpy.ABCPolyBase": ALGEBRAIC,
    "numpy.poly1d": ALGEBRAIC,
    "pandas.DataFrame": MATRIX,
    "sage.GenericGraph": GRAPH,
    "sage.IndexedFreeModuleElement": ALGEBRAIC,
    "sage.PermutationGroupElement": GROUP_ELEMENT,
    "sage.Posets.parent_class": POSET,
    "sage.RingElement": ALGEBRAIC,
    "sympy.Cycle": GROUP_ELEMENT,
    "sympy.FreeGroupElement": ALGEBRAIC,
    "sympy.IndexedBase": ALGEBRAIC,
    "sympy.MatrixBase": MATRIX,
    "sympy.MatrixExpr": MATRIX,
    "sympy.PolyElement": ALGEBRAIC,
}
_FOREIGN_SETS = ("sage.Set_object", "sympy.FiniteSet")
_FOREIGN_MAPPINGS = ("sage.FiniteFamily", "sympy.Dict")
_REMEMBERED_CLASSES = 256


@lru_cache(maxsize=_REMEMBERED_CLASSES)
def _ancestors(kind: type) -> tuple[str, ...]:
    return tuple(f"{str(c.__module__).partition('.')[0]}.{c.__name__}" for c in kind.__mro__)


def descends_from(value: object, *names: str) -> bool:
    """Return whether a value is an instance of one of the classes named ``package.Class``."""
    kind: type = type(value)
    return any(name in _ancestors(kind) for name in names)


@lru_cache(maxsize=_REMEMBERED_CLASSES)
def _structure_of_class(kind: type) -> str | None:
    if hasattr(kind, "cover_relations"):
        return POSET
    if "fence_algebra.Element" in _ancestors(kind):
        return ALGEBRAIC
    return next((_STRUCTURES[name] for name in _ancestors(kind) if name in _STRUCTURES), None)


def structure_of(value: Any) -> str | None:
    """Return what a value is, if iterating over it would lose that."""
    kind: type = type(value)
    structure = _structure_of_class(kind)
    is_vector = (
        structure == MATRIX and descends_from(value, "sympy.MatrixBase") and 1 in value.shape
    )
    return None if is_vector else structure


def is_mapping(value: object) -> bool:
    """Return whether a value assigns values to keys. A view of networkx is a set first."""
    if isinstance(value, Mapping):
        return not isinstance(value, Set)
    return descends_from(value, *_FOREIGN_MAPPINGS)


def is_unordered(value: object) -> bool:
    """Return whether a value is a set or a mapping, whose order of iteration means nothing."""
    return isinstance(value, Set) or is_mapping(value) or descends_from(value, *_FOREIGN_SETS)
