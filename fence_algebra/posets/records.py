"""The methods that find the greedy records of one permutation."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..drawing import plots
from ..kernels.records import scans
from ..readers import (
    read_choice,
    read_permutation,
)

if TYPE_CHECKING:
    from .by_signs import PosetBySigns


def records(self: PosetBySigns, permutation: Any, *, algorithm: str = "auto") -> tuple[int, ...]:
    """Return the positions of a permutation's greedy records, in scan order.

    The scan starts at the last position of a fence, or at the root of a cycle, which is the
    ``+`` position with the largest value. That value is the first threshold. Moving left, a
    ``+`` position is a record if its value is above the threshold, a ``-`` position if it is
    below, and each record becomes the new threshold. It takes linear time.

    ``algorithm`` is ``"threshold"`` for that scan or, on a fence, ``"chain"``, which goes
    from each record to the nearest admissible position.

    Examples
    --------
    >>> FencePoset("+-+-").records("41532")
    (5, 3, 2, 1)
    >>> CircularFence("+-+-").records("2143")
    (3, 2, 1)
    """
    rule = read_choice(algorithm, self._RECORD_RULES)
    return rule(self._signs, read_permutation(permutation, self._size))


def record_number(self: PosetBySigns, permutation: Any) -> int:
    """Return the number of :meth:`records`.

    Examples
    --------
    >>> FencePoset("+-+-").record_number("41532")
    4
    """
    return len(self.records(permutation))


def record_directions(self: PosetBySigns, permutation: Any) -> tuple[int, int]:
    """Count the records at ``+`` and at ``-`` positions, without the first record.

    Examples
    --------
    >>> FencePoset("+-+-").record_directions("41532")
    (2, 1)
    """
    return scans.directions(self._signs, self.records(permutation))


def plot_records(self: PosetBySigns, permutation: Any, ax: Any = None) -> Any:
    """Draw a permutation with its threshold and its records, and return the axes."""
    values = read_permutation(permutation, self._size)
    return plots.threshold_scan(self._signs, values, self.records(values), ax, cyclic=self._cyclic)
