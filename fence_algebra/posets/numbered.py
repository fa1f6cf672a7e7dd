"""Posets on ``1..n`` that a sign word describes."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from ..errors import BAD_INPUT, InputError, brief
from ..readers import read_integer
from ..symbolic.printing import MAX_LATEX_ITEMS
from .poset import Poset


class NumberedPoset(Poset):
    """A poset that stores a word, and builds its elements and covers only when asked."""

    _signs: str

    @property
    def signs(self) -> str:
        """The orientation, as a string of ``+`` and ``-``."""
        return self._signs

    @cached_property
    def _elements(self) -> tuple[Any, ...]:
        return tuple(range(1, self._size + 1))

    def _vertex(self, element: Any) -> int:
        try:
            return read_integer(element, "the element", 1, self._size) - 1
        except BAD_INPUT:
            raise InputError(
                f"{brief(element)} is an unknown element; expected one of 1..{self._size}"
            ) from None

    def _summary(self) -> str:
        return f"{super()._summary()}: {self._signs[:12]}..."

    def _latex_size(self) -> str:
        """Return the size in LaTeX, if the word is too long to be shown whole."""
        return rf"\quad (n = {self._size})" if len(self._signs) > MAX_LATEX_ITEMS else ""
