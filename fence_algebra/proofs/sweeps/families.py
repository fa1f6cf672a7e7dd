"""The size and the members of a family, and the watch for changes to them."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Iterator, Sequence, Sized
from itertools import islice
from typing import Any

from ...categories import FiniteEnumeratedSets
from ...categories.enumerated_sets import IndexedSet, member_by_rank
from ...errors import brief
from ...readers.basic import range_length
from ...runtime.values import Value
from .fingerprint import Fingerprint, Indescribable
from .verdicts import Breakdown


def size_of(family: Any) -> int | None:
    """Return the number of members, or ``None`` if the family does not tell."""
    if isinstance(family, FiniteEnumeratedSets.ParentMethods):
        return family.cardinality()
    if isinstance(family, range):
        return range_length(family)
    if not isinstance(family, Sized):
        return None
    try:
        return len(family)
    except Exception:
        # Sage's infinite and huge sets refuse with errors of many kinds.
        return None


class FamilyChanged(Breakdown):
    """The family is not what it was when the sweep began."""

    def __init__(self, how: str) -> None:
        super().__init__(f"the family changed while it was swept: {how}")


class Family:
    """The cases of a sweep, as they were when it began."""

    def __init__(self, given: Iterable[Any]) -> None:
        self.given = given
        self.size = size_of(given)
        self.indexed = given if isinstance(given, IndexedSet) else None
        # Ranks in a checkpoint must keep their meaning, whatever happens to a list.
        self._members = tuple(given) if type(given) is list else given

    def cases_from(self, start: int) -> Iterator[Any]:
        """Yield the members from a rank on, and at most one more than there should be."""
        if self.indexed is not None and start:
            return map(member_by_rank(self.indexed), range(start, self.indexed.cardinality()))
        if isinstance(self._members, range):
            return iter(self._members[start:])
        if isinstance(self._members, (Value, tuple)):
            return islice(self._members, start, None)
        return islice(self._watched_members(), start, None)

    def _watched_members(self) -> Iterator[Any]:
        try:
            for rank, member in enumerate(self._members):
                if rank == self.size:
                    raise FamilyChanged(f"it has more than its {self.size} members")
                yield member
        except (RuntimeError, IndexError):
            # This is how sets, dictionaries and deques answer a change.
            self.require_same_size()
            raise

    def random_access(self) -> Callable[[int], Any] | None:
        """Return a function from ranks to members, if that needs no walk."""
        if self.indexed is not None:
            return member_by_rank(self.indexed)
        return self._members.__getitem__ if isinstance(self._members, Sequence) else None

    def require_same_size(self) -> None:
        """Stop the sweep if the family has grown or shrunk."""
        # An iterator shrinks as it is read, and an enumerated set may need a full pass to count.
        is_exempt = isinstance(self.given, (Iterator, FiniteEnumeratedSets.ParentMethods))
        if self.size is None or is_exempt:
            return
        size = size_of(self.given)
        if size != self.size:
            raise FamilyChanged(f"its size went from {self.size} to {size}")

    def require_exhausted(self, passed: int) -> None:
        """Stop the sweep unless the cases that passed are all the members."""
        if self.size not in (None, passed):
            raise FamilyChanged(f"it gave {passed} cases, and had {self.size} members")
        if type(self.given) is list and any(map(operator.is_not, self.given, self._members)):
            raise FamilyChanged("its members were replaced or moved")


class ReusedCase(Breakdown):
    """The cases that are on their way may already be spoilt."""


def _may_change(case: Any) -> bool:
    """Return false for a value that hashes by its content, and so promises to keep it."""
    if isinstance(case, (tuple, frozenset)):
        return any(map(_may_change, case))
    if case is None or isinstance(case, type):
        return False
    try:
        return hash(case) == object.__hash__(case)
    except TypeError:
        return True


def _content(case: Any) -> str | None:
    try:
        return Fingerprint(case, versions=False, strict=False).digest if _may_change(case) else None
    except Indescribable:
        return None


def unchanging(cases: Iterator[Any]) -> Iterator[Any]:
    """Yield each case once the next two have been made without changing it."""
    held: list[tuple[Any, str | None]] = []

    def release() -> Any:
        case, content = held.pop(0)
        if content is not None and _content(case) != content:
            raise ReusedCase(
                f"the family changes a case after yielding it (it is now {brief(case)}), so a "
                "worker may see another value; yield a copy each time"
            )
        return case

    error = None
    try:
        for case in cases:
            held.append((case, _content(case)))
            # A generator may also take turns between two buffers.
            if len(held) > 2:
                yield release()
    except ReusedCase:
        raise
    except Exception as raised:
        error = raised
    while held:
        yield release()
    if error is not None:
        raise error
