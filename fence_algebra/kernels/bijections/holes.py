"""The hole bijection of Lemma 6.3.

A labelled scan is a list of values, the first threshold in front, and a parallel list of labels
with 0 at every non-record. On the board a value is itself, and the hole of time ``t`` is ``-t``.
"""

from __future__ import annotations

from collections.abc import Sequence

from .steps import Log, Step, scan_step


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
