"""The linear extensions and the order-preserving maps of a poset, as lazy sets."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from random import Random
from typing import TYPE_CHECKING, Any

from ..categories.enumerated_sets import EnumeratedSet
from ..errors import InputError, brief
from ..kernels.posets import listing
from ..kernels.posets.dynamics import promote
from ..readers import read_integer, read_integers
from ..readers.aliases import Label
from ..runtime.costs import structure as costs
from ..runtime.limits import require_work
from .reading import read_ordering, read_poset

if TYPE_CHECKING:
    from .poset import Poset


class LinearExtensions(EnumeratedSet[tuple[Any, ...]]):
    """The orderings of a poset's elements in which lower elements come first.

    A member is a tuple of all the elements, in which ``a`` comes before ``b`` whenever ``a < b``.
    The set is lazy: counting and uniform sampling list no extension. The empty poset has one
    member, the empty tuple.

    Parameters
    ----------
    poset : Poset
        The poset to be ordered.

    See Also
    --------
    Poset.linear_extensions, Poset.spectrum, OrderPreservingMaps

    Examples
    --------
    >>> L = LinearExtensions(FencePoset("+-"))
    >>> L.list()
    ((2, 1, 3), (2, 3, 1))
    >>> (1, 2, 3) in L
    False
    """

    def __init__(self, poset: Poset) -> None:
        self._poset = read_poset(poset)

    def _arguments(self) -> tuple[Any, ...]:
        return (self._poset,)

    def _element(self, value: Any) -> tuple[Any, ...]:
        poset = self._poset
        vertices = read_ordering(poset, value, "the linear extension")
        place = {vertex: index for index, vertex in enumerate(vertices)}
        for edge in poset._hasse.edges():
            if place[edge[0]] > place[edge[1]]:
                lower, upper = map(brief, poset._labels(edge))
                raise InputError(
                    f"{brief(value)} is not a linear extension: {lower} must come before {upper}"
                )
        return poset._labels(vertices)

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        return map(self._poset._labels, listing.linear_extensions(self._poset._hasse))

    @cached_property
    def _cardinality(self) -> int:
        return self._poset._counter.count_extensions()

    def cardinality(self) -> int:
        """Return the number of linear extensions, without listing them.

        Returns
        -------
        int
            At least 1.

        Raises
        ------
        LimitError
            If the count is out of reach.

        Examples
        --------
        >>> FencePoset.zigzag(5).linear_extensions().cardinality()
        16
        """
        return self._cardinality

    def _promote(self, extension: Iterable[Label], lengths: Iterable[int]) -> tuple[Any, ...]:
        vertices = list(map(self._poset._vertex, self(extension)))
        covers = set(self._poset._hasse.edges())
        for length in lengths:
            promote(covers, vertices, length)
        return self._poset._labels(vertices)

    def promotion(self, extension: Iterable[Label]) -> tuple[Any, ...]:
        """Go from left to right, and swap each two neighbours that are incomparable.

        Parameters
        ----------
        extension : sequence
            A linear extension.

        Returns
        -------
        tuple
            Another linear extension.

        Examples
        --------
        >>> FencePoset("+--+").linear_extensions().promotion((2, 1, 3, 5, 4))
        (2, 3, 5, 4, 1)
        """
        return self._promote(extension, [self._poset.cardinality()])

    def evacuation(self, extension: Iterable[Label]) -> tuple[Any, ...]:
        """Promote the extension, then all but its last element, and so on: an involution.

        Parameters
        ----------
        extension : sequence
            A linear extension.

        Returns
        -------
        tuple
            Another linear extension.

        Examples
        --------
        >>> FencePoset("+--+").linear_extensions().evacuation((2, 1, 3, 5, 4))
        (2, 5, 3, 4, 1)
        """
        size = self._poset.cardinality()
        require_work(f"an evacuation of {size} elements", costs.evacuation(size))
        return self._promote(extension, range(size, 1, -1))

    def _sample(self, rng: Random) -> tuple[Any, ...]:
        return self._poset._labels(self._poset._counter.random_extension(rng))

    def __repr__(self) -> str:
        return f"{self._poset!r}.linear_extensions()"

    def _latex(self, printer: Any) -> str:
        return rf"\mathcal{{L}}\left({printer._print(self._poset)}\right)"


class OrderPreservingMaps(EnumeratedSet[tuple[int, ...]]):
    """The order-preserving maps from a poset to ``1..m``, as tuples of values.

    A member lists ``f(a)`` for each ``a`` of ``poset.elements``, where ``f(a) <= f(b)`` whenever
    ``a <= b``. The set is lazy: counting and uniform sampling list no map. The empty poset has one
    member, the empty tuple; any other poset has none for ``m = 0``.

    Parameters
    ----------
    poset : Poset
        The domain of the maps.
    m : int
        The number of values, at least 0.

    See Also
    --------
    Poset.order_preserving_maps, Poset.order_polynomial, LinearExtensions

    Examples
    --------
    >>> OrderPreservingMaps(FencePoset("+"), 2).list()
    ((1, 1), (2, 1), (2, 2))
    """

    def __init__(self, poset: Poset, m: int) -> None:
        self._poset = read_poset(poset)
        self._m = read_integer(m, "m", 0)

    def _arguments(self) -> tuple[Any, ...]:
        return self._poset, self._m

    def __eq__(self, other: object) -> bool:
        # Equal posets may list their elements differently, and then the tuples differ.
        return (
            isinstance(other, OrderPreservingMaps)
            and self._arguments() == other._arguments()
            and self._poset.elements == other._poset.elements
        )

    __hash__ = EnumeratedSet.__hash__

    def _element(self, value: Any) -> tuple[int, ...]:
        poset = self._poset
        values = read_integers(value, "the map", 1, self._m, poset.cardinality())
        for edge in poset._hasse.edges():
            if values[edge[0]] > values[edge[1]]:
                lower, upper = map(brief, poset._labels(edge))
                raise InputError(
                    f"the map {brief(values)} is not order-preserving on the edge {lower} < {upper}"
                )
        return values

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        return listing.order_preserving_maps(self._poset._hasse, self._m)

    def cardinality(self) -> int:
        """Return the number of maps, without listing them.

        Returns
        -------
        int
            The order polynomial at ``m``.

        Raises
        ------
        LimitError
            If the count is out of reach.

        Examples
        --------
        >>> FencePoset("+").order_preserving_maps(10).cardinality()
        55
        """
        return self._poset._counter.count_maps(self._m)

    def _sample(self, rng: Random) -> tuple[int, ...]:
        return tuple(value + 1 for value in self._poset._counter.random_map(self._m, rng))

    def __repr__(self) -> str:
        return f"{self._poset!r}.order_preserving_maps({self._m})"

    def _latex(self, printer: Any) -> str:
        return rf"\operatorname{{Hom}}\left({printer._print(self._poset)}, [{self._m}]\right)"
