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
from ..readers.words import read_sign
from .window_sets import WindowWords

Outcome = tuple[str, int, tuple[int, ...]]


class ExchangeOutcomes(EnumeratedSet):
    """The triples ``("non-record", value, word)`` and ``("record", label, word)``."""

    def __init__(self, sign: str, size: int, m: int, k: int, j: int) -> None:
        sign, m = read_sign(sign), read_integer(m, "m", 1)
        size = read_integer(size, "the size", m + 1)
        k, j = read_integer(k, "k", 1, size), read_integer(j, "j", 1, m)
        self._given = sign, size, m, k, j
        if sign == "+":
            values, stays, moves = range(1, k), range(max(k - 1, 1), k), range(k, size)
        else:
            values, stays, moves = range(k + 1, size + 1), range(k, min(k + 1, size)), range(1, k)
        self._branches = {
            "non-record": (values, WindowWords(size - 1, m, stays, j)),
            "record": (range(1, m + 1), WindowWords(size - 1, m, moves, j)),
        }

    def _arguments(self) -> tuple[Any, ...]:
        return self._given

    def _element(self, value: Any) -> Outcome:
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
            (name, a, word)
            for name, (numbers, words) in branches
            for a in numbers
            for word in words
        )

    def _sizes(self) -> list[int]:
        return [len(numbers) * words.cardinality() for numbers, words in self._branches.values()]

    def cardinality(self) -> int:
        return sum(self._sizes())

    def _sample(self, rng: Random) -> Outcome:
        name, (numbers, words) = list(self._branches.items())[weighted_index(self._sizes(), rng)]
        return name, rng.choice(numbers), words.random_element(rng)


class WindowExchange(Bijection):
    """The exchange of Lemma 6.1 for ``"+"``, or of Corollary 6.2 for ``"-"``.

    It takes a window word that starts with ``k``, of rank at most ``j`` for ``+`` and at least
    ``j`` for ``-``. It deletes one entry and standardizes, so that the new first entry has rank
    ``j``. The size must exceed ``m``.

    Examples
    --------
    >>> exchange = WindowExchange("+", 4, 2, k=2, j=2)
    >>> exchange("2341")
    ('record', 2, (3, 2, 1))
    >>> exchange.inverse("record", 2, "321")
    (2, 3, 4, 1)
    """

    def __init__(self, sign: str, size: int, m: int, k: int, j: int) -> None:
        self._codomain = ExchangeOutcomes(sign, size, m, k, j)
        self._sign, size, self._m, self._k, self._j = self._arguments()
        ranks = range(1, self._j + 1) if self._sign == "+" else range(self._j, self._m + 1)
        self._domain = WindowWords(size, self._m, self._k, ranks)

    def _arguments(self) -> tuple[Any, ...]:
        return tuple(self._codomain._arguments())

    def _note(self, log: Log, window: Window, scanned: int, label: int) -> None:
        if log is not None:
            state = window.threshold, window.rank(), window.word()
            log.append(scan_step("exchange", 1, self._sign, scanned, label, *state))

    def _forward(self, value: Any, log: Log = None) -> Outcome:
        window = Window(self._m, value)
        scanned, label = window.exchange(self._sign, self._j)
        self._note(log, window, scanned, label)
        deleted = self._k if label else scanned
        word = tuple(entry - (entry > deleted) for entry in window.word())
        return ("record", label, word) if label else ("non-record", scanned, word)

    def _backward(self, value: Any, log: Log = None) -> tuple[int, ...]:
        branch, number, word = value
        label, deleted = (number, self._k) if branch == "record" else (0, number)
        window = Window(self._m, [entry + (entry >= deleted) for entry in word])
        scanned = window.threshold if label else number
        self._note(log, window, scanned, label)
        window.restore(scanned, label, self._k)
        return window.word()
