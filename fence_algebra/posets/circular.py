"""Circular fences."""

from __future__ import annotations

from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

from .. import symbols
from ..errors import InputError, brief
from ..kernels.posets.counters import Cycle, Shape
from ..kernels.posets.hasse import Hasse, transitive_reduction, word_edges
from ..kernels.posets.signs import reflect, rotate
from ..kernels.records import record_posets as fibres
from ..kernels.records import scans as record_kernels
from ..readers import read_composition, read_cyclic_signs, read_integer
from ..readers.records import read_record_set
from ..runtime.limits import require_size
from ..symbolic.printing import latex_word
from ..transfer import TraceTransfer
from ..transfer.totals import cycle_total
from ..transfer.weights import Weights
from .oriented import OrientedPoset, runs_word
from .poset import Poset

if TYPE_CHECKING:
    from .families import CircularFences


class CircularFence(OrientedPoset):
    r"""The poset on ``1..n`` given by ``n`` signs around a cycle, not all equal.

    A ``+`` at place :math:`i` means :math:`x_i > x_{i+1}`, and a ``-`` means
    :math:`x_i < x_{i+1}`, where :math:`x_{n+1} = x_1`. If a sign occurs only once, the poset
    is a chain.

    Examples
    --------
    >>> CircularFence("+-+-").record_polynomial()
    4*t**4 + 8*t**3 + 8*t**2 + 4*t
    """

    _RECORD_RULES = MappingProxyType(
        {"auto": record_kernels.cyclic_scan, "threshold": record_kernels.cyclic_scan}
    )

    def __init__(self, signs: Any) -> None:
        self._signs = read_cyclic_signs(signs)
        self._size = len(self._signs)

    @classmethod
    def crown(cls, k: int) -> CircularFence:
        """Return the alternating cycle with ``2k`` elements.

        Examples
        --------
        >>> CircularFence.crown(2)
        CircularFence('+-+-')
        """
        k = read_integer(k, "k", 1)
        require_size(2 * k)
        return cls("+-" * k)

    @classmethod
    def from_composition(cls, composition: Any) -> CircularFence:
        """Return the cycle with an even number of runs of these lengths, the first run upward.

        Examples
        --------
        >>> CircularFence.from_composition((2, 1, 1, 2))
        CircularFence('--+-++')
        """
        parts = read_composition(composition)
        if not parts or len(parts) % 2:
            raise InputError(
                f"the composition {brief(parts)} has {len(parts)} parts; "
                "a cycle needs an even number, at least 2"
            )
        return cls(runs_word(parts))

    @cached_property
    def _shape(self) -> Shape:
        return Cycle(self._signs)

    @cached_property
    def _hasse(self) -> Hasse:
        edges = set(word_edges(self._signs, self._size))
        return (
            transitive_reduction(self._size, edges) if self._is_chain else Hasse(self._size, edges)
        )

    @property
    def _is_chain(self) -> bool:
        return self._signs.count("+") in (1, self._size - 1)

    def parent(self) -> CircularFences:
        """Return the family of all circular fences of this size."""
        from .families import CircularFences

        return CircularFences(self._size)

    def reflection(self) -> CircularFence:
        """Return the same poset with each element ``i`` renamed ``n + 1 - i``.

        Examples
        --------
        >>> CircularFence("++-+-").reflection()
        CircularFence('-+--+')
        """
        return CircularFence(rotate(reflect(self._signs), 1))

    def rotate(self, k: int = 1) -> CircularFence:
        """Return the same poset, numbered from the element ``k + 1``.

        Examples
        --------
        >>> CircularFence("++--").rotate(1)
        CircularFence('+--+')
        """
        return CircularFence(rotate(self._signs, read_integer(k, "k")))

    def _read_block_labels(self, labels: Any) -> tuple[int, ...]:
        if self._is_chain:
            raise InputError(
                f"a sign occurs only once in {brief(self._signs)}, so the poset is a chain; "
                "circular blocks need each sign at least twice"
            )
        return super()._read_block_labels(labels)

    def _integral(self, weights: Weights) -> Any:
        return cycle_total(self._signs, weights)

    def trace_transfer(self, m: Any = symbols.m) -> TraceTransfer:
        """Return the matrices whose trace counts the maps to ``1..m``, and their calculus.

        Examples
        --------
        >>> CircularFence("+-+-").trace_transfer(3).trace(1)
        26
        """
        return TraceTransfer(self._signs[::-1], m)

    def _read_fibre(self, records: Any, root: int) -> tuple[tuple[int, ...], int]:
        root = read_integer(root, "the root", 1, self._size)
        if self._signs[root - 1] != "+":
            raise InputError(f"the root {root} has the sign -; expected a + position")
        return read_record_set(records, self._size, root), root

    def record_poset(self, records: Any, root: int) -> Poset:
        """Return the poset whose linear extensions are the inverses of a fibre's permutations.

        The fibre has the permutations with this root and this set of records, root included.

        Raises
        ------
        InputError
            If the fibre is empty, which is when the first record after the root is at a ``+``.

        Examples
        --------
        >>> CircularFence("+-+-").record_poset({1, 2, 3}, root=3).cover_relations()
        ((1, 3), (1, 4), (2, 1))
        """
        records, root = self._read_fibre(records, root)
        first = fibres.first_after_root(self._size, records, root)
        if first is not None and self._signs[first - 1] == "+":
            raise InputError(
                f"the fibre is empty: {first}, the first record after the root {root}, has the "
                "sign +, so its value would exceed the root's"
            )
        edges = fibres.record_edges(self._signs, self._size, records, root)
        return Poset(self.elements, map(self._labels, edges))

    def fiber_spectrum(self, records: Any, root: int) -> tuple[int, ...]:
        """Count the permutations of a fibre by the value of the root, in polynomial time.

        Examples
        --------
        >>> CircularFence("+-+-").fiber_spectrum({1, 2, 3}, root=3)
        (0, 0, 1, 1)
        """
        return tuple(fibres.cyclic_spectrum(self._signs, *self._read_fibre(records, root)))

    def _latex(self, printer: Any) -> str:
        return f"C_{{{latex_word(self._signs)}}}" + self._latex_size()
