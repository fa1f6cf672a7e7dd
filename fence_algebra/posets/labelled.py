"""Labels over an integer Hasse diagram: the order, equality and printing of a poset."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any

from ..categories import Category, FinitePosets, Parent
from ..errors import InputError, InputTypeError, brief
from ..kernels.hasse import DirectedCycle, Hasse, transitive_reduction
from ..kernels.shapes import Shape, recognize
from ..printing import MAX_LATEX_ITEMS, MAX_TEXT_ITEMS, latex_label, latex_text
from ..readers.basic import read_sequence, require_distinct
from ..values import Value


class LabelledPoset(Value, FinitePosets.ParentMethods, Parent):
    """The part of :class:`~fence_algebra.Poset` that stores the order."""

    _size: int

    def __init__(self, elements: Iterable[Hashable] = (), relations: Iterable[Any] = ()) -> None:
        self._elements = read_sequence(elements, "the list of elements", ordered=False)
        self._size = len(self._elements)
        try:
            require_distinct(self._elements, "the elements")
        except TypeError as error:
            raise InputTypeError(
                f"the elements {brief(self._elements)} must be hashable: {error}"
            ) from None
        try:
            self._hasse = transitive_reduction(self._size, set(self._read_relations(relations)))
        except DirectedCycle as cycle:
            circle = [brief(self._elements[vertex]) for vertex in cycle.args[0]]
            shown = circle if len(circle) < 12 else [*circle[:10], "...", circle[-1]]
            raise InputError(
                f"the relations contain the cycle {' < '.join(shown)}; expected a partial order"
            ) from None

    def _read_relations(self, relations: Any) -> Iterator[tuple[int, int]]:
        if isinstance(relations, (Mapping, str)) or not isinstance(relations, Iterable):
            raise InputTypeError(
                f"the relations are {brief(relations)}; expected pairs (lower, upper)"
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

    def _arguments(self) -> tuple[Any, ...]:
        return list(self._elements), list(self.cover_relations())

    @cached_property
    def _identity(self) -> tuple[frozenset[Any], frozenset[Any]]:
        return frozenset(self._elements), frozenset(self.cover_relations())

    def __eq__(self, other: object) -> bool:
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
