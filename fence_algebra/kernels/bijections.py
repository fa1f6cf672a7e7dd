"""The bijections of Section 6 of the paper, on plain sequences.

A labelled scan is a list of values, the first threshold in front, and a parallel list of labels
with 0 at every non-record.

After each deletion the paper renumbers the remaining values from 1. Only their order matters, so
here they keep their numbers, and the recursion becomes a loop.
"""

from __future__ import annotations

from bisect import bisect_left, insort
from collections.abc import Sequence
from operator import mul
from typing import Any, NamedTuple

from ..runtime.limits import require_work
from ..runtime.progress import Progress, track
from .arithmetic.polynomials import binomial_row, forward_differences
from .posets.algorithms import PathCounter
from .records.scans import is_record

Pair = tuple[list[int], list[int]]


class Step(NamedTuple):
    """What happened at one time, and the state after it. Unused fields are ``None``.

    Parameters
    ----------
    stage : str
        The part of the construction, such as ``"exchange"`` or ``"hole"``.
    time : int
        The time in the scan, or the round of a walk. The hole stage starts again from 0.
    sign : str
        The sign at this time.
    value : int
        The value inspected.
    branch : str
        The case that applied, such as ``"record"`` or ``"non-record"``.
    label : int
        The label of a record. In a walk, the least label that the object misses.
    threshold, position : int
        The threshold, and its place on the board or its rank in the window.
    board : tuple
        The hole board, as names such as ``"A2"`` and ``"H1"``; or a word; or a set of labels.

    See Also
    --------
    Steps : The table of these rows.

    Examples
    --------
    >>> row = FencePoset("+-").record_bijection(2).steps("231", (2, 1, 1))[0]
    >>> row.stage, row.threshold, row.board
    ('window', 2, (2, 3, 1))
    """

    stage: str
    time: int | None = None
    sign: str | None = None
    value: int | None = None
    branch: str | None = None
    label: int | None = None
    threshold: int | None = None
    position: int | None = None
    board: tuple[Any, ...] | None = None


# The list to which a map appends its steps, or None when nobody asked for them.
Log = list[Step] | None


def scan_step(
    stage: str,
    time: int,
    sign: str,
    value: int,
    label: int,
    threshold: int,
    position: int,
    board: tuple[str, ...] | tuple[int, ...],
) -> Step:
    """Return the row for one inspected value; the label 0 marks a non-record."""
    branch = "record" if label else "non-record"
    return Step(stage, time, sign, value, branch, label or None, threshold, position, board)


def map_steps(size: int) -> int:
    """Estimate one direct bijection, in which each element searches half of a list."""
    return 500 + size * (100 + size // 2)


# The hole bijection (Lemma 6.3). On the board a value is itself, and the hole of time t is -t.


def _names(board: Sequence[int]) -> tuple[str, ...]:
    return tuple(f"A{token}" if token > 0 else f"H{-token}" for token in board)


def dig_holes(
    scan_word: str, values: Sequence[int], labels: Sequence[int], log: Log = None
) -> tuple[list[int], list[int]]:
    """Return the path of the threshold's places, and the times of the holes from left to right."""
    board = sorted(values)
    threshold = values[0]
    path = [board.index(threshold) + 1]
    if log is not None:
        log.append(Step("hole", 0, threshold=threshold, position=path[0], board=_names(board)))
    for time, sign in enumerate(scan_word, 1):
        value = values[time]
        label = labels[time]
        if label:
            del board[path[-1] - 1]
            board.insert(label - 1, -time)
            threshold = value
            path.append(board.index(value) + 1)
        else:
            board[board.index(value)] = -time
            path.append(path[-1])
        if log is not None:
            log.append(
                scan_step("hole", time, sign, value, label, threshold, path[-1], _names(board))
            )
    return path, [-token for token in board if token < 0]


def fill_holes(
    scan_word: str, path: Sequence[int], holes: Sequence[int]
) -> tuple[list[int], list[int]]:
    """Invert :func:`dig_holes`, for the values ``1..m``."""
    # A value is known only at the end, from its place on the full board. Until then it stands there
    # as the time at which it was scanned, and the current threshold stands there as 0.
    board = [-time for time in holes]
    board.insert(path[-1] - 1, 0)
    labels = [0] * len(path)
    for time in range(len(scan_word), 0, -1):
        place = board.index(-time) + 1
        here = path[time]
        if here == path[time - 1] and (place < here) == (scan_word[time - 1] == "+"):
            board[place - 1] = time
        else:
            board[here - 1] = time
            labels[time] = place
            del board[place - 1]
            board.insert(path[time - 1] - 1, 0)
    values = [0] * len(path)
    for value, time in enumerate(board, 1):
        values[time] = value
    return values, labels


# The window exchanges (Lemma 6.1, Corollary 6.2), and the bijections assembled from them.


class Window:
    """A word whose first entry is the threshold, and whose first ``m`` entries are the window."""

    def __init__(self, m: int, entries: Sequence[int]) -> None:
        self.m = m
        self.threshold = entries[0]
        self.rest = list(entries[1:])
        self._sorted = sorted(entries[1:m])

    def entries(self) -> tuple[int, ...]:
        """Return the entries."""
        return (self.threshold, *self.rest)

    def rank(self) -> int:
        """Return the threshold's rank in the window, from 1."""
        return bisect_left(self._sorted, self.threshold) + 1

    def exchange(self, sign: str, j: int) -> tuple[int, int]:
        """Delete one entry so that the threshold's rank becomes ``j``.

        Return the scanned value and its label, which is 0 at a non-record. A non-record is the
        first entry after the window; a record replaces the threshold.
        """
        buffer = self.rest[self.m - 1]
        if self.rank() == j and not is_record(sign, buffer, self.threshold):
            return self.rest.pop(self.m - 1), 0
        insort(self._sorted, buffer)
        self.threshold = self._sorted.pop(j - 1)
        place = self.rest.index(self.threshold)
        return self.rest.pop(place), place + 1

    def restore(self, value: int, label: int, old_threshold: int) -> None:
        """Invert :meth:`exchange`."""
        self.rest.insert((label or self.m) - 1, value)
        if label:
            insort(self._sorted, value)
            del self._sorted[bisect_left(self._sorted, self.rest[self.m - 1])]
            self.threshold = old_threshold


def theta(scan_word: str, m: int, path: Sequence[int], omega: Sequence[int]) -> Pair:
    """Turn a path and a window word into a labelled scan (Proposition 6.5)."""
    window = Window(m, omega)
    exchanges = len(omega) - m
    values = [window.threshold]
    labels = [0]
    for time in track(range(exchanges), "exchanges"):
        value, label = window.exchange(scan_word[time], path[time + 1])
        values.append(value)
        labels.append(label)
    ranks = {value: rank for rank, value in enumerate(sorted(window.rest), 1)}
    tail, tail_labels = fill_holes(
        scan_word[exchanges:], path[exchanges:], [ranks[v] for v in window.rest]
    )
    names = sorted(window.entries())
    return values + [names[value - 1] for value in tail[1:]], labels + tail_labels[1:]


def theta_inverse(
    scan_word: str, m: int, values: Sequence[int], labels: Sequence[int], log: Log = None
) -> Pair:
    """Invert :func:`theta`."""
    exchanges = len(values) - m
    thresholds = [values[0]]
    for time in range(1, exchanges + 1):
        thresholds.append(values[time] if labels[time] else thresholds[-1])
    unscanned = values[exchanges + 1 :]
    path, holes = dig_holes(
        scan_word[exchanges:], [thresholds[-1], *unscanned], labels[exchanges:], log
    )
    names = sorted(unscanned)
    window = Window(m, [thresholds[-1], *(names[hole - 1] for hole in holes)])
    ranks = []
    for time in track(range(exchanges, 0, -1), "exchanges"):
        if log is not None:
            state = window.threshold, window.rank(), window.entries()
            log.append(
                scan_step("exchange", time, scan_word[time - 1], values[time], labels[time], *state)
            )
        window.restore(values[time], labels[time], thresholds[time - 1])
        ranks.append(window.rank())
    if log is not None:
        state = window.threshold, window.rank(), window.entries()
        log.append(Step("window", 0, None, None, None, labels[0] or None, *state))
    return ranks[::-1] + path, list(window.entries())


def to_records(scan_word: str, m: int, sigma: Sequence[int], f: Sequence[int]) -> Pair:
    """Return the permutation of Theorem 6.6 and its labels, both by position."""
    place = sigma.index(sorted(sigma[:m])[f[-1] - 1])
    values, labels = theta(
        scan_word, m, f[::-1], [sigma[place], *sigma[:place], *sigma[place + 1 :]]
    )
    labels[0] = place + 1
    return values[::-1], labels[::-1]


def from_records(
    scan_word: str, m: int, pi: Sequence[int], labels: Sequence[int], log: Log = None
) -> Pair:
    """Invert :func:`to_records`."""
    path, (first, *sigma) = theta_inverse(scan_word, m, pi[::-1], labels[::-1], log)
    sigma.insert(labels[-1] - 1, first)
    return sigma, path[::-1]


# The Garsia-Milne involution principle, for more labels than elements (Corollary 6.7).

_WALK = "the walk of the involution principle"
# A walk that is still going after this many steps is refused if the mean length of such walks
# is over the limit by this factor.
_STEPS_BEFORE_MEAN = 2 * 10**7
_MEAN_OVER_LIMIT = 100


def _mean_length(scan_word: str, labels: int) -> int:
    """Estimate the mean number of crossings in a walk with this many labels.

    A walk visits pairs of a subset of the labels and a map into that subset. No two walks share a
    pair, so divide the number of pairs by the number of maps that use every label.
    """
    # Reversing the signs of a fence does not change its numbers of maps.
    fence = PathCounter(scan_word)
    require_work(_WALK, labels * fence.direct_steps(labels))
    counts = [fence.count_maps(m) for m in range(labels + 1)]
    return int(sum(map(mul, binomial_row(labels), counts)) // forward_differences(counts)[-1])


def walk(
    scan_word: str, start: tuple[Sequence[int], Sequence[int]], forward: bool, log: Log
) -> Pair:
    """Apply the direct map and its inverse in turn, until the result uses every given label.

    An object is a permutation with a list of labels, in which 0 stands for no label. A crossing is
    one direct map, on the current alphabet renumbered from 1. After each crossing, the least label
    that the object misses enters or leaves the alphabet.

    With ``forward`` the walk starts from an order-preserving map, and otherwise from records.
    """
    permutation, labels = start
    everything = sorted(set(labels) - {0})
    alphabet = list(everything)
    steps = map_steps(len(labels))
    crossings = 0
    with Progress("involution principle") as progress:
        while True:
            memory = 0 if log is None else 500 * crossings  # the bytes of a row
            require_work(_WALK, (crossings + 1) * steps, memory)
            if crossings == _STEPS_BEFORE_MEAN // steps + 1:
                mean = _mean_length(scan_word, len(everything))
                require_work(_WALK, mean * steps // _MEAN_OVER_LIMIT)
            names = [0, *alphabet]
            ranks = {name: rank for rank, name in enumerate(names)}
            is_to_records = forward == (crossings % 2 == 0)
            direct = to_records if is_to_records else from_records
            permutation, ranked = direct(
                scan_word, len(alphabet), permutation, [ranks[a] for a in labels]
            )
            labels = [names[rank] for rank in ranked]
            crossings += 1
            used = set(labels)
            missing = next((label for label in everything if label not in used), None)
            if log is not None:
                side = "to records" if is_to_records else "to maps"
                log.append(
                    Step("sieve", crossings, branch=side, label=missing, board=tuple(alphabet))
                )
            if missing is None:
                return permutation, labels
            if missing in ranks:
                alphabet.remove(missing)
            else:
                insort(alphabet, missing)
            progress.advance()
