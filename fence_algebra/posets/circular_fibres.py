"""The methods of a circular fence on the permutations with one root and one record set."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..errors import InputError
from ..kernels.records import record_posets
from ..readers import read_integer
from ..readers.aliases import (
    PositionsLike,
)
from ..readers.records import read_record_set
from .poset import Poset

if TYPE_CHECKING:
    from .circular import CircularFence


def _read_fibre(
    self: CircularFence, records: PositionsLike, root: int
) -> tuple[tuple[int, ...], int]:
    root = read_integer(root, "the root", 1, self._size)
    if self._signs[root - 1] != "+":
        raise InputError(f"the root {root} has the sign -; expected a + position")
    return read_record_set(records, self._size, root), root


def record_poset(self: CircularFence, records: PositionsLike, root: int) -> Poset:
    """Return the poset whose linear extensions are the inverses of a fibre's permutations.

    The fibre has the permutations with this root and this set of records, root included.

    Parameters
    ----------
    records : iterable of int
        The positions of the records, the root among them.
    root : int
        The position of the first record, which has the sign ``+``.

    Returns
    -------
    Poset
        A poset on ``1..n``.

    Raises
    ------
    InputError
        If the fibre is empty, which is when the first record after the root is at a ``+``.

    See Also
    --------
    fibre_spectrum, records, FencePoset.record_poset

    Examples
    --------
    >>> CircularFence("+-+-").record_poset({1, 2, 3}, root=3).cover_relations()
    ((1, 3), (1, 4), (2, 1))
    """
    records, root = _read_fibre(self, records, root)
    first = record_posets.first_after_root(self._size, records, root)
    if first is not None and self._signs[first - 1] == "+":
        raise InputError(
            f"the fibre is empty: {first}, the first record after the root {root}, has the "
            "sign +, so its value would exceed the root's"
        )
    edges = record_posets.record_edges(self._signs, records, root, cyclic=True)
    return Poset(self.elements, map(self._labels, edges))


def fibre_spectrum(self: CircularFence, records: PositionsLike, root: int) -> tuple[int, ...]:
    """Count the permutations of a fibre by the value of the root, in polynomial time.

    The fibre has the permutations with this root and this set of records.

    Parameters
    ----------
    records : iterable of int
        The positions of the records, the root among them.
    root : int
        The position of the first record, which has the sign ``+``.

    Returns
    -------
    tuple of int
        The counts for the values ``1, ..., n``; all zero if the fibre is empty.

    See Also
    --------
    record_poset, RecordPoset.terminal_spectrum

    Examples
    --------
    >>> CircularFence("+-+-").fibre_spectrum({1, 2, 3}, root=3)
    (0, 0, 1, 1)
    """
    return tuple(record_posets.cyclic_spectrum(self._signs, *_read_fibre(self, records, root)))


def fiber_spectrum(self: CircularFence, records: PositionsLike, root: int) -> tuple[int, ...]:
    """Return :meth:`fibre_spectrum`, of which this is the American spelling.

    Parameters
    ----------
    records : iterable of int
        The positions of the records, the root among them.
    root : int
        The position of the first record, which has the sign ``+``.

    Returns
    -------
    tuple of int
    """
    return self.fibre_spectrum(records, root)
