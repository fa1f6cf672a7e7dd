"""The two window exchanges."""

from __future__ import annotations

from collections.abc import Iterator
from random import Random
from typing import Any

from ..categories import Bijection
from ..categories.enumerated_sets import EnumeratedSet
from ..errors import InputError, brief
from ..kernels.arithmetic.sampling import weighted_index
from ..kernels.bijections.steps import Log, scan_step
from ..kernels.bijections.windows import Window
from ..readers import read_choice, read_integer, read_sequence
from ..readers.aliases import IntegerLike
from ..readers.words import read_sign
from .window_sets import WindowWords

Outcome = tuple[str, int, tuple[int, ...]]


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
        return tuple(self._codomain._arguments())

    def _note(self, log: Log, window: Window, scanned: int, label: int) -> None:
        if log is not None:
            state = window.threshold, window.rank(), window.entries()
            log.append(scan_step("exchange", 1, self._sign, scanned, label, *state))

    def _forward(self, value: tuple[int, ...], log: Log = None) -> Outcome:
        window = Window(self._m, value)
        scanned, label = window.exchange(self._sign, self._j)
        self._note(log, window, scanned, label)
        deleted = self._k if label else scanned
        omega = tuple(entry - (entry > deleted) for entry in window.entries())
        return ("record", label, omega) if label else ("non-record", scanned, omega)

    def _backward(self, value: Outcome, log: Log = None) -> tuple[int, ...]:
        branch, number, omega = value
        label = number if branch == "record" else 0
        deleted = self._k if label else number
        window = Window(self._m, [entry + (entry >= deleted) for entry in omega])
        scanned = window.threshold if label else number
        self._note(log, window, scanned, label)
        window.restore(scanned, label, self._k)
        return window.entries()
