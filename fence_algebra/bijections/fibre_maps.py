"""The maps between the models of a fibre, and value complementation."""

from __future__ import annotations

from typing import Any

from ..categories import Bijection
from ..kernels.arithmetic.permutations import inverse
from ..kernels.bijections.steps import Log, Step
from ..kernels.posets.signs import negate
from ..kernels.records.scans import threshold_history
from .fibres import DecoratedPaths, Fibre, PointedExtensions


def _note_scan(log: Log, stage: str, word: str, permutation: tuple[int, ...]) -> None:
    if log is not None:
        values = permutation[::-1]
        for time, threshold in enumerate(threshold_history(word, values)):
            branch = "record" if values[time] == threshold else "non-record"
            sign = word[time - 1] if time else None
            log.append(Step(stage, time, sign, values[time], branch, threshold=threshold))


class _FromFibre(Bijection):
    """A bijection from the permutations with a record set and a last value."""

    def __init__(self, word: Any, records: Any = None, k: int | None = None) -> None:
        self._domain = Fibre(word, records, k)
        self._word = self._domain._word

    def _arguments(self) -> tuple[Any, ...]:
        return tuple(self._domain._arguments())


class PathBijection(_FromFibre):
    """The map of Theorems 7.1 and 7.5 from a permutation to its decorated endpoint path.

    The path is the history of the threshold, and each non-record decorates its flat step.

    Examples
    --------
    >>> PathBijection("+-+", {1, 2, 4}, 3)("4123")
    ((3, 3, 1, 4), {1: 2})
    """

    def __init__(self, word: Any, records: Any = None, k: int | None = None) -> None:
        super().__init__(word, records, k)
        self._codomain = DecoratedPaths(*self._arguments())

    def _forward(self, value: Any, log: Log = None) -> Any:
        _note_scan(log, "scan", self._word, value)
        return self._codomain._from_permutation(value)

    def _backward(self, value: Any, log: Log = None) -> Any:
        permutation = self._codomain._to_permutation(*value)
        _note_scan(log, "scan", self._word, permutation)
        return permutation


class ExtensionBijection(_FromFibre):
    """The map of Theorem 7.5 from a permutation to a pointed linear extension: its inverse.

    Examples
    --------
    >>> to_extension = ExtensionBijection("+-+", {1, 2, 4}, 3)
    >>> (to_extension * PathBijection("+-+", {1, 2, 4}, 3).inverse)((3, 3, 1, 4), {1: 2})
    (2, 3, 4, 1)
    """

    def __init__(self, word: Any, records: Any = None, k: int | None = None) -> None:
        super().__init__(word, records, k)
        self._codomain = PointedExtensions(*self._arguments())

    def _forward(self, value: Any, log: Log = None) -> Any:
        image = inverse(value)
        if log is not None:
            log.extend(Step("invert", value=a, position=b) for a, b in enumerate(image, 1))
        return image

    _backward = _forward


class Complementation(_FromFibre):
    """The map of Remark 3.6: each value ``a`` becomes ``n + 1 - a``, and every sign is reversed.

    It keeps the record set and exchanges the two directions.

    Examples
    --------
    >>> Complementation("+-+")("4123")
    (1, 4, 3, 2)
    """

    def __init__(self, word: Any, records: Any = None, k: int | None = None) -> None:
        super().__init__(word, records, k)
        word, records, k = self._arguments()
        self._codomain = Fibre(negate(word), records, k and len(word) + 2 - k)

    def _complement(self, word: str, value: tuple[int, ...], log: Log) -> tuple[int, ...]:
        image = tuple(len(value) + 1 - entry for entry in value)
        _note_scan(log, "given", word, value)
        _note_scan(log, "complement", negate(word), image)
        return image

    def _forward(self, value: Any, log: Log = None) -> Any:
        return self._complement(self._word, value, log)

    def _backward(self, value: Any, log: Log = None) -> Any:
        return self._complement(negate(self._word), value, log)
