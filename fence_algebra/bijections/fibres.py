"""The three models of a fibre of the record map, and the bijections between them.

The models are permutations, pointed linear extensions and decorated paths.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise, permutations
from math import factorial
from random import Random
from typing import Any

from ..categories import Bijection, Permutations
from ..categories.category import Image, Member
from ..categories.enumerated_sets import EnumeratedSet
from ..errors import InputError, brief
from ..kernels.bijections import Log, Step
from ..kernels.posets import listing
from ..kernels.posets.hasse import Hasse
from ..kernels.posets.signs import negate
from ..kernels.posets.trees import TreeCounter
from ..kernels.records import record_posets
from ..kernels.records.scans import inverse, is_record, threshold_history, threshold_scan
from ..readers import read_integer, read_integers, read_permutation, read_signs
from ..readers.aliases import IntegerLike, PositionsLike, SignsLike
from ..readers.basic import read_pair
from ..readers.combinatorial import read_labels, read_record_set
from ..runtime.values import arguments_of

DecoratedPath = tuple[tuple[int, ...], dict[int, int]]


class _FibreModel(EnumeratedSet[Member]):
    """A set in bijection with the permutations of a given record set and last value."""

    def __init__(
        self, word: SignsLike, records: PositionsLike | None = None, k: IntegerLike | None = None
    ) -> None:
        self._scan_word = read_signs(word)
        self._signs = self._scan_word[::-1]
        self._size = len(self._scan_word) + 1
        self._records = (
            None if records is None else read_record_set(records, self._size, self._size)
        )
        self._k = None if k is None else read_integer(k, "k", 1, self._size)

    def _arguments(self) -> tuple[Any, ...]:
        return self._scan_word, self._records, self._k

    @cached_property
    def _hasse(self) -> Hasse:
        size = self._size
        return Hasse(
            size, record_posets.record_edges(self._signs, self._records or (), size, cyclic=False)
        )

    @property
    def _pinned(self) -> tuple[int, int] | None:
        """The last vertex and its place in a linear extension, both counted from 0."""
        return None if self._k is None else (self._size - 1, self._k - 1)

    @abstractmethod
    def _from_permutation(self, permutation: tuple[int, ...]) -> Member:
        """Return the member that stands for a permutation of the fibre."""

    def _check(self, permutation: tuple[int, ...]) -> None:
        if self._k not in (None, permutation[-1]):
            raise InputError(f"the terminal value is {permutation[-1]}; expected {self._k}")
        found = threshold_scan(self._signs, permutation)[::-1]
        if self._records not in (None, found):
            raise InputError(f"the record set is {brief(found)}; expected {brief(self._records)}")

    def _others(self) -> list[int]:
        return [value for value in range(1, self._size + 1) if value != self._k]

    def __iter__(self) -> Iterator[Member]:
        members: Iterator[tuple[int, ...]]
        if self._records is not None:
            extensions = listing.linear_extensions(self._hasse, self._pinned)
            members = (inverse([vertex + 1 for vertex in order]) for order in extensions)
        elif self._k is not None:
            members = ((*start, self._k) for start in permutations(self._others()))
        else:
            members = iter(Permutations(self._size))
        return map(self._from_permutation, members)

    def cardinality(self) -> int:
        if self._records is None:
            return factorial(len(self._others()))
        spectrum = record_posets.terminal_spectrum(self._signs, self._records)
        return sum(spectrum) if self._k is None else spectrum[self._k - 1]

    def _sample(self, rng: Random) -> Member:
        if self._records is not None:
            order = TreeCounter(self._hasse).random_extension(rng, self._pinned)
            return self._from_permutation(inverse([vertex + 1 for vertex in order]))
        start = self._others()
        rng.shuffle(start)
        return self._from_permutation((*start, self._k) if self._k else tuple(start))


class Fibre(_FibreModel[tuple[int, ...]]):
    """The permutations of ``1..n`` with a given record set and a given last value.

    The members are tuples in one-line notation. The set is empty if no permutation has both.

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
    PointedExtensions, DecoratedPaths

    References
    ----------
    [Huang2026]_, Theorem 7.5.

    Examples
    --------
    >>> Fibre("+-+", {1, 2, 4}, 3).list()
    ((4, 1, 2, 3), (4, 2, 1, 3))
    """

    def _from_permutation(self, permutation: tuple[int, ...]) -> tuple[int, ...]:
        return permutation

    def _element(self, value: object) -> tuple[int, ...]:
        permutation = read_permutation(value, self._size)
        self._check(permutation)
        return permutation


class PointedExtensions(_FibreModel[tuple[int, ...]]):
    """The linear extensions of a record poset with ``n`` in place ``k``.

    A member lists the elements ``1..n`` from the lowest up. The members are the inverses of the
    permutations in the :class:`Fibre` with the same arguments, and there may be none.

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
    ExtensionBijection : The bijection onto this set.

    References
    ----------
    [Huang2026]_, Lemma 7.4 and Theorem 7.5.

    Examples
    --------
    >>> PointedExtensions("+-+", {1, 2, 4}, 3).list()
    ((2, 3, 4, 1), (3, 2, 4, 1))
    """

    def _from_permutation(self, permutation: tuple[int, ...]) -> tuple[int, ...]:
        return inverse(permutation)

    def _element(self, value: object) -> tuple[int, ...]:
        order = read_permutation(value, self._size, "the linear extension")
        place = inverse(order)
        for lower, upper in self._hasse.edges() if self._records else ():
            if place[lower] > place[upper]:
                raise InputError(
                    f"{brief(order)} is not a linear extension: "
                    f"{lower + 1} must come before {upper + 1}"
                )
        if self._k not in (None, place[-1]):
            raise InputError(f"{self._size} is in place {place[-1]}; expected place {self._k}")
        return order


class DecoratedPaths(_FibreModel[DecoratedPath]):
    """The pairs ``(g, theta)`` of a path of thresholds and the values that do not move it.

    The path ``g`` starts at ``k`` and moves weakly with the signs of ``word``. At each time
    when it stays, the dictionary ``theta`` has a value below it for ``+`` and above it for ``-``.
    The start, the new values of ``g`` and the decorations are together a permutation of ``1..n``.
    A move at time ``t`` is a record at position ``n - t``. The set may be empty.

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
    PathBijection : The bijection onto this set.

    References
    ----------
    [Huang2026]_, Theorems 7.1 and 7.5.

    Examples
    --------
    >>> DecoratedPaths("++", k=3).list()
    (((3, 3, 3), {1: 2, 2: 1}), ((3, 3, 3), {1: 1, 2: 2}))
    """

    def _from_permutation(self, permutation: tuple[int, ...]) -> DecoratedPath:
        values = permutation[::-1]
        path = threshold_history(self._scan_word, values)
        return path, {time: value for time, value in enumerate(values) if value != path[time]}

    @staticmethod
    def _to_permutation(path: tuple[int, ...], decorations: dict[int, int]) -> tuple[int, ...]:
        return tuple(decorations.get(time, value) for time, value in enumerate(path))[::-1]

    def _element(self, value: object) -> DecoratedPath:
        given_path, given = read_pair(value, "(g, theta)")
        path = read_integers(given_path, "the path", 1, self._size, self._size)
        flat = [time for time, (a, b) in enumerate(pairwise(path), 1) if a == b]
        decorations = read_labels(given, flat, self._size, "flat step")
        for time, sign in enumerate(self._scan_word, 1):
            moves = time not in decorations
            if is_record(sign, decorations.get(time, path[time]), path[time - 1]) != moves:
                raise InputError(
                    f"at time {time} the {'path moves' if moves else 'decoration is'} "
                    f"on the wrong side of {path[time - 1]} for the sign {sign}"
                )
        values = self._to_permutation(path, decorations)
        self._check(read_permutation(values, what="the values of the decorated path"))
        return path, decorations


def _log_scan(log: Log, stage: str, scan_word: str, permutation: tuple[int, ...]) -> None:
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
        self._domain = Fibre(word, records, k)
        self._scan_word, self._records, self._k = arguments_of(self._domain)

    def _arguments(self) -> tuple[Any, ...]:
        return self._scan_word, self._records, self._k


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
        _log_scan(log, "scan", self._scan_word, value)
        return self._codomain._from_permutation(value)

    def _backward(self, value: DecoratedPath, log: Log = None) -> tuple[int, ...]:
        permutation = self._codomain._to_permutation(*value)
        _log_scan(log, "scan", self._scan_word, permutation)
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

    def _backward(self, value: tuple[int, ...], log: Log = None) -> tuple[int, ...]:
        return self._forward(value, log)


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
        size = len(self._scan_word) + 1
        complement = None if self._k is None else size + 1 - self._k
        self._codomain = Fibre(negate(self._scan_word), self._records, complement)

    def _complement(self, scan_word: str, value: tuple[int, ...], log: Log) -> tuple[int, ...]:
        image = tuple(len(value) + 1 - entry for entry in value)
        _log_scan(log, "given", scan_word, value)
        _log_scan(log, "complement", negate(scan_word), image)
        return image

    def _forward(self, value: tuple[int, ...], log: Log = None) -> tuple[int, ...]:
        return self._complement(self._scan_word, value, log)

    def _backward(self, value: tuple[int, ...], log: Log = None) -> tuple[int, ...]:
        return self._complement(negate(self._scan_word), value, log)
