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
from ..readers.aliases import IntegerLike, SignsLike
from ..readers.records import read_labels, read_pair
from ..runtime.costs import bijections as costs
from ..runtime.limits import require_work

Labelled = tuple[tuple[int, ...], dict[int, int]]


class _Labelled(EnumeratedSet[Labelled]):
    """Orders of ``1..n``, each with every labelling of its records by ``1..m``."""

    def __init__(self, word: SignsLike, m: IntegerLike) -> None:
        self._scan_word = read_signs(word)
        self._m = read_integer(m, "m", 1)
        self._size = len(self._scan_word) + 1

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
        """Count the labelled scans for each first threshold."""
        require_work("counting labelled scans", costs.scan_counting_steps(self._size, self._m))
        return rank_sums(self._scan_word, [self._m] * len(self._scan_word))


class LabelledScans(_Labelled):
    r"""The set :math:`\mathcal R_{N,m}(w; k)`: pairs of a scan order and labels by record time.

    A scan order lists the values of ``1..n`` other than the first threshold ``k``. The value at
    time ``t = 1, 2, ...`` is a record, and becomes the threshold, if it is above the threshold at a
    ``+`` or below it at a ``-``. The labels are a dictionary from the record times to ``1..m``.
    For the empty word the one member is ``((), {})``.

    Parameters
    ----------
    word : SignsLike
        The scan word: the signs of the fence from right to left.
    m : int
        The number of labels, at least 1.
    k : int
        The first threshold, in ``1..n``, where ``n = len(word) + 1``.

    See Also
    --------
    TransferBijection, HoleBijection, LabelledPermutations

    References
    ----------
    [Huang2026]_, Lemma 6.3 and Proposition 6.5.

    Examples
    --------
    >>> LabelledScans("+", 2, 1).list()
    (((2,), {1: 1}), ((2,), {1: 2}))
    """

    def __init__(self, word: SignsLike, m: IntegerLike, k: IntegerLike) -> None:
        super().__init__(word, m)
        self._k = read_integer(k, "k", 1, self._size)

    def _arguments(self) -> tuple[Any, ...]:
        return self._scan_word, self._m, self._k

    def _record_times(self, order: tuple[int, ...]) -> list[int]:
        history = threshold_history(self._scan_word, (self._k, *order))
        return [time for time, value in enumerate(order, 1) if history[time] == value]

    def _element(self, value: object) -> Labelled:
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
        order = _sample_order(self._scan_word, self._m, self._k, rng)
        return order, self._random_labels(self._record_times(order), rng)


class LabelledPermutations(_Labelled):
    """The pairs of a permutation and a label in ``1..m`` for each of its record positions.

    The permutation is of ``1..n``, where ``n = len(word) + 1``, and the labels are a dictionary by
    position. Position ``n`` is always a record, so the empty word gives ``m`` members.

    Parameters
    ----------
    word : SignsLike
        The scan word: the signs of the fence from right to left.
    m : int
        The number of labels, at least 1.

    See Also
    --------
    RecordBijection : The bijection onto this set.

    References
    ----------
    [Huang2026]_, Theorem 6.6.

    Examples
    --------
    >>> LabelledPermutations("+", 1).list()
    (((1, 2), {2: 1}), ((2, 1), {1: 1, 2: 1}))
    """

    def _arguments(self) -> tuple[Any, ...]:
        return self._scan_word, self._m

    def _records(self, permutation: tuple[int, ...]) -> tuple[int, ...]:
        return threshold_scan(self._scan_word[::-1], permutation)

    def _element(self, value: object) -> Labelled:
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
        permutation = (*reversed(_sample_order(self._scan_word, self._m, k, rng)), k)
        return permutation, self._random_labels(self._records(permutation), rng)


def _sample_order(scan_word: str, m: int, k: int, rng: Random) -> tuple[int, ...]:
    """Draw a scan order with weight ``m`` for each record, one value at a time."""
    size = len(scan_word) + 1
    steps = costs.scan_drawing_steps(size, m)
    require_work("drawing a labelled scan", steps, costs.scan_drawing_bytes(size, m))
    # vectors[i][r] is the weight of all ways to scan the last i values from a threshold of rank r.
    vectors = [[1]]
    for sign in scan_word[:0:-1]:
        vectors.append([stay + m * move for stay, move in zip(*rank_step(sign, vectors[-1]))])
    # The unscanned values together with the threshold, whose index among them is the rank.
    unused = list(range(1, size + 1))
    rank = k - 1
    order = []
    for sign, later in zip(scan_word, reversed(vectors)):
        # Of the inspected value and the threshold, one is kept as the threshold and one is gone.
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
