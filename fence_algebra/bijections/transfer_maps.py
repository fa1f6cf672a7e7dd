"""The hole bijection, and the bijections that are built on it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..categories import Bijection, CartesianProduct, Permutations
from ..kernels.bijections import holes, sieve, windows
from ..kernels.bijections.steps import Log
from ..readers import read_signs
from ..runtime.limits import require_work
from .labelled_sets import Labelled, LabelledPermutations, LabelledScans
from .window_sets import FenceMaps, TransferPairs, WeakPaths


def _labelled(values: Sequence[int], labels: Sequence[int]) -> Labelled:
    return tuple(values), {place: label for place, label in enumerate(labels, 1) if label}


def _listed(value: Labelled) -> tuple[list[int], list[int]]:
    values, labels = value
    return list(values), [labels.get(place, 0) for place in range(1, len(values) + 1)]


class _ScanBijection(Bijection):
    """A bijection that has labelled scans on one side."""

    _word: str
    _k: int

    def _require(self, log: Log) -> None:
        size = len(self._word) + 1
        memory = 0 if log is None else 70 * size * size
        require_work(f"a bijection on {size} elements", sieve.map_steps(size), memory)

    def _scan(self, value: Labelled) -> tuple[list[int], list[int]]:
        order, labels = _listed(value)
        return [self._k, *order], [0, *labels]

    def _retrace(self, undo: Any, image: Any, log: Log) -> Any:
        """Return the image. Tokens have no values on the way to it, so log the way back."""
        if log is not None:
            rows: Log = []
            undo(image, rows)
            log.extend(reversed(rows or ()))
        return image


class HoleBijection(_ScanBijection):
    """The map of Lemma 6.3, from a labelled scan to a weak path and a permutation.

    Here ``m`` is ``len(word) + 1``, and the first threshold is ``k``.

    Examples
    --------
    >>> holes = HoleBijection("++-", 1)
    >>> holes((4, 3, 2), {1: 2, 3: 1})
    ((1, 4, 4, 2), (3, 1, 2))
    >>> holes.steps((4, 3, 2), {1: 2, 3: 1})[1].board
    ('A2', 'H1', 'A3', 'A4')
    """

    def __init__(self, word: Any, k: int) -> None:
        word = read_signs(word)
        self._domain = LabelledScans(word, len(word) + 1, k)
        self._word, m, self._k = self._domain._arguments()
        self._codomain = CartesianProduct(WeakPaths(word, m, k), Permutations(m - 1))

    def _arguments(self) -> tuple[Any, ...]:
        return self._word, self._k

    def _forward(self, value: Any, log: Log = None) -> Any:
        self._require(log)
        return tuple(map(tuple, holes.dig_holes(self._word, *self._scan(value), log)))

    def _backward(self, value: Any, log: Log = None) -> Any:
        self._require(log)
        values, labels = holes.fill_holes(self._word, *value)
        return self._retrace(self._forward, _labelled(values[1:], labels[1:]), log)


class TransferBijection(_ScanBijection):
    r"""The map :math:`\Theta` of Proposition 6.5, for ``m <= len(word) + 1``.

    It takes a weak path and a window word that starts with ``k`` to a labelled scan.

    Examples
    --------
    >>> TransferBijection("+-", 2, 1)((1, 2, 1), "123")
    ((3, 2), {1: 2, 2: 2})
    """

    def __init__(self, word: Any, m: int, k: int) -> None:
        self._domain = TransferPairs(word, m, k)
        self._word, self._m, self._k = self._domain._arguments()
        self._codomain = LabelledScans(self._word, m, k)

    def _arguments(self) -> tuple[Any, ...]:
        return self._word, self._m, self._k

    def _forward(self, value: Any, log: Log = None) -> Any:
        self._require(log)
        values, labels = windows.theta(self._word, self._m, *value)
        return self._retrace(self._backward, _labelled(values[1:], labels[1:]), log)

    def _backward(self, value: Any, log: Log = None) -> Any:
        self._require(log)
        return tuple(
            map(tuple, windows.theta_inverse(self._word, self._m, *self._scan(value), log))
        )


class RecordBijection(_ScanBijection):
    """The map from pairs ``(sigma, f)`` to permutations with labelled records.

    For ``m <= n`` it is the direct map of Theorem 6.6, and takes quadratic time. For larger
    ``m`` it is the walk of Corollary 6.7, which keeps the set of labels used and whose length
    is exponential in their number.

    Examples
    --------
    >>> RecordBijection("+", 10**9)("12", (700, 5))
    ((2, 1), {1: 700, 2: 5})
    """

    def __init__(self, word: Any, m: int) -> None:
        self._codomain = LabelledPermutations(word, m)
        self._word, self._m = self._codomain._arguments()
        self._domain = CartesianProduct(Permutations(len(self._word) + 1), FenceMaps(self._word, m))
        self._is_direct = self._m <= len(self._word) + 1

    def _arguments(self) -> tuple[Any, ...]:
        return self._word, self._m

    def _forward(self, value: Any, log: Log = None) -> Any:
        if not self._is_direct:
            return _labelled(*sieve.walk(self._word, value, True, log))
        self._require(log)
        image = _labelled(*windows.to_records(self._word, self._m, *value))
        return self._retrace(self._backward, image, log)

    def _backward(self, value: Any, log: Log = None) -> Any:
        if not self._is_direct:
            return tuple(map(tuple, sieve.walk(self._word, _listed(value), False, log)))
        self._require(log)
        return tuple(map(tuple, windows.from_records(self._word, self._m, *_listed(value), log)))
