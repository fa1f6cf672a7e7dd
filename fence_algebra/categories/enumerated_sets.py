"""The category of finite enumerated sets."""

from __future__ import annotations

import sys
from abc import abstractmethod
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice
from random import Random
from typing import TYPE_CHECKING, Any, Generic, overload

from ..errors import IndexRangeError, InputError, LimitError, brief
from ..readers import read_index, read_integer, read_seed
from ..readers.aliases import IntegerLike, SeedLike
from ..runtime.costs import sets as costs
from ..runtime.limits import require_work
from ..runtime.progress import track
from ..runtime.values import Value
from .category import Category, Counterexamples, Samples
from .sets import Parent, Sets, frozen
from .type_variables import Member

# Laws go through a set up to this many members.
_LISTED_BY_LAWS = 5000
_RANKED_BY_LAWS = 20
_SEEDS_TRIED_BY_LAWS = 3
_SAMPLE_SIZE = 8


def _read_slice(given: slice) -> slice:
    start, stop, step = (
        None if bound is None else read_integer(bound, "a bound of the slice")
        for bound in (given.start, given.stop, given.step)
    )
    if step == 0:
        raise InputError("the step of the slice is 0; expected another integer")
    return slice(start, stop, step or 1)


def _is_near_start(part: slice) -> bool:
    runs_forward = part.step > 0 and (part.start or 0) >= 0
    return bool(
        runs_forward and part.stop is not None and 0 <= part.stop <= costs.FOUND_WITHOUT_COUNTING
    )


class FiniteEnumeratedSets(Category):
    """Finite sets that list their members lazily, in a fixed order.

    See Also
    --------
    Sets, Permutations, CartesianProduct

    Examples
    --------
    >>> Permutations(3) in FiniteEnumeratedSets()
    True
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
            """
            return sum(1 for _ in self)

        def __bool__(self) -> bool:
            return any(True for _ in self)

        def __len__(self) -> int:
            # list() and its kin ask for the length first, so this is where they are refused.
            size = self.cardinality()
            job = f"a list of {brief(size)} members (cardinality() counts them without one)"
            require_work(job, 0, memory=costs.list_bytes(size))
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
            """
            size = self.cardinality()
            each = sys.getsizeof(self.an_element()) if size else 0
            require_work(f"listing {brief(size)} members", costs.visiting_steps(size), size * each)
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
            """
            self._require_members()
            return next(iter(self))

        def some_elements(self) -> tuple[Member, ...]:
            """Return the first few members.

            Returns
            -------
            tuple
                At most eight members, in the order of iteration.
            """
            return tuple(islice(self, _SAMPLE_SIZE))

        def _unrank(self, rank: int) -> Member:
            require_work(f"walking to the member of rank {brief(rank)}", costs.visiting_steps(rank))
            return next(islice(self, rank, None))

        def _rank(self, member: object) -> int:
            for rank, other in enumerate(track(iter(self), "searching")):
                if other == member:
                    return rank
                require_work("searching for a rank", costs.visiting_steps(rank))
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
            if walks and _is_near_start(part):
                return tuple(islice(self, part.stop))[part]
            ranks = range(self.cardinality())[part]
            if not ranks:
                return ()
            first, last = sorted((ranks[0], ranks[-1]))
            count = (last - first) // abs(ranks.step) + 1
            visited = last if walks else count
            require_work(
                f"going through {brief(visited)} members",
                costs.visiting_steps(visited),
                count * sys.getsizeof(self.an_element()),
            )
            if not walks:
                return tuple(map(self._unrank, ranks))
            found = tuple(islice(self, first, last + 1, min(abs(ranks.step), last + 1)))
            return found if ranks.step > 0 else found[::-1]

        def __reversed__(self) -> Iterator[Member]:
            # Python would ask for each index in turn, and each may be a walk.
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
            """
            rng = read_seed(seed)
            self._require_members()
            return self._sample(rng)

    def law_cardinality(self, parent: EnumeratedSet, elements: Samples) -> Counterexamples:
        """The cardinality is an ``int``, and the iteration is that long.

        Parameters
        ----------
        parent : Parent
            The set under test.
        elements : sequence
            Sample members. Not used by this law.
        """
        claimed = parent.cardinality()
        listed = sum(1 for _ in islice(parent, _LISTED_BY_LAWS))
        if type(claimed) is not int or min(claimed, _LISTED_BY_LAWS) != listed:
            yield {"cardinality": claimed, "listed": listed}

    def law_distinct_members(self, parent: EnumeratedSet, elements: Samples) -> Counterexamples:
        """The iteration repeats nothing.

        Parameters
        ----------
        parent : Parent
            The set under test.
        elements : sequence
            Sample members. Not used by this law.
        """
        counts = Counter(map(frozen, islice(parent, _LISTED_BY_LAWS)))
        yield from (member for member, count in counts.items() if count > 1)

    def law_iteration_stays_inside(
        self, parent: EnumeratedSet, elements: Samples
    ) -> Counterexamples:
        """The iteration yields members.

        Parameters
        ----------
        parent : Parent
            The set under test.
        elements : sequence
            Sample members. Not used by this law.
        """
        yield from (a for a in islice(parent, _LISTED_BY_LAWS) if a not in parent)

    def law_ranking(self, parent: EnumeratedSet, elements: Samples) -> Counterexamples:
        """Ranking and unranking follow the iteration.

        Parameters
        ----------
        parent : Parent
            The set under test.
        elements : sequence
            Sample members. Not used by this law.
        """
        for rank, member in enumerate(islice(parent, _RANKED_BY_LAWS)):
            if parent.unrank(rank) != member or parent._rank(member) != rank:
                yield rank, member

    def law_random_element(self, parent: EnumeratedSet, elements: Samples) -> Counterexamples:
        """A seed determines a member.

        Parameters
        ----------
        parent : Parent
            The set under test.
        elements : sequence
            Sample members. Not used by this law.
        """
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
    """A set that builds the member of any rank directly, so a range of ranks names a part of it."""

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
