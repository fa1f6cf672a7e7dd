"""The side of the order-preserving maps: paths, window words, and the window exchanges."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import combinations, pairwise, permutations, product
from random import Random
from typing import Any

from sympy import Expr, binomial, factorial

from ..categories import Bijection
from ..categories.enumerated_sets import EnumeratedSet
from ..errors import InputError, brief
from ..kernels.arithmetic.sampling import weighted_index
from ..kernels.bijections import Log, Window, scan_step
from ..kernels.posets.algorithms import PathCounter
from ..kernels.posets.fences import sample_values
from ..kernels.posets.vectors import push_values
from ..readers import (
    read_choice,
    read_integer,
    read_integers,
    read_permutation,
    read_sequence,
    read_signs,
)
from ..readers.aliases import IntegerLike, SignsLike
from ..readers.basic import read_pair
from ..readers.combinatorial import read_sign
from ..runtime.costs import STEPS_PER_FACTOR, factorial_bits, multiplication_steps
from ..runtime.limits import require_size, require_work
from ..runtime.values import arguments_of

Outcome = tuple[str, int, tuple[int, ...]]
TransferPair = tuple[tuple[int, ...], tuple[int, ...]]


class WeakPaths(EnumeratedSet[tuple[int, ...]]):
    """The sequences in ``1..m`` that rise weakly at each ``+`` and fall weakly at each ``-``.

    A member has ``len(word) + 1`` entries.

    Parameters
    ----------
    word : SignsLike
        The scan word: the signs of the fence from right to left.
    m : int
        The largest value allowed. The set is empty for 0.
    start : int, optional
        The first entry, in ``1..m``. By default, any.

    See Also
    --------
    FenceMaps : The same sequences, reversed.

    Examples
    --------
    >>> WeakPaths("+-", 2, start=1).list()
    ((1, 1, 1), (1, 2, 1), (1, 2, 2))
    """

    def __init__(self, word: SignsLike, m: IntegerLike, start: IntegerLike | None = None) -> None:
        self._scan_word = read_signs(word)
        self._m = read_integer(m, "m", 0)
        self._start = None if start is None else read_integer(start, "the start", 1, self._m)
        self._fence = PathCounter(self._scan_word[::-1])

    def _arguments(self) -> tuple[Any, ...]:
        return self._scan_word, self._m, self._start

    def _wrong_step(self, path: tuple[int, ...]) -> int:
        """Return the first time at which the path moves against its sign, or 0."""
        steps = enumerate(zip(self._scan_word, pairwise(path)), 1)
        return next((t for t, (sign, (a, b)) in steps if (a > b if sign == "+" else a < b)), 0)

    def _element(self, value: object) -> tuple[int, ...]:
        path = read_integers(value, "the path", 1, self._m, self._fence.size)
        if self._start not in (None, path[0]):
            raise InputError(f"the path starts at {path[0]}; expected {self._start}")
        time = self._wrong_step(path)
        if time:
            raise InputError(
                f"at time {time} the path goes from {path[time - 1]} to {path[time]}, "
                f"against the sign {self._scan_word[time - 1]}"
            )
        return path

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        path = [self._start or 1]

        def largest(time: int) -> int:
            if time == 0:
                return self._start or self._m
            return self._m if self._scan_word[time - 1] == "+" else path[time - 1]

        while path and self._m:
            for sign in self._scan_word[len(path) - 1 :]:
                path.append(path[-1] if sign == "+" else 1)
            yield tuple(path)
            while path and path[-1] == largest(len(path) - 1):
                path.pop()
            if path:
                path[-1] += 1

    @cached_property
    def _by_start(self) -> list[int]:
        steps = 2 * self._fence.direct_steps(self._m)
        require_work("the endpoint counts", steps, memory=80 * self._m)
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
    """The order-preserving maps from a fence to ``1..m``, as tuples ``(f(1), ..., f(n))``.

    Parameters
    ----------
    word : SignsLike
        The scan word: the signs of the fence from right to left.
    m : int
        The largest value allowed. The set is empty for 0.

    See Also
    --------
    WeakPaths : The same sequences, reversed.

    Examples
    --------
    >>> FenceMaps("+", 2).list()
    ((1, 1), (2, 1), (2, 2))
    """

    def __init__(self, word: SignsLike, m: IntegerLike) -> None:
        super().__init__(word, m)

    def _arguments(self) -> tuple[Any, ...]:
        return self._scan_word, self._m

    def _element(self, value: object) -> tuple[int, ...]:
        f = read_integers(value, "the map", 1, self._m, self._fence.size)
        time = self._wrong_step(f[::-1])
        if time:
            i = len(f) - time
            raise InputError(
                f"the map is not order-preserving on the edge {i} "
                f"{'>' if self._scan_word[time - 1] == '+' else '<'} {i + 1}: "
                f"f({i}) = {brief(f[i - 1])} and f({i + 1}) = {brief(f[i])}"
            )
        return f

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        return (path[::-1] for path in super().__iter__())

    def _sample(self, rng: Random) -> tuple[int, ...]:
        return super()._sample(rng)[::-1]


def window_count(size: int | Expr, m: int | Expr, k: int | Expr, ell: int | Expr) -> Expr:
    """Count window words: choose the window's entries on each side of ``k``, and order both parts.

    The arguments are integers or symbols.
    """
    choices = binomial(k - 1, ell - 1) * binomial(size - k, m - ell)
    return choices * factorial(m - 1) * factorial(size - m)


def _require_window_counts(size: int, cells: int) -> None:
    # Each count is a product of four long factors: two binomials and two factorials.
    steps = 4 * cells * (STEPS_PER_FACTOR + multiplication_steps(factorial_bits(size) // 2))
    require_work(f"counting the window words of length {size}", steps)


def _read_range(value: object, what: str, most: int) -> range:
    if not isinstance(value, range):
        only = read_integer(value, what, 1, most)
        return range(only, only + 1)
    if value and (value.step != 1 or value[0] < 1 or value[-1] > most):
        raise InputError(f"{what} is {value}; expected consecutive integers in 1..{most}")
    return value


class WindowWords(EnumeratedSet[tuple[int, ...]]):
    r"""The set :math:`\mathcal K_{N,m}(k, \ell)` of permutations with a given start and rank.

    Its members are the permutations of ``1..size`` that start with ``k``, where ``k`` is the
    ``ell``-th smallest of the first ``m`` entries, the *window*. There are none unless
    ``0 <= k - ell <= size - m``.

    Parameters
    ----------
    size : int
        The length of a member, at least 1.
    m : int
        The length of the window, in ``1..size``.
    k : int or range
        The first entry, in ``1..size``. A range gives the union.
    ell : int or range
        Its rank in the window, in ``1..m``. A range gives the union.

    See Also
    --------
    WindowExchange, TransferPairs

    References
    ----------
    [Huang2026]_, Section 6, before Lemma 6.1.

    Examples
    --------
    >>> WindowWords(3, 2, 2, 1).list()
    ((2, 3, 1),)
    """

    def __init__(
        self, size: IntegerLike, m: IntegerLike, k: IntegerLike | range, ell: IntegerLike | range
    ) -> None:
        self._size = read_integer(size, "the size", 1)
        require_size(self._size, "a word")
        self._m = read_integer(m, "m", 1, self._size)
        self._firsts = _read_range(k, "k", self._size)
        self._ranks = _read_range(ell, "l", self._m)

    def _arguments(self) -> tuple[Any, ...]:
        ranges = (r[0] if len(r) == 1 else r for r in (self._firsts, self._ranks))
        return self._size, self._m, *ranges

    def _element(self, value: object) -> tuple[int, ...]:
        omega = read_permutation(value, self._size, "the window word")
        rank = Window(self._m, omega).rank()
        if omega[0] not in self._firsts or rank not in self._ranks:
            raise InputError(
                f"{brief(omega)} starts with {omega[0]}, of rank {rank} in its window; "
                f"expected a member of {self!r}"
            )
        return omega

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
        below = range(1, k)
        above = range(k + 1, self._size + 1)
        inside = rng.sample(below, ell - 1) + rng.sample(above, self._m - ell)
        outside = self._outside((k, *inside))
        rng.shuffle(inside)
        rng.shuffle(outside)
        return (k, *inside, *outside)


class TransferPairs(EnumeratedSet[TransferPair]):
    r"""The set :math:`\mathcal T_{N,m}(w; k)`: pairs ``(g, omega)`` of a path and a window word.

    The path ``g`` is a weak path in ``1..m``. The word ``omega`` is a permutation of ``1..n`` that
    starts with ``k``, and the rank of ``k`` in its window is the start of the path.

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
    WeakPaths, WindowWords, TransferBijection

    References
    ----------
    [Huang2026]_, Proposition 6.5.

    Examples
    --------
    >>> TransferPairs("+", 2, 1).list()
    (((1, 1), (1, 2)), ((1, 2), (1, 2)))
    """

    def __init__(self, word: SignsLike, m: IntegerLike, k: IntegerLike) -> None:
        self._scan_word = read_signs(word)
        self._size = len(self._scan_word) + 1
        self._m = read_integer(m, "m", 1, self._size)
        self._k = read_integer(k, "k", 1, self._size)
        self._paths = WeakPaths(self._scan_word, self._m)

    def _arguments(self) -> tuple[Any, ...]:
        return self._scan_word, self._m, self._k

    def _window_words(self, ell: int) -> WindowWords:
        return WindowWords(self._size, self._m, self._k, ell)

    def _element(self, value: object) -> TransferPair:
        given, omega = read_pair(value, "(g, omega)")
        path = self._paths(given)
        return path, self._window_words(path[0])(omega)

    def __iter__(self) -> Iterator[TransferPair]:
        return (
            (path, omega)
            for ell in range(1, self._m + 1)
            for omega in self._window_words(ell)
            for path in WeakPaths(self._scan_word, self._m, ell)
        )

    @cached_property
    def _counts(self) -> list[int]:
        _require_window_counts(self._size, self._m)
        paths = enumerate(self._paths._by_start, 1)
        return [count * self._window_words(ell).cardinality() for ell, count in paths]

    def cardinality(self) -> int:
        return sum(self._counts)

    def _sample(self, rng: Random) -> TransferPair:
        ell = weighted_index(self._counts, rng) + 1
        path = WeakPaths(self._scan_word, self._m, ell)._sample(rng)
        return path, self._window_words(ell)._sample(rng)


class ExchangeOutcomes(EnumeratedSet[Outcome]):
    """The triples ``("non-record", value, omega)`` and ``("record", label, omega)``.

    Here ``omega`` is a window word of length ``size - 1`` whose first entry has rank ``j``.
    For ``+``, a non-record has a value below ``k`` and ``omega`` starts with ``k - 1``; a record
    has a label in ``1..m`` and ``omega`` starts with ``k`` or more. For ``-``, a non-record has a
    value above ``k`` and ``omega`` starts with ``k``; at a record it starts below ``k``.
    The set may be empty.

    Parameters
    ----------
    sign : str
        ``"+"`` or ``"-"``.
    size : int
        The length of a word before the exchange, more than ``m``.
    m : int
        The length of the window, at least 1.
    k : int
        The first entry before the exchange, in ``1..size``.
    j : int
        The rank of the first entry in the window after the exchange, in ``1..m``.

    See Also
    --------
    WindowExchange : The bijection onto this set.

    References
    ----------
    [Huang2026]_, Lemma 6.1 and Corollary 6.2.

    Examples
    --------
    >>> ("record", 2, "321") in ExchangeOutcomes("+", 4, 2, k=2, j=2)
    True
    """

    def __init__(
        self, sign: str, size: IntegerLike, m: IntegerLike, k: IntegerLike, j: IntegerLike
    ) -> None:
        sign = read_sign(sign)
        m = read_integer(m, "m", 1)
        size = read_integer(size, "the size", m + 1)
        k = read_integer(k, "k", 1, size)
        j = read_integer(j, "j", 1, m)
        self._given = sign, size, m, k, j
        # The non-record values, and the first entry of the shorter word when the threshold stays
        # and when it moves.
        if sign == "+":
            values = range(1, k)
            stays = range(max(k - 1, 1), k)
            moves = range(k, size)
        else:
            values = range(k + 1, size + 1)
            stays = range(k, min(k + 1, size))
            moves = range(1, k)
        self._branches = {
            "non-record": (values, WindowWords(size - 1, m, stays, j)),
            "record": (range(1, m + 1), WindowWords(size - 1, m, moves, j)),
        }

    def _arguments(self) -> tuple[Any, ...]:
        return self._given

    def _element(self, value: object) -> Outcome:
        entries = read_sequence(value, "the outcome")
        if len(entries) != 3:
            raise InputError(f"got {brief(value)}; expected a branch, a number and a word")
        numbers, words = read_choice(entries[0], self._branches, "the branch")
        what = "the label" if entries[0] == "record" else "the scanned value"
        return (
            entries[0],
            read_integer(entries[1], what, numbers.start, numbers.stop - 1),
            words(entries[2]),
        )

    def __iter__(self) -> Iterator[Outcome]:
        branches = self._branches.items()
        return (
            (name, a, omega)
            for name, (numbers, words) in branches
            for a in numbers
            for omega in words
        )

    def _sizes(self) -> list[int]:
        return [len(numbers) * words.cardinality() for numbers, words in self._branches.values()]

    def cardinality(self) -> int:
        return sum(self._sizes())

    def _sample(self, rng: Random) -> Outcome:
        name, (numbers, words) = list(self._branches.items())[weighted_index(self._sizes(), rng)]
        return name, rng.choice(numbers), words.random_element(rng)


class WindowExchange(Bijection[tuple[int, ...], Outcome]):
    """The bijection that shortens a window word by one entry, for one sign of a scan.

    It takes a window word that starts with ``k``, of rank at most ``j`` for ``+`` and at least
    ``j`` for ``-``. It deletes one entry and renumbers the rest from 1, so that the new first entry
    has rank ``j``. The image also says whether the step was a record, with its label or its value.

    Parameters
    ----------
    sign : str
        ``"+"`` or ``"-"``.
    size : int
        The length of a word before the exchange, more than ``m``.
    m : int
        The length of the window, at least 1.
    k : int
        The first entry before the exchange, in ``1..size``.
    j : int
        The rank of the first entry in the window after the exchange, in ``1..m``.

    See Also
    --------
    WindowWords, ExchangeOutcomes, TransferBijection

    References
    ----------
    [Huang2026]_, Lemma 6.1 for ``+`` and Corollary 6.2 for ``-``.

    Examples
    --------
    >>> exchange = WindowExchange("+", 4, 2, k=2, j=2)
    >>> exchange("2341")
    ('record', 2, (3, 2, 1))
    >>> exchange.inverse("record", 2, "321")
    (2, 3, 4, 1)
    """

    def __init__(
        self, sign: str, size: IntegerLike, m: IntegerLike, k: IntegerLike, j: IntegerLike
    ) -> None:
        self._codomain = ExchangeOutcomes(sign, size, m, k, j)
        self._sign, size, self._m, self._k, self._j = self._arguments()
        ranks = range(1, self._j + 1) if self._sign == "+" else range(self._j, self._m + 1)
        self._domain = WindowWords(size, self._m, self._k, ranks)

    def _arguments(self) -> tuple[Any, ...]:
        return arguments_of(self._codomain)

    def _log_exchange(self, log: Log, window: Window, scanned: int, label: int) -> None:
        if log is not None:
            state = window.threshold, window.rank(), window.entries()
            log.append(scan_step("exchange", 1, self._sign, scanned, label, *state))

    def _forward(self, value: tuple[int, ...], log: Log = None) -> Outcome:
        window = Window(self._m, value)
        scanned, label = window.exchange(self._sign, self._j)
        self._log_exchange(log, window, scanned, label)
        deleted = self._k if label else scanned
        omega = tuple(entry - (entry > deleted) for entry in window.entries())
        return ("record", label, omega) if label else ("non-record", scanned, omega)

    def _backward(self, value: Outcome, log: Log = None) -> tuple[int, ...]:
        branch, number, omega = value
        label = number if branch == "record" else 0
        deleted = self._k if label else number
        window = Window(self._m, [entry + (entry >= deleted) for entry in omega])
        scanned = window.threshold if label else number
        self._log_exchange(log, window, scanned, label)
        window.restore(scanned, label, self._k)
        return window.entries()
