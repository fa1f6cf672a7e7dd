"""One row in the account that a bijection gives of its work."""

from __future__ import annotations

from typing import Any, NamedTuple


class Step(NamedTuple):
    """What happened at one time, and the state after it. Unused fields are ``None``.

    Attributes
    ----------
    stage : str
        The part of the construction, such as ``"exchange"`` or ``"hole"``.
    time : int
        The time in the scan, or the round of a walk.
    sign, value, branch, label
        The sign and the value inspected, the case that applied, and the label of a record.
    threshold, position : int
        The threshold, and its place on the board or its rank in the window.
    board : tuple
        The hole board, as names such as ``"A2"`` and ``"H1"``; or a word; or a set of labels.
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


Log = list[Step] | None


def scan_step(stage: str, time: int, sign: str, value: int, label: int, *state: Any) -> Step:
    """Return the row for one inspected value; the label 0 marks a non-record."""
    return Step(
        stage, time, sign, value, "record" if label else "non-record", label or None, *state
    )
