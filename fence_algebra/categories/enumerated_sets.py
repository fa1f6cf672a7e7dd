"""The category of finite enumerated sets, and its simplest objects."""

from __future__ import annotations

import sys
from abc import abstractmethod
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial
from itertools import accumulate, chain, islice, permutations
from math import factorial, prod
from random import Random
from typing import TYPE_CHECKING, Any, Generic, overload

from ..errors import IndexRangeError, InputError, InputTypeError, LimitError, brief
from ..readers import read_index, read_integer, read_permutation, read_seed, read_sequence
from ..readers.aliases import IntegerLike, SeedLike
from ..readers.basic import descends_from, read_collection, require_distinct
from ..runtime.costs import addition_steps, division_steps, integer_bytes
from ..runtime.limits import require_size, require_work
from ..runtime.progress import track
from ..runtime.values import Value
from .category import Category, Counterexamples, Member, Samples
from .sets import Parent, Sets, frozen

# Laws go through a set up to this many members.
_LISTED_BY_LAWS = 5000
_RANKED_BY_LAWS = 20
_SEEDS_TRIED_BY_LAWS = 3
_SAMPLE_SIZE = 8
# The estimated work of building one member.
_STEPS_PER_MEMBER = 100
# Members before this rank are found without counting the set, which may be out of reach.
_FOUND_WITHOUT_COUNTING = 1000


def _read_slice(given: slice) -> slice:
    start, stop, step = (
        None if bound is None else read_integer(bound, "a bound of the slice")
        for bound in (given.start, given.stop, given.step)
    )
    if step == 0:
        raise InputError("the step of the slice is 0; expected another integer")
    return slice(start, stop, step or 1)


class FiniteEnumeratedSets(Category):
    """Finite sets that list their members lazily, in a fixed order.

    See Also
    --------
    Sets, Permutations, CartesianProduct

    Examples
    --------
    >>> Permutations(3) in FiniteEnumeratedSets()
    True
    >>> TestSuite(Permutations(3)).run()
    """

    def super_categories(self) -> tuple[Category, ...]:
        return (Sets(),)

    class ParentMethods(Sets.ParentMethods, Generic[Member]):
        """Methods that follow from iteration. Concrete sets override them with formulas."""

        @abstractmethod
        def __iter__(self) -> Iterator[Member]: ...

        if TYPE_CHECKING:

            def __call__(self, value: object) -> Member: ...

        def cardinality(self) -> int:
            """Return the number of members.

            Returns
            -------
            int
                The number, which may be too large for ``len()``.

            Examples
            --------
            >>> Permutations(20).cardinality()
            2432902008176640000
            """
            return sum(1 for _ in self)

        def __bool__(self) -> bool:
            return any(True for _ in self)

        def __len__(self) -> int:
            # list(), tuple() and sorted() ask for the length first, so they are refused here.
            size = self.cardinality()
            job = f"a list of {brief(size)} members (cardinality() counts them without one)"
            require_work(job, 0, memory=8 * size)  # one pointer for each member
            if size > sys.maxsize:
                raise LimitError(f"len() cannot return {brief(size)}; use cardinality()")
            return size

        def list(self) -> tuple[Member, ...]:
            """Return all members.

            Returns
            -------
            tuple
                The members in the order of iteration; ``()`` for an empty set.

            Raises
            ------
            LimitError
                If they would take more work or memory than the limits allow.

            Examples
            --------
            >>> Permutations(2).list()
            ((1, 2), (2, 1))
            """
            size = self.cardinality()
            each = sys.getsizeof(self.an_element()) if size else 0
            require_work(f"listing {brief(size)} members", size * _STEPS_PER_MEMBER, size * each)
            return tuple(track(iter(self), "listing", size))

        def _require_members(self) -> None:
            if not self:
                raise InputError(f"{brief(self)} is empty, so it has no element")

        def an_element(self) -> Member:
            """Return the first member.

            Returns
            -------
            member
                The member of rank 0.

            Raises
            ------
            InputError
                If the set is empty.

            Examples
            --------
            >>> Permutations(4).an_element()
            (1, 2, 3, 4)
            """
            self._require_members()
            return next(iter(self))

        def some_elements(self) -> tuple[Member, ...]:
            """Return the first few members.

            Returns
            -------
            tuple
                At most eight members, in the order of iteration.

            Examples
            --------
            >>> len(Permutations(30).some_elements())
            8
            """
            return tuple(islice(self, _SAMPLE_SIZE))

        def _unrank(self, rank: int) -> Member:
            require_work(f"walking to the member of rank {brief(rank)}", rank * _STEPS_PER_MEMBER)
            return next(islice(self, rank, None))

        def _rank(self, member: object) -> int:
            for rank, other in enumerate(track(iter(self), "searching")):
                if other == member:
                    return rank
                require_work("searching for a rank", rank * _STEPS_PER_MEMBER)
            raise InputError(f"{brief(member)} is not listed by {brief(self)}")

        def unrank(self, rank: IntegerLike) -> Member:
            """Return the member at this place in the iteration, counted from 0.

            Parameters
            ----------
            rank : int
                The place, from 0 to ``cardinality() - 1``.

            Returns
            -------
            member
                The member that has this many before it.

            Raises
            ------
            InputError
                If the set is empty, or the rank is out of range.

            See Also
            --------
            rank : The inverse, except in a poset, where that name is refused as ambiguous.

            Examples
            --------
            >>> Permutations(3).unrank(4)
            (3, 1, 2)
            """
            self._require_members()
            return self._unrank(read_index(rank, "the rank", self.cardinality()))

        def rank(self, member: object) -> int:
            """Return the place of a member in the iteration, counted from 0.

            Parameters
            ----------
            member : object
                A member, or a value that converts to one.

            Returns
            -------
            int
                The number of members before it.

            See Also
            --------
            unrank : The inverse.

            Examples
            --------
            >>> Permutations(3).rank("312")
            4
            """
            return self._rank(self(member))

        @overload
        def __getitem__(self, index: IntegerLike) -> Member: ...

        @overload
        def __getitem__(self, index: slice) -> tuple[Member, ...]: ...

        def __getitem__(self, index: IntegerLike | slice) -> Member | tuple[Member, ...]:
            """Return the member at a place, or a tuple for a slice, as a list would."""
            if isinstance(index, slice):
                return self._members_in(_read_slice(index))
            rank = read_integer(index, "the index")
            found = self._members_in(slice(rank, rank + 1 or None, 1))
            if not found:
                raise IndexRangeError(
                    f"the index is {brief(rank)}, out of range for {brief(self)}, "
                    f"which has {brief(self.cardinality())} members"
                )
            return found[0]

        def _members_in(self, part: slice) -> tuple[Member, ...]:
            # Without a formula of its own for _unrank, a set reaches a rank by iterating.
            walks = type(self)._unrank is FiniteEnumeratedSets.ParentMethods._unrank
            runs_forward = part.step > 0 and (part.start or 0) >= 0
            ends_early = part.stop is not None and 0 <= part.stop <= _FOUND_WITHOUT_COUNTING
            if walks and runs_forward and ends_early:
                return tuple(islice(self, part.stop))[part]
            ranks = range(self.cardinality())[part]
            if not ranks:
                return ()
            first, last = sorted((ranks[0], ranks[-1]))
            count = (last - first) // abs(ranks.step) + 1
            visited = last if walks else count
            require_work(
                f"going through {brief(visited)} members",
                visited * _STEPS_PER_MEMBER,
                count * sys.getsizeof(self.an_element()),
            )
            if not walks:
                return tuple(map(self._unrank, ranks))
            found = tuple(islice(self, first, last + 1, min(abs(ranks.step), last + 1)))
            return found if ranks.step > 0 else found[::-1]

        def __reversed__(self) -> Iterator[Member]:
            # Python would ask for each index in turn, and each may iterate from the start.
            return iter(self.list()[::-1])

        def __array__(self, dtype: object = None, copy: object = None) -> Any:
            # NumPy would unpack whatever has a length and indices, even inside a list of posets.
            import numpy

            whole = numpy.empty((), dtype=object)
            whole[()] = self
            return whole

        def _sample(self, rng: Random) -> Member:
            return self._unrank(rng.randrange(self.cardinality()))

        def random_element(self, seed: SeedLike = None) -> Member:
            """Return an exactly uniform member.

            Parameters
            ----------
            seed : int or random.Random, optional
                An integer for a repeatable draw, or a generator to draw from repeatedly.

            Returns
            -------
            member
                Each member has the same probability.

            Raises
            ------
            InputError
                If the set is empty.

            Examples
            --------
            >>> Permutations(5).random_element(seed=1)
            (2, 1, 5, 4, 3)
            """
            rng = read_seed(seed)
            self._require_members()
            return self._sample(rng)

    def law_cardinality(self, parent: EnumeratedSet, elements: Samples) -> Counterexamples:
        """The cardinality is an ``int``, and the iteration is that long."""
        claimed = parent.cardinality()
        listed = sum(1 for _ in islice(parent, _LISTED_BY_LAWS))
        if type(claimed) is not int or min(claimed, _LISTED_BY_LAWS) != listed:
            yield {"cardinality": claimed, "listed": listed}

    def law_distinct_members(self, parent: EnumeratedSet, elements: Samples) -> Counterexamples:
        """The iteration repeats nothing."""
        counts = Counter(map(frozen, islice(parent, _LISTED_BY_LAWS)))
        yield from (member for member, count in counts.items() if count > 1)

    def law_iteration_stays_inside(
        self, parent: EnumeratedSet, elements: Samples
    ) -> Counterexamples:
        """The iteration yields members."""
        yield from (a for a in islice(parent, _LISTED_BY_LAWS) if a not in parent)

    def law_ranking(self, parent: EnumeratedSet, elements: Samples) -> Counterexamples:
        """Ranking and unranking follow the iteration."""
        for rank, member in enumerate(islice(parent, _RANKED_BY_LAWS)):
            if parent.unrank(rank) != member or parent._rank(member) != rank:
                yield rank, member

    def law_random_element(self, parent: EnumeratedSet, elements: Samples) -> Counterexamples:
        """A seed determines a member."""
        for seed in range(_SEEDS_TRIED_BY_LAWS if parent else 0):
            drawn = parent.random_element(seed)
            if drawn not in parent or drawn != parent.random_element(seed):
                yield seed, drawn


class EnumeratedSet(Value, FiniteEnumeratedSets.ParentMethods[Member], Parent):
    """The base of this package's immutable finite enumerated sets.

    ``EnumeratedSet[T]`` has members of type ``T``. A subclass defines ``__iter__``, ``_element``
    and ``_arguments``.
    """

    def category(self) -> Category:
        return FiniteEnumeratedSets()


class IndexedSet(EnumeratedSet[Member]):
    """A set with formulas for its cardinality and for the member of any rank."""

    @abstractmethod
    def cardinality(self) -> int:
        """Return the number of members, by a formula."""

    @abstractmethod
    def _unrank(self, rank: int) -> Member: ...

    def __iter__(self) -> Iterator[Member]:
        return map(self._unrank, range(self.cardinality()))


def member_by_rank(family: IndexedSet[Member]) -> Callable[[int], Member]:
    """Return ``unrank`` without its check, for a caller whose ranks are known to be in range."""
    return family._unrank


def _read_sizes(given: Any, what: str, least: int) -> int | Sequence[int]:
    """Return one size, or several in increasing order: a range if they are evenly spaced."""
    # Not every iterable will do, because a rational number of Sage is one.
    is_array = descends_from(given, "numpy.ndarray") and given.ndim > 0
    is_collection = isinstance(given, (range, list, tuple, set, frozenset, Iterator))
    if not (is_collection or is_array or descends_from(given, "sympy.Range")):
        return read_integer(given, what, least)
    listed = read_collection(given, "the list of sizes")
    sizes = tuple(sorted(read_integer(size, what, least) for size in listed))
    require_distinct(sizes, "the list of sizes")
    if not sizes:
        return range(0)
    spaced = range(sizes[0], sizes[-1] + 1, sizes[1] - sizes[0] if len(sizes) > 1 else 1)
    return spaced if tuple(spaced[: len(sizes) + 1]) == sizes else sizes


class FamilyBySize(IndexedSet[Member]):
    """The objects of one size, or of several sizes with the smaller objects first.

    A subclass counts, ranks and unranks within one size.
    """

    _unit = "elements"

    def __init__(self, n: IntegerLike | Iterable[IntegerLike], least: int) -> None:
        self._n = _read_sizes(n, f"the number of {self._unit}", least)
        self._sizes = (self._n,) if isinstance(self._n, int) else self._n
        self._largest = self._sizes[-1] if self._sizes else 0

    def _arguments(self) -> tuple[Any, ...]:
        return (self._n,)

    @abstractmethod
    def _count_of_size(self, n: int) -> int: ...

    @abstractmethod
    def _unrank_of_size(self, n: int, rank: int) -> Member: ...

    @abstractmethod
    def _rank_of_size(self, n: int, member: Any) -> int: ...

    def _members_of_size(self, n: int) -> Iterator[Member]:
        return map(partial(self._unrank_of_size, n), range(self._count_of_size(n)))

    def _sample_of_size(self, n: int, rng: Random) -> Member:
        return self._unrank_of_size(n, rng.randrange(self._count_of_size(n)))

    def _counting_steps(self, n: int) -> int:
        return n * addition_steps(n)

    @cached_property
    def _first_ranks(self) -> tuple[int, ...]:
        """The rank at which each size starts, and then the cardinality."""
        if (number := len(self._sizes)) > 1:
            require_work(
                f"counting {brief(self)}",
                number * self._counting_steps(self._largest),
                number * integer_bytes(self._largest),
            )
        # The largest size goes first, so that a refusal comes at once.
        counts = [self._count_of_size(n) for n in reversed(self._sizes)]
        return tuple(accumulate(reversed(counts), initial=0))

    def _count(self) -> int:
        return self._count_of_size(self._n) if isinstance(self._n, int) else self._first_ranks[-1]

    def __iter__(self) -> Iterator[Member]:
        return chain.from_iterable(map(self._members_of_size, self._sizes))

    def _unrank(self, rank: int) -> Member:
        if isinstance(self._n, int):
            return self._unrank_of_size(self._n, rank)
        place = bisect_right(self._first_ranks, rank) - 1
        return self._unrank_of_size(self._sizes[place], rank - self._first_ranks[place])

    def _rank(self, member: Any) -> int:
        n = member.cardinality()
        place = bisect_left(self._sizes, n)
        return (self._first_ranks[place] if place else 0) + self._rank_of_size(n, member)

    def _sample(self, rng: Random) -> Member:
        if isinstance(self._n, int):
            return self._sample_of_size(self._n, rng)
        place = bisect_right(self._first_ranks, rng.randrange(self._count())) - 1
        return self._sample_of_size(self._sizes[place], rng)

    def _require_own_size(self, value: object, size: int) -> None:
        if size not in self._sizes:
            expected = brief(self._n) if isinstance(self._n, int) else f"a size in {brief(self._n)}"
            raise InputError(f"{brief(value)} has {size} {self._unit}; expected {expected}")

    def _latex(self, printer: Any) -> str:
        shown = self._n
        if not isinstance(shown, int):
            is_long_range = isinstance(shown, range) and len(shown) > 4
            items = (shown[0], shown[1], r"\ldots", shown[-1]) if is_long_range else shown
            return rf"\operatorname{{{type(self).__name__}}}(\{{{', '.join(map(str, items))}\}})"
        return rf"\operatorname{{{type(self).__name__}}}({shown})"


def count_smallest(family: FamilyBySize[Member]) -> int:
    """Return how many members have the smallest size that there is."""
    return next(filter(None, map(family._count_of_size, family._sizes)), 0)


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
        bits = rank.bit_length()
        require_work(f"a permutation of {size} elements", min(size, bits) * division_steps(bits, 0))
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
