"""The record posets of a cycle: one for each root and record set that some permutation has."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from functools import cached_property
from itertools import accumulate
from random import Random
from typing import Any

from ..categories.enumerated_sets import EnumeratedSet, IndexedSet
from ..errors import InputError, brief
from ..kernels.posets import listing
from ..kernels.posets.hasse import Hasse, transitive_reduction
from ..kernels.records import record_posets
from ..kernels.records.scans import cyclic_scan, cyclic_walk, inverse
from ..readers import read_cyclic_signs, read_integer, read_permutation
from ..readers.aliases import IntegerLike, PositionsLike, SignsLike
from ..readers.combinatorial import read_record_set
from ..runtime.limits import require_size, require_work
from .by_signs import NumberedGraph
from .poset import Poset


def read_fibre(
    signs: str, records: PositionsLike, root: IntegerLike
) -> tuple[tuple[int, ...], int]:
    """Return a record set and its root, which has the sign ``+``."""
    root = read_integer(root, "the root", 1, len(signs))
    if signs[root - 1] != "+":
        raise InputError(f"the root {root} has the sign -; expected a + position")
    return read_record_set(records, len(signs), root), root


def _hasse(signs: str, records: tuple[int, ...], root: int) -> Hasse:
    edges = record_posets.record_edges(signs, records, root, cyclic=True)
    return transitive_reduction(len(signs), edges)


class _FibreGraph(NumberedGraph):
    def __init__(self, signs: str, records: tuple[int, ...], root: int) -> None:
        super().__init__(signs, len(signs))
        self._fibre = signs, records, root

    @cached_property
    def hasse(self) -> Hasse:
        return _hasse(*self._fibre)


class CyclicRecordPoset(Poset):
    """The poset on ``1..n`` that describes the permutations with one root and cyclic record set.

    Those permutations are the *fibre*, and their inverses are the linear extensions. Walking back
    from the root, each position is related to the latest record as in a :class:`RecordPoset`, and
    every other ``+`` record lies below the root.

    Parameters
    ----------
    signs : str or sequence
        The ``n`` signs of the cycle, as for :class:`CircularFence`.
    records : iterable of int
        The positions of the records, the root among them.
    root : int
        The position of the first record, which has the sign ``+``.

    Raises
    ------
    InputError
        If the fibre is empty, which is when the first record after the root is at a ``+``.

    See Also
    --------
    CircularFence.record_poset, CircularFence.record_posets

    Examples
    --------
    >>> CyclicRecordPoset("+-+-", {1, 2, 3}, root=3).cover_relations()
    ((1, 3), (1, 4), (2, 1))
    """

    def __init__(self, signs: SignsLike, records: PositionsLike, root: IntegerLike) -> None:
        self._signs = read_cyclic_signs(signs)
        self._size = len(self._signs)
        require_size(self._size)
        self._spine, self._root = read_fibre(self._signs, records, root)
        first = record_posets.first_after_root(self._size, self._spine, self._root)
        if first is not None and self._signs[first - 1] == "+":
            raise InputError(
                f"the fibre is empty: {first}, the first record after the root {self._root}, has "
                "the sign +, so its value would exceed the root's"
            )

    def _arguments(self) -> tuple[Any, ...]:
        return self._signs, self._spine, self._root

    @cached_property
    def _cover_graph(self) -> _FibreGraph:
        return _FibreGraph(*self._arguments())

    @property
    def signs(self) -> str:
        """The orientation of the cycle, as a string of ``+`` and ``-``.

        Examples
        --------
        >>> CircularFence("+-+-").record_poset({1, 2, 3}, root=3).signs
        '+-+-'
        """
        return self._signs

    @property
    def root(self) -> int:
        """The position of the first record.

        Examples
        --------
        >>> CircularFence("+-+-").record_poset({1, 2, 3}, root=3).root
        3
        """
        return self._root

    def parent(self) -> EnumeratedSet[CyclicRecordPoset]:
        """Return the set of all record posets of this cycle.

        Returns
        -------
        EnumeratedSet

        Examples
        --------
        >>> CircularFence("+-+-").record_poset({2, 3}, root=3).parent()
        CircularFence('+-+-').record_posets()
        """
        return CyclicRecordPosets(self._signs)

    def spine(self) -> tuple[int, ...]:
        """Return the records in increasing order, the root among them.

        Returns
        -------
        tuple of int

        Examples
        --------
        >>> CircularFence("+-+-").record_poset({3, 2}, root=3).spine()
        (2, 3)
        """
        return self._spine

    def permutations(self, k: IntegerLike | None = None) -> EnumeratedSet[tuple[int, ...]]:
        """Return the lazy set of permutations with this root and record set.

        Parameters
        ----------
        k : int, optional
            Keep only the permutations with this value at the root, one of ``1..n``.

        Returns
        -------
        EnumeratedSet
            Its members are tuples in one-line notation. Counting and drawing take cubic time.

        See Also
        --------
        CircularFence.fibre_spectrum

        Examples
        --------
        >>> CircularFence("+-+-").record_poset({1, 2, 3}, root=3).permutations(4).list()
        ((2, 1, 4, 3),)
        """
        return CyclicFibre(self, k if k is None else read_integer(k, "k", 1, self._size))


class CyclicFibre(EnumeratedSet[tuple[int, ...]]):
    """The permutations of a cyclic record poset, with the value ``k`` at the root if given."""

    def __init__(self, poset: CyclicRecordPoset, k: int | None) -> None:
        self._poset = poset
        self._fibre = poset.signs, poset.spine(), poset.root
        self._k = k

    def _arguments(self) -> tuple[Any, ...]:
        return self._poset, self._k

    def _element(self, value: object) -> tuple[int, ...]:
        signs, records, root = self._fibre
        permutation = read_permutation(value, len(signs))
        found = cyclic_scan(signs, permutation)
        if (found[0], tuple(sorted(found))) != (root, records):
            raise InputError(
                f"the records are {brief(found)}, from the root {found[0]}; "
                f"expected {brief(records)} with the root {root}"
            )
        if self._k not in (None, permutation[root - 1]):
            raise InputError(f"the root has the value {permutation[root - 1]}; expected {self._k}")
        return permutation

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        pinned = None if self._k is None else (self._poset.root - 1, self._k - 1)
        extensions = listing.linear_extensions(_hasse(*self._fibre), pinned)
        return (inverse([vertex + 1 for vertex in order]) for order in extensions)

    def cardinality(self) -> int:
        spectrum = record_posets.cyclic_spectrum(*self._fibre)
        return sum(spectrum) if self._k is None else spectrum[self._k - 1]

    def _sample(self, rng: Random) -> tuple[int, ...]:
        return record_posets.random_in_cyclic_fibre(*self._fibre, self._k, rng)

    def __repr__(self) -> str:
        return f"{self._poset!r}.permutations({self._k or ''})"


class CyclicRecordPosets(IndexedSet[CyclicRecordPoset]):
    """The record posets of a circular fence, by root.

    Read as a binary number along the walk from the root, a record set is 0 or starts at a ``-``.
    The sets of one root are in the order of those numbers.
    """

    def __init__(self, signs: str) -> None:
        self._signs = signs

    def _arguments(self) -> tuple[Any, ...]:
        return (self._signs,)

    def _minus_bits(self, root: int) -> int:
        """Return the ``-`` positions as a binary number, which also counts the non-zero sets."""
        walk = (self._signs[root:] + self._signs[: root - 1])[::-1]
        return int(walk.replace("-", "1").replace("+", "0"), 2)

    @cached_property
    def _first_ranks(self) -> list[int]:
        size = len(self._signs)
        require_work(f"the record posets of {size} elements", size**2, memory=size**2 // 8)
        roots = enumerate(self._signs, 1)
        counts = (1 + self._minus_bits(root) if sign == "+" else 0 for root, sign in roots)
        return list(accumulate(counts, initial=0))

    def cardinality(self) -> int:
        return self._first_ranks[-1]

    def _element(self, value: Any) -> CyclicRecordPoset:
        if not isinstance(value, CyclicRecordPoset) or value.signs != self._signs:
            raise InputError(
                f"got {brief(value)}; expected a CyclicRecordPoset with the signs "
                f"{brief(self._signs)}"
            )
        return value

    def _unrank(self, rank: int) -> CyclicRecordPoset:
        root = bisect_right(self._first_ranks, rank)
        rest = rank - self._first_ranks[root - 1]
        minus = self._minus_bits(root)
        walk = list(cyclic_walk(len(self._signs), root))[::-1]
        records = [root]
        for bit, position in enumerate(walk):
            # The sets that start at this position are told apart by the lower bits.
            starting_here = minus & 1 << bit
            if 0 < rest <= starting_here:
                records += [position, *(walk[low] for low in range(bit) if rest - 1 >> low & 1)]
            rest -= starting_here
        return CyclicRecordPoset(self._signs, records, root)

    def _rank(self, member: Any) -> int:
        records = set(member.spine())
        walk = cyclic_walk(len(self._signs), member.root)
        number = int("".join("01"[position in records] for position in walk), 2)
        first: int = self._first_ranks[member.root - 1]
        if not number:
            return first
        lower_bits = (1 << number.bit_length() - 1) - 1
        return first + 1 + (self._minus_bits(member.root) & lower_bits) + (number & lower_bits)

    def __repr__(self) -> str:
        return f"CircularFence({self._signs!r}).record_posets()"
