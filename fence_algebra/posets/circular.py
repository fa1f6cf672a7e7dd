"""Circular fences, and the family of all those of one size."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import islice
from random import Random
from types import MappingProxyType
from typing import Any

from .. import symbols
from ..errors import InputError, brief
from ..kernels.posets import symmetry
from ..kernels.posets.counters import CycleCounter
from ..kernels.posets.hasse import Hasse, edges_of_signs, transitive_reduction
from ..kernels.posets.signs import rank_of_signs, reflect, rotate, signs_of_rank
from ..kernels.records import record_posets, scans
from ..readers import read_composition, read_cyclic_signs, read_integer
from ..readers.records import read_record_set
from ..runtime.costs import posets as costs
from ..runtime.limits import require_size, require_work
from ..runtime.progress import track
from ..symbolic.printing import latex_word
from ..transfer import TraceTransfer
from ..transfer.totals import cycle_total
from ..transfer.weights import Weights
from .by_signs import PosetBySigns, signs_of_runs
from .family import Family
from .numbering import latex_size
from .poset import Poset

# The classes of cycles before this rank are reached without listing the others.
_WALKED_CLASSES = 100


class CircularFence(PosetBySigns):
    r"""The poset on ``1..n`` given by ``n`` signs around a cycle, not all equal.

    A ``+`` at place :math:`i` means :math:`x_i > x_{i+1}`, and a ``-`` means
    :math:`x_i < x_{i+1}`, where :math:`x_{n+1} = x_1`. If a sign occurs only once, the poset
    is a chain.

    Examples
    --------
    >>> CircularFence("+-+-").record_polynomial()
    4*t**4 + 8*t**3 + 8*t**2 + 4*t
    """

    _cyclic = True
    _RECORD_RULES = MappingProxyType({"auto": scans.cyclic_scan, "threshold": scans.cyclic_scan})

    def __init__(self, signs: Any) -> None:
        self._signs = read_cyclic_signs(signs)
        self._size = len(self._signs)

    @classmethod
    def crown(cls, k: int) -> CircularFence:
        """Return the alternating cycle with ``2k`` elements.

        Examples
        --------
        >>> CircularFence.crown(2)
        CircularFence('+-+-')
        """
        k = read_integer(k, "k", 1)
        require_size(2 * k)
        return cls("+-" * k)

    @classmethod
    def from_composition(cls, composition: Any) -> CircularFence:
        """Return the cycle with an even number of runs of these lengths, the first run upward.

        Examples
        --------
        >>> CircularFence.from_composition((2, 1, 1, 2))
        CircularFence('--+-++')
        """
        parts = read_composition(composition)
        if not parts or len(parts) % 2:
            raise InputError(
                f"the composition {brief(parts)} has {len(parts)} parts; "
                "a cycle needs an even number, at least 2"
            )
        return cls(signs_of_runs(parts))

    @cached_property
    def _counter(self) -> CycleCounter:
        return CycleCounter(self._signs)

    @cached_property
    def _hasse(self) -> Hasse:
        edges = set(edges_of_signs(self._signs, cyclic=True))
        return (
            transitive_reduction(self._size, edges)
            if self._counter.is_chain()
            else Hasse(self._size, edges)
        )

    def parent(self) -> CircularFences:
        """Return the family of all circular fences of this size."""
        return CircularFences(self._size)

    def reflection(self) -> CircularFence:
        """Return the same poset with each element ``i`` renamed ``n + 1 - i``.

        Examples
        --------
        >>> CircularFence("++-+-").reflection()
        CircularFence('-+--+')
        """
        return CircularFence(rotate(reflect(self._signs), 1))

    def rotate(self, k: int = 1) -> CircularFence:
        """Return the same poset, numbered from the element ``k + 1``.

        Examples
        --------
        >>> CircularFence("++--").rotate(1)
        CircularFence('+--+')
        """
        return CircularFence(rotate(self._signs, read_integer(k, "k")))

    def _read_block_labels(self, labels: Any) -> tuple[int, ...]:
        if self._counter.is_chain():
            raise InputError(
                f"a sign occurs only once in {brief(self._signs)}, so the poset is a chain; "
                "circular blocks need each sign at least twice"
            )
        return super()._read_block_labels(labels)

    def _integral(self, weights: Weights) -> Any:
        return cycle_total(self._signs, weights)

    def trace_transfer(self, m: Any = symbols.m) -> TraceTransfer:
        """Return the matrices whose trace counts the maps to ``1..m``, and their calculus.

        Examples
        --------
        >>> CircularFence("+-+-").trace_transfer(3).trace(1)
        26
        """
        return TraceTransfer(self._signs[::-1], m)

    def _read_fibre(self, records: Any, root: int) -> tuple[tuple[int, ...], int]:
        root = read_integer(root, "the root", 1, self._size)
        if self._signs[root - 1] != "+":
            raise InputError(f"the root {root} has the sign -; expected a + position")
        return read_record_set(records, self._size, root), root

    def record_poset(self, records: Any, root: int) -> Poset:
        """Return the poset whose linear extensions are the inverses of a fibre's permutations.

        The fibre has the permutations with this root and this set of records, root included.

        Raises
        ------
        InputError
            If the fibre is empty, which is when the first record after the root is at a ``+``.

        Examples
        --------
        >>> CircularFence("+-+-").record_poset({1, 2, 3}, root=3).cover_relations()
        ((1, 3), (1, 4), (2, 1))
        """
        records, root = self._read_fibre(records, root)
        first = record_posets.first_after_root(self._size, records, root)
        if first is not None and self._signs[first - 1] == "+":
            raise InputError(
                f"the fibre is empty: {first}, the first record after the root {root}, has the "
                "sign +, so its value would exceed the root's"
            )
        edges = record_posets.record_edges(self._signs, records, root, cyclic=True)
        return Poset(self.elements, map(self._labels, edges))

    def fibre_spectrum(self, records: Any, root: int) -> tuple[int, ...]:
        """Count the permutations of a fibre by the value of the root, in polynomial time.

        Examples
        --------
        >>> CircularFence("+-+-").fibre_spectrum({1, 2, 3}, root=3)
        (0, 0, 1, 1)
        """
        return tuple(record_posets.cyclic_spectrum(self._signs, *self._read_fibre(records, root)))

    def fiber_spectrum(self, records: Any, root: int) -> tuple[int, ...]:
        """Return :meth:`fibre_spectrum`, of which this is the American spelling."""
        return self.fibre_spectrum(records, root)

    def _latex(self, printer: Any) -> str:
        return f"C_{{{latex_word(self._signs)}}}" + latex_size(self._signs, self._size)


@lru_cache(maxsize=2)
def _cycle_classes(n: int) -> tuple[str, ...]:
    require_work(f"listing the classes of cycles with {n} elements", costs.cycle_classes(n))
    return tuple(track(symmetry.cycle_classes(n), "classes", symmetry.count_cycle_classes(n)))


class CircularFences(Family):
    """The circular fences with ``n`` elements, in lexicographic order with ``+`` before ``-``.

    With ``up_to_symmetry=True`` only the first of each class under isomorphism and duality is
    kept; ``rank`` and ``unrank`` then list the classes once, and ``random_element`` lists nothing.

    Examples
    --------
    >>> CircularFences(4).cardinality()
    14
    >>> [C.signs for C in CircularFences(4, up_to_symmetry=True)]
    ['+++-', '++--', '+-+-']
    """

    _member_class = CircularFence

    def cardinality(self) -> int:
        return symmetry.count_cycle_classes(self._n) if self._up_to_symmetry else (1 << self._n) - 2

    def _representative(self, signs: str) -> str:
        return symmetry.cycle_class_signs(signs)

    def __iter__(self) -> Iterator[Any]:
        if self._up_to_symmetry:
            return map(CircularFence, symmetry.cycle_classes(self._n))
        return super().__iter__()

    def _unrank(self, rank: int) -> CircularFence:
        if not self._up_to_symmetry:
            return CircularFence(signs_of_rank(rank + 1, self._n))
        if rank < _WALKED_CLASSES:
            return CircularFence(next(islice(symmetry.cycle_classes(self._n), rank, None)))
        return CircularFence(_cycle_classes(self._n)[rank])

    def _sample(self, rng: Random) -> Any:
        if self._up_to_symmetry:
            return CircularFence(symmetry.random_cycle_class(self._n, rng))
        return super()._sample(rng)

    def _rank(self, member: CircularFence) -> int:
        if self._up_to_symmetry:
            return bisect_left(_cycle_classes(self._n), member.signs)
        return rank_of_signs(member.signs) - 1
