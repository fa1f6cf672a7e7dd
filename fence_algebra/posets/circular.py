"""Circular fences."""

from __future__ import annotations

from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

from .. import symbols
from ..errors import InputError, brief
from ..kernels import records as record_kernels
from ..kernels.shapes import Cycle, Shape
from ..kernels.words import reflect, rotate
from ..limits import require_size
from ..printing import latex_word
from ..readers import read_composition, read_cyclic_signs, read_integer
from ..transfer import TraceTransfer
from ..transfer.totals import cycle_total
from ..transfer.weights import Weights
from .oriented import OrientedPoset, runs_word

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

    def _latex(self, printer: Any) -> str:
        return f"C_{{{latex_word(self._signs)}}}" + self._latex_size()
