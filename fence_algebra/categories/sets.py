"""The category of sets, and the base classes of parents and elements."""

from __future__ import annotations

import copy
import pickle
from abc import ABC, abstractmethod
from collections.abc import Hashable
from itertools import combinations_with_replacement
from typing import Any

from sympy import latex

from ..errors import BAD_INPUT
from ..symbolic.printing import Displayable
from .category import Category, Counterexamples, Samples
from .coercion import convert


class Sets(Category):
    """Sets whose members can be tested, compared, hashed, copied and printed.

    See Also
    --------
    Parent, Element
    """

    class ParentMethods(ABC):
        """What every parent can do."""

        @abstractmethod
        def _element(self, value: Any) -> Any:
            """Return ``value`` as a member, or raise an input error that says why it is none."""

        @abstractmethod
        def an_element(self) -> Any:
            """Return some member."""

        def some_elements(self) -> tuple[Any, ...]:
            """Return a few members on which to test laws.

            Returns
            -------
            tuple
                By default, only ``an_element()``.
            """
            return (self.an_element(),)

        def __call__(self, value: object) -> Any:
            """Convert ``value`` into a member.

            Parameters
            ----------
            value : object
                A member, or another way to write one.

            Returns
            -------
            member
                The member in its usual form.

            See Also
            --------
            register_conversion
            """
            return convert(self, value)

        def __contains__(self, value: object) -> bool:
            try:
                self(value)
            except BAD_INPUT:
                return False
            return True

    class ElementMethods(ABC):
        """What every element can do."""

        @abstractmethod
        def parent(self) -> Any:
            """Return the parent to which this element belongs."""

        def category(self) -> Category:
            """Return the category of the parent."""
            category: Category = self.parent().category()
            return category

    def law_generic_methods(self, parent: Any, elements: Samples) -> Counterexamples:
        """A parent inherits the generic methods of each of its categories.

        Parameters
        ----------
        parent : Parent
            The set under test.
        elements : sequence
            Sample members. Not used by this law.
        """
        for category in parent.category().all_super_categories():
            if not isinstance(parent, getattr(category, "ParentMethods", object)):
                yield category

    def law_membership(self, parent: Any, elements: Samples) -> Counterexamples:
        """Members are in the set and convert to themselves; a stranger is not in it.

        Parameters
        ----------
        parent : Parent
            The set under test.
        elements : sequence
            Sample members.
        """
        yield from (a for a in elements if a not in parent or parent(a) != a)
        if object() in parent:
            yield "object()"

    def law_equality(self, parent: Any, elements: Samples) -> Counterexamples:
        """Equality is reflexive and symmetric, and ``!=`` is its negation.

        Parameters
        ----------
        parent : Parent
            The set under test.
        elements : sequence
            Sample members.
        """
        for a, b in combinations_with_replacement([parent, *elements], 2):
            if (a is b and not (a == b)) or (a == b) != (b == a) or (a == b) == (a != b):  # noqa: SIM201
                yield a, b

    def law_hashing(self, parent: Any, elements: Samples) -> Counterexamples:
        """Equal objects have equal hashes.

        Parameters
        ----------
        parent : Parent
            The set under test.
        elements : sequence
            Sample members.
        """
        objects = [parent, *elements]
        for a, b in combinations_with_replacement([*objects, *copy.deepcopy(objects)], 2):
            if a == b and hash(frozen(a)) != hash(frozen(b)):
                yield a, b

    def law_copying(self, parent: Any, elements: Samples) -> Counterexamples:
        """Copies and pickles equal the original.

        Parameters
        ----------
        parent : Parent
            The set under test.
        elements : sequence
            Sample members.
        """
        for a in (parent, *elements):
            if any(b != a for b in (copy.copy(a), copy.deepcopy(a), pickle.loads(pickle.dumps(a)))):
                yield a

    def law_printing(self, parent: Any, elements: Samples) -> Counterexamples:
        """Objects print as text, not as an address, and as LaTeX.

        Parameters
        ----------
        parent : Parent
            The set under test.
        elements : sequence
            Sample members.
        """
        for a in (parent, *elements):
            if " object at 0x" in repr(a) + str(a) or (isinstance(a, Displayable) and not latex(a)):
                yield a


def frozen(value: object) -> Hashable:
    """Return a hashable stand-in for a member that may hold dictionaries, such as labels."""
    if isinstance(value, dict):
        return frozenset((key, frozen(item)) for key, item in value.items())
    return tuple(map(frozen, value)) if isinstance(value, tuple) else value


class Parent(Sets.ParentMethods, Displayable):
    """A set with structure. Its members are instances of :class:`Element`, or plain values.

    ``parent(value)`` converts a value into a member, and ``value in parent`` tells whether that
    succeeds. A subclass defines ``_element`` and ``an_element``.

    See Also
    --------
    Element, Category, TestSuite
    """

    def category(self) -> Category:
        """Return the most special category that this parent belongs to.

        Returns
        -------
        Category
            ``Sets()``, unless a subclass has more structure.
        """
        return Sets()


class Element(Sets.ElementMethods, Displayable):
    """A member of a parent that knows its parent.

    A subclass defines ``parent``.

    See Also
    --------
    Parent
    """
