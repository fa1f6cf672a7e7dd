"""From the arguments of ``Poset`` to labels and a Hasse diagram."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from ..categories import FinitePosets
from ..errors import InputError, InputTypeError, brief
from ..kernels.posets.hasse import DirectedCycle, Hasse, transitive_reduction
from ..readers.basic import read_sequence, require_distinct
from ..readers.structures import GRAPH, POSET, is_mapping, structure_of
from .order_function import is_function, relations_of_function

if TYPE_CHECKING:
    from .poset import Poset

Labels = tuple[Any, ...]

# An error shows this many elements of a long cycle, and the last one.
_SHOWN_IN_CYCLE = 10


def read_poset(value: Any) -> Poset:
    """Return any parent in the category of finite posets as a ``Poset``, refusing anything else."""
    if not isinstance(value, FinitePosets.ParentMethods):
        raise InputTypeError(f"got {brief(value)}; expected a Poset")
    poset: Poset = value._as_poset()
    return poset


def require_labels(elements: Labels) -> None:
    """Refuse elements that are repeated or cannot be hashed."""
    try:
        require_distinct(elements, "the elements")
    except TypeError as error:
        raise InputTypeError(f"the elements {brief(elements)} must be hashable: {error}") from None


def number_elements(elements: Labels) -> dict[Any, int]:
    """Return the vertex of each element."""
    return {element: vertex for vertex, element in enumerate(elements)}


def find_vertex(vertices: Mapping[Any, int], element: Any) -> int:
    """Return the vertex of an element, or say that it is unknown."""
    try:
        return vertices[element]
    except (KeyError, TypeError):
        raise InputError(
            f"{brief(element)} is an unknown element; expected one of {brief(tuple(vertices))}"
        ) from None


def read_order(elements: Labels, relations: Any, gives_covers: bool) -> Hasse:
    """Return the Hasse diagram that pairs, or a function, put on the elements."""
    if is_function(relations):
        pairs = relations_of_function(elements, relations, gives_covers)
    else:
        pairs = set(_read_pairs(number_elements(elements), relations))
    try:
        return transitive_reduction(len(elements), pairs)
    except DirectedCycle as cycle:
        circle = [brief(elements[vertex]) for vertex in cycle.args[0]]
        if len(circle) > _SHOWN_IN_CYCLE + 1:
            circle = [*circle[:_SHOWN_IN_CYCLE], "...", circle[-1]]
        raise InputError(
            f"the relations contain the cycle {' < '.join(circle)}; expected a partial order"
        ) from None


def _read_pairs(vertices: Mapping[Any, int], relations: Any) -> Iterator[tuple[int, int]]:
    is_listing = isinstance(relations, Iterable) and not isinstance(relations, str)
    if not is_listing or structure_of(relations) or is_mapping(relations):
        is_whole = is_mapping(relations) or structure_of(relations) in (GRAPH, POSET)
        raise InputTypeError(
            f"the relations are {brief(relations)}; expected pairs (lower, upper) or a function"
            + ", since a dictionary, a digraph or a poset is passed alone" * is_whole
        )
    for place, relation in enumerate(relations, 1):
        pair = relation if type(relation) is tuple else read_sequence(relation, f"relation {place}")
        try:
            if len(pair) != 2:
                raise InputError("expected a pair (lower, upper)")
            lower = find_vertex(vertices, pair[0])
            upper = find_vertex(vertices, pair[1])
        except InputError as error:
            raise InputError(f"relation {place} is {brief(relation)}: {error}") from None
        if lower != upper:
            yield lower, upper


def require_upward_listing(elements: Labels, hasse: Hasse) -> None:
    """Refuse a listing that is no linear extension."""
    for lower, upper in hasse.edges():
        if lower > upper:
            raise InputError(
                f"linear_extension is True, but {brief(elements[upper])} is listed before "
                f"{brief(elements[lower])}, which lies below it"
            )


def read_ordering(poset: Poset, value: Any, what: str) -> list[int]:
    """Return the vertices of a sequence that names every element once."""
    items = read_sequence(value, what)
    vertices = [poset._vertex(item) for item in items]
    require_distinct(items, what)
    if len(vertices) < poset._size:
        missing = poset.elements[min(set(range(poset._size)).difference(vertices))]
        raise InputError(
            f"{what} {brief(items)} is incomplete: it misses {brief(missing)}; "
            f"expected all {poset._size} elements"
        )
    return vertices
