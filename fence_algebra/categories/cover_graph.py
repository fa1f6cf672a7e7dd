"""The Hasse diagram of a finite poset with its labels, and how to find it from ``le``."""

from __future__ import annotations

import pickle
import weakref
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from types import MemberDescriptorType
from typing import Any

from sympy import Integer

from ..drawing import layout
from ..errors import FenceAlgebraError, InputError, InputTypeError, brief
from ..kernels.posets.algorithms import recognize, recognize_labelled
from ..kernels.posets.counter import PosetCounter
from ..kernels.posets.hasse import Hasse, NotTransitive, covers_of_table
from ..kernels.posets.labelled import Labelled
from ..readers.basic import read_collection, read_sequence, require_distinct
from ..runtime.limits import require_work
from ..runtime.progress import track
from ..runtime.values import Immutable
from ..symbolic.polynomials import require_substitution

Comparison = Callable[[Any, Any], Any]


class CoverGraph:
    """A Hasse diagram whose vertex ``k`` is ``elements[k]``.

    The generic methods of finite posets work on this alone. A subclass supplies ``size``,
    ``elements`` and ``hasse``, and may build the last two on demand.
    """

    size: int

    @cached_property
    def elements(self) -> tuple[Any, ...]:
        """The label of each vertex."""
        raise NotImplementedError

    @cached_property
    def hasse(self) -> Hasse:
        """The covers between the vertices."""
        raise NotImplementedError

    @cached_property
    def counter(self) -> PosetCounter:
        """The kernel that counts and samples maps, ideals and linear extensions."""
        return recognize(self.hasse)

    @cached_property
    def vertices(self) -> dict[Any, int]:
        """The vertex of each element."""
        return number_elements(self.elements)

    def vertex(self, element: Any) -> int:
        """Return the vertex of an element, or say that it is unknown."""
        return find_vertex(self.vertices, element)

    def le(self, lower: int, upper: int) -> bool:
        """Compare two vertices."""
        return self.hasse.le(lower, upper)

    def covers(self) -> Iterable[tuple[int, int]]:
        """Return the pairs of vertices (lower, upper), in lexicographic order."""
        return self.hasse.edges()

    def points(self) -> list[layout.Point]:
        """Return the place of each vertex in a picture."""
        return layout.automatic(self.hasse)

    def labelled_counter(self, labelled: Labelled | None) -> PosetCounter:
        """Return the kernel that counts the maps for a result of :meth:`read_labelling`."""
        return self.counter if labelled is None else recognize_labelled(labelled)

    def count_maps(self, m: Integer, strict: bool = False, labelled: Labelled | None = None) -> int:
        """Return the order polynomial at an integer."""
        # A small m may be counted directly, at less than the cost of a substitution.
        if abs(int(m)) > self.size:
            require_substitution([m], [self.size], self.size)
        return self.labelled_counter(labelled).count_maps(int(m), strict)

    def labels(self, vertices: Iterable[int]) -> tuple[Any, ...]:
        """Return the elements of some vertices."""
        return tuple(map(self.elements.__getitem__, vertices))

    def subset(self, vertices: Iterable[int]) -> frozenset[Any]:
        """Return the set of the elements of some vertices."""
        return frozenset(map(self.elements.__getitem__, vertices))

    def read_subset(self, value: Any, what: str = "the set of elements") -> set[int]:
        """Return the vertices of a collection of elements."""
        return set(map(self.vertex, read_collection(value, what)))

    def read_ideal(self, value: Any) -> set[int]:
        """Return the vertices of a lower ideal, or say what it lacks."""
        ideal = self.read_subset(value, "the ideal")
        for vertex in sorted(ideal):
            for lower in self.hasse.down[vertex]:
                if lower not in ideal:
                    has, lacks = map(brief, self.labels((vertex, lower)))
                    raise InputError(
                        f"{brief(value)} is not a lower ideal: it has {has} but not {lacks}, "
                        "which lies below it"
                    )
        return ideal

    def read_ordering(self, value: Any, what: str) -> list[int]:
        """Return the vertices of a sequence that names every element once."""
        items = read_sequence(value, what)
        vertices = [self.vertex(item) for item in items]
        require_distinct(items, what)
        if len(vertices) < self.size:
            missing = self.elements[min(set(range(self.size)).difference(vertices))]
            raise InputError(
                f"{what} {brief(items)} is incomplete: it misses {brief(missing)}; "
                f"expected all {self.size} elements"
            )
        return vertices

    def read_labelling(self, order: Any) -> Labelled | None:
        """Read the elements by increasing label; return ``None`` for a natural labelling."""
        if order is None:
            return None
        labels = [0] * self.size
        for label, vertex in enumerate(self.read_ordering(order, "the labelling")):
            labels[vertex] = label
        labelled = Labelled(self.hasse, labels)
        return labelled if labelled.has_cover(strict=True) else None


class ListedGraph(CoverGraph):
    """A cover graph whose elements and Hasse diagram are given in full."""

    def __init__(self, elements: tuple[Any, ...], hasse: Hasse) -> None:
        self.size = len(elements)
        self.elements = elements
        self.hasse = hasse


def require_labels(elements: tuple[Any, ...]) -> None:
    """Refuse elements that are repeated or cannot be hashed."""
    try:
        require_distinct(elements, "the elements")
    except TypeError as error:
        raise InputTypeError(f"the elements {brief(elements)} must be hashable: {error}") from None


def number_elements(elements: Sequence[Any]) -> dict[Any, int]:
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


def relations_of_function(
    elements: Sequence[Any], function: Comparison, gives_covers: bool
) -> set[tuple[int, int]]:
    """Return pairs of places (lower, upper) that generate the order of a function."""
    size = len(elements)
    require_work(f"comparing all pairs of {size} elements", 30 * size * size)
    table = [
        bytearray(_holds(function, a, b) for b in elements)
        for a in track(elements, "comparing", size)
    ]
    diagonal = [row[place] for place, row in enumerate(table)]
    for place, row in enumerate(table):
        row[place] = 0
    if gives_covers:
        return {(a, b) for a, row in enumerate(table) for b in range(size) if row[b]}
    if 0 in diagonal and 1 in diagonal:
        a, b = (brief(elements[diagonal.index(truth)]) for truth in (1, 0))
        raise InputError(
            f"the function is not reflexive: it holds for ({a}, {a}) but not for ({b}, {b}); "
            "expected a partial order, as <= or as <"
        )
    try:
        return set(covers_of_table(table))
    except NotTransitive as witness:
        raise _not_an_order(elements, *witness.args) from None


def _holds(function: Comparison, a: Any, b: Any) -> bool:
    try:
        answer = function(a, b)
        if answer is not None:
            return bool(answer)
    except FenceAlgebraError:
        raise
    except Exception as error:
        raise InputError(
            f"the function fails on ({brief(a)}, {brief(b)}) with {type(error).__name__}: {error}"
        ) from error
    raise InputTypeError(
        f"the function returns None for ({brief(a)}, {brief(b)}); expected True or False"
    )


def _not_an_order(elements: Sequence[Any], first: int, second: int, third: int) -> InputError:
    a, b, c = (brief(elements[place]) for place in (first, second, third))
    if first == third:
        return InputError(
            f"the function is not antisymmetric: it holds for ({a}, {b}) and for ({b}, {a}); "
            "expected a partial order"
        )
    return InputError(
        f"the function is not transitive: it holds for ({a}, {b}) and ({b}, {c}) but not for "
        f"({a}, {c}); expected a partial order, or cover_relations=True if it gives the covers"
    )


# By the id of a user's parent: its state when it was read, and its cover graph. The graph is not
# kept in the parent, where it would enter the user's own comparisons and pickles.
_GRAPHS: dict[int, tuple[list[Any], CoverGraph]] = {}


def graph_from_le(parent: Any) -> CoverGraph:
    """Return the cover graph of a user's parent, and refuse an ``le`` that is no partial order.

    All pairs are compared once, and again only if an attribute of the parent has changed.
    """
    key = id(parent)
    if key in _GRAPHS and _GRAPHS[key][0] == _state(parent):
        return _GRAPHS[key][1]
    elements = read_sequence(iter(parent), "the list of elements", ordered=False)
    require_labels(elements)
    covers = relations_of_function(elements, parent.le, gives_covers=False)
    graph = ListedGraph(elements, Hasse(len(elements), covers))
    # A subclass of tuple has no weak references, so its graph is not kept.
    with suppress(TypeError):
        if key not in _GRAPHS:
            weakref.finalize(parent, _GRAPHS.pop, key, None)
        _GRAPHS[key] = _state(parent), graph
    return graph


def _state(parent: Any) -> list[Any]:
    """Return a snapshot of the attributes, which also shows a change inside a list or a graph."""
    members = (item for kind in type(parent).__mro__ for item in vars(kind).items())
    slots = [name for name, member in members if isinstance(member, MemberDescriptorType)]
    return [_snapshot(getattr(parent, name, None)) for name in (*vars(parent), *slots)]


def _snapshot(value: Any) -> Any:
    if not isinstance(value, (frozenset, Immutable)):
        with suppress(Exception):
            return pickle.dumps(value)
    # Holding the value keeps its id from passing to another object.
    return id(value), value
