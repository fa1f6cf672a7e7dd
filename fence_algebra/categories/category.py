"""The base class of categories."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from ..runtime.values import Value
from ..symbolic.printing import Displayable

Samples = Sequence[Any]
Counterexamples = Iterator[Any]
Law = Callable[[Any, Samples], Counterexamples]


class LawSkipped(Exception):
    """A law was not tested, for the reason in the message."""


class LawDoesNotApply(LawSkipped):
    """A law says nothing about this parent."""


class Category(Value, Displayable):
    """A kind of mathematical structure, with its generic methods and its laws.

    Generic methods live in the nested classes ``ParentMethods`` and ``ElementMethods``, which
    concrete classes inherit. A law is a method ``law_<name>(obj, elements)`` that yields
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
        """
        return ()

    def all_super_categories(self) -> tuple[Category, ...]:
        """Return this category and all above it, each before its own super categories.

        Returns
        -------
        tuple of Category
            Each category once, starting with this one.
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
        """
        return other in self.all_super_categories()

    def __contains__(self, candidate: object) -> bool:
        # Parent is built on the category Sets, so it cannot be imported before this class exists.
        from .sets import Parent

        return isinstance(candidate, Parent) and candidate.category().is_subcategory(self)

    def laws(self) -> dict[str, Law]:
        """Return the laws of this category and of those above it, the most general first.

        Returns
        -------
        dict
            From names such as ``"Posets.transitivity"`` to functions that take a parent and
            sample elements, and yield counterexamples.
        """
        return {
            f"{type(category).__name__}.{name.removeprefix('law_')}": getattr(category, name)
            for category in reversed(self.all_super_categories())
            for name in dir(category)
            if name.startswith("law_")
        }
