"""The window exchanges (6.1, 6.2), and the bijections assembled from them (6.5, 6.6).

The paper standardizes after each deletion. Only comparisons matter, so the values keep their
names here, and the recursion becomes a loop. Labelled scans are as in :mod:`.holes`.
"""

from __future__ import annotations

from bisect import bisect_left, insort
from collections.abc import Sequence

from ...runtime.progress import track
from ..records.scans import is_record
from .holes import dig_holes, fill_holes
from .steps import Log, Step, scan_step

Pair = tuple[list[int], list[int]]


class Window:
    """A word whose first entry is the threshold, and whose first ``m`` entries are the window."""

    def __init__(self, m: int, word: Sequence[int]) -> None:
        self.m, self.threshold, self.rest = m, word[0], list(word[1:])
        self._sorted = sorted(word[1:m])

    def word(self) -> tuple[int, ...]:
        """Return the entries."""
        return (self.threshold, *self.rest)

    def rank(self) -> int:
        """Return the threshold's rank in the window, from 1."""
        return bisect_left(self._sorted, self.threshold) + 1

    def exchange(self, sign: str, j: int) -> tuple[int, int]:
        """Delete one entry so that the rank becomes ``j``; return the scanned value and label."""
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


def theta(word: str, m: int, path: Sequence[int], omega: Sequence[int]) -> Pair:
    """Turn a path and a window word into a labelled scan (Proposition 6.5)."""
    window, exchanges = Window(m, omega), len(omega) - m
    values, labels = [window.threshold], [0]
    for time in track(range(exchanges), "exchanges"):
        value, label = window.exchange(word[time], path[time + 1])
        values.append(value)
        labels.append(label)
    ranks = {value: rank for rank, value in enumerate(sorted(window.rest), 1)}
    tail, tail_labels = fill_holes(
        word[exchanges:], path[exchanges:], [ranks[v] for v in window.rest]
    )
    names = sorted(window.word())
    return values + [names[value - 1] for value in tail[1:]], labels + tail_labels[1:]


def theta_inverse(
    word: str, m: int, values: Sequence[int], labels: Sequence[int], log: Log = None
) -> Pair:
    """Invert :func:`theta`."""
    exchanges, thresholds = len(values) - m, [values[0]]
    for time in range(1, exchanges + 1):
        thresholds.append(values[time] if labels[time] else thresholds[-1])
    unscanned = values[exchanges + 1 :]
    path, holes = dig_holes(word[exchanges:], [thresholds[-1], *unscanned], labels[exchanges:], log)
    names = sorted(unscanned)
    window, ranks = Window(m, [thresholds[-1], *(names[hole - 1] for hole in holes)]), []
    for time in track(range(exchanges, 0, -1), "exchanges"):
        if log is not None:
            state = window.threshold, window.rank(), window.word()
            log.append(
                scan_step("exchange", time, word[time - 1], values[time], labels[time], *state)
            )
        window.restore(values[time], labels[time], thresholds[time - 1])
        ranks.append(window.rank())
    if log is not None:
        state = window.threshold, window.rank(), window.word()
        log.append(Step("window", 0, None, None, None, labels[0] or None, *state))
    return ranks[::-1] + path, list(window.word())


def to_records(word: str, m: int, sigma: Sequence[int], f: Sequence[int]) -> Pair:
    """Return the permutation of Theorem 6.6 and its labels, both by position."""
    place = sigma.index(sorted(sigma[:m])[f[-1] - 1])
    values, labels = theta(word, m, f[::-1], [sigma[place], *sigma[:place], *sigma[place + 1 :]])
    labels[0] = place + 1
    return values[::-1], labels[::-1]


def from_records(
    word: str, m: int, pi: Sequence[int], labels: Sequence[int], log: Log = None
) -> Pair:
    """Invert :func:`to_records`."""
    path, (first, *sigma) = theta_inverse(word, m, pi[::-1], labels[::-1], log)
    sigma.insert(labels[-1] - 1, first)
    return sigma, path[::-1]
