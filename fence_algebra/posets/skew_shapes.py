"""Skew shapes, plain, shifted and cylindric, and the family of the connected ones."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property, lru_cache
from itertools import zip_longest
from typing import TYPE_CHECKING, Any

from ..categories.cover_graph import CoverGraph
from ..categories.enumerated_sets import FamilyBySize
from ..categories.posets import cover_graph_of
from ..drawing import layout, markup, plots
from ..drawing.style import Style, label_formulas, label_text, read_labels, read_style
from ..errors import InputError, brief
from ..kernels.posets.hasse import Hasse, transitive_reduction
from ..kernels.posets.skew import ConnectedShapes
from ..qsym import QSymElement
from ..readers import read_flag, read_integer
from ..readers.aliases import IntegerLike, PartitionLike
from ..readers.combinatorial import read_skew_shape
from ..runtime.costs import addition_steps, integer_bytes
from ..runtime.limits import require_size, require_work
from ..symbolic.printing import MAX_LATEX_ITEMS, MAX_TEXT_ITEMS, latex_text
from .poset import Poset

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Cell = tuple[int, int]


class _Cells(CoverGraph):
    """The cells of a skew shape, row by row, each below its right and its lower neighbour."""

    def __init__(self, outer: tuple[int, ...], inner: tuple[int, ...], shifted: bool) -> None:
        self.size = sum(outer) - sum(inner)
        self._outer = outer
        self._inner = inner
        self._shifted = shifted

    @cached_property
    def elements(self) -> tuple[Any, ...]:
        return tuple(self._cells())

    def _cells(self) -> Iterator[Cell]:
        for row, (end, start) in enumerate(zip_longest(self._outer, self._inner, fillvalue=0), 1):
            first = row if self._shifted else 1
            yield from ((row, column) for column in range(first + start, first + end))

    @cached_property
    def hasse(self) -> Hasse:
        vertices = self.vertices
        edges = (
            (vertex, vertices[neighbour])
            for (row, column), vertex in vertices.items()
            for neighbour in ((row, column + 1), (row + 1, column))
            if neighbour in vertices
        )
        return Hasse(self.size, edges)

    def points(self) -> list[layout.Point]:
        return layout.cells(self.elements, self.hasse)


class SkewShape(Poset):
    r"""The cells of one partition that are not in a smaller one, as a poset.

    A cell is a pair (row, column), counted from 1, and lies below its right and its lower
    neighbour. So the linear extensions are the standard tableaux of the shape, and the
    order-preserving maps are its reverse plane partitions.

    Parameters
    ----------
    outer : PartitionLike
        The lengths of the rows. Without ``inner`` it may be a whole shape: a ``SkewPartition`` of
        Sage, a pair of lists, or text such as ``"4 3 1 / 1"``.
    inner : PartitionLike, optional
        The numbers of cells to take from the start of each row.
    shifted : bool
        Move row ``i`` right by ``i - 1``. Both partitions must then decrease strictly.

    Raises
    ------
    InputError
        If a partition does not decrease, or the inner one is not inside the outer one.

    See Also
    --------
    SkewShapes, CylindricShape, FencePoset.to_ribbon

    Examples
    --------
    >>> S = SkewShape((3, 2), (1,))
    >>> S.elements
    ((1, 2), (1, 3), (2, 1), (2, 2))
    >>> S.linear_extensions().cardinality()
    5
    >>> SkewShape("3 1", shifted=True).elements
    ((1, 1), (1, 2), (1, 3), (2, 2))
    """

    def __init__(
        self, outer: PartitionLike, inner: PartitionLike | None = (), shifted: bool = False
    ) -> None:
        self._shifted = read_flag(shifted, "shifted")
        self._outer, self._inner = read_skew_shape(outer, inner, strict=self._shifted)
        self._size = sum(self._outer) - sum(self._inner)
        require_size(self._size)

    @property
    def outer(self) -> tuple[int, ...]:
        """The outer partition, without zeros.

        Examples
        --------
        >>> SkewShape((3, 2), (1,)).outer
        (3, 2)
        """
        return self._outer

    @property
    def inner(self) -> tuple[int, ...]:
        """The inner partition, without zeros.

        Examples
        --------
        >>> SkewShape((3, 2), (1,)).inner
        (1,)
        """
        return self._inner

    @property
    def shifted(self) -> bool:
        """Whether row ``i`` is moved right by ``i - 1``.

        Examples
        --------
        >>> SkewShape((3, 2), (1,)).shifted
        False
        """
        return self._shifted

    def skew_schur(self) -> QSymElement:
        """Return the skew Schur function, which enumerates the semistandard tableaux.

        Their rows increase weakly and their columns strictly. The function is the sum of F over
        the descent sets of the standard tableaux. The empty shape gives 1.

        Returns
        -------
        QSymElement
            In the fundamental basis.

        Raises
        ------
        InputError
            If the shape is shifted.
        LimitError
            If there would be too many terms.

        See Also
        --------
        Poset.p_partition_enumerator

        Examples
        --------
        >>> SkewShape((2, 2), (1,)).skew_schur()
        F[1, 2] + F[2, 1]
        """
        if self._shifted:
            raise InputError(
                f"{brief(self)} is shifted, so it has no skew Schur function; "
                "p_partition_enumerator takes any labelling of its cells"
            )
        # Labels increase along each row and decrease down each column, which makes columns strict.
        cells: tuple[Any, ...] = self.elements
        reading_order = sorted(cells, key=lambda cell: (-cell[0], cell[1]))
        function: QSymElement = self.p_partition_enumerator(reading_order)
        return function

    def plot_young(
        self,
        ax: Axes | None = None,
        *,
        labels: bool | Mapping[Any, object] | None = False,
        colours: object = None,
        highlight: Iterable[Any] = (),
    ) -> Axes:
        """Draw the Young diagram, with the first row on top, with matplotlib.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            The axes to draw on; new ones by default.
        labels : bool or dict
            ``True`` shows the cells' coordinates, and ``False`` or ``None`` nothing. A dictionary
            gives the entries of some cells, as in a tableau.
        colours : colour or dict, optional
            One fill for all cells, or a fill for some.
        highlight : iterable
            Cells to set off with a border and a tint.

        Returns
        -------
        matplotlib.axes.Axes
            The axes drawn on.

        See Also
        --------
        tikz_young, Poset.plot

        Examples
        --------
        >>> ax = SkewShape((3, 2), (1,)).plot_young()
        """
        diagram, side, style = self._young_diagram(labels, colours, highlight)
        return plots.young_diagram(diagram, side, ax, style)

    def tikz_young(
        self,
        *,
        labels: bool | Mapping[Any, object] | None = False,
        colours: object = None,
        highlight: Iterable[Any] = (),
    ) -> str:
        r"""Return the Young diagram, with the first row on top, as a ``tikzpicture``.

        Parameters
        ----------
        labels : bool or dict
            ``True`` shows the cells' coordinates, and ``False`` or ``None`` nothing. A dictionary
            gives the entries of some cells, as in a tableau.
        colours : colour or dict, optional
            One fill for all cells, or a fill for some.
        highlight : iterable
            Cells to set off with a border and a tint.

        Returns
        -------
        str
            LaTeX code that needs only ``\usepackage{tikz}``.

        See Also
        --------
        plot_young, Poset.tikz

        Examples
        --------
        >>> print(SkewShape((2, 1), (1,)).tikz_young(labels={(1, 2): 7}))
        \begin{tikzpicture}[...]
          \node[cell] (v0) at (0.600, 0.000) {7};
          \node[cell] (v1) at (0.000, -0.600) {};
        \end{tikzpicture}
        """
        return markup.young_tikz(*self._young_diagram(labels, colours, highlight))

    def _young_diagram(
        self, labels: Any, colours: Any, highlight: Any
    ) -> tuple[layout.Diagram, float, Style]:
        require_work(f"a Young diagram of {self._size} cells", 1000 * self._size)
        graph = self._cover_graph
        shown = read_labels(labels, graph.elements, graph.vertex)
        texts = list(map(label_text, shown))
        diagram, side = layout.young_diagram(texts, graph.elements, label_formulas(shown))
        return diagram, side, read_style(colours, highlight, graph.size, graph.vertex)

    def _arguments(self) -> tuple[Any, ...]:
        return self._outer, self._inner, self._shifted

    @cached_property
    def _cover_graph(self) -> CoverGraph:
        return _Cells(self._outer, self._inner, self._shifted)

    def _partitions_text(self) -> str:
        return f"{self._outer}, {self._inner}" if self._inner else f"{self._outer}"

    def __repr__(self) -> str:
        if len(self._outer) > MAX_TEXT_ITEMS:
            return f"<{self._summary()}>"
        option = ", shifted=True" if self._shifted else ""
        return f"SkewShape({self._partitions_text()}{option})"

    def _latex(self, printer: Any) -> str:
        if len(self._outer) > MAX_LATEX_ITEMS:
            return latex_text(self._summary())
        outer, inner = (f"({', '.join(map(str, parts))})" for parts in (self._outer, self._inner))
        index = f"{outer}/{inner}" if self._inner else outer
        return rf"P^{{\mathrm{{sh}}}}_{{{index}}}" if self._shifted else f"P_{{{index}}}"


class _WrappedCells(CoverGraph):
    """The cells of a skew shape, with the last row below the first."""

    def __init__(self, flat: CoverGraph, last_row: int, shift: int) -> None:
        self.size = flat.size
        self._flat = flat
        self._last_row = last_row
        self._shift = shift

    @cached_property
    def elements(self) -> tuple[Any, ...]:
        return self._flat.elements

    @cached_property
    def hasse(self) -> Hasse:
        require_work(f"the covers of {self.size} cells", 1100 * self.size)
        vertices = self.vertices
        around = (
            (vertex, vertices[1, column + self._shift])
            for (row, column), vertex in vertices.items()
            if row == self._last_row and (1, column + self._shift) in vertices
        )
        return transitive_reduction(self.size, {*self._flat.hasse.edges(), *around})

    def points(self) -> list[layout.Point]:
        return layout.wrapped_cells(self.elements, self.hasse)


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
        """The outer partition, without zeros.

        Examples
        --------
        >>> CylindricShape((3, 2), (1,), 2).outer
        (3, 2)
        """
        return self._flat.outer

    @property
    def inner(self) -> tuple[int, ...]:
        """The inner partition, without zeros.

        Examples
        --------
        >>> CylindricShape((3, 2), (1,), 2).inner
        (1,)
        """
        return self._flat.inner

    @property
    def shift(self) -> int:
        """The number of columns between a cell of the last row and its neighbour in the first.

        Examples
        --------
        >>> CylindricShape((3, 2), (1,), 2).shift
        2
        """
        return self._shift

    def _arguments(self) -> tuple[Any, ...]:
        return self.outer, self.inner, self._shift

    @cached_property
    def _cover_graph(self) -> CoverGraph:
        return _WrappedCells(cover_graph_of(self._flat), len(self.outer), self._shift)

    def __repr__(self) -> str:
        if len(self.outer) > MAX_TEXT_ITEMS:
            return f"<{self._summary()}>"
        return f"CylindricShape({self.outer}, {self.inner}, {self._shift})"

    def _latex(self, printer: Any) -> str:
        return rf"\operatorname{{Cyl}}_{{{self._shift}}}\left({printer._print(self._flat)}\right)"


@lru_cache(maxsize=2)
def _connected_shapes(n: int) -> ConnectedShapes:
    require_work(f"counting the skew shapes with {n} cells", 0, n * n * integer_bytes(n) // 2)
    return ConnectedShapes(n)


class SkewShapes(FamilyBySize[SkewShape]):
    """The connected skew shapes with ``n`` cells, which start in row 1 and in column 1.

    A shape and its transpose are both members. They are ordered by the length of each row, and
    then by its overlap with the row above. ``rank``, ``unrank`` and ``random_element`` list
    nothing, so a sweep sends the family to its workers as ranges.

    Parameters
    ----------
    n : int, range or list
        The number of cells, at least 1, or several such numbers. Smaller shapes come first.

    See Also
    --------
    SkewShape, Fences

    Examples
    --------
    >>> SkewShapes(3).list()
    (SkewShape((1, 1, 1)), SkewShape((2, 2), (1,)), SkewShape((2, 1)), SkewShape((3,)))
    >>> [SkewShapes(n).cardinality() for n in range(1, 8)]
    [1, 2, 4, 9, 20, 46, 105]
    >>> SkewShapes(range(1, 8)).cardinality()
    187
    """

    _unit = "cells"

    def __init__(self, n: IntegerLike | Iterable[IntegerLike]) -> None:
        super().__init__(n, 1)
        require_size(self._largest)

    def _element(self, value: Any) -> SkewShape:
        if isinstance(value, Poset) and not isinstance(value, SkewShape):
            raise InputError(f"got {brief(value)}; expected a SkewShape")
        shape = value if isinstance(value, SkewShape) else SkewShape(value)
        self._require_own_size(shape, shape.cardinality())
        outer, inner = shape.outer, shape.inner
        rows_overlap = all(start < end for start, end in zip(inner, outer[1:]))
        if shape.shifted or len(inner) == len(outer) or not rows_overlap:
            raise InputError(
                f"got {brief(shape)}; expected a connected shape that is not shifted and has no "
                "empty row or column"
            )
        return shape

    def cardinality(self) -> int:
        """Return the number of shapes, in about ``n**2`` additions.

        Examples
        --------
        >>> SkewShapes(5).cardinality()
        20
        """
        return self._count()

    def _counting_steps(self, n: int) -> int:
        return n * n * addition_steps(n)

    def _count_of_size(self, n: int) -> int:
        return _connected_shapes(n).count()

    def _unrank_of_size(self, n: int, rank: int) -> SkewShape:
        return SkewShape(*_connected_shapes(n).unrank(rank))

    def _rank_of_size(self, n: int, member: Any) -> int:
        padding = (0,) * (len(member.outer) - len(member.inner))
        return _connected_shapes(n).rank(member.outer, member.inner + padding)
