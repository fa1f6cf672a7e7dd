"""Finite enumerated sets from which others are put together."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import permutations
from math import factorial, prod
from random import Random
from typing import Any

from ..errors import InputError, InputTypeError, brief
from ..readers import read_integer, read_permutation, read_sequence
from ..readers.aliases import IntegerLike
from ..runtime.costs.sets import permutation_unranking_steps
from ..runtime.limits import require_size, require_work
from .enumerated_sets import EnumeratedSet, FiniteEnumeratedSets


class Permutations(EnumeratedSet[tuple[int, ...]]):
    """The permutations of ``1..n`` as tuples in one-line notation, in lexicographic order.

    Parameters
    ----------
    n : int
        The size, at least 0. For 0 the one member is ``()``.

    See Also
    --------
    FiniteEnumeratedSets : The category, with counting, ranking and sampling.

    Examples
    --------
    >>> Permutations(3).cardinality(), Permutations(3)("312")
    (6, (3, 1, 2))
    """

    def __init__(self, n: IntegerLike) -> None:
        self._n = read_integer(n, "the size", 0)
        require_size(self._n, "a permutation")

    def _arguments(self) -> tuple[Any, ...]:
        return (self._n,)

    def _element(self, value: object) -> tuple[int, ...]:
        return read_permutation(value, self._n)

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        return permutations(range(1, self._n + 1))

    def cardinality(self) -> int:
        return factorial(self._n)

    def _unrank(self, rank: int) -> tuple[int, ...]:
        # The digits of the rank in the factorial number system choose among the unused values.
        size = self._n
        require_work(f"a permutation of {size} elements", permutation_unranking_steps(size, rank))
        digits: list[int] = []
        while rank:
            rank, digit = divmod(rank, len(digits) + 1)
            digits.append(digit)
        unmoved = size - len(digits)
        unused = list(range(unmoved + 1, size + 1))
        return (*range(1, unmoved + 1), *map(unused.pop, reversed(digits)))

    def _sample(self, rng: Random) -> tuple[int, ...]:
        return tuple(rng.sample(range(1, self._n + 1), self._n))

    def _latex(self, printer: Any) -> str:
        return f"S_{{{self._n}}}"


class CartesianProduct(EnumeratedSet[tuple[Any, ...]]):
    """The tuples with one member from each of the given finite enumerated sets.

    The last entry changes fastest in the iteration.

    Parameters
    ----------
    *factors : finite enumerated sets
        With no factor the one member is ``()``. With an empty factor there is none.

    Raises
    ------
    InputTypeError
        If a factor is not in ``FiniteEnumeratedSets()``.

    See Also
    --------
    FiniteEnumeratedSets : The category, with counting, ranking and sampling.

    Examples
    --------
    >>> CartesianProduct(Permutations(2), Fences(1)).list()
    (((1, 2), FencePoset('')), ((2, 1), FencePoset('')))
    """

    def __init__(self, *factors: FiniteEnumeratedSets.ParentMethods) -> None:
        for place, factor in enumerate(factors, 1):
            if factor not in FiniteEnumeratedSets():
                raise InputTypeError(
                    f"factor {place} is {brief(factor)}; expected a finite enumerated set"
                )
        self._factors = factors

    def _arguments(self) -> tuple[Any, ...]:
        return self._factors

    def _element(self, value: object) -> tuple[Any, ...]:
        entries = read_sequence(value, "the tuple")
        if len(entries) != len(self._factors):
            raise InputError(
                f"{brief(value)} has {len(entries)} entries; expected {len(self._factors)}"
            )
        return tuple(factor(entry) for factor, entry in zip(self._factors, entries))

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        # itertools.product would list every factor first.
        tuples: Iterator[tuple[Any, ...]] = iter([()] if all(self._factors) else [])
        for factor in self._factors:
            tuples = _extend(tuples, factor)
        return tuples

    def cardinality(self) -> int:
        return prod(factor.cardinality() for factor in self._factors)

    def _sample(self, rng: Random) -> tuple[Any, ...]:
        return tuple(factor.random_element(rng) for factor in self._factors)

    def _latex(self, printer: Any) -> str:
        return r" \times ".join(map(printer._print, self._factors)) or r"\{()\}"


def _extend(
    tuples: Iterator[tuple[Any, ...]], factor: Iterable[object]
) -> Iterator[tuple[Any, ...]]:
    return ((*start, member) for start in tuples for member in factor)
