"""The Hasse diagram of a finite poset together with its labels."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from ..errors import InputError, brief
from ..kernels.posets.hasse import Hasse
from ..readers.basic import read_collection


class CoverGraph(NamedTuple):
    """Vertex ``k`` of the diagram is ``elements[k]``, and ``vertex`` reads an element."""

    elements: tuple[Any, ...]
    hasse: Hasse
    vertex: Callable[[Any], int]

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


# The class Poset, which the package above puts here.
POSET_CLASS: list[Any] = []
