"""The categories of posets and of finite posets."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator
from itertools import combinations, product
from typing import Any

from ..errors import InputError
from ..readers.aliases import Label
from .category import Category, Counterexamples, Samples
from .enumerated_sets import FiniteEnumeratedSets
from .sets import Sets


class Posets(Category):
    """Partially ordered sets.

    See Also
    --------
    FinitePosets
    """

    def super_categories(self) -> tuple[Category, ...]:
        return (Sets(),)

    class ParentMethods(Sets.ParentMethods):
        """Comparisons that follow from ``le``."""

        @abstractmethod
        def le(self, a: Label, b: Label) -> bool:
            """Return whether ``a`` is below or equal to ``b``.

            Parameters
            ----------
            a, b : Label
                Elements of the poset.

            Returns
            -------
            bool
                Whether ``a <= b`` in the order of the poset.
            """

        def lt(self, a: Label, b: Label) -> bool:
            """Return whether ``a`` is strictly below ``b``.

            Parameters
            ----------
            a, b : Label
                Elements of the poset.

            Returns
            -------
            bool
                Whether ``a < b`` in the order of the poset.
            """
            return self.le(a, b) and bool(a != b)

        def ge(self, a: Label, b: Label) -> bool:
            """Return whether ``a`` is above or equal to ``b``.

            Parameters
            ----------
            a, b : Label
                Elements of the poset.

            Returns
            -------
            bool
                Whether ``a >= b`` in the order of the poset.
            """
            return self.le(b, a)

        def gt(self, a: Label, b: Label) -> bool:
            """Return whether ``a`` is strictly above ``b``.

            Parameters
            ----------
            a, b : Label
                Elements of the poset.

            Returns
            -------
            bool
                Whether ``a > b`` in the order of the poset.
            """
            return self.lt(b, a)

        def are_comparable(self, a: Label, b: Label) -> bool:
            """Return whether one of the two is below or equal to the other.

            Parameters
            ----------
            a, b : Label
                Elements of the poset.

            Returns
            -------
            bool
                Whether ``a <= b`` or ``b <= a`` in the order of the poset.
            """
            return self.le(a, b) or self.le(b, a)

    def law_reflexivity(self, poset: Any, elements: Samples) -> Counterexamples:
        """Every element is below or equal to itself.

        Parameters
        ----------
        poset : Parent
            The poset under test.
        elements : sequence
            Sample members.
        """
        yield from (a for a in elements if not poset.le(a, a))

    def law_antisymmetry(self, poset: Any, elements: Samples) -> Counterexamples:
        """No two elements are each below the other.

        Parameters
        ----------
        poset : Parent
            The poset under test.
        elements : sequence
            Sample members.
        """
        for a, b in combinations(elements, 2):
            if a != b and poset.le(a, b) and poset.le(b, a):
                yield a, b

    def law_transitivity(self, poset: Any, elements: Samples) -> Counterexamples:
        """Below something below an element is below that element.

        Parameters
        ----------
        poset : Parent
            The poset under test.
        elements : sequence
            Sample members.
        """
        for a, b, c in product(elements, repeat=3):
            if poset.le(a, b) and poset.le(b, c) and not poset.le(a, c):
                yield a, b, c


class FinitePosets(Category):
    """Partially ordered sets that list their elements.

    See Also
    --------
    Posets, FiniteEnumeratedSets
    """

    def super_categories(self) -> tuple[Category, ...]:
        return (Posets(), FiniteEnumeratedSets())

    class ParentMethods(Posets.ParentMethods, FiniteEnumeratedSets.ParentMethods):
        """Methods that follow from ``le`` and iteration."""

        def _covers_among(self, elements: Samples) -> Iterator[tuple[Any, Any]]:
            for a, b in product(elements, repeat=2):
                if self.lt(a, b) and not any(self.lt(a, c) and self.lt(c, b) for c in self):
                    yield a, b

        def cover_relations(self) -> tuple[tuple[Label, Label], ...]:
            """Return the pairs (lower, upper) with nothing strictly between.

            Returns
            -------
            tuple of pairs
                The edges of the Hasse diagram; ``()`` for an antichain.
            """
            return tuple(self._covers_among(tuple(self)))

        def minimal_elements(self) -> tuple[Label, ...]:
            """Return the elements with nothing below them.

            Returns
            -------
            tuple
                In the order of iteration; ``()`` for the empty poset.

            See Also
            --------
            maximal_elements
            """
            uppers = {upper for _, upper in self.cover_relations()}
            return tuple(a for a in self if a not in uppers)

        def maximal_elements(self) -> tuple[Label, ...]:
            """Return the elements with nothing above them.

            Returns
            -------
            tuple
                In the order of iteration; ``()`` for the empty poset.

            See Also
            --------
            minimal_elements
            """
            lowers = {lower for lower, _ in self.cover_relations()}
            return tuple(a for a in self if a not in lowers)

        def rank(self, member: object = None) -> int:
            """Refuse, since this could mean the rank function or a place in the listing.

            Parameters
            ----------
            member : object, optional
                Ignored.

            Raises
            ------
            InputError
                Always. The message names the alternatives.
            """
            raise InputError(
                "rank is ambiguous in a poset: for Sage's rank function or the length of a longest "
                "chain, use P.to_sage().rank; for an element's place in the listing, "
                "P.elements.index(a); and to count the ideals by size, P.rank_polynomial()"
            )

    def law_covers(self, poset: Any, elements: Samples) -> Counterexamples:
        """The cover relations are the relations with nothing strictly between.

        Parameters
        ----------
        poset : Parent
            The poset under test.
        elements : sequence
            Sample members.
        """
        listed = {(a, b) for a, b in poset.cover_relations() if a in elements and b in elements}
        yield from listed ^ set(poset._covers_among(elements))

    def law_extremal_elements(self, poset: Any, elements: Samples) -> Counterexamples:
        """Minimal elements have nothing below them, and maximal ones nothing above.

        Parameters
        ----------
        poset : Parent
            The poset under test.
        elements : sequence
            Sample members.
        """
        minimal = poset.minimal_elements()
        maximal = poset.maximal_elements()
        for a in elements:
            has_lower = any(poset.lt(b, a) for b in poset)
            has_upper = any(poset.gt(b, a) for b in poset)
            if (a in minimal) == has_lower or (a in maximal) == has_upper:
                yield a
