"""All posets of some sizes, up to isomorphism."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable
from typing import Any

from ..categories.enumerated_sets import FamilyBySize
from ..categories.posets import cover_graph_of, read_poset
from ..errors import brief
from ..kernels.posets import closure
from ..kernels.posets.isomorphism import Order, canonical_form, poset_classes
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


def _require_reach(n: int) -> None:
    job = f"listing the posets with {brief(n)} elements"
    # At the sizes in reach there are about 2**(n*n/4) / 4 classes.
    require_work(job, 20_000 * (capped_power(2, n * n // 4) // 4))


def _classes(n: int) -> tuple[Order, ...]:
    _require_reach(n)
    return poset_classes(n)


class AllPosets(FamilyBySize[Poset]):
    """One poset from each isomorphism class of size ``n``.

    Each is on ``1..n``, and lower elements have smaller labels. Any poset of that size is ``in``
    the family, and calling the family on it gives the member of its class. The classes are listed
    once in each process, which the default limit allows up to 9 elements.

    Parameters
    ----------
    n : int, range or list
        The number of elements, at least 0, or several such numbers. Smaller posets come first.

    See Also
    --------
    Fences, SkewShapes

    Examples
    --------
    >>> [AllPosets(n).cardinality() for n in range(7)]
    [1, 1, 2, 5, 16, 63, 318]
    >>> AllPosets(range(5)).cardinality()
    25
    >>> AllPosets(3)(FencePoset("+-"))
    Poset([1, 2, 3], [(1, 2), (1, 3)])
    """

    def __init__(self, n: IntegerLike | Iterable[IntegerLike]) -> None:
        super().__init__(n, 0)

    def _element(self, value: Any) -> Poset:
        poset = read_poset(value)
        self._require_own_size(value, poset.cardinality())
        _require_reach(poset.cardinality())
        return _poset_of(_class_of(poset))

    def cardinality(self) -> int:
        """Return the number of classes, by listing them.

        Examples
        --------
        >>> AllPosets(4).cardinality()
        16
        """
        return self._count()

    def _count_of_size(self, n: int) -> int:
        return len(_classes(n))

    def _unrank_of_size(self, n: int, rank: int) -> Poset:
        return _poset_of(_classes(n)[rank])

    def _rank_of_size(self, n: int, member: Any) -> int:
        return bisect_left(_classes(n), _class_of(member))
