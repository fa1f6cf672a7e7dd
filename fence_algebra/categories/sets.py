"""The category of sets, and the base classes of parents and elements."""

from __future__ import annotations

import copy
import pickle
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable
from itertools import combinations_with_replacement
from typing import Any

from sympy import latex

from ..errors import BAD_INPUT
from ..readers.rule_tables import add_user_rule, rule_table
from ..symbolic.printing import Displayable
from .category import Category, CategoryObject, Counterexamples, Samples

# The rules for parent(value), chosen by the types of both.
conversions = rule_table("convert")
conversions.add((object, object), lambda parent, value: parent._element(value))


class Sets(Category):
    """Sets whose members can be tested, compared, hashed, copied and printed.

    See Also
    --------
    Parent, Element

    Examples
    --------
    >>> Permutations(3) in Sets()
    True
    >>> TestSuite(Permutations(3)).run()
    """

    class ParentMethods(ABC):
        """What every parent can do."""

        @abstractmethod
        def _element(self, value: Any) -> Any:
            """Return ``value`` as a member, or raise an input error that says why it is none."""

        @abstractmethod
        def an_element(self) -> Any:
            """Return some member.

            Examples
            --------
            >>> BernsteinBasis(2).an_element() in BernsteinBasis(2)
            True
            """

        def some_elements(self) -> tuple[Any, ...]:
            """Return a few members on which to test laws.

            Returns
            -------
            tuple
                By default, only ``an_element()``.

            Examples
            --------
            >>> phi = FencePoset("+-").complementation()
            >>> phi.parent().some_elements() == (phi,)
            True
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
            return conversions(self, value)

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
            """Return the parent to which this element belongs.

            For an element of a module, that is the module with the basis in which it is written.

            Examples
            --------
            >>> F[2, 1].parent() == F
            True
            """

        def category(self) -> Category:
            """Return the category of the parent.

            Examples
            --------
            >>> F[2, 1].category()
            GradedHopfAlgebras()
            """
            category: Category = self.parent().category()
            return category

    def law_generic_methods(self, parent: Any, elements: Samples) -> Counterexamples:
        """A parent inherits the generic methods of each of its categories."""
        for category in parent.category().all_super_categories():
            if not isinstance(parent, getattr(category, "ParentMethods", object)):
                yield category

    def law_membership(self, parent: Any, elements: Samples) -> Counterexamples:
        """Members are in the set and convert to themselves; an arbitrary object is not in it."""
        yield from (a for a in elements if a not in parent or parent(a) != a)
        if object() in parent:
            yield "object()"

    def law_equality(self, parent: Any, elements: Samples) -> Counterexamples:
        """Equality is reflexive and symmetric, and ``!=`` is its negation."""
        for a, b in combinations_with_replacement([parent, *elements], 2):
            if (a is b and not (a == b)) or (a == b) != (b == a) or (a == b) == (a != b):  # noqa: SIM201
                yield a, b

    def law_hashing(self, parent: Any, elements: Samples) -> Counterexamples:
        """Equal objects have equal hashes."""
        objects = [parent, *elements]
        for a, b in combinations_with_replacement([*objects, *copy.deepcopy(objects)], 2):
            if a == b and hash(frozen(a)) != hash(frozen(b)):
                yield a, b

    def law_copying(self, parent: Any, elements: Samples) -> Counterexamples:
        """Copies and pickles equal the original."""
        for a in (parent, *elements):
            if any(b != a for b in (copy.copy(a), copy.deepcopy(a), pickle.loads(pickle.dumps(a)))):
                yield a

    def law_printing(self, parent: Any, elements: Samples) -> Counterexamples:
        """Objects print as text, not as an address, and as LaTeX."""
        for a in (parent, *elements):
            if " object at 0x" in repr(a) + str(a) or (isinstance(a, Displayable) and not latex(a)):
                yield a


def frozen(value: object) -> Hashable:
    """Return a hashable stand-in for a member that may hold dictionaries, such as labels."""
    if isinstance(value, dict):
        return frozenset((key, frozen(item)) for key, item in value.items())
    return tuple(map(frozen, value)) if isinstance(value, tuple) else value


class Parent(Sets.ParentMethods, CategoryObject, Displayable):
    """A set with structure. Its members are instances of :class:`Element`, or plain values.

    ``parent(value)`` converts a value into a member, and ``value in parent`` tells whether that
    succeeds. A subclass defines ``_element`` and ``an_element``.

    See Also
    --------
    Element, Category, TestSuite

    Examples
    --------
    >>> Permutations(3)("312"), "311" in Permutations(3)
    ((3, 1, 2), False)
    """

    def category(self) -> Category:
        """Return the most special category that this parent belongs to.

        Returns
        -------
        Category
            ``Sets()``, unless a subclass has more structure.

        Examples
        --------
        >>> CircularFence("+-+-").trace_transfer(2).parent().category()
        Sets()
        """
        return Sets()


class Element(Sets.ElementMethods, Displayable):
    """A member of a parent that knows its parent.

    A subclass defines ``parent``.

    See Also
    --------
    Parent

    Examples
    --------
    >>> isinstance(F[2, 1], Element), isinstance(F, Element)
    (True, False)
    """


def register_conversion(
    parent_type: type, value_type: type, rule: Callable[[Any, Any], Any]
) -> None:
    """Make ``parent(value)`` return ``rule(parent, value)`` for these types.

    Parameters
    ----------
    parent_type : type
        The class of the parent.
    value_type : type
        The class of the values to convert.
    rule : callable
        Takes the parent and the value, and returns the member.

    See Also
    --------
    register_operation

    Examples
    --------
    >>> class Runs(tuple): pass
    >>> register_conversion(Fences, Runs, lambda F, runs: F(FencePoset.from_composition(runs)))
    >>> Fences(4)(Runs((2, 1)))
    FencePoset('--+')
    """
    add_user_rule(conversions, (parent_type, value_type), rule)
