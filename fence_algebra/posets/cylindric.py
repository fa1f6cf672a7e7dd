"""Skew shapes whose last row is joined to their first."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from ..drawing import layout
from ..kernels.posets.hasse import Hasse, transitive_reduction
from ..readers import read_integer
from ..readers.aliases import IntegerLike, PartitionLike
from ..runtime.costs import general_posets as costs
from ..runtime.limits import require_work
from ..symbolic.printing import MAX_TEXT_ITEMS
from .poset import Poset
from .skew_shapes import SkewShape


class CylindricShape(Poset):
    """A skew shape wrapped around a cylinder, as a poset on its cells.

    It has the relations of the :class:`SkewShape`, and ``(last row, j) < (1, j + shift)`` wherever
    both cells exist. The last row is that of the outer partition, without its zeros.

    Parameters
    ----------
    outer, inner : PartitionLike
        The skew shape.
    shift : int
        How many columns further right the first row is met again, at least 1.

    Raises
    ------
    InputError
        If the partitions make no skew shape, or the shift is below 1.

    See Also
    --------
    SkewShape, CircularFence

    Examples
    --------
    >>> C = CylindricShape((3, 2), (1,), 2)
    >>> C.le((2, 1), (1, 3)), C.is_isomorphic(CircularFence.crown(2))
    (True, True)
    """

    def __init__(self, outer: PartitionLike, inner: PartitionLike, shift: IntegerLike) -> None:
        self._flat = SkewShape(outer, inner)
        self._shift = read_integer(shift, "the shift", 1)
        self._size = self._flat.cardinality()

    @property
    def outer(self) -> tuple[int, ...]:
        """The outer partition, without zeros."""
        return self._flat.outer

    @property
    def inner(self) -> tuple[int, ...]:
        """The inner partition, without zeros."""
        return self._flat.inner

    @property
    def shift(self) -> int:
        """The number of columns between a cell of the last row and its neighbour in the first."""
        return self._shift

    def _arguments(self) -> tuple[Any, ...]:
        return self.outer, self.inner, self._shift

    @cached_property
    def _elements(self) -> tuple[Any, ...]:
        return self._flat.elements

    @cached_property
    def _hasse(self) -> Hasse:
        require_work(f"the covers of {self._size} cells", costs.STEPS_PER_WRAPPED_CELL * self._size)
        vertices = self._vertices
        around = (
            (vertex, vertices[1, column + self._shift])
            for (row, column), vertex in vertices.items()
            if row == len(self.outer) and (1, column + self._shift) in vertices
        )
        return transitive_reduction(self._size, {*self._flat._hasse.edges(), *around})

    def _points(self) -> list[layout.Point]:
        return layout.wrapped_cells(self._elements, self._hasse)

    def __repr__(self) -> str:
        if len(self.outer) > MAX_TEXT_ITEMS:
            return f"<{self._summary()}>"
        return f"CylindricShape({self.outer}, {self.inner}, {self._shift})"

    def _latex(self, printer: Any) -> str:
        return rf"\operatorname{{Cyl}}_{{{self._shift}}}\left({printer._print(self._flat)}\right)"
