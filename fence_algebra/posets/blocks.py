"""The methods that find and test Kahane's blocks."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from ..drawing import plots
from ..kernels.records import blocks as block_kernels
from ..readers import (
    read_integers,
    read_sequence,
)
from ..readers.aliases import (
    IntegerLike,
    PermutationLike,
)
from .presentation import diagram

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from .by_signs import PosetBySigns


def blocks(self: PosetBySigns, labels: PermutationLike) -> tuple[tuple[int, ...], ...]:
    """Return Kahane's blocks for a labelling by ``1..n``.

    They are the one partition into runs of consecutive elements that :meth:`is_block_partition`
    accepts. On a cycle the first block starts at the ascent with the largest label, an ascent being
    an element that covers the one before it.

    Parameters
    ----------
    labels : str or sequence of int
        The label of each element: a permutation of ``1..n``.

    Returns
    -------
    tuple of tuples of int
        The elements of each block, its root first.

    Raises
    ------
    InputError
        If a sign occurs only once around a cycle.

    See Also
    --------
    is_block_partition, plot_blocks, records

    References
    ----------
    [Huang2026]_, Propositions 2.4 and 4.5.

    Examples
    --------
    >>> FencePoset("+-+-").blocks("23514")
    ((1, 2), (3,), (4,), (5,))
    """
    return block_kernels.greedy_blocks(self._signs, self._read_block_labels(labels), self._cyclic)


def is_block_partition(
    self: PosetBySigns, blocks: Iterable[Iterable[IntegerLike]], labels: PermutationLike
) -> bool:
    """Return whether these runs of consecutive elements, each with its root first, are valid.

    In a block, an element reached by an upward step has a smaller label than the root, and
    one reached by a downward step a larger label. Where a block lies below the next across a
    cover, its root has the smaller label, and conversely. A single block around a cycle must
    be rooted at the ascent with the largest label.

    Parameters
    ----------
    blocks : sequence of sequences of int
        The elements of each block, its root first.
    labels : str or sequence of int
        The label of each element: a permutation of ``1..n``.

    Returns
    -------
    bool

    Raises
    ------
    InputError
        If a sign occurs only once around a cycle.

    See Also
    --------
    blocks

    Examples
    --------
    >>> FencePoset("+-+-").is_block_partition([(1, 2, 3), (4, 5)], "23514")
    False
    """
    runs = [read_integers(run, "a block") for run in read_sequence(blocks, "the blocks", False)]
    return block_kernels.is_valid(self._signs, self._read_block_labels(labels), runs, self._cyclic)


def plot_blocks(self: PosetBySigns, labels: PermutationLike, ax: Axes | None = None) -> Axes:
    """Draw the labelled diagram with a colour for each block and a ring on each root.

    Parameters
    ----------
    labels : str or sequence of int
        The label of each element: a permutation of ``1..n``.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on; new ones by default.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    See Also
    --------
    blocks, plot
    """
    values = self._read_block_labels(labels)
    blocks = [[element - 1 for element in block] for block in self.blocks(values)]
    return plots.hasse_diagram(diagram(self, values), ax, plots.block_style(blocks), blocks)
