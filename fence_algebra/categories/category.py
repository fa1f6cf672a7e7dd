"""The base classes of categories and of their objects."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from ..runtime.values import Value
from ..symbolic.printing import Displayable

# The types of the members of a set, and of the arguments and values of a map. The default is Any.
if TYPE_CHECKING:
    # Python's own TypeVar takes a default only from version 3.13, and only type checkers read it.
    from typing_extensions import TypeVar

    Member = TypeVar("Member", covariant=True, default=Any)
    Source = TypeVar("Source", default=Any)
    Image = TypeVar("Image", default=Any)
else:
    from typing import TypeVar

    Member = TypeVar("Member", covariant=True)
    Source = TypeVar("Source")
    Image = TypeVar("Image")

Samples = Sequence[Any]
Counterexamples = Iterator[Any]
Law = Callable[[Any, Samples], Counterexamples]


class LawSkipped(Exception):
    """A law was not tested, for the reason in the message."""


class LawDoesNotApply(LawSkipped):
    """A law says nothing about this parent."""


class CategoryObject(ABC):
    """An object of a category. Every parent is one, and no element is."""

    @abstractmethod
    def category(self) -> Category: ...


class Category(Value, Displayable):
    """A kind of mathematical structure, with its generic methods and its laws.

    Generic methods live in the nested classes ``ParentMethods`` and ``ElementMethods``, which
    concrete classes inherit. A law is a method ``law_<name>(parent, elements)``. It takes the
    parent under test and a sequence of sample members, which it may ignore, and yields
    counterexamples.

    See Also
    --------
    TestSuite : Runs the laws on an object.

    Examples
    --------
    >>> FinitePosets().super_categories()
    (Posets(), FiniteEnumeratedSets())
    >>> FencePoset("+-") in Posets()
    True
    """

    def super_categories(self) -> tuple[Category, ...]:
        """Return the categories directly above this one.

        Returns
        -------
        tuple of Category
            Empty for ``Sets()``, which is at the top.

        Examples
        --------
        >>> Sets().super_categories(), Posets().super_categories()
        ((), (Sets(),))
        """
        return ()

    def all_super_categories(self) -> tuple[Category, ...]:
        """Return this category and all above it, each before its own super categories.

        Returns
        -------
        tuple of Category
            Each category once, starting with this one.

        Examples
        --------
        >>> FinitePosets().all_super_categories()
        (FinitePosets(), Posets(), FiniteEnumeratedSets(), Sets())
        """
        above = [c for direct in self.super_categories() for c in direct.all_super_categories()]
        return (self, *reversed(dict.fromkeys(reversed(above))))

    def is_subcategory(self, other: Category) -> bool:
        """Return whether every object of this category lies in ``other``.

        Parameters
        ----------
        other : Category
            The category to compare with.

        Returns
        -------
        bool
            True if ``other`` is this category or one above it.

        Examples
        --------
        >>> FinitePosets().is_subcategory(Posets()), Sets().is_subcategory(Posets())
        (True, False)
        """
        return other in self.all_super_categories()

    def __contains__(self, candidate: object) -> bool:
        return isinstance(candidate, CategoryObject) and candidate.category().is_subcategory(self)

    def laws(self) -> dict[str, Law]:
        """Return the laws of this category and of those above it, the most general first.

        Returns
        -------
        dict
            From names such as ``"Posets.transitivity"`` to functions that take a parent and
            sample elements, and yield counterexamples.

        Examples
        --------
        >>> law = Posets().laws()["Posets.reflexivity"]
        >>> list(law(FencePoset("+-"), [1, 2, 3]))
        []
        """
        return {
            f"{type(category).__name__}.{name.removeprefix('law_')}": getattr(category, name)
            for category in reversed(self.all_super_categories())
            for name in dir(category)
            if name.startswith("law_")
        }
