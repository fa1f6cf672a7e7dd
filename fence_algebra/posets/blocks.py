"""The methods that find and test Kahane's blocks."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..drawing import plots
from ..kernels.records import blocks as block_kernels
from ..readers import (
    read_integers,
    read_sequence,
)
from .presentation import diagram

if TYPE_CHECKING:
    from .by_signs import PosetBySigns


def blocks(self: PosetBySigns, labels: Any) -> tuple[tuple[int, ...], ...]:
    """Return Kahane's blocks for a labelling by ``1..n``: the one valid partition.

    See :meth:`is_block_partition`. On a cycle, where each sign must occur at least twice,
    the first block starts at the ascent with the largest label.

    Examples
    --------
    >>> FencePoset("+-+-").blocks("23514")
    ((1, 2), (3,), (4,), (5,))
    """
    return block_kernels.greedy_blocks(self._signs, self._read_block_labels(labels), self._cyclic)


def is_block_partition(self: PosetBySigns, blocks: Any, labels: Any) -> bool:
    """Return whether these runs of consecutive elements, each with its root first, are valid.

    In a block, an element reached by an upward step has a smaller label than the root, and
    one reached by a downward step a larger label. Where a block lies below the next across a
    cover, its root has the smaller label, and conversely. A single block around a cycle must
    be rooted at the ascent with the largest label.

    Examples
    --------
    >>> FencePoset("+-+-").is_block_partition([(1, 2, 3), (4, 5)], "23514")
    False
    """
    runs = [read_integers(run, "a block") for run in read_sequence(blocks, "the blocks", False)]
    return block_kernels.is_valid(self._signs, self._read_block_labels(labels), runs, self._cyclic)


def plot_blocks(self: PosetBySigns, labels: Any, ax: Any = None) -> Any:
    """Draw the labelled diagram with a colour for each block and a ring on each root."""
    labels = self._read_block_labels(labels)
    blocks = [[element - 1 for element in block] for block in self.blocks(labels)]
    return plots.hasse_diagram(diagram(self, labels), ax, blocks)
