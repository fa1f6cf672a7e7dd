"""The sets on the side of the order-preserving maps: paths, window words, and their pairs."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import combinations, pairwise, permutations, product
from random import Random
from typing import Any

from sympy import Expr, binomial, factorial

from ..categories.enumerated_sets import EnumeratedSet
from ..errors import InputError, brief
from ..kernels.arithmetic.sampling import weighted_index
from ..kernels.bijections.windows import Window
from ..kernels.posets.counters import PathCounter
from ..kernels.posets.counters.path import sample_values
from ..kernels.posets.vectors import push_values
from ..readers import read_integer, read_integers, read_permutation, read_signs
from ..readers.records import read_pair
from ..runtime.costs.arithmetic import STEPS_PER_FACTOR, factorial_bits, multiplication_steps
from ..runtime.limits import require_size, require_work


class WeakPaths(EnumeratedSet):
    """The sequences in ``1..m`` that rise weakly at each ``+`` and fall weakly at each ``-``.

    With a ``start``, these are the sequences that the endpoint counts count.

    Examples
    --------
    >>> WeakPaths("+-", 2, start=1).list()
    ((1, 1, 1), (1, 2, 1), (1, 2, 2))
    """

    def __init__(self, word: Any, m: int, start: int | None = None) -> None:
        self._word, self._m = read_signs(word), read_integer(m, "m", 0)
        self._start = None if start is None else read_integer(start, "the start", 1, self._m)
        self._fence = PathCounter(self._word[::-1])

    def _arguments(self) -> tuple[Any, ...]:
        return self._word, self._m, self._start

    def _wrong_step(self, path: tuple[int, ...]) -> int:
        """Return the first time at which the path moves against its sign, or 0."""
        steps = enumerate(zip(self._word, pairwise(path)), 1)
        return next((t for t, (sign, (a, b)) in steps if (a > b if sign == "+" else a < b)), 0)

    def _element(self, value: Any) -> tuple[int, ...]:
        path = read_integers(value, "the path", 1, self._m, self._fence.size)
        if self._start not in (None, path[0]):
            raise InputError(f"the path starts at {path[0]}; expected {self._start}")
        if time := self._wrong_step(path):
            raise InputError(
                f"at time {time} the path goes from {path[time - 1]} to {path[time]}, "
                f"against the sign {self._word[time - 1]}"
            )
        return path

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        word, path = self._word, [self._start or 1]

        def largest(time: int) -> int:
            if time == 0:
                return self._start or self._m
            return self._m if word[time - 1] == "+" else path[time - 1]

        while path and self._m:
            for sign in word[len(path) - 1 :]:
                path.append(path[-1] if sign == "+" else 1)
            yield tuple(path)
            while path and path[-1] == largest(len(path) - 1):
                path.pop()
            if path:
                path[-1] += 1

    @cached_property
    def _by_start(self) -> list[int]:
        require_work("the endpoint counts", 2 * self._fence.direct_steps(self._m), 80 * self._m)
        return push_values(self._fence.signs, [1] * self._m)

    def cardinality(self) -> int:
        if self._start is None:
            return self._fence.count_maps(self._m)
        return self._by_start[self._start - 1]

    def _sample(self, rng: Random) -> tuple[int, ...]:
        if self._start is None:
            values = self._fence.random_map(self._m, rng)
        else:
            values = sample_values(self._fence.signs, self._by_start, self._start - 1, rng)
        return tuple(value + 1 for value in reversed(values))


class FenceMaps(WeakPaths):
    """The order-preserving maps to ``1..m`` from the fence of a scan word: paths, reversed."""

    def __init__(self, word: Any, m: int) -> None:
        super().__init__(word, m)

    def _arguments(self) -> tuple[Any, ...]:
        return self._word, self._m

    def _element(self, value: Any) -> tuple[int, ...]:
        f = read_integers(value, "the map", 1, self._m, self._fence.size)
        if time := self._wrong_step(f[::-1]):
            i = len(f) - time
            raise InputError(
                f"the map is not order-preserving on the edge {i} "
                f"{'>' if self._word[time - 1] == '+' else '<'} {i + 1}: "
                f"f({i}) = {brief(f[i - 1])} and f({i + 1}) = {brief(f[i])}"
            )
        return f

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        return (path[::-1] for path in super().__iter__())

    def _sample(self, rng: Random) -> tuple[int, ...]:
        return super()._sample(rng)[::-1]


def window_count(size: Any, m: Any, k: Any, ell: Any) -> Expr:
    """Count window words: choose the window's entries on each side of ``k``, and order both parts.

    The arguments are integers or symbols.
    """
    choices = binomial(k - 1, ell - 1) * binomial(size - k, m - ell)
    return choices * factorial(m - 1) * factorial(size - m)


def _require_window_counts(size: int, cells: int) -> None:
    # A count is a product of four long factors.
    each = STEPS_PER_FACTOR + multiplication_steps(factorial_bits(size) // 2)
    require_work(f"counting the window words of length {size}", 4 * each * cells)


def _read_range(value: Any, what: str, most: int) -> range:
    if not isinstance(value, range):
        return range(first := read_integer(value, what, 1, most), first + 1)
    if value and (value.step != 1 or value[0] < 1 or value[-1] > most):
        raise InputError(f"{what} is {value}; expected consecutive integers in 1..{most}")
    return value


class WindowWords(EnumeratedSet):
    r"""The set :math:`\mathcal K_{N,m}(k, \ell)` of Section 6.

    Its members are the permutations of ``1..size`` that start with ``k``, where ``k`` has rank
    ``ell`` among the first ``m`` entries. A ``range`` for ``k`` or ``ell`` gives the union.

    Examples
    --------
    >>> WindowWords(3, 2, 2, 1).list()
    ((2, 3, 1),)
    """

    def __init__(self, size: int, m: int, k: int | range, ell: int | range) -> None:
        self._size = read_integer(size, "the size", 1)
        require_size(self._size, "a word")
        self._m = read_integer(m, "m", 1, self._size)
        self._firsts, self._ranks = _read_range(k, "k", self._size), _read_range(ell, "l", self._m)

    def _arguments(self) -> tuple[Any, ...]:
        ranges = (r[0] if len(r) == 1 else r for r in (self._firsts, self._ranks))
        return self._size, self._m, *ranges

    def _element(self, value: Any) -> tuple[int, ...]:
        word = read_permutation(value, self._size, "the window word")
        rank = Window(self._m, word).rank()
        if word[0] not in self._firsts or rank not in self._ranks:
            raise InputError(
                f"{brief(word)} starts with {word[0]}, of rank {rank} in its window; "
                f"expected a member of {self!r}"
            )
        return word

    def _cells(self) -> Iterator[tuple[int, int]]:
        """Yield the pairs of a first entry and a rank that have members."""
        pairs = product(self._firsts, self._ranks)
        return ((k, ell) for k, ell in pairs if 0 <= k - ell <= self._size - self._m)

    def _outside(self, window: tuple[int, ...]) -> list[int]:
        return sorted(set(range(1, self._size + 1)).difference(window))

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        return (
            (k, *inside, *outside)
            for k, ell in self._cells()
            for below in combinations(range(1, k), ell - 1)
            for above in combinations(range(k + 1, self._size + 1), self._m - ell)
            for inside in permutations(below + above)
            for outside in permutations(self._outside((k, *inside)))
        )

    @cached_property
    def _counts(self) -> dict[tuple[int, int], int]:
        _require_window_counts(self._size, len(self._firsts) * len(self._ranks))
        return {cell: int(window_count(self._size, self._m, *cell)) for cell in self._cells()}

    def cardinality(self) -> int:
        return sum(self._counts.values())

    def _sample(self, rng: Random) -> tuple[int, ...]:
        k, ell = list(self._counts)[weighted_index(self._counts.values(), rng)]
        below, above = range(1, k), range(k + 1, self._size + 1)
        inside = rng.sample(below, ell - 1) + rng.sample(above, self._m - ell)
        outside = self._outside((k, *inside))
        rng.shuffle(inside)
        rng.shuffle(outside)
        return (k, *inside, *outside)


class TransferPairs(EnumeratedSet):
    r"""The set :math:`\mathcal T_{N,m}(w; k)`: pairs of a weak path and a window word.

    The word starts with ``k``, and its rank in the window is the start of the path.
    """

    def __init__(self, word: Any, m: int, k: int) -> None:
        self._word = read_signs(word)
        self._size = len(self._word) + 1
        self._m, self._k = read_integer(m, "m", 1, self._size), read_integer(k, "k", 1, self._size)
        self._paths = WeakPaths(self._word, self._m)

    def _arguments(self) -> tuple[Any, ...]:
        return self._word, self._m, self._k

    def _words(self, ell: int) -> WindowWords:
        return WindowWords(self._size, self._m, self._k, ell)

    def _element(self, value: Any) -> tuple[tuple[int, ...], tuple[int, ...]]:
        given, omega = read_pair(value, "(g, omega)")
        path = self._paths(given)
        return path, self._words(path[0])(omega)

    def __iter__(self) -> Iterator[tuple[tuple[int, ...], tuple[int, ...]]]:
        return (
            (path, omega)
            for ell in range(1, self._m + 1)
            for omega in self._words(ell)
            for path in WeakPaths(self._word, self._m, ell)
        )

    @cached_property
    def _counts(self) -> list[int]:
        _require_window_counts(self._size, self._m)
        paths = enumerate(self._paths._by_start, 1)
        return [count * self._words(ell).cardinality() for ell, count in paths]

    def cardinality(self) -> int:
        return sum(self._counts)

    def _sample(self, rng: Random) -> tuple[tuple[int, ...], tuple[int, ...]]:
        ell = weighted_index(self._counts, rng) + 1
        return WeakPaths(self._word, self._m, ell)._sample(rng), self._words(ell)._sample(rng)
