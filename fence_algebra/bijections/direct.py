"""The direct bijection for every ``m``, on fences and circular fences, and the sets of a cycle."""

from __future__ import annotations

from collections.abc import Iterator
from math import factorial
from random import Random
from typing import Any

from ..categories import Bijection, CartesianProduct, Permutations
from ..categories.enumerated_sets import EnumeratedSet
from ..errors import InputError, brief
from ..kernels.bijections import Log
from ..kernels.posets.algorithms import CycleCounter
from ..kernels.posets.hasse import edges_of_signs
from ..kernels.records import direct_step
from ..kernels.records.scans import cyclic_scan
from ..readers import read_integer, read_integers, read_permutation
from ..readers.aliases import IntegerLike
from ..readers.basic import read_pair
from ..readers.combinatorial import read_labels
from .transfer_maps import (
    Labelled,
    LabelledPermutations,
    TuplePair,
    label_dictionary,
    label_list,
    labellings,
    log_by_undoing,
)
from .window_sets import FenceMaps


class CycleMaps(EnumeratedSet[tuple[int, ...]]):
    """The order-preserving maps from a circular fence to ``1..m``, as tuples."""

    def __init__(self, scan_word: str, m: int) -> None:
        self._scan_word = scan_word
        self._signs = scan_word[::-1]
        self._m = m

    def _arguments(self) -> tuple[Any, ...]:
        return self._scan_word, self._m

    def _element(self, value: object) -> tuple[int, ...]:
        f = read_integers(value, "the map", 1, self._m, len(self._signs))
        for lower, upper in edges_of_signs(self._signs, cyclic=True):
            if f[lower] > f[upper]:
                raise InputError(
                    f"the map is not order-preserving on the edge {lower + 1} < {upper + 1}: "
                    f"f({lower + 1}) = {brief(f[lower])} and f({upper + 1}) = {brief(f[upper])}"
                )
        return f

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        peak, path = self._cut_at_a_peak()
        return (f[-peak:] + f[:-peak] for f in FenceMaps(path, self._m) if f[-1] <= f[0])

    def cardinality(self) -> int:
        return CycleCounter(self._signs).count_maps(self._m)

    def __repr__(self) -> str:
        return f"<the order-preserving maps from CircularFence({self._signs!r}) to 1..{self._m}>"

    def _cut_at_a_peak(self) -> tuple[int, str]:
        """Return a maximal vertex, and the scan word of the fence that goes round from it."""
        peak = (self._signs[-1] + self._signs).index("-+")
        return peak, (self._signs[peak:] + self._signs[:peak])[-2::-1]

    def _sample(self, rng: Random) -> tuple[int, ...]:
        # A maximal element often has the largest value, so few maps of the fence are rejected.
        peak, path = self._cut_at_a_peak()
        while True:
            f = _random_fence_map(path, self._m, rng)
            if f[-1] <= f[0]:
                return f[-peak:] + f[:-peak]


def _random_fence_map(scan_word: str, m: int, rng: Random) -> tuple[int, ...]:
    size = len(scan_word) + 1
    if not size < m <= size**2:
        return FenceMaps(scan_word, m).random_element(rng)
    # In this range a table of all values is long, and ties are too frequent to be rejected.
    phi = DirectBijection(scan_word, m)
    return phi.inverse(phi.codomain().random_element(rng))[1]


class LabelledCyclicPermutations(EnumeratedSet[Labelled]):
    """The pairs of a permutation and a label in ``1..m`` for each of its cyclic records."""

    def __init__(self, scan_word: str, m: int) -> None:
        self._scan_word = scan_word
        self._signs = scan_word[::-1]
        self._m = m

    def _arguments(self) -> tuple[Any, ...]:
        return self._scan_word, self._m

    def _element(self, value: object) -> Labelled:
        given, labels = read_pair(value, "(pi, labels)")
        permutation = read_permutation(given, len(self._signs))
        return permutation, read_labels(labels, cyclic_scan(self._signs, permutation), self._m)

    def __iter__(self) -> Iterator[Labelled]:
        for pi in Permutations(len(self._signs)):
            yield from ((pi, each) for each in labellings(cyclic_scan(self._signs, pi), self._m))

    def cardinality(self) -> int:
        # This is Theorem 4.3.
        return factorial(len(self._signs)) * CycleMaps(self._scan_word, self._m).cardinality()

    def __repr__(self) -> str:
        return f"CircularFence({self._signs!r}).record_bijection({self._m}).codomain()"

    def _sample(self, rng: Random) -> Labelled:
        phi = DirectBijection(self._scan_word, self._m, cyclic=True)
        return phi(phi.domain().random_element(rng))


class DirectBijection(Bijection[TuplePair, Labelled]):
    """The map from pairs ``(sigma, f)`` to permutations with labelled records, for every ``m``."""

    def __init__(self, scan_word: str, m: IntegerLike, cyclic: bool = False) -> None:
        self._scan_word = scan_word
        self._m = read_integer(m, "m", 1)
        self._cyclic = cyclic
        # On a path the walk starts from 1, and the last position is always a record.
        self._entering_signs = scan_word if cyclic else "+" + scan_word
        maps = (CycleMaps if cyclic else FenceMaps)(scan_word, self._m)
        self._domain = CartesianProduct(Permutations(len(self._entering_signs)), maps)
        labelled = LabelledCyclicPermutations if cyclic else LabelledPermutations
        self._codomain = labelled(scan_word, self._m)

    def _arguments(self) -> tuple[Any, ...]:
        return self._scan_word, self._m, self._cyclic

    def _forward(self, value: TuplePair, log: Log = None) -> Labelled:
        sigma, f = value
        values, labels = direct_step.to_records(
            self._entering_signs, self._m, sigma[::-1], f[::-1], self._cyclic, log
        )
        return label_dictionary(values[::-1], labels[::-1])

    def _backward(self, value: Labelled, log: Log = None) -> TuplePair:
        values, labels = label_list(value)
        entries, walk = direct_step.from_records(
            self._entering_signs, self._m, values[::-1], labels[::-1], self._cyclic
        )
        source = tuple(entries[::-1]), tuple(walk[::-1])
        log_by_undoing(self._forward, source, log)
        return source

    def __repr__(self) -> str:
        if self._cyclic:
            return f"CircularFence({self._scan_word[::-1]!r}).record_bijection({self._m})"
        return f"FencePoset({self._scan_word[::-1]!r}).record_bijection({self._m}, 'direct')"


def random_weighted_permutation(scan_word: str, m: int, rng: Random) -> tuple[int, ...]:
    """Draw a permutation on a fence with weight ``m`` for each record, for any ``m``."""
    size = len(scan_word) + 1
    if m <= size**2:
        return LabelledPermutations(scan_word, m).random_element(rng)[0]
    phi = DirectBijection(scan_word, m)
    return phi(phi.domain().random_element(rng))[0]
