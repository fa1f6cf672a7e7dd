"""The categories of posets and of finite posets."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator
from itertools import combinations, product
from typing import Any

from ..errors import InputError, brief
from ..readers.aliases import Label
from . import poset_ideals, poset_laws, poset_structure
from .category import Category, Counterexamples, Samples
from .cover_graph import POSET_CLASS, CoverGraph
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
        """Methods that follow from ``le`` and iteration, among them all those of ``Poset``."""

        upper_covers = poset_structure.upper_covers
        lower_covers = poset_structure.lower_covers
        relations = poset_structure.relations
        height = poset_structure.height
        width = poset_structure.width
        is_ranked = poset_structure.is_ranked
        rank_function = poset_structure.rank_function
        level_sets = poset_structure.level_sets
        moebius_function = poset_structure.moebius_function
        zeta_polynomial = poset_structure.zeta_polynomial

        order_ideal = poset_ideals.order_ideal
        order_filter = poset_ideals.order_filter
        order_ideal_toggle = poset_ideals.order_ideal_toggle
        rowmotion = poset_ideals.rowmotion
        rowmotion_orbits = poset_ideals.rowmotion_orbits

        def _cover_graph(self) -> CoverGraph:
            graph: CoverGraph = self._as_poset()._cover_graph()
            return graph

        def _as_poset(self) -> Any:
            """Return a ``Poset`` with this order, which refuses an ``le`` that is no order."""
            return POSET_CLASS[0](tuple(iter(self)), self.le)

        def _element(self, value: Any) -> Any:
            for member in self:
                if member == value:
                    return member
            raise InputError(f"{brief(value)} is not an element of {brief(self)}")

        def category(self) -> Category:
            """Return the category of finite posets."""
            return FinitePosets()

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
                "rank is ambiguous in a poset: for Sage's rank function, use P.rank_function(); "
                "for the length of a longest chain, P.height() - 1; for an element's place in the "
                "listing, P.elements.index(a); and to count the ideals by size, P.rank_polynomial()"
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

    law_order_polynomial = poset_laws.law_order_polynomial
    law_reciprocity = poset_laws.law_reciprocity
    law_leading_coefficient = poset_laws.law_leading_coefficient
    law_rank_polynomial = poset_laws.law_rank_polynomial
    law_eulerian_polynomial = poset_laws.law_eulerian_polynomial
    law_spectra = poset_laws.law_spectra
    law_enumerator = poset_laws.law_enumerator
    law_records = poset_laws.law_records
    law_subsets = poset_laws.law_subsets
    law_incidence = poset_laws.law_incidence
