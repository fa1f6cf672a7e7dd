"""One row in the account that a bijection gives of its work."""

from __future__ import annotations

from typing import Any, NamedTuple


class Step(NamedTuple):
    """What happened at one time, and the state after it. Unused fields are ``None``.

    Parameters
    ----------
    stage : str
        The part of the construction, such as ``"exchange"`` or ``"hole"``.
    time : int
        The time in the scan, or the round of a walk. The hole stage has its own clock, from 0.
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
