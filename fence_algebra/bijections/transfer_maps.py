"""The hole bijection, and the bijections that are built on it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from ..categories import Bijection, CartesianProduct, Permutations
from ..categories.type_variables import Image, Source
from ..kernels.bijections import holes, sieve, windows
from ..kernels.bijections.steps import Log, Step
from ..readers import read_signs
from ..readers.aliases import IntegerLike, SignsLike
from ..runtime.costs import bijections as costs
from ..runtime.limits import require_work
from .labelled_sets import Labelled, LabelledPermutations, LabelledScans
from .window_sets import FenceMaps, TransferPairs, WeakPaths

TuplePair = tuple[tuple[int, ...], tuple[int, ...]]
Result = TypeVar("Result")


def _tuples(pair: windows.Pair) -> TuplePair:
    return tuple(pair[0]), tuple(pair[1])


def _log_by_undoing(undo: Callable[[Result, Log], object], result: Result, log: Log) -> None:
    """Log the steps that led to a result, by undoing it and reversing the steps of that.

    Filling the holes learns the values on the board only at its end, so it cannot log them as it
    goes. Digging the holes passes through the same boards, and knows the values from the start.
    """
    if log is not None:
        rows: list[Step] = []
        undo(result, rows)
        log.extend(reversed(rows))


def _labelled(values: Sequence[int], labels: Sequence[int]) -> Labelled:
    """Turn a list of labels, with 0 for none, into a dictionary by place from 1."""
    return tuple(values), {place: label for place, label in enumerate(labels, 1) if label}


def _listed(value: Labelled) -> tuple[list[int], list[int]]:
    """Invert :func:`_labelled`."""
    values, labels = value
    return list(values), [labels.get(place, 0) for place in range(1, len(values) + 1)]


class _ScanBijection(Bijection[Source, Image]):
    """A bijection that has labelled scans on one side."""

    _scan_word: str
    _k: int

    def _require(self, log: Log) -> None:
        size = len(self._scan_word) + 1
        memory = 0 if log is None else costs.map_log_bytes(size)
        require_work(f"a bijection on {size} elements", costs.map_steps(size), memory)

    def _scan(self, value: Labelled) -> tuple[list[int], list[int]]:
        order, labels = _listed(value)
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
        self._scan_word, m, self._k = self._domain._arguments()
        self._codomain = CartesianProduct(WeakPaths(scan_word, m, k), Permutations(m - 1))

    def _arguments(self) -> tuple[Any, ...]:
        return self._scan_word, self._k

    def _forward(self, value: Labelled, log: Log = None) -> TuplePair:
        self._require(log)
        return _tuples(holes.dig_holes(self._scan_word, *self._scan(value), log))

    def _backward(self, value: TuplePair, log: Log = None) -> Labelled:
        self._require(log)
        values, labels = holes.fill_holes(self._scan_word, *value)
        scan = _labelled(values[1:], labels[1:])
        _log_by_undoing(self._forward, scan, log)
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
        self._scan_word, self._m, self._k = self._domain._arguments()
        self._codomain = LabelledScans(self._scan_word, m, k)

    def _arguments(self) -> tuple[Any, ...]:
        return self._scan_word, self._m, self._k

    def _forward(self, value: TuplePair, log: Log = None) -> Labelled:
        self._require(log)
        values, labels = windows.theta(self._scan_word, self._m, *value)
        scan = _labelled(values[1:], labels[1:])
        _log_by_undoing(self._backward, scan, log)
        return scan

    def _backward(self, value: Labelled, log: Log = None) -> TuplePair:
        self._require(log)
        return _tuples(windows.theta_inverse(self._scan_word, self._m, *self._scan(value), log))


class RecordBijection(_ScanBijection[TuplePair, Labelled]):
    """The bijection from pairs ``(sigma, f)`` to permutations with labelled records.

    Here ``sigma`` is a permutation of ``1..n``, with ``n = len(word) + 1``, and ``f`` is an
    order-preserving map from the fence to ``1..m``. For ``m <= n`` the map is direct, and takes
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
        self._scan_word, self._m = self._codomain._arguments()
        self._domain = CartesianProduct(
            Permutations(len(self._scan_word) + 1), FenceMaps(self._scan_word, m)
        )
        self._is_direct = self._m <= len(self._scan_word) + 1

    def _arguments(self) -> tuple[Any, ...]:
        return self._scan_word, self._m

    def _forward(self, value: TuplePair, log: Log = None) -> Labelled:
        if not self._is_direct:
            return _labelled(*sieve.walk(self._scan_word, value, True, log))
        self._require(log)
        image = _labelled(*windows.to_records(self._scan_word, self._m, *value))
        _log_by_undoing(self._backward, image, log)
        return image

    def _backward(self, value: Labelled, log: Log = None) -> TuplePair:
        if not self._is_direct:
            return _tuples(sieve.walk(self._scan_word, _listed(value), False, log))
        self._require(log)
        return _tuples(windows.from_records(self._scan_word, self._m, *_listed(value), log))
