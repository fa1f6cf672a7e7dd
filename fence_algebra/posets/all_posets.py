"""All posets of one size, up to isomorphism."""

from __future__ import annotations

from bisect import bisect_left
from typing import Any

from ..categories.enumerated_sets import IndexedSet
from ..categories.posets import cover_graph_of, read_poset
from ..errors import InputError, brief
from ..kernels.posets import closure
from ..kernels.posets.isomorphism import Order, canonical_form, poset_classes
from ..readers import read_integer
from ..readers.aliases import IntegerLike
from ..runtime.costs import capped_power
from ..runtime.limits import require_work
from .poset import Poset


def _poset_of(below: Order) -> Poset:
    pairs = ((a + 1, b) for b, mask in enumerate(below, 1) for a in closure.members(mask))
    return Poset(range(1, len(below) + 1), pairs)


def _class_of(poset: Poset) -> Order:
    below = [0] * poset.cardinality()
    for lower, uppers in enumerate(closure.strictly_above(cover_graph_of(poset).hasse)):
        for upper in uppers:
            below[upper] |= 1 << lower
    return canonical_form(tuple(below))


class AllPosets(IndexedSet[Poset]):
    """One poset from each isomorphism class of size ``n``.

    Each is on ``1..n``, and lower elements have smaller labels. Any poset of that size is ``in``
    the family, and calling the family on it gives the member of its class. The classes are listed
    once in each process, which the default limit allows up to 9 elements.

    Parameters
    ----------
    n : int
        The number of elements, at least 0.

    See Also
    --------
    Fences, SkewShapes

    Examples
    --------
    >>> [AllPosets(n).cardinality() for n in range(7)]
    [1, 1, 2, 5, 16, 63, 318]
    >>> AllPosets(3)(FencePoset("+-"))
    Poset([1, 2, 3], [(1, 2), (1, 3)])
    """

    def __init__(self, n: IntegerLike) -> None:
        self._n = read_integer(n, "the number of elements", 0)

    def _arguments(self) -> tuple[Any, ...]:
        return (self._n,)

    def _require_reach(self) -> None:
        job = f"listing the posets with {brief(self._n)} elements"
        # At the sizes in reach there are about 2**(n*n/4) / 4 classes.
        require_work(job, 20_000 * (capped_power(2, self._n * self._n // 4) // 4))

    def _classes(self) -> tuple[Order, ...]:
        self._require_reach()
        return poset_classes(self._n)

    def _element(self, value: Any) -> Poset:
        poset = read_poset(value)
        size = poset.cardinality()
        if size != self._n:
            raise InputError(f"{brief(value)} has {size} elements; expected {self._n}")
        self._require_reach()
        return _poset_of(_class_of(poset))

    def cardinality(self) -> int:
        """Return the number of classes, by listing them.

        Examples
        --------
        >>> AllPosets(4).cardinality()
        16
        """
        return len(self._classes())

    def _unrank(self, rank: int) -> Poset:
        return _poset_of(self._classes()[rank])

    def _rank(self, member: Any) -> int:
        return bisect_left(self._classes(), _class_of(member))

    def _latex(self, printer: Any) -> str:
        return rf"\operatorname{{AllPosets}}({self._n})"
