"""The maps between the models of a fibre, and value complementation."""

from __future__ import annotations

from typing import Any

from ..categories import Bijection
from ..categories.type_variables import Image
from ..kernels.arithmetic.permutations import inverse
from ..kernels.bijections.steps import Log, Step
from ..kernels.posets.signs import negate
from ..kernels.records.scans import threshold_history
from ..readers.aliases import IntegerLike, PositionsLike, SignsLike
from .fibres import DecoratedPath, DecoratedPaths, Fibre, PointedExtensions


def _note_scan(log: Log, stage: str, scan_word: str, permutation: tuple[int, ...]) -> None:
    if log is not None:
        values = permutation[::-1]
        for time, threshold in enumerate(threshold_history(scan_word, values)):
            branch = "record" if values[time] == threshold else "non-record"
            sign = scan_word[time - 1] if time else None
            log.append(Step(stage, time, sign, values[time], branch, threshold=threshold))


class _FromFibre(Bijection[tuple[int, ...], Image]):
    """A bijection from the permutations with a record set and a last value."""

    def __init__(
        self, word: SignsLike, records: PositionsLike | None = None, k: IntegerLike | None = None
    ) -> None:
        fibre = Fibre(word, records, k)
        self._domain = fibre
        self._scan_word = fibre._scan_word

    def _arguments(self) -> tuple[Any, ...]:
        return tuple(self._domain._arguments())


class PathBijection(_FromFibre[DecoratedPath]):
    """The bijection from a permutation to its decorated path.

    The path is the history of the threshold in the scan from the right, and each non-record
    decorates the step at which the path stays.

    Parameters
    ----------
    word : SignsLike
        The scan word: the signs of the fence from right to left.
    records : iterable of int, optional
        The record positions, which must include ``n = len(word) + 1``. By default, any.
    k : int, optional
        The last value of the permutation, in ``1..n``. By default, any.

    See Also
    --------
    Fibre : The domain.
    DecoratedPaths : The codomain.

    References
    ----------
    [Huang2026]_, Theorems 7.1 and 7.5.

    Examples
    --------
    >>> PathBijection("+-+", {1, 2, 4}, 3)("4123")
    ((3, 3, 1, 4), {1: 2})
    """

    _codomain: DecoratedPaths

    def __init__(
        self, word: SignsLike, records: PositionsLike | None = None, k: IntegerLike | None = None
    ) -> None:
        super().__init__(word, records, k)
        self._codomain = DecoratedPaths(*self._arguments())

    def _forward(self, value: tuple[int, ...], log: Log = None) -> DecoratedPath:
        _note_scan(log, "scan", self._scan_word, value)
        return self._codomain._from_permutation(value)

    def _backward(self, value: DecoratedPath, log: Log = None) -> tuple[int, ...]:
        permutation = self._codomain._to_permutation(*value)
        _note_scan(log, "scan", self._scan_word, permutation)
        return permutation


class ExtensionBijection(_FromFibre[tuple[int, ...]]):
    """The bijection from a permutation to its inverse, a linear extension of its record poset.

    Parameters
    ----------
    word : SignsLike
        The scan word: the signs of the fence from right to left.
    records : iterable of int, optional
        The record positions, which must include ``n = len(word) + 1``. By default, any.
    k : int, optional
        The last value of the permutation, in ``1..n``. By default, any.

    See Also
    --------
    Fibre : The domain.
    PointedExtensions : The codomain.

    References
    ----------
    [Huang2026]_, Lemma 7.4 and Theorem 7.5.

    Examples
    --------
    >>> to_extension = ExtensionBijection("+-+", {1, 2, 4}, 3)
    >>> (to_extension * PathBijection("+-+", {1, 2, 4}, 3).inverse)((3, 3, 1, 4), {1: 2})
    (2, 3, 4, 1)
    """

    def __init__(
        self, word: SignsLike, records: PositionsLike | None = None, k: IntegerLike | None = None
    ) -> None:
        super().__init__(word, records, k)
        self._codomain = PointedExtensions(*self._arguments())

    def _forward(self, value: tuple[int, ...], log: Log = None) -> tuple[int, ...]:
        image = inverse(value)
        if log is not None:
            log.extend(Step("invert", value=a, position=b) for a, b in enumerate(image, 1))
        return image

    _backward = _forward


class Complementation(_FromFibre[tuple[int, ...]]):
    """The bijection that replaces each value ``a`` of a permutation by ``n + 1 - a``.

    It lands in the fibre with every sign negated, the same record set and the last value
    ``n + 1 - k``. Upward records become downward ones, and the other way round.

    Parameters
    ----------
    word : SignsLike
        The scan word: the signs of the fence from right to left.
    records : iterable of int, optional
        The record positions, which must include ``n = len(word) + 1``. By default, any.
    k : int, optional
        The last value of the permutation, in ``1..n``. By default, any.

    See Also
    --------
    Fibre : The domain and the codomain.

    References
    ----------
    [Huang2026]_, Remark 3.6.

    Examples
    --------
    >>> Complementation("+-+")("4123")
    (1, 4, 3, 2)
    """

    def __init__(
        self, word: SignsLike, records: PositionsLike | None = None, k: IntegerLike | None = None
    ) -> None:
        super().__init__(word, records, k)
        scan_word, record_set, last = self._arguments()
        size = len(scan_word) + 1
        complement = None if last is None else size + 1 - last
        self._codomain = Fibre(negate(scan_word), record_set, complement)

    def _complement(self, scan_word: str, value: tuple[int, ...], log: Log) -> tuple[int, ...]:
        image = tuple(len(value) + 1 - entry for entry in value)
        _note_scan(log, "given", scan_word, value)
        _note_scan(log, "complement", negate(scan_word), image)
        return image

    def _forward(self, value: tuple[int, ...], log: Log = None) -> tuple[int, ...]:
        return self._complement(self._scan_word, value, log)

    def _backward(self, value: tuple[int, ...], log: Log = None) -> tuple[int, ...]:
        return self._complement(negate(self._scan_word), value, log)
