"""The window exchanges (6.1, 6.2), and the bijections assembled from them (6.5, 6.6).

After each deletion the paper renumbers the remaining values from 1. Only their order matters, so
here they keep their numbers, and the recursion becomes a loop.
Labelled scans are as in :mod:`.holes`.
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
