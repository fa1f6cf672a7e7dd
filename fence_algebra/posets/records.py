"""The methods that find the greedy records of one permutation."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..drawing import plots
from ..kernels.records import scans
from ..readers import (
    read_choice,
    read_permutation,
)
from ..readers.aliases import (
    PermutationLike,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from .by_signs import PosetBySigns


def records(
    self: PosetBySigns, permutation: PermutationLike, *, algorithm: str = "auto"
) -> tuple[int, ...]:
    """Return the positions of a permutation's greedy records, in scan order.

    The scan starts at the last position of a fence, or at the root of a cycle, which is the ``+``
    position with the largest value. That position is the first record, and its value the first
    threshold. Moving left, a ``+`` position is a record if its value is above the threshold, a
    ``-`` position if it is below, and each record's value becomes the new threshold. It takes
    linear time.

    Parameters
    ----------
    permutation : str or sequence of int
        The values of a permutation of ``1..n``, such as ``"41532"`` or ``(4, 1, 5, 3, 2)``.
    algorithm : str
        ``"threshold"``, which ``"auto"`` takes, for that scan. On a fence, ``"chain"`` goes from
        each record to the nearest admissible position.

    Returns
    -------
    tuple of int
        Positions counted from 1. There is always at least one.

    See Also
    --------
    record_number, record_directions, plot_records

    References
    ----------
    [Huang2026]_, Definition 2.2 and Proposition 2.3 (fences), Definition 4.2 (circular fences).

    Examples
    --------
    >>> FencePoset("+-+-").records("41532")
    (5, 3, 2, 1)
    >>> CircularFence("+-+-").records("2143")
    (3, 2, 1)
    """
    rule = read_choice(algorithm, self._RECORD_RULES)
    return rule(self._signs, read_permutation(permutation, self._size))


def record_number(self: PosetBySigns, permutation: PermutationLike) -> int:
    """Return the number of :meth:`records`.

    Parameters
    ----------
    permutation : str or sequence of int
        The values of a permutation of ``1..n``, such as ``"41532"`` or ``(4, 1, 5, 3, 2)``.

    Returns
    -------
    int
        At least 1.

    See Also
    --------
    records, record_polynomial

    Examples
    --------
    >>> FencePoset("+-+-").record_number("41532")
    4
    """
    return len(self.records(permutation))


def record_directions(self: PosetBySigns, permutation: PermutationLike) -> tuple[int, int]:
    """Count the records at ``+`` and at ``-`` positions, without the first record.

    Parameters
    ----------
    permutation : str or sequence of int
        The values of a permutation of ``1..n``, such as ``"41532"`` or ``(4, 1, 5, 3, 2)``.

    Returns
    -------
    tuple of two int
        The counts at ``+`` and at ``-``. Their sum is one less than :meth:`record_number`.

    See Also
    --------
    records, directional_polynomial

    Examples
    --------
    >>> FencePoset("+-+-").record_directions("41532")
    (2, 1)
    """
    return scans.directions(self._signs, self.records(permutation))


def plot_records(self: PosetBySigns, permutation: PermutationLike, ax: Axes | None = None) -> Axes:
    """Draw a permutation with its threshold and its records.

    Parameters
    ----------
    permutation : str or sequence of int
        The values of a permutation of ``1..n``, such as ``"41532"`` or ``(4, 1, 5, 3, 2)``.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on; new ones by default.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    See Also
    --------
    records, plot_record_distribution
    """
    values = read_permutation(permutation, self._size)
    return plots.threshold_scan(self._signs, values, self.records(values), ax, cyclic=self._cyclic)
