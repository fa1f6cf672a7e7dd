"""The account that a bijection gives of its work."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, overload

from ..drawing import plots
from ..errors import InputError
from ..kernels.bijections.steps import Step
from ..runtime.values import Value
from ..symbolic.printing import MAX_LATEX_ITEMS, Displayable, latex_table, latex_text, text_table

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def _text(cell: Any) -> str:
    return " ".join(map(str, cell)) if isinstance(cell, tuple) else str(cell)


def _latex(cell: Any) -> str:
    if isinstance(cell, tuple):
        return re.sub(r"([AH])(\d+)", r"\1_{\2}", r"\ ".join(map(str, cell)))
    return str(cell) if isinstance(cell, int) or cell in ("+", "-") else latex_text(cell)


class Steps(Value, Displayable):
    """A sequence of :class:`Step` rows that prints as a table, in text and in LaTeX.

    A column that no row uses is left out. An index gives a row, and a slice gives ``Steps``.

    Parameters
    ----------
    rows : iterable of Step
        The rows, in order.

    See Also
    --------
    Step, Bijection

    Examples
    --------
    >>> steps = FencePoset("+-").complementation().steps("231")
    >>> len(steps), steps[0].stage
    (6, 'given')
    """

    def __init__(self, rows: Iterable[Step]) -> None:
        self._rows = tuple(rows)

    def _arguments(self) -> tuple[Any, ...]:
        return (self._rows,)

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[Step]:
        return iter(self._rows)

    @overload
    def __getitem__(self, index: int) -> Step: ...

    @overload
    def __getitem__(self, index: slice) -> Steps: ...

    def __getitem__(self, index: int | slice) -> Step | Steps:
        return Steps(self._rows[index]) if isinstance(index, slice) else self._rows[index]

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the hole board, step by step.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw. By default, new axes.

        Returns
        -------
        matplotlib.axes.Axes
            The axes, with one row for each board.

        Raises
        ------
        InputError
            If no row is of the stage ``"hole"``.
        """
        boards = [row for row in self if row.stage == "hole"]
        if not boards:
            raise InputError("these steps have no hole board to draw; print them as a table")
        return plots.hole_boards(boards, ax)

    def _cells(self, show: Callable[[Any], str]) -> list[list[str]]:
        columns = [
            [name, *column]
            for name, *column in zip(Step._fields, *self._rows)
            if name == "stage" or any(cell is not None for cell in column)
        ]
        return [["" if cell is None else show(cell) for cell in row] for row in zip(*columns)]

    def _is_long(self) -> bool:
        return max([len(self), *(len(row.board or ()) for row in self)]) > MAX_LATEX_ITEMS

    def __str__(self) -> str:
        return text_table(self._cells(_text))

    def __repr__(self) -> str:
        return f"<{len(self)} steps; print() shows them>" if self._is_long() else str(self)

    def _latex(self, printer: Any) -> str:
        return latex_table(self._cells(_latex))

    def _repr_latex_(self) -> str:
        return f"${latex_text(repr(self))}$" if self._is_long() else super()._repr_latex_()
