"""All fences, or all circular fences, of one size."""

from __future__ import annotations

from abc import abstractmethod
from bisect import bisect_left
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from random import Random
from typing import Any

from ..categories.enumerated_sets import IndexedSet
from ..errors import InputError, brief
from ..kernels.posets import symmetry
from ..kernels.posets.signs import rank_of_word, word_of_rank
from ..readers import read_flag, read_integer
from ..runtime.limits import capped_power, require_size, require_work
from ..runtime.progress import track
from .circular import CircularFence
from .fence import FencePoset
from .labelled import LabelledPoset
from .oriented import OrientedPoset

# The classes of cycles before this rank are reached without listing the others.
_WALKED_CLASSES = 100


class _Family(IndexedSet):
    _member_class: type[OrientedPoset]

    def __init__(self, n: int, up_to_symmetry: bool = False) -> None:
        self._n = read_integer(n, "the number of elements", 1)
        require_size(self._n)
        self._up_to_symmetry = read_flag(up_to_symmetry, "up_to_symmetry")

    def _arguments(self) -> tuple[Any, ...]:
        return self._n, self._up_to_symmetry

    @abstractmethod
    def _representative(self, word: str) -> str: ...

    def _element(self, value: Any) -> OrientedPoset:
        kind = self._member_class
        if isinstance(value, LabelledPoset) and not isinstance(value, kind):
            raise InputError(f"got {brief(value)}; expected a {kind.__name__}")
        member = value if isinstance(value, kind) else kind(value)
        if member.cardinality() != self._n:
            raise InputError(
                f"{brief(member)} has {member.cardinality()} elements; expected {self._n}"
            )
        if self._up_to_symmetry and (word := self._representative(member.signs)) != member.signs:
            raise InputError(f"the class of {brief(member)} is represented by {brief(word)}")
        return member

    def __repr__(self) -> str:
        option = ", up_to_symmetry=True" if self._up_to_symmetry else ""
        return f"{type(self).__name__}({self._n}{option})"

    def _latex(self, printer: Any) -> str:
        quotient = r"/{\sim}" if self._up_to_symmetry else ""
        return rf"\operatorname{{{type(self).__name__}}}({self._n}){quotient}"


class Fences(_Family):
    """The fences with ``n`` elements, in lexicographic order with ``+`` before ``-``.

    With ``up_to_symmetry=True`` there is one from each class under isomorphism and duality,
    in a fixed order. ``rank``, ``unrank`` and ``random_element`` list nothing.

    Examples
    --------
    >>> [P.signs for P in Fences(3)]
    ['++', '+-', '-+', '--']
    >>> [P.signs for P in Fences(4, up_to_symmetry=True)]
    ['+++', '++-', '+-+']
    """

    _member_class = FencePoset

    def cardinality(self) -> int:
        if self._up_to_symmetry:
            return symmetry.count_fence_classes(self._n)
        return 1 << (self._n - 1)

    def _representative(self, word: str) -> str:
        return symmetry.fence_class_word(symmetry.fence_class_rank(word), self._n)

    def _unrank(self, rank: int) -> FencePoset:
        if self._up_to_symmetry:
            return FencePoset(symmetry.fence_class_word(rank, self._n))
        return FencePoset(word_of_rank(rank, self._n - 1))

    def _rank(self, member: FencePoset) -> int:
        return (symmetry.fence_class_rank if self._up_to_symmetry else rank_of_word)(member.signs)


@lru_cache(maxsize=2)
def _cycle_classes(n: int) -> tuple[str, ...]:
    require_work(f"listing the classes of cycles with {n} elements", 40 * capped_power(2, n))
    return tuple(track(symmetry.cycle_class_words(n), "classes", symmetry.count_cycle_classes(n)))


class CircularFences(_Family):
    """The circular fences with ``n`` elements, in lexicographic order with ``+`` before ``-``.

    With ``up_to_symmetry=True`` only the first of each class under isomorphism and duality is
    kept; ``rank`` and ``unrank`` then list the classes once, and ``random_element`` lists nothing.

    Examples
    --------
    >>> CircularFences(4).cardinality()
    14
    >>> [C.signs for C in CircularFences(4, up_to_symmetry=True)]
    ['+++-', '++--', '+-+-']
    """

    _member_class = CircularFence

    def cardinality(self) -> int:
        return symmetry.count_cycle_classes(self._n) if self._up_to_symmetry else (1 << self._n) - 2

    def _representative(self, word: str) -> str:
        return symmetry.cycle_class_word(word)

    def __iter__(self) -> Iterator[Any]:
        if self._up_to_symmetry:
            return map(CircularFence, symmetry.cycle_class_words(self._n))
        return super().__iter__()

    def _unrank(self, rank: int) -> CircularFence:
        if not self._up_to_symmetry:
            return CircularFence(word_of_rank(rank + 1, self._n))
        if rank < _WALKED_CLASSES:
            return CircularFence(next(islice(symmetry.cycle_class_words(self._n), rank, None)))
        return CircularFence(_cycle_classes(self._n)[rank])

    def _sample(self, rng: Random) -> Any:
        if self._up_to_symmetry:
            return CircularFence(symmetry.random_cycle_class(self._n, rng))
        return super()._sample(rng)

    def _rank(self, member: CircularFence) -> int:
        if self._up_to_symmetry:
            return bisect_left(_cycle_classes(self._n), member.signs)
        return rank_of_word(member.signs) - 1
