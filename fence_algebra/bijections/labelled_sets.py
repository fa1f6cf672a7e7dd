"""The sets on the side of the records: scans and permutations with a label on each record."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import permutations
from random import Random
from typing import Any

from ..categories import Permutations
from ..categories.enumerated_sets import EnumeratedSet
from ..errors import InputError, brief
from ..kernels.arithmetic.sampling import weighted_index
from ..kernels.records.recurrences import rank_step, rank_sums
from ..kernels.records.scans import is_record, threshold_history, threshold_scan
from ..readers import read_integer, read_integers, read_permutation, read_signs
from ..readers.records import read_labels, read_pair
from ..runtime.costs.arithmetic import addition_steps, factorial_bits
from ..runtime.limits import require_work

Labelled = tuple[tuple[int, ...], dict[int, int]]


class _Labelled(EnumeratedSet):
    """Orders of ``1..n``, each with every labelling of its records by ``1..m``."""

    def __init__(self, word: Any, m: int) -> None:
        self._word, self._m = read_signs(word), read_integer(m, "m", 1)
        self._size = len(self._word) + 1

    def _labellings(self, places: Sequence[int]) -> Iterator[dict[int, int]]:
        # itertools.product would list 1..m first, and m may be huge.
        for number in range(self._m ** len(places)):
            labels = {}
            for place in sorted(places):
                number, digit = divmod(number, self._m)
                labels[place] = digit + 1
            yield labels

    def _random_labels(self, places: Sequence[int], rng: Random) -> dict[int, int]:
        return {place: rng.randrange(self._m) + 1 for place in sorted(places)}

    def _rank_sums(self) -> list[int]:
        bits = factorial_bits(self._size) + self._size * self._m.bit_length()
        require_work("counting labelled scans", 3 * self._size**2 * addition_steps(bits // 2))
        return rank_sums(self._word, [self._m] * len(self._word))


class LabelledScans(_Labelled):
    r"""The set :math:`\mathcal R_{N,m}(w; k)`: pairs of a scan order and labels by record time.

    A scan order lists the values of ``1..len(word) + 1`` other than the first threshold ``k``.

    Examples
    --------
    >>> LabelledScans("+", 2, 1).list()
    (((2,), {1: 1}), ((2,), {1: 2}))
    """

    def __init__(self, word: Any, m: int, k: int) -> None:
        super().__init__(word, m)
        self._k = read_integer(k, "k", 1, self._size)

    def _arguments(self) -> tuple[Any, ...]:
        return self._word, self._m, self._k

    def _record_times(self, order: tuple[int, ...]) -> list[int]:
        history = threshold_history(self._word, (self._k, *order))
        return [time for time, value in enumerate(order, 1) if history[time] == value]

    def _element(self, value: Any) -> Labelled:
        given, labels = read_pair(value, "(alpha, labels)")
        order = read_integers(given, "the scan order", 1, self._size, self._size - 1)
        if len({self._k, *order}) < self._size:
            raise InputError(
                f"the scan order {brief(order)} has a repeat, or the threshold {self._k}; "
                "expected each other value once"
            )
        return order, read_labels(labels, self._record_times(order), self._m)

    def __iter__(self) -> Iterator[Labelled]:
        orders = permutations(value for value in range(1, self._size + 1) if value != self._k)
        return ((o, labels) for o in orders for labels in self._labellings(self._record_times(o)))

    def cardinality(self) -> int:
        return self._rank_sums()[self._k - 1]

    def _sample(self, rng: Random) -> Labelled:
        order = _sample_order(self._word, self._m, self._k, rng)
        return order, self._random_labels(self._record_times(order), rng)


class LabelledPermutations(_Labelled):
    """The pairs of a permutation and a label in ``1..m`` for each of its record positions.

    Examples
    --------
    >>> LabelledPermutations("+", 1).list()
    (((1, 2), {2: 1}), ((2, 1), {1: 1, 2: 1}))
    """

    def _arguments(self) -> tuple[Any, ...]:
        return self._word, self._m

    def _records(self, permutation: tuple[int, ...]) -> tuple[int, ...]:
        return threshold_scan(self._word[::-1], permutation)

    def _element(self, value: Any) -> Labelled:
        given, labels = read_pair(value, "(pi, labels)")
        permutation = read_permutation(given, self._size)
        return permutation, read_labels(labels, self._records(permutation), self._m)

    def __iter__(self) -> Iterator[Labelled]:
        everything = Permutations(self._size)
        return ((pi, labels) for pi in everything for labels in self._labellings(self._records(pi)))

    def cardinality(self) -> int:
        return self._m * sum(self._rank_sums())

    def _sample(self, rng: Random) -> Labelled:
        k = weighted_index(self._rank_sums(), rng) + 1
        permutation = (*reversed(_sample_order(self._word, self._m, k, rng)), k)
        return permutation, self._random_labels(self._records(permutation), rng)


def _sample_order(word: str, m: int, k: int, rng: Random) -> tuple[int, ...]:
    """Draw a scan order with weight ``m`` for each record, one value at a time."""
    size = len(word) + 1
    bits = factorial_bits(size) + size * m.bit_length()
    require_work(
        "drawing a labelled scan", 6 * size**2 * addition_steps(bits), size**2 * (20 + bits // 24)
    )
    vectors = [[1]]
    for sign in word[:0:-1]:
        vectors.append([stay + m * move for stay, move in zip(*rank_step(sign, vectors[-1]))])
    unused, rank, order = list(range(1, size + 1)), k - 1, []
    for sign, later in zip(word, reversed(vectors)):
        # Inspecting the value of some rank deletes it or, at a record, the old threshold.
        others = [other for other in range(len(unused)) if other != rank]
        outcomes = [
            (other, rank) if is_record(sign, other, rank) else (rank, other) for other in others
        ]
        weights = (
            later[kept - (gone < kept)] * (1 if kept == rank else m) for kept, gone in outcomes
        )
        choice = weighted_index(weights, rng)
        kept, gone = outcomes[choice]
        order.append(unused[others[choice]])
        del unused[gone]
        rank = kept - (gone < kept)
    return tuple(order)
