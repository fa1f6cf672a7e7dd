"""Fences."""

from __future__ import annotations

from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

from ..kernels import records as record_kernels
from ..kernels.shapes import Path, Shape
from ..kernels.words import reflect
from ..limits import require_size
from ..printing import latex_word
from ..readers import read_integer, read_signs
from .oriented import OrientedPoset, runs_word

if TYPE_CHECKING:
    from .families import Fences


class FencePoset(OrientedPoset):
    r"""The poset on ``1..n`` whose Hasse diagram is a path with the given ``n - 1`` signs.

    A ``+`` at place :math:`i` means :math:`x_i > x_{i+1}`, and a ``-`` means
    :math:`x_i < x_{i+1}`. The empty word gives the fence with one element.

    Examples
    --------
    >>> P = FencePoset("+-+-")
    >>> P.cover_relations()
    ((2, 1), (2, 3), (4, 3), (4, 5))
    >>> P == FencePoset("DUDU") == FencePoset([1, -1, 1, -1])
    True
    """

    _RECORD_RULES = MappingProxyType(
        {
            "auto": record_kernels.threshold_scan,
            "threshold": record_kernels.threshold_scan,
            "chain": record_kernels.greedy_chain,
        }
    )

    def __init__(self, signs: Any) -> None:
        self._signs = read_signs(signs)
        self._size = len(self._signs) + 1
        require_size(self._size)

    @classmethod
    def zigzag(cls, n: int) -> FencePoset:
        """Return the alternating fence with ``n`` elements, which starts downward.

        Examples
        --------
        >>> FencePoset.zigzag(4)
        FencePoset('+-+')
        """
        n = read_integer(n, "the number of elements", 1)
        require_size(n)
        return cls(("+-" * (n // 2))[: n - 1])

    @classmethod
    def from_composition(cls, composition: Any) -> FencePoset:
        """Return the fence whose runs have these numbers of edges, the first run upward.

        Examples
        --------
        >>> FencePoset.from_composition((2, 1))
        FencePoset('--+')
        """
        return cls(runs_word(composition))

    @cached_property
    def _shape(self) -> Shape:
        return Path(self._signs)

    @property
    def _scan_word(self) -> str:
        return self._signs[::-1]

    def parent(self) -> Fences:
        """Return the family of all fences of this size."""
        from .families import Fences

        return Fences(self._size)

    def reflection(self) -> FencePoset:
        """Return the same poset with its elements numbered from the other end.

        Examples
        --------
        >>> FencePoset("++-").reflection()
        FencePoset('+--')
        """
        return FencePoset(reflect(self._signs))

    def _latex(self, printer: Any) -> str:
        return f"P_{{{latex_word(self._signs)}}}" + self._latex_size()
