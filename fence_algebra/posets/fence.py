"""Fences, and the family of all those of one size."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from types import MappingProxyType
from typing import Any

from ..kernels.posets import symmetry
from ..kernels.posets.connected_shapes import ribbon
from ..kernels.posets.counters import PathCounter, PosetCounter
from ..kernels.posets.hasse import Hasse, edges_of_signs
from ..kernels.posets.signs import rank_of_signs, reflect, signs_of_rank
from ..kernels.records import scans
from ..readers import read_integer, read_signs
from ..readers.aliases import (
    CompositionLike,
    PositionsLike,
    ScalarLike,
    SignsLike,
)
from ..runtime.limits import require_size
from ..symbolic.printing import latex_word
from ..transfer.totals import path_total
from ..transfer.weights import Weights
from . import fence_bijections, fence_transfer
from .by_signs import PosetBySigns, signs_of_runs
from .family import Family
from .numbering import latex_size
from .q_analogues import signs_of_rational
from .record_polynomials import counts_from
from .record_poset import RecordPoset, RecordPosets
from .skew_shapes import SkewShape


class FencePoset(PosetBySigns):
    """The poset on ``1..n`` whose Hasse diagram is a path with the given ``n - 1`` signs.

    A ``+`` at place :math:`i` means :math:`x_i > x_{i+1}`, and a ``-`` means
    :math:`x_i < x_{i+1}`. No signs give the fence with one element.

    Parameters
    ----------
    signs : str or sequence
        The ``n - 1`` signs: text in ``+`` and ``-`` or in ``D`` and ``U``, or a sequence of signs
        or of the numbers 1 and -1.

    See Also
    --------
    CircularFence, Fences, Poset

    References
    ----------
    [Huang2026]_, Definition 2.1.

    Examples
    --------
    >>> P = FencePoset("+-+-")
    >>> P.cover_relations()
    ((2, 1), (2, 3), (4, 3), (4, 5))
    >>> P == FencePoset("DUDU") == FencePoset([1, -1, 1, -1])
    True
    """

    _cyclic = False
    _RECORD_RULES = MappingProxyType(
        {
            "auto": scans.threshold_scan,
            "threshold": scans.threshold_scan,
            "chain": scans.greedy_chain,
        }
    )

    def __init__(self, signs: SignsLike) -> None:
        self._signs = read_signs(signs)
        self._size = len(self._signs) + 1
        require_size(self._size)

    @classmethod
    def zigzag(cls, n: int) -> FencePoset:
        """Return the alternating fence with ``n`` elements, which starts downward.

        Parameters
        ----------
        n : int
            The number of elements, at least 1.

        Returns
        -------
        FencePoset

        See Also
        --------
        from_composition, CircularFence.crown

        Examples
        --------
        >>> FencePoset.zigzag(4)
        FencePoset('+-+')
        """
        n = read_integer(n, "the number of elements", 1)
        require_size(n)
        return cls(("+-" * (n // 2))[: n - 1])

    @classmethod
    def from_composition(cls, composition: CompositionLike) -> FencePoset:
        """Return the fence whose runs have these numbers of edges, the first run upward.

        Parameters
        ----------
        composition : sequence of int
            The number of edges in each run of equal signs. The empty one gives a single element.

        Returns
        -------
        FencePoset
            Its size is one more than the sum of the parts.

        See Also
        --------
        zigzag, CircularFence.from_composition

        Examples
        --------
        >>> FencePoset.from_composition((2, 1))
        FencePoset('--+')
        """
        return cls(signs_of_runs(composition))

    @classmethod
    def from_rational(cls, number: ScalarLike) -> FencePoset:
        """Return the fence whose rank polynomial is the numerator of a q-rational.

        For the continued fraction ``[a1, ..., a2k]``, the runs have ``a1 - 1, a2, ..., a2k - 1``
        edges, the first run upward.

        Parameters
        ----------
        number : ScalarLike
            A rational number above 1.

        Returns
        -------
        FencePoset

        See Also
        --------
        q_rational, from_composition

        Examples
        --------
        >>> FencePoset.from_rational(Rational(5, 3))
        FencePoset('+-')
        """
        return cls(signs_of_rational(number))

    endpoint_counts = fence_transfer.endpoint_counts
    rank_vector = fence_transfer.rank_vector
    threshold_polynomial = fence_transfer.threshold_polynomial

    record_bijection = fence_bijections.record_bijection
    complementation = fence_bijections.complementation
    random_permutation = fence_bijections.random_permutation

    @cached_property
    def _counter(self) -> PosetCounter:
        return PathCounter(self._signs)

    # Every edge of a path is a cover, so the order is read directly from the signs.
    @cached_property
    def _hasse(self) -> Hasse:
        return Hasse(self._size, edges_of_signs(self._signs, cyclic=False))

    def _cover_pairs(self) -> Iterable[tuple[int, int]]:
        return sorted(edges_of_signs(self._signs, cyclic=False))

    def _le(self, lower: int, upper: int) -> bool:
        return "+" not in self._signs[lower:upper] and "-" not in self._signs[upper:lower]

    @property
    def _scan_word(self) -> str:
        return self._signs[::-1]

    def parent(self) -> Fences:
        """Return the family of all fences of this size.

        Returns
        -------
        Fences
        """
        return Fences(self._size)

    def reflection(self) -> FencePoset:
        """Return the same poset with its elements numbered from the other end.

        Returns
        -------
        FencePoset
            Its signs are these, read backward and each reversed.

        See Also
        --------
        dual

        Examples
        --------
        >>> FencePoset("++-").reflection()
        FencePoset('+--')
        """
        return FencePoset(reflect(self._signs))

    def to_ribbon(self) -> SkewShape:
        """Return the skew shape that has this fence as its poset.

        The element 1 is the bottom left cell. A ``-`` moves right, and a ``+`` moves up.

        Returns
        -------
        SkewShape
            A connected shape without a square of four cells.

        Examples
        --------
        >>> FencePoset("+--").to_ribbon()
        SkewShape((3, 1))
        """
        return SkewShape(*ribbon(self._signs))

    def _integral(self, weights: Weights) -> Any:
        return path_total(self._signs, weights, by_integral=True)

    def _record_algorithms(self) -> dict[str, Callable[[], Sequence[int]]]:
        return super()._record_algorithms() | {
            "rank_vector": lambda: counts_from(self, lambda w: path_total(self._signs, w))
        }

    def record_poset(self, records: PositionsLike) -> RecordPoset:
        """Return the poset that describes the permutations with this record set.

        Its linear extensions are the inverses of those permutations.

        Parameters
        ----------
        records : iterable of int
            The positions of the records, ``n`` among them.

        Returns
        -------
        RecordPoset

        See Also
        --------
        record_posets, records

        References
        ----------
        [Huang2026]_, Definition 7.2 and Lemma 7.4.
        """
        return RecordPoset(self._signs, records)

    def record_posets(self) -> RecordPosets:
        """Return the lazy set of all record posets.

        Returns
        -------
        RecordPosets
            One member for each subset of ``1..n`` that contains ``n``.

        See Also
        --------
        record_poset

        Examples
        --------
        >>> [Q.spine() for Q in FencePoset("+-").record_posets()]
        [(3,), (1, 3), (2, 3), (1, 2, 3)]
        """
        return RecordPosets(self._signs)

    def _latex(self, printer: Any) -> str:
        return f"P_{{{latex_word(self._signs)}}}" + latex_size(self._signs, self._size)


class Fences(Family[FencePoset]):
    """The fences with ``n`` elements, in lexicographic order with ``+`` before ``-``.

    The members are the :class:`FencePoset` objects for all sequences of ``n - 1`` signs. ``rank``,
    ``unrank`` and ``random_element`` list nothing.

    Parameters
    ----------
    n : int
        The number of elements, at least 1.
    up_to_symmetry : bool
        Keep one fence from each class under isomorphism and duality. They come in a fixed order,
        which need not be lexicographic.

    See Also
    --------
    FencePoset, CircularFences

    Examples
    --------
    >>> [P.signs for P in Fences(3)]
    ['++', '+-', '-+', '--']
    >>> [P.signs for P in Fences(4, up_to_symmetry=True)]
    ['+++', '++-', '+-+']
    """

    _member_class = FencePoset

    def cardinality(self) -> int:
        """Return the number of members, without listing them.

        Returns
        -------
        int
            ``2**(n - 1)`` or, up to symmetry, the number of classes.
        """
        if self._up_to_symmetry:
            return symmetry.count_fence_classes(self._n)
        return 1 << (self._n - 1)

    def _representative(self, signs: str) -> str:
        return symmetry.fence_class_signs(symmetry.fence_class_rank(signs), self._n)

    def _unrank(self, rank: int) -> FencePoset:
        if self._up_to_symmetry:
            return FencePoset(symmetry.fence_class_signs(rank, self._n))
        return FencePoset(signs_of_rank(rank, self._n - 1))

    def _rank(self, member: Any) -> int:
        return (symmetry.fence_class_rank if self._up_to_symmetry else rank_of_signs)(member.signs)
