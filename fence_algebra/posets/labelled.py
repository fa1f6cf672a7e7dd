"""Labels over an integer Hasse diagram: the order, equality and printing of a poset."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..categories import Category, FinitePosets, Parent
from ..errors import InputError, InputTypeError, brief
from ..interop.sagemath import poset_from_sage
from ..kernels.posets.counters import Shape, recognize
from ..kernels.posets.hasse import DirectedCycle, Hasse, transitive_reduction
from ..readers.basic import read_flag, read_sequence, require_distinct
from ..readers.structures import descends_from, is_mapping, structure_of
from ..runtime.values import Value
from ..symbolic.printing import MAX_LATEX_ITEMS, MAX_TEXT_ITEMS, latex_label, latex_text
from .forms import read_form, read_new_labels
from .order_function import is_function, relations_of_function
from .sage_names import missing_attribute


class LabelledPoset(Value, FinitePosets.ParentMethods, Parent):
    """The part of :class:`~fence_algebra.Poset` that stores the order."""

    _size: int
    # SymPy would rebuild an iterable from its elements alone, without the order.
    _iterable = False

    def __init__(
        self,
        elements: Any = (),
        relations: Any = None,
        *,
        cover_relations: bool = False,
        element_labels: Any = None,
        linear_extension: bool = False,
        facade: bool | None = None,
    ) -> None:
        gives_covers = read_flag(cover_relations, "cover_relations")
        if facade is not None and not read_flag(facade, "facade"):
            raise InputError("facade is False, but elements are always plain labels; leave it out")
        reading = read_form(elements, relations)
        self._set_elements(read_sequence(reading.elements, "the list of elements", ordered=False))
        if is_function(reading.relations):
            self._set_order(relations_of_function(self._elements, reading.relations, gives_covers))
        else:
            self._set_order(set(self._read_relations(reading.relations)))
        if element_labels is not None:
            self._set_elements(read_new_labels(element_labels, self._elements))
        if read_flag(linear_extension, "linear_extension"):
            self._require_upward_listing()
        if reading.doubt:
            warnings.warn(reading.doubt, stacklevel=2)

    def _set_elements(self, elements: tuple[Any, ...]) -> None:
        try:
            require_distinct(elements, "the elements")
        except TypeError as error:
            raise InputTypeError(
                f"the elements {brief(elements)} must be hashable: {error}"
            ) from None
        self._elements = elements
        self._size = len(elements)
        # The table by label, if it is built already, belongs to the labels before these.
        vars(self).pop("_vertices", None)

    def _set_order(self, relations: set[tuple[int, int]]) -> None:
        try:
            self._hasse = transitive_reduction(self._size, relations)
        except DirectedCycle as cycle:
            circle = [brief(self._elements[vertex]) for vertex in cycle.args[0]]
            shown = circle if len(circle) < 12 else [*circle[:10], "...", circle[-1]]
            raise InputError(
                f"the relations contain the cycle {' < '.join(shown)}; expected a partial order"
            ) from None

    def _require_upward_listing(self) -> None:
        for edge in self._hasse.edges():
            if edge[0] > edge[1]:
                lower, upper = map(brief, self._labels(edge))
                raise InputError(
                    f"linear_extension is True, but {upper} is listed before {lower}, "
                    "which lies below it"
                )

    def _read_relations(self, relations: Any) -> Iterator[tuple[int, int]]:
        is_listing = isinstance(relations, Iterable) and not isinstance(relations, str)
        if not is_listing or structure_of(relations) or is_mapping(relations):
            raise InputTypeError(
                f"the relations are {brief(relations)}; expected pairs (lower, upper) or a "
                "function, since a dictionary, a digraph or a poset is passed alone"
            )
        for place, relation in enumerate(relations, 1):
            pair = (
                relation
                if type(relation) is tuple
                else read_sequence(relation, f"relation {place}")
            )
            try:
                if len(pair) != 2:
                    raise InputError("expected a pair (lower, upper)")
                lower, upper = map(self._vertex, pair)
            except InputError as error:
                raise InputError(f"relation {place} is {brief(relation)}: {error}") from None
            if lower != upper:
                yield lower, upper

    # A subclass that is given by a word overrides these two, to build them on demand.
    @cached_property
    def _elements(self) -> tuple[Any, ...]:
        raise NotImplementedError

    @cached_property
    def _hasse(self) -> Hasse:
        raise NotImplementedError

    @cached_property
    def _vertices(self) -> dict[Any, int]:
        return {element: vertex for vertex, element in enumerate(self._elements)}

    @cached_property
    def _shape(self) -> Shape:
        return recognize(self._hasse)

    def _vertex(self, element: Any) -> int:
        try:
            return self._vertices[element]
        except (KeyError, TypeError):
            raise InputError(
                f"{brief(element)} is an unknown element; expected one of {brief(self._elements)}"
            ) from None

    def _read_ordering(self, value: Any, what: str) -> list[int]:
        """Return the vertices of a sequence that names every element once."""
        items = read_sequence(value, what)
        vertices = [self._vertex(item) for item in items]
        require_distinct(items, what)
        if len(vertices) < self._size:
            missing = self._elements[min(set(range(self._size)).difference(vertices))]
            raise InputError(
                f"{what} {brief(items)} is incomplete: it misses {brief(missing)}; "
                f"expected all {self._size} elements"
            )
        return vertices

    def _labels(self, vertices: Iterable[int]) -> tuple[Any, ...]:
        return tuple(map(self._elements.__getitem__, vertices))

    @property
    def elements(self) -> tuple[Any, ...]:
        """The elements, in the order in which they were given."""
        return self._elements

    def category(self) -> Category:
        return FinitePosets()

    def cardinality(self) -> int:
        """Return the number of elements."""
        return self._size

    def __iter__(self) -> Iterator[Any]:
        return iter(self._elements)

    def _element(self, value: Any) -> Any:
        return self._elements[self._vertex(value)]

    def _unrank(self, rank: int) -> Any:
        return self._elements[rank]

    def _le(self, lower: int, upper: int) -> bool:
        return self._hasse.le(lower, upper)

    def _cover_pairs(self) -> Iterable[tuple[int, int]]:
        return self._hasse.edges()

    def le(self, a: Any, b: Any) -> bool:
        """Return whether ``a`` is below or equal to ``b``.

        Examples
        --------
        >>> P = FencePoset("++-")
        >>> P.le(3, 1), P.le(1, 4)
        (True, False)
        """
        return self._le(self._vertex(a), self._vertex(b))

    def cover_relations(self) -> tuple[tuple[Any, Any], ...]:
        """Return the pairs (lower, upper) with nothing strictly between.

        Examples
        --------
        >>> Poset("abc", [("a", "b"), ("b", "c"), ("a", "c")]).cover_relations()
        (('a', 'b'), ('b', 'c'))
        """
        elements = self._elements
        return tuple((elements[lower], elements[upper]) for lower, upper in self._cover_pairs())

    # A type checker would take this for a promise of every attribute.
    if not TYPE_CHECKING:

        def __getattr__(self, name):
            raise missing_attribute(self, name)

    def _arguments(self) -> tuple[Any, ...]:
        return list(self._elements), list(self.cover_relations())

    @cached_property
    def _identity(self) -> tuple[frozenset[Any], frozenset[Any]]:
        return frozenset(self._elements), frozenset(self.cover_relations())

    def __eq__(self, other: object) -> bool:
        if descends_from(other, "sage.FinitePoset"):
            elements, covers = poset_from_sage(other)
            return self._identity == (frozenset(elements), frozenset(map(tuple, covers)))
        if not isinstance(other, LabelledPoset):
            return NotImplemented
        if self._size != other._size:
            return False
        return super().__eq__(other) or self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    def _summary(self) -> str:
        return f"{type(self).__name__} with {self._size} elements"

    def __repr__(self) -> str:
        return super().__repr__() if self._size <= MAX_TEXT_ITEMS else f"<{self._summary()}>"

    def _latex(self, printer: Any) -> str:
        if self._size > MAX_LATEX_ITEMS or sum(map(len, self._hasse.up)) > MAX_LATEX_ITEMS:
            return latex_text(self._summary())
        elements = ", ".join(map(latex_label, self._elements))
        covers = r",\ ".join(
            rf"{latex_label(a)} \prec {latex_label(b)}" for a, b in self.cover_relations()
        )
        return rf"\left(\{{{elements}\}}" + (rf";\ {covers}" if covers else "") + r"\right)"
