"""Fences, and the family of all those of one size."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from random import Random
from types import MappingProxyType
from typing import Any

from sympy import Expr

from .. import symbols, transfer
from ..bijections import Complementation, RecordBijection
from ..kernels.posets import symmetry
from ..kernels.posets.counters import PathCounter, PosetCounter
from ..kernels.posets.hasse import Hasse, edges_of_signs
from ..kernels.posets.signs import rank_of_signs, reflect, signs_of_rank
from ..kernels.records import scans
from ..readers import read_integer, read_scalar, read_signs
from ..runtime.limits import require_size
from ..symbolic.printing import latex_word
from ..transfer.totals import path_total
from ..transfer.weights import Weights
from .by_signs import PosetBySigns, signs_of_runs
from .family import Family
from .numbering import latex_size
from .record_polynomials import counts_from, require_values
from .record_poset import RecordPoset, RecordPosets


class FencePoset(PosetBySigns):
    r"""The poset on ``1..n`` whose Hasse diagram is a path with the given ``n - 1`` signs.

    A ``+`` at place :math:`i` means :math:`x_i > x_{i+1}`, and a ``-`` means
    :math:`x_i < x_{i+1}`. The empty word gives the fence with one element.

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

    def __init__(self, signs: Any) -> None:
        self._signs = read_signs(signs)
        self._size = len(self._signs) + 1
        require_size(self._size)

    @classmethod
    def zigzag(cls, n: int) -> FencePoset:
        """Return the alternating fence with ``n`` elements, which starts downward.

        Examples
        --------
        >>> FencePoset.zigzag(4)
        FencePoset('+-+')
        """
        n = read_integer(n, "the number of elements", 1)
        require_size(n)
        return cls(("+-" * (n // 2))[: n - 1])

    @classmethod
    def from_composition(cls, composition: Any) -> FencePoset:
        """Return the fence whose runs have these numbers of edges, the first run upward.

        Examples
        --------
        >>> FencePoset.from_composition((2, 1))
        FencePoset('--+')
        """
        return cls(signs_of_runs(composition))

    @cached_property
    def _counter(self) -> PosetCounter:
        return PathCounter(self._signs)

    # A path has no implied relations, so these need no search.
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
        """Return the family of all fences of this size."""
        return Fences(self._size)

    def reflection(self) -> FencePoset:
        """Return the same poset with its elements numbered from the other end.

        Examples
        --------
        >>> FencePoset("++-").reflection()
        FencePoset('+--')
        """
        return FencePoset(reflect(self._signs))

    def _integral(self, weights: Weights) -> Any:
        return path_total(self._signs, weights, by_integral=True)

    def _record_algorithms(self) -> dict[str, Callable[[], Sequence[int]]]:
        return super()._record_algorithms() | {
            "rank_vector": lambda: counts_from(self, lambda w: path_total(self._signs, w))
        }

    def endpoint_counts(self, m: int) -> tuple[int, ...]:
        """Count the order-preserving maps to ``1..m`` by the value of the last element.

        Examples
        --------
        >>> FencePoset("-+").endpoint_counts(3)
        (6, 5, 3)
        """
        return transfer.endpoint_counts(self._scan_word, m)

    def rank_vector(self, m: Any = symbols.m) -> tuple[Any, ...]:
        """Sum ``m**(record_number - 1)`` over the permutations, by their last value.

        An integer ``m`` gives integers.

        Examples
        --------
        >>> FencePoset("-+").rank_vector()
        (m**2 + m, m**2 + 1, 2*m)
        """
        require_values(self, (read_scalar(m, "m"), self._size - 1))
        return transfer.rank_vector(self._scan_word, m)

    def threshold_polynomial(
        self, m: Any = symbols.m, x: Any = symbols.x, *, polys: bool = False
    ) -> Expr:
        """Return the mean of ``m**(record_number - 1)`` for uniform values, the last being ``x``.

        Examples
        --------
        >>> FencePoset("-+").threshold_polynomial(3)
        -x**2 - 2*x + 6
        """
        m, x = read_scalar(m, "m"), read_scalar(x, "x")
        degree = self._size - 1
        # At a positive integer m, the Bernstein basis of degree m - 1 is enough.
        degree_in_x = min(degree, int(m) - 1) if m.is_Integer and m > 0 else degree
        require_values(self, (m, degree), (x, degree_in_x))
        return transfer.threshold_polynomial(self._scan_word, m, x, polys=polys)

    def record_poset(self, records: Any) -> RecordPoset:
        """Return the poset that describes the permutations with this record set."""
        return RecordPoset(self._signs, records)

    def record_posets(self) -> RecordPosets:
        """Return the lazy set of all record posets.

        Examples
        --------
        >>> [Q.spine() for Q in FencePoset("+-").record_posets()]
        [(3,), (1, 3), (2, 3), (1, 2, 3)]
        """
        return RecordPosets(self._signs)

    def record_bijection(self, m: int) -> RecordBijection:
        """Return the bijection behind ``n! * order_polynomial(m) == record_polynomial(m)``.

        It takes a permutation and an order-preserving map to ``1..m``, and returns a permutation
        with a label in ``1..m`` on each record. For ``m <= n`` that takes quadratic time. For
        larger ``m`` the time is exponential in the number of distinct labels used.

        Examples
        --------
        >>> phi = FencePoset("+-+").record_bijection(3)
        >>> pi, labels = phi("2413", (3, 1, 2, 2))
        >>> phi.inverse(pi, labels)
        ((2, 4, 1, 3), (3, 1, 2, 2))
        """
        return RecordBijection(self._scan_word, m)

    def complementation(self) -> Complementation:
        """Return the map of permutations that carries records to those of the dual fence."""
        return Complementation(self._scan_word)

    def random_permutation(self, m: int, seed: int | Random | None = None) -> tuple[int, ...]:
        """Draw a permutation with probability exactly proportional to ``m**record_number``.

        A uniform pair goes through :meth:`record_bijection`, so ``m`` is at most ``n``.

        Examples
        --------
        >>> sorted(FencePoset("+-+").random_permutation(3, seed=1))
        [1, 2, 3, 4]
        """
        phi = self.record_bijection(read_integer(m, "m", 1, self._size))
        permutation: tuple[int, ...] = phi(phi.domain().random_element(seed))[0]
        return permutation

    def _latex(self, printer: Any) -> str:
        return f"P_{{{latex_word(self._signs)}}}" + latex_size(self._signs, self._size)


class Fences(Family):
    """The fences with ``n`` elements, in lexicographic order with ``+`` before ``-``.

    With ``up_to_symmetry=True`` there is one from each class under isomorphism and duality,
    in a fixed order. ``rank``, ``unrank`` and ``random_element`` list nothing.

    Examples
    --------
    >>> [P.signs for P in Fences(3)]
    ['++', '+-', '-+', '--']
    >>> [P.signs for P in Fences(4, up_to_symmetry=True)]
    ['+++', '++-', '+-+']
    """

    _member_class = FencePoset

    def cardinality(self) -> int:
        if self._up_to_symmetry:
            return symmetry.count_fence_classes(self._n)
        return 1 << (self._n - 1)

    def _representative(self, signs: str) -> str:
        return symmetry.fence_class_signs(symmetry.fence_class_rank(signs), self._n)

    def _unrank(self, rank: int) -> FencePoset:
        if self._up_to_symmetry:
            return FencePoset(symmetry.fence_class_signs(rank, self._n))
        return FencePoset(signs_of_rank(rank, self._n - 1))

    def _rank(self, member: FencePoset) -> int:
        return (symmetry.fence_class_rank if self._up_to_symmetry else rank_of_signs)(member.signs)
