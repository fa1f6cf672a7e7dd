"""The side of the records: labelled scans and permutations, and the bijections onto them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import permutations
from random import Random
from typing import Any, TypeVar

from ..categories import Bijection, CartesianProduct, Permutations
from ..categories.category import Image, Source
from ..categories.enumerated_sets import EnumeratedSet
from ..errors import InputError, brief
from ..kernels import bijections as kernel
from ..kernels.arithmetic.sampling import weighted_index
from ..kernels.bijections import Log, Step
from ..kernels.records.recurrences import rank_step, rank_sums
from ..kernels.records.scans import is_record, threshold_history, threshold_scan
from ..readers import read_integer, read_integers, read_permutation, read_signs
from ..readers.aliases import IntegerLike, SignsLike
from ..readers.basic import read_pair
from ..readers.combinatorial import read_labels
from ..runtime.costs import addition_steps, factorial_bits
from ..runtime.limits import require_work
from ..runtime.values import arguments_of
from .window_sets import FenceMaps, TransferPairs, WeakPaths

TuplePair = tuple[tuple[int, ...], tuple[int, ...]]
Labelled = tuple[tuple[int, ...], dict[int, int]]
Result = TypeVar("Result")


def _count_bits(size: int, m: int) -> int:
    """Bound the length of a count of labelled scans, which is at most ``size! * m**size``."""
    return factorial_bits(size) + size * m.bit_length()


def labellings(places: Sequence[int], m: int) -> Iterator[dict[int, int]]:
    """Yield all maps from some places to ``1..m``."""
    # itertools.product would list 1..m first, and m may be huge.
    for number in range(m ** len(places)):
        labels = {}
        for place in sorted(places):
            number, digit = divmod(number, m)
            labels[place] = digit + 1
        yield labels


class _Labelled(EnumeratedSet[Labelled]):
    """Orders of ``1..n``, each with every labelling of its records by ``1..m``."""

    def __init__(self, word: SignsLike, m: IntegerLike) -> None:
        self._scan_word = read_signs(word)
        self._m = read_integer(m, "m", 1)
        self._size = len(self._scan_word) + 1

    def _random_labels(self, places: Sequence[int], rng: Random) -> dict[int, int]:
        return {place: rng.randrange(self._m) + 1 for place in sorted(places)}

    def _rank_sums(self) -> list[int]:
        """Count the labelled scans for each first threshold."""
        mean_bits = _count_bits(self._size, self._m) // 2
        require_work("counting labelled scans", 3 * self._size**2 * addition_steps(mean_bits))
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
        return (
            (o, labels) for o in orders for labels in labellings(self._record_times(o), self._m)
        )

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
        return (
            (pi, labels) for pi in everything for labels in labellings(self._records(pi), self._m)
        )

    def cardinality(self) -> int:
        return self._m * sum(self._rank_sums())

    def _sample(self, rng: Random) -> Labelled:
        k = weighted_index(self._rank_sums(), rng) + 1
        permutation = (*reversed(_sample_order(self._scan_word, self._m, k, rng)), k)
        return permutation, self._random_labels(self._records(permutation), rng)


def _sample_order(scan_word: str, m: int, k: int, rng: Random) -> tuple[int, ...]:
    """Draw a scan order with weight ``m`` for each record, one value at a time."""
    size = len(scan_word) + 1
    bits = _count_bits(size, m)
    memory = size**2 * (20 + bits // 24)  # a triangle of integers that grow to this length
    require_work("drawing a labelled scan", 6 * size**2 * addition_steps(bits), memory)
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


def _tuples(pair: kernel.Pair) -> TuplePair:
    return tuple(pair[0]), tuple(pair[1])


def log_by_undoing(undo: Callable[[Result, Log], object], result: Result, log: Log) -> None:
    """Log the steps that led to a result, by undoing it and reversing the steps of that.

    Filling the holes learns the values on the board only at its end, so it cannot log them as it
    goes. Digging the holes passes through the same boards, and knows the values from the start.
    """
    if log is not None:
        rows: list[Step] = []
        undo(result, rows)
        log.extend(reversed(rows))


def label_dictionary(values: Sequence[int], labels: Sequence[int]) -> Labelled:
    """Turn a list of labels, with 0 for none, into a dictionary by place from 1."""
    return tuple(values), {place: label for place, label in enumerate(labels, 1) if label}


def label_list(value: Labelled) -> tuple[list[int], list[int]]:
    """Invert :func:`label_dictionary`."""
    values, labels = value
    return list(values), [labels.get(place, 0) for place in range(1, len(values) + 1)]


class _ScanBijection(Bijection[Source, Image]):
    """A bijection that has labelled scans on one side."""

    _scan_word: str
    _k: int

    def _require_work(self, log: Log) -> None:
        size = len(self._scan_word) + 1
        memory = 0 if log is None else 70 * size**2  # a board of names for each element
        require_work(f"a bijection on {size} elements", kernel.map_steps(size), memory)

    def _scan(self, value: Labelled) -> tuple[list[int], list[int]]:
        order, labels = label_list(value)
        return [self._k, *order], [0, *labels]


class HoleBijection(_ScanBijection[Labelled, TuplePair]):
    """The bijection from a labelled scan with ``n`` labels to a weak path and a permutation.

    The values ``1..n`` start on a board in increasing order. A non-record is replaced by a hole. At
    a record the old threshold leaves, and a hole enters at the place that the label names. The
    image is the path of the threshold's places, and the times of the holes from left to right.

    Parameters
    ----------
    word : SignsLike
        The scan word: the signs of the fence from right to left.
    k : int
        The first threshold, in ``1..n``, where ``n = len(word) + 1``.

    See Also
    --------
    LabelledScans, WeakPaths, TransferBijection

    References
    ----------
    [Huang2026]_, Lemma 6.3 and Example 6.4.

    Examples
    --------
    >>> holes = HoleBijection("++-", 1)
    >>> holes((4, 3, 2), {1: 2, 3: 1})
    ((1, 4, 4, 2), (3, 1, 2))
    >>> holes.steps((4, 3, 2), {1: 2, 3: 1})[1].board
    ('A2', 'H1', 'A3', 'A4')
    """

    def __init__(self, word: SignsLike, k: IntegerLike) -> None:
        scan_word = read_signs(word)
        self._domain = LabelledScans(scan_word, len(scan_word) + 1, k)
        self._scan_word, m, self._k = arguments_of(self._domain)
        self._codomain = CartesianProduct(WeakPaths(scan_word, m, k), Permutations(m - 1))

    def _arguments(self) -> tuple[Any, ...]:
        return self._scan_word, self._k

    def _forward(self, value: Labelled, log: Log = None) -> TuplePair:
        self._require_work(log)
        return _tuples(kernel.dig_holes(self._scan_word, *self._scan(value), log))

    def _backward(self, value: TuplePair, log: Log = None) -> Labelled:
        self._require_work(log)
        values, labels = kernel.fill_holes(self._scan_word, *value)
        scan = label_dictionary(values[1:], labels[1:])
        log_by_undoing(self._forward, scan, log)
        return scan


class TransferBijection(_ScanBijection[TuplePair, Labelled]):
    r"""The bijection :math:`\Theta` from a weak path and a window word to a labelled scan.

    Each of the first ``n - m`` signs is one window exchange, which gives one value of the scan.
    The inverse of the hole bijection gives the rest.

    Parameters
    ----------
    word : SignsLike
        The scan word: the signs of the fence from right to left.
    m : int
        The length of the window and the number of labels, in ``1..n``.
    k : int
        The first threshold, in ``1..n``, where ``n = len(word) + 1``.

    See Also
    --------
    TransferPairs : The domain.
    LabelledScans : The codomain.
    WindowExchange, HoleBijection

    References
    ----------
    [Huang2026]_, Proposition 6.5.

    Examples
    --------
    >>> TransferBijection("+-", 2, 1)((1, 2, 1), "123")
    ((3, 2), {1: 2, 2: 2})
    """

    def __init__(self, word: SignsLike, m: IntegerLike, k: IntegerLike) -> None:
        self._domain = TransferPairs(word, m, k)
        self._scan_word, self._m, self._k = arguments_of(self._domain)
        self._codomain = LabelledScans(self._scan_word, m, k)

    def _arguments(self) -> tuple[Any, ...]:
        return self._scan_word, self._m, self._k

    def _forward(self, value: TuplePair, log: Log = None) -> Labelled:
        self._require_work(log)
        values, labels = kernel.theta(self._scan_word, self._m, *value)
        scan = label_dictionary(values[1:], labels[1:])
        log_by_undoing(self._backward, scan, log)
        return scan

    def _backward(self, value: Labelled, log: Log = None) -> TuplePair:
        self._require_work(log)
        return _tuples(kernel.theta_inverse(self._scan_word, self._m, *self._scan(value), log))


class RecordBijection(_ScanBijection[TuplePair, Labelled]):
    """The bijection from pairs ``(sigma, f)`` to permutations with labelled records.

    Here ``sigma`` is a permutation of ``1..n``, with ``n = len(word) + 1``, and ``f`` is an
    order-preserving map from the fence to ``1..m``. For ``m <= n`` the map is explicit, and takes
    quadratic time. For larger ``m`` it is a walk of the involution principle, which keeps the set
    of labels used and whose length is exponential in their number. A walk that is too long raises
    ``LimitError`` when the map is applied.

    Parameters
    ----------
    word : SignsLike
        The scan word: the signs of the fence from right to left.
    m : int
        The number of labels, at least 1.

    See Also
    --------
    FenceMaps, LabelledPermutations, TransferBijection

    References
    ----------
    [Huang2026]_, Theorem 6.6 for ``m <= n``, and Corollary 6.7 for larger ``m``.

    Examples
    --------
    >>> RecordBijection("+", 10**9)("12", (700, 5))
    ((2, 1), {1: 700, 2: 5})
    """

    def __init__(self, word: SignsLike, m: IntegerLike) -> None:
        self._codomain = LabelledPermutations(word, m)
        self._scan_word, self._m = arguments_of(self._codomain)
        self._domain = CartesianProduct(
            Permutations(len(self._scan_word) + 1), FenceMaps(self._scan_word, m)
        )
        self._is_direct = self._m <= len(self._scan_word) + 1

    def _arguments(self) -> tuple[Any, ...]:
        return self._scan_word, self._m

    def _forward(self, value: TuplePair, log: Log = None) -> Labelled:
        if not self._is_direct:
            return label_dictionary(*kernel.walk(self._scan_word, value, True, log))
        self._require_work(log)
        image = label_dictionary(*kernel.to_records(self._scan_word, self._m, *value))
        log_by_undoing(self._backward, image, log)
        return image

    def _backward(self, value: Labelled, log: Log = None) -> TuplePair:
        if not self._is_direct:
            return _tuples(kernel.walk(self._scan_word, label_list(value), False, log))
        self._require_work(log)
        return _tuples(kernel.from_records(self._scan_word, self._m, *label_list(value), log))
