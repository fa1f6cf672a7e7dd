"""Circular fences, and the family of all those of some sizes."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import islice
from random import Random
from types import MappingProxyType
from typing import Any

from .. import symbols
from ..bijections import Bijection
from ..bijections.direct import DirectBijection
from ..categories import FinitePosets
from ..categories.enumerated_sets import EnumeratedSet
from ..errors import InputError, brief
from ..kernels.posets.algorithms import CycleCounter
from ..kernels.posets.hasse import Hasse, edges_of_signs, transitive_reduction
from ..kernels.posets.signs import (
    count_cycle_classes,
    cycle_class_signs,
    cycle_classes,
    random_cycle_class,
    rank_of_signs,
    reflect,
    rotate,
    signs_of_rank,
)
from ..kernels.records import record_posets, scans
from ..readers import read_choice, read_composition, read_cyclic_signs, read_integer
from ..readers.aliases import (
    CompositionLike,
    PermutationLike,
    PositionsLike,
    ScalarLike,
    SeedLike,
    SignsLike,
)
from ..readers.basic import POSET, structure_of
from ..runtime.costs import capped_power
from ..runtime.limits import require_size, require_work
from ..runtime.progress import track
from ..symbolic.printing import latex_word
from ..transfer import TraceTransfer
from ..transfer.weights import Weights, cycle_total
from .by_signs import (
    Family,
    NumberedGraph,
    PosetBySigns,
    latex_size,
    runs_of,
    signs_along,
    signs_of_runs,
)
from .cyclic_record_poset import CyclicRecordPoset, CyclicRecordPosets, read_fibre

# Below this rank, unrank generates the first classes instead of listing and keeping them all.
_WALKED_CLASSES = 100
# Up to this size a class is drawn by its rank, so that a published seed keeps giving the same one.
_LARGEST_DRAWN_BY_RANK = 20


class _Cycle(NumberedGraph):
    """Every edge of a cycle is a cover, unless a sign occurs only once."""

    @cached_property
    def counter(self) -> CycleCounter:
        return CycleCounter(self.signs)

    @cached_property
    def hasse(self) -> Hasse:
        edges = set(edges_of_signs(self.signs, cyclic=True))
        if self.counter.is_chain():
            return transitive_reduction(self.size, edges)
        return Hasse(self.size, edges)


class CircularFence(PosetBySigns):
    """The poset on ``1..n`` given by ``n`` signs around a cycle, not all equal.

    A ``+`` at place :math:`i` means :math:`x_i > x_{i+1}`, and a ``-`` means
    :math:`x_i < x_{i+1}`, where :math:`x_{n+1} = x_1`. If a sign occurs only once, the poset
    is a chain.

    Parameters
    ----------
    signs : str, sequence or poset
        One sign for each element, in any form that :class:`FencePoset` takes. A poset, ours or
        Sage's, must have a cycle as its Hasse diagram. The word starts at its first element, and
        goes to the neighbour that comes first among its elements.

    Raises
    ------
    InputError
        If one of the two signs does not occur.

    See Also
    --------
    FencePoset, CircularFences

    References
    ----------
    [Huang2026]_, Section 4.

    Examples
    --------
    >>> CircularFence("+-+-").record_polynomial()
    4*t**4 + 8*t**3 + 8*t**2 + 4*t
    """

    _cyclic = True
    _RECORD_RULES = MappingProxyType({"auto": scans.cyclic_scan, "threshold": scans.cyclic_scan})

    def __init__(self, signs: SignsLike | FinitePosets.ParentMethods) -> None:
        if not isinstance(signs, str) and structure_of(signs) == POSET:
            signs = signs.signs if isinstance(signs, CircularFence) else signs_along(signs, True)
        self._signs = read_cyclic_signs(signs)
        self._size = len(self._signs)

    @classmethod
    def crown(cls, k: int) -> CircularFence:
        """Return the alternating cycle with ``2k`` elements.

        Parameters
        ----------
        k : int
            The number of maximal elements, at least 1.

        Returns
        -------
        CircularFence
            Its signs are ``"+-" * k``.

        See Also
        --------
        from_composition, FencePoset.zigzag

        Examples
        --------
        >>> CircularFence.crown(2)
        CircularFence('+-+-')
        """
        k = read_integer(k, "k", 1)
        require_size(2 * k)
        return cls("+-" * k)

    @classmethod
    def from_composition(cls, composition: CompositionLike) -> CircularFence:
        """Return the cycle with an even number of runs of these lengths, the first run upward.

        Parameters
        ----------
        composition : sequence of int
            The number of edges in each run of equal signs.

        Returns
        -------
        CircularFence
            Its size is the sum of the parts.

        Raises
        ------
        InputError
            If the number of parts is odd or zero.

        See Also
        --------
        crown, FencePoset.from_composition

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

    def to_composition(self) -> tuple[int, ...]:
        """Return the numbers of edges in the runs, which inverts :meth:`from_composition`.

        Returns
        -------
        tuple of int

        Raises
        ------
        InputError
            Unless the element 1 is minimal.

        Examples
        --------
        >>> CircularFence("--+-++").to_composition()
        (2, 1, 1, 2)
        """
        if self._signs[-1] + self._signs[0] != "+-":
            raise InputError(
                f"{brief(self)} does not start at a minimal element, as the cycle of a composition "
                "does; rotate() it first"
            )
        return runs_of(self._signs)

    @cached_property
    def _cover_graph(self) -> _Cycle:
        return _Cycle(self._signs, self._size)

    def parent(self) -> CircularFences:
        """Return the family of all circular fences of this size.

        Returns
        -------
        CircularFences

        Examples
        --------
        >>> CircularFence("+-+-").parent()
        CircularFences(4)
        """
        return CircularFences(self._size)

    def reflection(self) -> CircularFence:
        """Return the same poset with each element ``i`` renamed ``n + 1 - i``.

        Returns
        -------
        CircularFence

        See Also
        --------
        rotate, dual

        Examples
        --------
        >>> CircularFence("++-+-").reflection()
        CircularFence('-+--+')
        """
        return CircularFence(rotate(reflect(self._signs), 1))

    def rotate(self, k: int = 1) -> CircularFence:
        """Return the same poset, numbered from the element ``k + 1``.

        Parameters
        ----------
        k : int
            The number of signs that move from the start to the end, taken modulo ``n``.

        Returns
        -------
        CircularFence

        See Also
        --------
        reflection

        Examples
        --------
        >>> CircularFence("++--").rotate(1)
        CircularFence('+--+')
        """
        return CircularFence(rotate(self._signs, read_integer(k, "k")))

    def _read_block_labels(self, labels: PermutationLike) -> tuple[int, ...]:
        if self._cover_graph.counter.is_chain():
            raise InputError(
                f"a sign occurs only once in {brief(self._signs)}, so the poset is a chain; "
                "circular blocks need each sign at least twice"
            )
        return super()._read_block_labels(labels)

    def _integral(self, weights: Weights) -> Any:
        return cycle_total(self._signs, weights)

    def trace_transfer(self, m: ScalarLike = symbols.m) -> TraceTransfer:
        """Return the matrices whose trace counts the maps to ``1..m``, and their calculus.

        Parameters
        ----------
        m : int or symbol
            The number of values, which is the size of the matrices.

        Returns
        -------
        TraceTransfer

        See Also
        --------
        order_polynomial

        References
        ----------
        [Huang2026]_, Proposition 4.1.

        Examples
        --------
        >>> CircularFence("+-+-").trace_transfer(3).trace(1)
        26
        """
        scan_word = self._signs[::-1]
        return TraceTransfer(scan_word, m)

    def record_poset(self, records: PositionsLike, root: int) -> CyclicRecordPoset:
        """Return the poset whose linear extensions are the inverses of a fibre's permutations.

        The fibre has the permutations with this root and this set of records, root included.

        Parameters
        ----------
        records : iterable of int
            The positions of the records, the root among them.
        root : int
            The position of the first record, which has the sign ``+``.

        Returns
        -------
        CyclicRecordPoset
            A poset on ``1..n``.

        Raises
        ------
        InputError
            If the fibre is empty, which is when the first record after the root is at a ``+``.

        See Also
        --------
        fibre_spectrum, records, FencePoset.record_poset

        Examples
        --------
        >>> CircularFence("+-+-").record_poset({1, 2, 3}, root=3).cover_relations()
        ((1, 3), (1, 4), (2, 1))
        """
        return CyclicRecordPoset(self._signs, records, root)

    def record_posets(self) -> EnumeratedSet[CyclicRecordPoset]:
        """Return the lazy set of the record posets of all fibres that are not empty.

        Every permutation is in the fibre of exactly one of them.

        Returns
        -------
        EnumeratedSet
            Its members are :class:`~posets.CyclicRecordPoset` objects, ordered by their roots.

        See Also
        --------
        record_poset, FencePoset.record_posets

        Examples
        --------
        >>> for Q in CircularFence("++-").record_posets():
        ...     print(Q.root, Q.spine(), Q.permutations().list())
        1 (1,) ((2, 1, 3),)
        1 (1, 3) ((3, 1, 2),)
        1 (1, 2, 3) ((3, 2, 1),)
        2 (2,) ((1, 2, 3),)
        2 (2, 3) ((1, 3, 2), (2, 3, 1))
        """
        return CyclicRecordPosets(self._signs)

    def record_bijection(self, m: int, algorithm: str = "direct") -> Bijection:
        """Return a bijection that shows ``n! * order_polynomial(m) == record_polynomial(m)``.

        It takes a permutation and an order-preserving map to ``1..m``, and returns a permutation
        with a label in ``1..m`` on each cyclic record. It is the :ref:`direct map
        <direct-bijection>`, which is not from the paper, and takes quadratic time for every ``m``.

        Parameters
        ----------
        m : int
            The number of labels, at least 1.
        algorithm : {"direct"}
            As for :meth:`FencePoset.record_bijection`; the paper has no bijection for cycles.

        Returns
        -------
        Bijection

        See Also
        --------
        record_polynomial, random_permutation

        Examples
        --------
        >>> phi = CircularFence("+-+-").record_bijection(3)
        >>> phi.inverse(phi("2413", (3, 1, 2, 2)))
        ((2, 4, 1, 3), (3, 1, 2, 2))
        """
        return read_choice(algorithm, {"direct": DirectBijection})(self._signs[::-1], m, True)

    def random_permutation(self, m: int, seed: SeedLike = None) -> tuple[int, ...]:
        """Draw a permutation with probability exactly proportional to ``m**record_number``.

        Parameters
        ----------
        m : int
            The weight of a record, at least 1.
        seed : int or random.Random, optional
            An integer for a repeatable draw, or a generator to draw from.

        Returns
        -------
        tuple of int
            The values of the permutation.

        See Also
        --------
        record_bijection, record_number

        Examples
        --------
        >>> sorted(CircularFence("+-+-").random_permutation(10**30, seed=1))
        [1, 2, 3, 4]
        """
        permutation: tuple[int, ...] = self.record_bijection(m).codomain().random_element(seed)[0]
        return permutation

    def fibre_spectrum(self, records: PositionsLike, root: int) -> tuple[int, ...]:
        """Count the permutations of a fibre by the value of the root, in polynomial time.

        The fibre has the permutations with this root and this set of records.

        Parameters
        ----------
        records : iterable of int
            The positions of the records, the root among them.
        root : int
            The position of the first record, which has the sign ``+``.

        Returns
        -------
        tuple of int
            The counts for the values ``1, ..., n``; all zero if the fibre is empty.

        See Also
        --------
        record_poset, RecordPoset.terminal_spectrum

        Examples
        --------
        >>> CircularFence("+-+-").fibre_spectrum({1, 2, 3}, root=3)
        (0, 0, 1, 1)
        """
        fibre = read_fibre(self._signs, records, root)
        return tuple(record_posets.cyclic_spectrum(self._signs, *fibre))

    def fiber_spectrum(self, records: PositionsLike, root: int) -> tuple[int, ...]:
        """Return :meth:`fibre_spectrum`, of which this is the American spelling.

        Parameters
        ----------
        records : iterable of int
            The positions of the records, the root among them.
        root : int
            The position of the first record, which has the sign ``+``.

        Returns
        -------
        tuple of int

        Examples
        --------
        >>> CircularFence("+-+-").fiber_spectrum({1, 2, 3}, root=3)
        (0, 0, 1, 1)
        """
        return self.fibre_spectrum(records, root)

    def _latex(self, printer: Any) -> str:
        return f"C_{{{latex_word(self._signs)}}}" + latex_size(self._signs, self._size)


@lru_cache(maxsize=2)
def _cycle_classes(n: int) -> tuple[str, ...]:
    require_work(f"listing the classes of cycles with {n} elements", 40 * capped_power(2, n))
    return tuple(track(cycle_classes(n), "classes", count_cycle_classes(n)))


class CircularFences(Family[CircularFence]):
    """The circular fences with ``n`` elements, in lexicographic order with ``+`` before ``-``.

    The members are the :class:`CircularFence` objects for all sequences of ``n`` signs in which
    both signs occur, so there is none for ``n = 1``.

    Parameters
    ----------
    n : int, range or list
        The number of elements, at least 1, or several such numbers. Smaller members come first.
    up_to_symmetry : bool
        Keep only the first of each class under isomorphism and duality. Then ``rank`` and
        ``unrank`` list the classes once, and ``random_element`` lists none beyond 20 elements.

    See Also
    --------
    CircularFence, Fences

    Examples
    --------
    >>> CircularFences(4).cardinality()
    14
    >>> CircularFences(range(1, 5)).cardinality()
    22
    >>> [C.signs for C in CircularFences(4, up_to_symmetry=True)]
    ['+++-', '++--', '+-+-']
    """

    _member_class = CircularFence
    _cyclic = True

    def cardinality(self) -> int:
        """Return the number of members, without listing them.

        Returns
        -------
        int
            ``2**n - 2`` or, up to symmetry, the number of classes, summed over the sizes.

        Examples
        --------
        >>> CircularFences(4, up_to_symmetry=True).cardinality()
        3
        """
        return self._count()

    def _count_of_size(self, n: int) -> int:
        return count_cycle_classes(n) if self._up_to_symmetry else (1 << n) - 2

    def _representative(self, signs: str) -> str:
        return cycle_class_signs(signs)

    def _members_of_size(self, n: int) -> Iterator[CircularFence]:
        if self._up_to_symmetry:
            return map(CircularFence, cycle_classes(n))
        return super()._members_of_size(n)

    def _unrank_of_size(self, n: int, rank: int) -> CircularFence:
        if not self._up_to_symmetry:
            return CircularFence(signs_of_rank(rank + 1, n))
        if rank < _WALKED_CLASSES:
            return CircularFence(next(islice(cycle_classes(n), rank, None)))
        return CircularFence(_cycle_classes(n)[rank])

    def _sample_of_size(self, n: int, rng: Random) -> CircularFence:
        if self._up_to_symmetry and n > _LARGEST_DRAWN_BY_RANK:
            return CircularFence(random_cycle_class(n, rng))
        return super()._sample_of_size(n, rng)

    def _rank_of_size(self, n: int, member: Any) -> int:
        if self._up_to_symmetry:
            return bisect_left(_cycle_classes(n), member.signs)
        return rank_of_signs(member.signs) - 1

    def _words(self, n: int, start: int, stop: int) -> Sequence[int]:
        if not self._up_to_symmetry:
            return range(start + 1, stop + 1)
        if stop <= _WALKED_CLASSES:
            return list(map(rank_of_signs, islice(cycle_classes(n), start, stop)))
        return list(map(rank_of_signs, _cycle_classes(n)[start:stop]))
