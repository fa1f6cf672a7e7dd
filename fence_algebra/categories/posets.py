"""The categories of posets and of finite posets, with the methods that every such poset has."""

from __future__ import annotations

from abc import abstractmethod
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from importlib import import_module
from itertools import accumulate, chain, combinations, product
from math import factorial, prod
from operator import mul
from typing import TYPE_CHECKING, Any

from sympy import QQ, Add, Expr, Integer, KroneckerDelta, Mul, Poly, Symbol, default_sort_key

from .. import symbols
from ..drawing import layout, markup, plots
from ..drawing.style import label_formulas, label_text, read_labels, read_style
from ..errors import BAD_INPUT, InputError, InputTypeError, brief
from ..interop import graphs, sagemath
from ..kernels.arithmetic.polynomials import shift_by_one, times_linear
from ..kernels.posets import closure, listing
from ..kernels.posets.algorithms import (
    ALGORITHMS,
    counts_by_descents,
    counts_by_total,
    labelled_polynomial_by,
    most_descents,
    polynomial_by,
)
from ..kernels.posets.counter import strict_polynomial
from ..kernels.posets.hasse import Hasse, ordinal_summands, tentative_ranks, unranked_edge
from ..kernels.posets.ideals import IdealLattice, least_ideals
from ..kernels.posets.isomorphism import are_isomorphic
from ..kernels.posets.weighted_ideals import Weight, weigh_ideals
from ..kernels.records.scans import inverse
from ..readers import read_choice, read_flag, read_integer, read_scalar, read_sequence
from ..readers.aliases import Label, ScalarLike
from ..readers.basic import is_mapping
from ..runtime.costs import STEPS_PER_FACTOR, addition_steps, quadratic_steps
from ..runtime.limits import require_size, require_work
from ..symbolic.coefficients import normalize
from ..symbolic.polynomials import (
    multivariate,
    refuse_namesakes,
    require_monomials,
    require_substitution,
    univariate,
)
from ..symbolic.q_binomials import q_binomial_poly, q_binomial_sum, q_denominator, require_whole
from .category import Category, Counterexamples, Samples
from .cover_graph import CoverGraph, ListedGraph, graph_from_le
from .enumerated_sets import FiniteEnumeratedSets
from .poset_laws import PosetLaws
from .sets import Sets

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from networkx import DiGraph

# Reading a label or a relation, and placing it in the Hasse diagram.
_STEPS_PER_BUILT_ITEM = 300


class Posets(Category):
    """Partially ordered sets.

    See Also
    --------
    FinitePosets

    Examples
    --------
    >>> laws = "Posets.reflexivity", "Posets.antisymmetry", "Posets.transitivity"
    >>> TestSuite(FencePoset("+-")).run(*laws)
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

            Examples
            --------
            >>> P = Poset.chain(2)
            >>> P.le(1, 2), P.le(2, 2), P.le(2, 1)
            (True, True, False)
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

            Examples
            --------
            >>> P = Poset.chain(2)
            >>> P.lt(1, 2), P.lt(2, 2), P.lt(2, 1)
            (True, False, False)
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

            Examples
            --------
            >>> P = Poset.chain(2)
            >>> P.ge(1, 2), P.ge(2, 2), P.ge(2, 1)
            (False, True, True)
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

            Examples
            --------
            >>> P = Poset.chain(2)
            >>> P.gt(1, 2), P.gt(2, 2), P.gt(2, 1)
            (False, False, True)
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

            Examples
            --------
            >>> FencePoset("+-").are_comparable(1, 3)
            False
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
        """The relation is transitive.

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


class FinitePosets(PosetLaws):
    """Partially ordered sets that list their elements.

    See Also
    --------
    Posets, FiniteEnumeratedSets

    Examples
    --------
    >>> class Divisors(FinitePosets.ParentMethods, Parent):
    ...     def __iter__(self):
    ...         return iter([1, 2, 3, 4, 6, 12])
    ...     def le(self, a, b):
    ...         return b % a == 0
    >>> Divisors() in FinitePosets(), Divisors().width()
    (True, 2)
    """

    def super_categories(self) -> tuple[Category, ...]:
        return (Posets(), FiniteEnumeratedSets())

    class ParentMethods(Posets.ParentMethods, FiniteEnumeratedSets.ParentMethods):
        """Methods that follow from ``le`` and iteration, among them all those of ``Poset``.

        They work on the Hasse diagram, which is found once by comparing all pairs.
        """

        @property
        def _cover_graph(self) -> CoverGraph:
            return graph_from_le(self)

        def _as_poset(self) -> Any:
            """Return an immutable ``Poset`` with this order."""
            return _posets().poset_of(self._cover_graph)

        def _element(self, value: Any) -> Any:
            for member in self:
                if member == value:
                    return member
            raise InputError(f"{brief(value)} is not an element of {brief(self)}")

        def category(self) -> Category:
            """Return the category of finite posets.

            Examples
            --------
            >>> FencePoset("+-").category()
            FinitePosets()
            """
            return FinitePosets()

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

            Examples
            --------
            >>> FencePoset("+-").rank(1)
            Traceback (most recent call last):
            fence_algebra.errors.InputError: rank is ambiguous in a poset: ...
            """
            raise InputError(
                "rank is ambiguous in a poset: for Sage's rank function, use P.rank_function(); "
                "for the length of a longest chain, P.height() - 1; for an element's place in the "
                "listing, P.elements.index(a); and to count the ideals by size, P.rank_polynomial()"
            )

        # The order

        def cover_relations(self) -> tuple[tuple[Label, Label], ...]:
            """Return the pairs (lower, upper) with nothing strictly between.

            Returns
            -------
            tuple of pairs
                The edges of the Hasse diagram; none for an antichain.

            See Also
            --------
            le, to_networkx

            Examples
            --------
            >>> Poset("abc", [("a", "b"), ("b", "c"), ("a", "c")]).cover_relations()
            (('a', 'b'), ('b', 'c'))
            """
            graph = self._cover_graph
            elements = graph.elements
            return tuple((elements[lower], elements[upper]) for lower, upper in graph.covers())

        def minimal_elements(self) -> tuple[Label, ...]:
            """Return the elements with nothing below them.

            Returns
            -------
            tuple
                In the order of iteration; ``()`` for the empty poset.

            See Also
            --------
            maximal_elements

            Examples
            --------
            >>> FencePoset("+-").minimal_elements()
            (2,)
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

            Examples
            --------
            >>> FencePoset("+-").maximal_elements()
            (1, 3)
            """
            lowers = {lower for lower, _ in self.cover_relations()}
            return tuple(a for a in self if a not in lowers)

        def upper_covers(self, a: Label) -> tuple[Any, ...]:
            """Return the elements above ``a`` with nothing strictly between.

            Parameters
            ----------
            a : Label
                An element.

            Returns
            -------
            tuple

            See Also
            --------
            lower_covers, cover_relations

            Examples
            --------
            >>> FencePoset("+-").upper_covers(2)
            (1, 3)
            """
            graph = self._cover_graph
            return graph.labels(graph.hasse.up[graph.vertex(a)])

        def lower_covers(self, a: Label) -> tuple[Any, ...]:
            """Return the elements below ``a`` with nothing strictly between.

            Parameters
            ----------
            a : Label
                An element.

            Returns
            -------
            tuple

            See Also
            --------
            upper_covers, cover_relations

            Examples
            --------
            >>> FencePoset("+-").lower_covers(3)
            (2,)
            """
            graph = self._cover_graph
            return graph.labels(graph.hasse.down[graph.vertex(a)])

        def relations(self) -> tuple[tuple[Any, Any], ...]:
            """Return all pairs ``(a, b)`` with ``a`` below or equal to ``b``.

            Returns
            -------
            tuple of pairs

            Examples
            --------
            >>> FencePoset("+").relations()
            ((1, 1), (2, 2), (2, 1))
            """
            graph = self._cover_graph
            elements = graph.elements
            return tuple(
                (elements[lower], elements[upper])
                for lower, uppers in enumerate(closure.strictly_above(graph.hasse))
                for upper in (lower, *uppers)
            )

        def height(self) -> int:
            """Return the number of elements in a longest chain, which is 0 for the empty poset.

            Returns
            -------
            int

            Examples
            --------
            >>> FencePoset("+--").height()
            3
            """
            return max(self._cover_graph.hasse.heights, default=-1) + 1

        def width(self) -> int:
            """Return the number of elements in a largest antichain, which is 0 for the empty poset.

            Returns
            -------
            int

            Examples
            --------
            >>> FencePoset.zigzag(7).width()
            4
            """
            return closure.width(self._cover_graph.hasse)

        def is_ranked(self) -> bool:
            """Return whether some function on the elements rises by exactly one along every cover.

            Minimal elements need not have the same rank, so every fence is ranked.

            Returns
            -------
            bool

            See Also
            --------
            rank_function

            Examples
            --------
            >>> CircularFence("++--").is_ranked(), CircularFence("++---").is_ranked()
            (True, False)
            """
            hasse = self._cover_graph.hasse
            return unranked_edge(hasse, tentative_ranks(hasse)) is None

        def rank_function(self) -> Callable[[Any], int]:
            """Return the function that rises by one along every cover, from 0 in each component.

            Returns
            -------
            function
                From the elements to the integers.

            Raises
            ------
            InputError
                If the poset is not ranked.

            See Also
            --------
            is_ranked, level_sets

            Examples
            --------
            >>> P = FencePoset("++-+")
            >>> list(map(P.rank_function(), P))
            [2, 1, 0, 1, 0]
            """
            graph = self._cover_graph
            ranks = tentative_ranks(graph.hasse)
            if edge := unranked_edge(graph.hasse, ranks):
                lower, upper = map(brief, graph.labels(edge))
                raise InputError(
                    f"{brief(self)} is not ranked: a cycle through the cover {lower} < {upper} has "
                    "different numbers of steps up and down; level_sets() needs no rank function"
                )
            return lambda element: ranks[graph.vertex(element)]

        def level_sets(self) -> tuple[tuple[Any, ...], ...]:
            """Group the elements by the length of a longest chain below them.

            The first level holds the minimal elements, so these need not be the ranks.

            Returns
            -------
            tuple of tuples
                Empty for the empty poset.

            See Also
            --------
            height, rank_function

            Examples
            --------
            >>> FencePoset("--+").level_sets()
            ((1, 4), (2,), (3,))
            """
            graph = self._cover_graph
            heights = graph.hasse.heights
            groups: list[list[Any]] = [[] for _ in range(max(heights, default=-1) + 1)]
            for element, level in zip(graph.elements, heights):
                groups[level].append(element)
            return tuple(map(tuple, groups))

        def moebius_function(self, a: Label, b: Label) -> int:
            r"""Return :math:`\mu(a, b)`, which is 0 unless ``a`` is below or equal to ``b``.

            It is 1 for ``a == b``, and otherwise :math:`\mu(a, c)` adds up to 0 over the interval.

            Parameters
            ----------
            a, b : Label
                Two elements.

            Returns
            -------
            int

            Examples
            --------
            >>> CircularFence("--++").moebius_function(1, 3)
            1
            """
            graph = self._cover_graph
            return closure.moebius(graph.hasse, graph.vertex(a), graph.vertex(b))

        def zeta_polynomial(self, t: ScalarLike = symbols.t, *, polys: bool = False) -> Expr:
            """Return the polynomial that counts the multichains of ``t - 1`` elements.

            That defines it for ``t >= 2``, so the empty poset gives 0. On the lattice of ideals of
            a poset it is the order polynomial of that poset.

            Parameters
            ----------
            t : ScalarLike
                The variable, or a value for it.
            polys : bool
                Return a ``Poly`` over ``QQ``.

            Returns
            -------
            expression or Poly

            Examples
            --------
            >>> FencePoset("+-").zeta_polynomial()
            2*t - 1
            """
            t = read_scalar(t, "t")
            polys = read_flag(polys, "polys")
            hasse = self._cover_graph.hasse
            if t.is_Integer:
                if t > hasse.size:
                    require_substitution([t], [self.height()], self.height())
                return constant(closure.count_multichains(hasse, int(t) - 1), polys)
            scaled = _scaled_zeta(closure.chain_counts(hasse, hasse.size))
            return univariate(scaled, t, factorial(len(scaled) - 1), polys)

        def characteristic_polynomial(
            self, q: ScalarLike = symbols.q, *, polys: bool = False
        ) -> Expr:
            r"""Return :math:`\sum_a \mu(\hat 0, a)\, q^{r - \operatorname{rank} a}`.

            The poset must be ranked and have a least element :math:`\hat 0`, of rank 0. The largest
            rank is :math:`r`.

            Parameters
            ----------
            q : ScalarLike
                The variable, or a value for it.
            polys : bool
                Return a ``Poly`` over ``QQ``.

            Returns
            -------
            expression or Poly

            Raises
            ------
            InputError
                If the poset has no least element, or is not ranked.

            See Also
            --------
            moebius_function, is_ranked

            Examples
            --------
            >>> CircularFence("--++").characteristic_polynomial()
            q**2 - 2*q + 1
            """
            q = read_scalar(q, "q")
            polys = read_flag(polys, "polys")
            hasse = self._cover_graph.hasse
            if (minima := hasse.heights.count(0)) != 1:
                raise InputError(
                    f"{brief(self)} has {minima} minimal elements; the characteristic polynomial "
                    "needs a least element"
                )
            rank = self.rank_function()
            elements = self._cover_graph.elements
            by_rank = [0] * self.height()
            for vertex, value in closure.moebius_row(hasse, range(hasse.size)).items():
                by_rank[rank(elements[vertex])] += value
            return univariate(by_rank[::-1], q, polys=polys, default=symbols.q)

        def is_isomorphic(self, other: FinitePosets.ParentMethods) -> bool:
            """Return whether a bijection of the elements carries one order onto the other.

            Parameters
            ----------
            other : Poset
                The second poset.

            Returns
            -------
            bool

            See Also
            --------
            dual

            Examples
            --------
            >>> FencePoset("+--").is_isomorphic(FencePoset("++-"))
            True
            """
            return are_isomorphic(self._cover_graph.hasse, cover_graph_of(other).hasse)

        # Counting. Nothing here lists what it counts.

        def order_polynomial(
            self,
            t: ScalarLike = symbols.t,
            strict: bool = False,
            *,
            polys: bool = False,
            algorithm: str = "auto",
            order: Iterable[Label] | None = None,
        ) -> Expr:
            r"""Return :math:`\Omega(P; t)`, which counts order-preserving maps to ``1..t``.

            A map ``f`` preserves order if ``f(a) <= f(b)`` whenever ``a <= b``. The empty poset
            gives 1.

            Parameters
            ----------
            t : symbol, expression or number
                The variable, or a value for it.
            strict : bool
                Count the maps that strictly increase along every relation. With ``order``, along
                those where the labels increase upward, so that reciprocity holds.
            polys : bool
                Return a SymPy ``Poly`` instead of an expression.
            algorithm : str
                ``"closed_form"`` for chains, zigzags and crowns; ``"transfer"`` (on a cycle, the
                trace formula) and ``"cuts"`` (inclusion and exclusion) for fences and circular
                fences; ``"forest"`` for cover graphs without cycles; ``"determinant"`` for skew
                shapes and ``"pfaffian"`` for shifted ones, with any labels; ``"elimination"`` for
                narrow cover graphs; ``"ideals"`` for any poset. ``"auto"`` splits the poset into
                components and ordinal summands, and takes the fastest for each.
            order : sequence, optional
                All elements, by increasing label. Count the :math:`(P, \omega)`-partitions: the
                maps that are strict wherever the labels decrease upward. The default is a natural
                labelling.

            Returns
            -------
            sympy.Expr or sympy.Poly

            Raises
            ------
            InputError
                If the named algorithm does not apply.
            LimitError
                If the job is out of reach.

            See Also
            --------
            order_preserving_maps, ehrhart_polynomial, FencePoset.record_polynomial

            References
            ----------
            [Huang2026]_, Lemma 3.2 (fences) and Proposition 4.1 (circular fences).

            Examples
            --------
            >>> FencePoset("+-+-").order_polynomial()
            2*t**5/15 + t**4/3 + t**3/3 + t**2/6 + t/30
            >>> FencePoset("+-+-").order_polynomial(3, strict=True)
            13
            >>> Poset.chain(3).order_polynomial(order=[2, 1, 3])
            t**3/6 - t/6
            """
            graph = self._cover_graph
            t = read_scalar(t, "t")
            strict = read_flag(strict, "strict")
            row = read_choice(algorithm, {"auto": None, **ALGORITHMS})
            polys = read_flag(polys, "polys")
            labelled = graph.read_labelling(order)
            if t.is_Integer and algorithm == "auto":
                return constant(graph.count_maps(t, strict, labelled), polys)
            require_substitution([t], [graph.size], graph.size)
            scaled: Sequence[int] | None
            if row is None:
                scaled = graph.labelled_counter(labelled).polynomial
            elif labelled is None:
                scaled = polynomial_by(row, graph.counter if row.reads_signs else graph.hasse)
            else:
                scaled = labelled_polynomial_by(row, labelled)
            if scaled is None:
                assert row is not None
                labels = "" if labelled is None else ", and a labelling that it can count"
                raise InputError(
                    f"algorithm {algorithm!r} does not apply to {brief(self._as_poset())}: "
                    f"it needs {row.needs}{labels}"
                )
            if strict:
                scaled = strict_polynomial(scaled)
            return univariate(scaled, t, factorial(graph.size), polys)

        def q_order_polynomial(
            self, m: ScalarLike, q: ScalarLike = symbols.q, *, polys: bool = False
        ) -> Expr:
            r"""Return the sum of :math:`q^{\sum_a (f(a) - 1)}` over the maps to ``1..m``.

            The maps preserve order. The sum is the principal specialization, in ``m`` variables, of
            :meth:`p_partition_enumerator`. It takes polynomial time on fences, cycles, forests and
            other narrow posets. The empty poset gives 1.

            Parameters
            ----------
            m : int, symbol or expression
                The number of values, at least 0.
            q : ScalarLike
                The variable, or a value for it.
            polys : bool
                Return a ``Poly`` over ``QQ``; for a symbolic ``m``, one in ``q**m`` over ``ZZ(q)``.

            Returns
            -------
            expression or Poly
                For a symbolic ``m``, a sum of q-binomial coefficients that is right for every
                integer ``m >= 0``; at ``q = 1``, the order polynomial.

            Raises
            ------
            InputError
                If ``m`` is symbolic and ``q`` is a root of unity of an order from 2 to the number
                of elements.
            LimitError
                If the job is out of reach.

            See Also
            --------
            order_polynomial, rank_polynomial

            Examples
            --------
            >>> FencePoset("+").q_order_polynomial(3)
            q**4 + q**3 + 2*q**2 + q + 1
            >>> FencePoset("+").q_order_polynomial(t)
            (1 - q**t)*(1 - q**(t + 1))/((1 - q)*(1 - q**2))
            """
            graph = self._cover_graph
            point = read_scalar(q, "q")
            as_poly = read_flag(polys, "polys")
            if (values := _as_symbolic(m)) is not None:
                return _symbolic_q_order_polynomial(graph, values, normalize(point), as_poly)
            m = read_integer(m, "m", 0)
            if point == 1 or m <= 1 or not graph.size:
                variable = point if point.is_Symbol else symbols.q
                return constant(graph.count_maps(Integer(m)), as_poly, variable)
            if point == 0:
                return constant(1, as_poly, symbols.q)
            degree = graph.size * (m - 1)
            if point.is_Rational and point != -1 and m > graph.size and not as_poly:
                require_monomials([point], degree, graph.size * (most_descents(graph.hasse) + 1))
                return _symbolic_q_order_polynomial(graph, Integer(m), point, polys=False)
            require_work(f"a polynomial of degree {brief(degree)}", 2 * STEPS_PER_FACTOR * degree)
            require_substitution([point], [degree], graph.size)
            counts = counts_by_total(graph.hasse, m, graph.counter.count_maps(m))
            return univariate(counts, point, polys=as_poly, default=symbols.q)

        def ehrhart_polynomial(self, t: ScalarLike = symbols.t, *, polys: bool = False) -> Expr:
            r"""Return :math:`\Omega(P; t + 1)`, the Ehrhart polynomial of the order polytope.

            It counts the integer points of ``t`` times the polytope of order-preserving maps to the
            interval :math:`[0, 1]`. The empty poset gives 1.

            Parameters
            ----------
            t : symbol, expression or number
                The variable, or a value for it.
            polys : bool
                Return a SymPy ``Poly`` instead of an expression.

            Returns
            -------
            sympy.Expr or sympy.Poly

            See Also
            --------
            order_polynomial, eulerian_polynomial

            Examples
            --------
            >>> FencePoset("+").ehrhart_polynomial()
            t**2/2 + 3*t/2 + 1
            """
            graph = self._cover_graph
            t = read_scalar(t, "t")
            polys = read_flag(polys, "polys")
            if t.is_Integer:
                return constant(graph.count_maps(t + 1), polys)
            require_substitution([t], [graph.size], graph.size)
            scaled = shift_by_one(graph.counter.polynomial)
            return univariate(scaled, t, factorial(graph.size), polys)

        def eulerian_polynomial(
            self,
            t: ScalarLike = symbols.t,
            *,
            polys: bool = False,
            order: Iterable[Label] | None = None,
        ) -> Expr:
            """Return the :math:`h^*`-polynomial of the order polytope.

            It counts linear extensions by descents, under a natural labelling; its constant term is
            1. The empty poset gives 1.

            Parameters
            ----------
            t : symbol, expression or number
                The variable, or a value for it.
            polys : bool
                Return a SymPy ``Poly`` instead of an expression.
            order : sequence, optional
                All elements, by increasing label. Count the descents of these labels instead; the
                constant term is 0 unless the labelling is natural.

            Returns
            -------
            sympy.Expr or sympy.Poly

            See Also
            --------
            ehrhart_polynomial, linear_extensions, p_partition_enumerator

            Examples
            --------
            >>> FencePoset.zigzag(5).eulerian_polynomial()
            t**3 + 7*t**2 + 7*t + 1
            >>> Poset("abc", [("a", "c"), ("b", "c")]).eulerian_polynomial(order="cab")
            t**2 + t
            """
            graph = self._cover_graph
            t = read_scalar(t, "t")
            polys = read_flag(polys, "polys")
            labelled = graph.read_labelling(order)
            if t in (0, 1):
                count = graph.counter.count_extensions() if t else int(labelled is None)
                return constant(count, polys)
            fewest, most = labelled.descent_range() if labelled else (0, most_descents(graph.hasse))
            require_substitution([t], [most], graph.size)
            if fewest == most:
                counts = [0] * most + [graph.counter.count_extensions()]
            else:
                counts = graph.labelled_counter(labelled).eulerian_polynomial(most)
            return univariate(counts, t, polys=polys)

        def rank_polynomial(
            self,
            q: ScalarLike = symbols.q,
            *,
            polys: bool = False,
            weights: Mapping[Any, ScalarLike] | None = None,
        ) -> Expr:
            """Return the sum of ``q**len(I)`` over the lower ideals ``I``.

            A lower ideal is a subset that contains everything below each of its elements. The empty
            poset gives 1.

            Parameters
            ----------
            q : symbol, expression or number
                The variable, or a value for it.
            polys : bool
                Return a SymPy ``Poly`` instead of an expression.
            weights : dict, optional
                A weight for some elements, in place of ``q``. An ideal counts as the product of the
                weights of its elements.

            Returns
            -------
            sympy.Expr or sympy.Poly

            See Also
            --------
            order_polynomial

            Examples
            --------
            >>> FencePoset("-+").rank_polynomial()
            q**3 + q**2 + 2*q + 1
            >>> FencePoset("-+").rank_polynomial(weights={1: x, 2: 5})
            6*q*x + q + x + 1
            """
            graph = self._cover_graph
            q = read_scalar(q, "q")
            polys = read_flag(polys, "polys")
            if weights is not None:
                return _weighted_rank_polynomial(graph, _read_weights(graph, weights, q), polys)
            if not q.is_Symbol:
                if q in (0, 1):
                    # The ideals are the maps to a chain of two.
                    return constant(graph.counter.count_maps(2) if q else 1, polys, symbols.q)
                # A coefficient has up to n bits, as many as the factorial of n / log(n).
                size = graph.size
                require_substitution([q], [size], size // max(size.bit_length(), 1) + 1)
            return univariate(graph.counter.rank_polynomial(), q, polys=polys, default=symbols.q)

        def spectrum(self, a: Label) -> tuple[int, ...]:
            """Count the linear extensions with the element ``a`` in place ``1, ..., n``.

            Parameters
            ----------
            a : hashable
                An element.

            Returns
            -------
            tuple of int
                Entry ``k - 1`` counts the extensions with ``a`` in place ``k``.

            Raises
            ------
            InputError
                If ``a`` is not an element.

            See Also
            --------
            linear_extensions

            Examples
            --------
            >>> FencePoset.zigzag(5).spectrum(3)
            (0, 0, 4, 6, 6)
            """
            graph = self._cover_graph
            return tuple(graph.counter.spectrum(graph.vertex(a)))

        def p_partition_enumerator(self, order: Iterable[Label] | None = None) -> Any:
            """Return the sum of F over the descent sets of the labelled linear extensions.

            It enumerates the order-preserving maps to the positive integers that are strict
            wherever the labels decrease upward. The empty poset gives 1.

            Parameters
            ----------
            order : sequence, optional
                All elements, by increasing label. The default is a natural labelling.

            Returns
            -------
            QSymElement
                In the fundamental basis.

            See Also
            --------
            linear_extensions, RecordPoset.pointed_enumerator

            Examples
            --------
            >>> P = Poset("abc", [("a", "c"), ("b", "c")])
            >>> P.p_partition_enumerator(), P.p_partition_enumerator("cab")
            (F[1, 2] + F[3], F[1, 1, 1] + F[2, 1])
            """
            graph = self._cover_graph
            by_label = (
                graph.hasse.order if order is None else graph.read_ordering(order, "the labelling")
            )
            labels = inverse([vertex + 1 for vertex in by_label])
            return _posets().labelled_enumerator(graph.hasse, labels)

        def linear_extensions(self) -> Any:
            """Return the lazy set of orderings of the elements in which lower ones come first.

            The empty poset has one, the empty tuple.

            Returns
            -------
            LinearExtensions

            See Also
            --------
            spectrum, eulerian_polynomial

            Examples
            --------
            >>> FencePoset("+-").linear_extensions().list()
            ((2, 1, 3), (2, 3, 1))
            >>> FencePoset.zigzag(20).linear_extensions().cardinality()
            370371188237525
            """
            return _posets().LinearExtensions(self)

        def order_preserving_maps(self, m: int) -> Any:
            """Return the lazy set of order-preserving maps to ``1..m``.

            A map is the tuple of its values, in the order of :attr:`elements`.

            Parameters
            ----------
            m : int
                The number of values, at least 0.

            Returns
            -------
            OrderPreservingMaps

            See Also
            --------
            order_polynomial

            Examples
            --------
            >>> FencePoset("+").order_preserving_maps(2).list()
            ((1, 1), (2, 1), (2, 2))
            """
            return _posets().OrderPreservingMaps(self, m)

        # Ideals

        def order_ideals(self) -> Any:
            """Return the lazy set of lower ideals, the empty one included.

            It counts and samples without listing, wherever the order polynomial does.

            Returns
            -------
            OrderIdeals

            See Also
            --------
            antichains, order_ideals_lattice, rank_polynomial

            Examples
            --------
            >>> [sorted(ideal) for ideal in FencePoset("+").order_ideals()]
            [[], [2], [1, 2]]
            >>> FencePoset.zigzag(100).order_ideals().cardinality()
            927372692193078999176
            """
            return _posets().OrderIdeals(self)

        def antichains(self) -> Any:
            """Return the lazy set of antichains, the empty one included.

            Returns
            -------
            Antichains

            See Also
            --------
            order_ideals, width

            Examples
            --------
            >>> A = FencePoset("+-").antichains()
            >>> A.cardinality(), {1, 3} in A, {1, 2} in A
            (5, True, False)
            """
            return _posets().Antichains(self)

        def order_ideals_lattice(self) -> Any:
            """Return the distributive lattice of the lower ideals under inclusion.

            Returns
            -------
            Poset
                Its elements are frozensets, by increasing size.

            See Also
            --------
            order_ideals

            Examples
            --------
            >>> P = FencePoset("+-")
            >>> P.order_ideals_lattice().zeta_polynomial() == P.order_polynomial()
            True
            """
            graph = self._cover_graph
            hasse = graph.hasse
            require_size(least_ideals(hasse), "a lattice of ideals")
            count = graph.counter.count_maps(2)
            require_size(count, "a lattice of ideals")
            # An ideal has about half as many covers as the widest level has elements.
            steps = count * (1 + hasse.widest_level) * _STEPS_PER_BUILT_ITEM // 2
            require_work(f"a lattice of {count} ideals", steps, count * _ideal_bytes(hasse.size))
            lattice = IdealLattice(hasse)
            ideals = [graph.subset(closure.members(mask)) for mask in lattice.masks]
            covers = (
                (ideal, ideals[k]) for ideal, ups in zip(ideals, lattice.covers) for _, k in ups
            )
            return _posets().Poset(ideals, covers)

        def order_ideal(self, elements: Iterable[Label]) -> frozenset[Any]:
            """Return the lower ideal of all that lies below or at one of the elements.

            Parameters
            ----------
            elements : iterable
                Any elements.

            Returns
            -------
            frozenset

            See Also
            --------
            order_filter

            Examples
            --------
            >>> sorted(FencePoset("+-+-").order_ideal([3]))
            [2, 3, 4]
            """
            graph = self._cover_graph
            return graph.subset(
                closure.reachable(graph.hasse.down, list(graph.read_subset(elements)))
            )

        def order_filter(self, elements: Iterable[Label]) -> frozenset[Any]:
            """Return the upper ideal of all that lies above or at one of the elements.

            Parameters
            ----------
            elements : iterable
                Any elements.

            Returns
            -------
            frozenset

            See Also
            --------
            order_ideal

            Examples
            --------
            >>> sorted(FencePoset("+-+-").order_filter([2]))
            [1, 2, 3]
            """
            graph = self._cover_graph
            return graph.subset(
                closure.reachable(graph.hasse.up, list(graph.read_subset(elements)))
            )

        def order_ideal_toggle(self, ideal: Iterable[Label], a: Label) -> frozenset[Any]:
            """Add or remove ``a`` if that leaves a lower ideal; else change nothing.

            Parameters
            ----------
            ideal : iterable
                The elements of a lower ideal.
            a : Label
                An element.

            Returns
            -------
            frozenset

            Raises
            ------
            InputError
                If the set is not a lower ideal.

            Examples
            --------
            >>> P = FencePoset("+-")
            >>> sorted(P.order_ideal_toggle({2}, 1)), sorted(P.order_ideal_toggle({1, 2}, 2))
            ([1, 2], [1, 2])
            """
            graph = self._cover_graph
            vertices = graph.read_ideal(ideal)
            vertex = graph.vertex(a)
            lowers, uppers = graph.hasse.down[vertex], graph.hasse.up[vertex]
            if vertices.issuperset(lowers) and vertices.isdisjoint(uppers):
                vertices ^= {vertex}
            return graph.subset(vertices)

        def rowmotion(self, ideal: Iterable[Label]) -> frozenset[Any]:
            """Return the lower ideal below the minimal elements outside this one.

            Parameters
            ----------
            ideal : iterable
                The elements of a lower ideal.

            Returns
            -------
            frozenset

            Raises
            ------
            InputError
                If the set is not a lower ideal.

            See Also
            --------
            rowmotion_orbits, order_ideal_toggle

            Examples
            --------
            >>> sorted(FencePoset("+-").rowmotion({1, 2}))
            [2, 3]
            """
            graph = self._cover_graph
            return graph.subset(listing.rowmotion(graph.hasse, graph.read_ideal(ideal)))

        def rowmotion_orbits(self) -> tuple[tuple[frozenset[Any], ...], ...]:
            """Return the orbits of :meth:`rowmotion`, which permutes the lower ideals.

            Returns
            -------
            tuple of tuples of frozensets
                In each orbit, an ideal is followed by its image. The first starts with the empty
                ideal.

            Examples
            --------
            >>> [list(map(sorted, orbit)) for orbit in FencePoset("+-").rowmotion_orbits()]
            [[[], [2], [1, 2, 3]], [[2, 3], [1, 2]]]
            """
            graph = self._cover_graph
            hasse = graph.hasse
            job = f"listing the ideals of {hasse.size} elements"
            steps_each = 150 + 5 * hasse.size * addition_steps(hasse.size)
            # A lower bound refuses a hopeless job before the ideals are counted.
            require_work(job, least_ideals(hasse) * steps_each)
            count = graph.counter.count_maps(2)
            require_work(job, count * steps_each, count * _ideal_bytes(hasse.size))
            return tuple(listing.rowmotion_orbits(hasse, graph.elements))

        # New posets

        def dual(self) -> Any:
            """Return the poset with every relation reversed.

            Returns
            -------
            Poset
                It has the same elements.

            Examples
            --------
            >>> Poset("ab", [("a", "b")]).dual()
            Poset(['a', 'b'], [('b', 'a')])
            """
            graph = self._cover_graph
            # The reversed covers are covers, so they need no search for implied relations.
            hasse = Hasse(graph.size, ((upper, lower) for lower, upper in graph.hasse.edges()))
            return _posets().poset_of(ListedGraph(graph.elements, hasse))

        def subposet(self, elements: Iterable[Label]) -> Any:
            """Return some elements with all the relations that they have in this poset.

            Parameters
            ----------
            elements : iterable
                The elements to keep.

            Returns
            -------
            Poset

            Examples
            --------
            >>> FencePoset("---").subposet({1, 4})
            Poset([1, 4], [(1, 4)])
            """
            graph = self._cover_graph
            vertices = sorted(graph.read_subset(elements))
            return _poset_on(graph.labels(vertices), closure.induced_covers(graph.hasse, vertices))

        def relabel(
            self,
            mapping: Mapping[Any, Label] | Callable[[Any], Label] | Sequence[Label] | None = None,
        ) -> Any:
            """Return the same order on new labels.

            Parameters
            ----------
            mapping : dict, function or sequence, optional
                The new label of each element; a sequence follows :attr:`elements`. The default
                numbers the elements from 0, along a linear extension.

            Returns
            -------
            Poset

            Raises
            ------
            InputError
                If an element has no label, or two have the same.

            Examples
            --------
            >>> FencePoset("+").relabel({1: "top", 2: "bottom"}).cover_relations()
            (('bottom', 'top'),)
            """
            graph = self._cover_graph
            return _poset_on(_read_relabelling(graph, mapping), graph.hasse.edges())

        def connected_components(self) -> tuple[Any, ...]:
            """Return the subposets on the connected components of the Hasse diagram.

            Returns
            -------
            tuple of Poset
                Empty for the empty poset.

            See Also
            --------
            disjoint_union, ordinal_summands

            Examples
            --------
            >>> Poset("abc", [("a", "c")]).connected_components()
            (Poset(['a', 'c'], [('a', 'c')]), Poset(['b'], []))
            """
            graph = self._cover_graph
            return _convex_parts(graph, graph.hasse.components())

        def ordinal_summands(self) -> tuple[Any, ...]:
            """Return the smallest subposets that lie wholly one below the next, from the bottom.

            Returns
            -------
            tuple of Poset
                As in Sage, the empty poset is its own only summand.

            See Also
            --------
            ordinal_sum, connected_components

            Examples
            --------
            >>> [part.elements for part in FencePoset("+-").ordinal_summands()]
            [(2,), (1, 3)]
            """
            graph = self._cover_graph
            return _convex_parts(graph, ordinal_summands(graph.hasse) or [[]])

        def disjoint_union(self, other: FinitePosets.ParentMethods) -> Any:
            """Return the two posets side by side, with elements ``(0, a)`` and ``(1, b)``.

            Each side keeps its order, and elements of different sides are incomparable.

            Parameters
            ----------
            other : Poset
                The second poset.

            Returns
            -------
            Poset

            See Also
            --------
            ordinal_sum, product

            Examples
            --------
            >>> Poset("a").disjoint_union(Poset("a"))
            Poset([(0, 'a'), (1, 'a')], [])
            """
            return _sum(read_poset(self), read_poset(other), is_ordinal=False)

        def ordinal_sum(self, other: FinitePosets.ParentMethods) -> Any:
            """Return this poset placed below ``other``, with elements ``(0, a)`` and ``(1, b)``.

            Each side keeps its order, and every ``(0, a)`` is below every ``(1, b)``.

            Parameters
            ----------
            other : Poset
                The second poset.

            Returns
            -------
            Poset

            See Also
            --------
            disjoint_union, product

            Examples
            --------
            >>> Poset("a").ordinal_sum(Poset("b")).cover_relations()
            (((0, 'a'), (1, 'b')),)
            """
            return _sum(read_poset(self), read_poset(other), is_ordinal=True)

        def product(self, other: FinitePosets.ParentMethods) -> Any:
            """Return the pairs ``(a, b)``, ordered in both coordinates at once.

            So ``(a, b) <= (c, d)`` when ``a <= c`` in this poset and ``b <= d`` in ``other``.

            Parameters
            ----------
            other : Poset
                The second poset.

            Returns
            -------
            Poset
                It is empty if either factor is.

            See Also
            --------
            disjoint_union, ordinal_sum

            Examples
            --------
            >>> chain = FencePoset("--")
            >>> chain.product(chain).linear_extensions().cardinality()
            42
            """
            left, right = self._cover_graph, cover_graph_of(other)
            size = left.size * right.size
            require_size(size)
            covers = left.size * right.hasse.edge_count + right.size * left.hasse.edge_count
            require_work(f"a product of {size} elements", _STEPS_PER_BUILT_ITEM * (size + covers))
            left_covers = map(left.labels, left.covers())
            right_covers = map(right.labels, right.covers())
            return _posets().Poset(
                product(left.elements, right.elements),
                chain(
                    (((a, c), (b, c)) for a, b in left_covers for c in right.elements),
                    (((c, a), (c, b)) for a, b in right_covers for c in left.elements),
                ),
            )

        # Pictures and conversions

        def plot(
            self,
            ax: Axes | None = None,
            *,
            labels: bool | Mapping[Any, object] | None = True,
            colours: object = None,
            highlight: Iterable[Label] = (),
        ) -> Axes:
            """Draw the Hasse diagram with matplotlib.

            Parameters
            ----------
            ax : matplotlib.axes.Axes, optional
                The axes to draw on; new ones by default.
            labels : bool or dict
                ``True`` shows the elements, and ``False`` or ``None`` nothing. A dictionary gives
                the text of its keys, and leaves the other elements blank. A SymPy label is
                typeset as mathematics, and a string stays text.
            colours : colour or dict, optional
                One fill for all elements, or a fill for some. A colour is a name or ``"#rrggbb"``.
            highlight : iterable
                Elements to set off with a ring and a tint, such as an ideal.

            Returns
            -------
            matplotlib.axes.Axes
                The axes drawn on.

            See Also
            --------
            tikz

            Examples
            --------
            >>> ax = FencePoset("+-").plot(highlight={2})
            """
            graph = self._cover_graph
            shown = diagram(self, read_labels(labels, graph.elements, graph.vertex))
            style = read_style(colours, highlight, graph.size, graph.vertex)
            return plots.hasse_diagram(shown, ax, style)

        def tikz(
            self,
            *,
            labels: bool | Mapping[Any, object] | None = True,
            colours: object = None,
            highlight: Iterable[Label] = (),
        ) -> str:
            r"""Return the Hasse diagram as LaTeX code that needs only ``\usepackage{tikz}``.

            Parameters
            ----------
            labels : bool or dict
                ``True`` shows the elements, and ``False`` or ``None`` nothing. A dictionary gives
                the text of its keys, and leaves the other elements blank. A SymPy label is
                typeset as mathematics, and a string stays text.
            colours : colour or dict, optional
                One fill for all elements, or a fill for some. A colour is a name or ``"#rrggbb"``.
            highlight : iterable
                Elements to set off with a ring and a tint, such as an ideal.

            Returns
            -------
            str
                A ``tikzpicture`` environment.

            See Also
            --------
            plot

            Examples
            --------
            >>> print(FencePoset("+").tikz())
            \begin{tikzpicture}[...]
              \node[element] (v0) at (0.000, 1.000) {1};
              \node[element] (v1) at (0.800, 0.000) {2};
              \draw (v1) -- (v0);
            \end{tikzpicture}
            """
            graph = self._cover_graph
            shown = diagram(self, read_labels(labels, graph.elements, graph.vertex))
            style = read_style(colours, highlight, graph.size, graph.vertex)
            return markup.tikz(shown, style)

        def to_networkx(self) -> DiGraph[Label]:
            """Return the Hasse diagram as a networkx ``DiGraph``, with edges that point upward.

            Returns
            -------
            networkx.DiGraph
                It has a node for each element and an edge for each cover.

            See Also
            --------
            from_networkx, cover_relations

            Examples
            --------
            >>> list(FencePoset("+-").to_networkx().edges)
            [(2, 1), (2, 3)]
            """
            return graphs.to_digraph(self._cover_graph.elements, self.cover_relations())

        def to_sage(self) -> sagemath.SageObject:
            """Return Sage's poset with the same labels.

            Returns
            -------
            finite poset of Sage
                A facade, so that its elements are the labels themselves.

            Raises
            ------
            ImportError
                If Sage is not installed.

            See Also
            --------
            from_sage

            Examples
            --------
            >>> FencePoset("+-").to_sage()  # doctest: +SKIP
            Finite poset containing 3 elements
            """
            return sagemath.poset_to_sage(self._cover_graph.elements, self.cover_relations())


def read_poset(value: Any) -> Any:
    """Return any parent in the category of finite posets as a ``Poset``, refusing anything else."""
    if not isinstance(value, FinitePosets.ParentMethods):
        raise InputTypeError(f"got {brief(value)}; expected a Poset")
    return value._as_poset()


def cover_graph_of(value: Any) -> CoverGraph:
    """Return the cover graph of a finite poset, refusing anything else."""
    graph: CoverGraph = read_poset(value)._cover_graph
    return graph


def constant(count: int, polys: bool, default: Symbol = symbols.t) -> Expr:
    """Return a count as a SymPy integer, or as a constant ``Poly``."""
    return Poly(count, default, domain=QQ) if polys else Integer(count)


def diagram(poset: Any, labels: Iterable[object] | None = None) -> layout.Diagram:
    """Return the Hasse diagram with a point for each element, and its own or these labels."""
    graph = cover_graph_of(poset)
    # Each edge is kept clear of each vertex.
    require_work(f"a diagram of {graph.size} elements", graph.size**2)
    shown = list(graph.elements if labels is None else labels)
    texts = list(map(label_text, shown))
    return layout.diagram(texts, graph.points(), graph.hasse, label_formulas(shown))


@cache
def _posets() -> Any:
    """Return the module with ``Poset`` and the other classes that generic methods return.

    ``Poset`` inherits from this category, so it can be looked up only when a method is called.
    """
    return import_module("..posets.poset", __package__)


def _as_symbolic(value: Any) -> Expr | None:
    """Return an expression that is no number, and ``None`` for anything else."""
    try:
        scalar = read_scalar(value)
    except BAD_INPUT:
        return None
    return None if scalar.is_number else scalar


def _symbolic_q_order_polynomial(graph: CoverGraph, m: Expr, q: Expr, polys: bool) -> Expr:
    """Return the q-order polynomial as a formula that holds for every integer ``m >= 0``."""
    size = graph.size
    require_whole(m, "m")
    refuse_namesakes(m, q)
    if m.free_symbols & q.free_symbols:
        raise InputError(
            f"m = {brief(m)} and q = {brief(q)} share a symbol; expected the number of values "
            "first, and then a variable of its own"
        )
    if q == 1:
        require_substitution([m], [size], size)
        return univariate(graph.counter.polynomial, m, factorial(size), polys)
    if polys and not q.is_Symbol:
        raise InputError(
            f"with a symbolic m, polys=True gives a polynomial in q**m, and q is {brief(q)}; "
            "pass a symbol, or leave polys=False"
        )
    if q == 0:
        # Only the constant map to 1 is left, if there is a value at all.
        return 1 - KroneckerDelta(m, 0) if size else Integer(1)
    # For d descents there is a polynomial in q, and a q-binomial coefficient.
    descents = range(most_descents(graph.hasse) + 1)
    terms = sum(d * (size - 1 - d) + 1 for d in descents)
    steps = 8 * STEPS_PER_FACTOR * (terms + 2 * size * len(descents))
    require_work(f"the q-order polynomial of {size} elements for a symbolic m", steps)
    if q.is_Rational:
        require_monomials([q], size * size, len(descents))
    q_denominator(range(1, size + 1), m, q)  # Refuse a root of unity before counting.
    rows = counts_by_descents(graph.hasse, graph.counter.count_extensions())
    if polys:
        return q_binomial_poly(rows, size, m, q)
    weights = (Add(*(count * q**k for k, count in enumerate(row) if count)) for row in rows)
    return q_binomial_sum({(size, d + 1): weight for d, weight in enumerate(weights)}, m, q)


def _read_weights(graph: CoverGraph, weights: Any, default: Expr) -> list[Expr]:
    if not is_mapping(weights):
        raise InputTypeError(f"the weights are {brief(weights)}; expected a dictionary by element")
    values = [default] * graph.size
    for element in weights:
        values[graph.vertex(element)] = read_scalar(weights[element], f"the weight of {element!r}")
    return values


def _weighted_rank_polynomial(graph: CoverGraph, weights: list[Expr], polys: bool) -> Expr:
    # A chain of ideals gives a new monomial at each weight that is no number.
    least = sum(not weight.is_Rational for weight in weights) if all(weights) else 0
    require_work(f"the weighted rank polynomial of {graph.size} elements", 10 * least**2)
    # Each weight is a fraction times powers, whose bases become the variables.
    split = [weight.as_coeff_Mul(rational=True) for weight in weights]
    powers = [dict(map(_as_power, Mul.make_args(rest))) if rest != 1 else {} for _, rest in split]
    degrees: Counter[Expr] = Counter()
    for each in powers:
        degrees.update(each)
    bases = sorted(degrees, key=default_sort_key)
    # The exponents are the digits of one integer.
    places = dict(zip(bases, accumulate((degrees[base] + 1 for base in bases), mul, initial=1)))
    packed = [
        Weight(int(number.p), int(number.q), sum(places[base] * k for base, k in each.items()))
        for (number, _), each in zip(split, powers)
    ]
    total = weigh_ideals(graph.hasse, packed)
    require_work(f"a polynomial of {len(total)} terms", 10 * len(total) * len(bases))
    terms = {
        tuple(number // places[base] % (degrees[base] + 1) for base in bases): coefficient
        for number, coefficient in total.items()
    }
    return multivariate(terms, bases, prod(w.denominator for w in packed), polys, symbols.q)


def _as_power(factor: Expr) -> tuple[Expr, int]:
    if factor.is_Pow and factor.exp.is_Integer:
        return (factor.base if factor.exp > 0 else 1 / factor.base), abs(int(factor.exp))
    return factor, 1


def _ideal_bytes(size: int) -> int:
    """Estimate one ideal as a set, which holds half of the elements on average."""
    return 220 + 20 * size


def _poset_on(labels: Sequence[Any], covers: Iterable[tuple[int, int]]) -> Any:
    return _posets().Poset(labels, ((labels[a], labels[b]) for a, b in covers))


def _convex_parts(graph: CoverGraph, groups: Iterable[list[int]]) -> tuple[Any, ...]:
    return tuple(
        _poset_on(graph.labels(group), graph.hasse.induced(group).edges())
        for group in map(sorted, groups)
    )


def _sum(left: Any, right: Any, is_ordinal: bool) -> Any:
    """Return the ordinal sum or the disjoint union of two posets."""
    require_size(left.cardinality() + right.cardinality())
    tops = left.maximal_elements() if is_ordinal else ()
    bottoms = right.minimal_elements() if is_ordinal else ()
    require_work("the covers of an ordinal sum", 0, memory=300 * len(tops) * len(bottoms))
    sides = tuple(enumerate((left, right)))
    return _posets().Poset(
        [(side, a) for side, poset in sides for a in poset],
        chain(
            (((side, a), (side, b)) for side, poset in sides for a, b in poset.cover_relations()),
            (((0, a), (1, b)) for a, b in product(tops, bottoms)),
        ),
    )


def _read_relabelling(graph: CoverGraph, mapping: Any) -> Sequence[Any]:
    """Return the new label of each vertex."""
    labels: Sequence[Any]
    if mapping is None:
        place = {vertex: index for index, vertex in enumerate(graph.hasse.order)}
        return [place[vertex] for vertex in range(graph.size)]
    if is_mapping(mapping):
        try:
            labels = [mapping[element] for element in graph.elements]
        except KeyError as missing:
            raise InputError(f"the relabelling has no label for {brief(*missing.args)}") from None
    # A permutation of Sage is both a function and a list, and is used as a function.
    elif callable(mapping):
        labels = list(map(mapping, graph.elements))
    else:
        labels = read_sequence(mapping, "the relabelling")
    if len(labels) != graph.size:
        raise InputError(f"the relabelling has {len(labels)} labels; expected {graph.size}")
    owners: dict[Any, Any] = {}
    for element, label in zip(graph.elements, labels):
        if isinstance(label, Label) and owners.setdefault(label, element) is not element:
            raise InputError(
                f"the relabelling is not injective: {brief(owners[label])} and {brief(element)} "
                f"both become {brief(label)}"
            )
    return labels


def _scaled_zeta(chains: list[int]) -> list[int]:
    """Return ``degree!`` times the zeta polynomial, from the numbers of chains of each size."""
    require_work("the zeta polynomial", 3 * quadratic_steps(len(chains)))
    # A chain of k + 1 elements gives binomial(t - 2, k) multichains. Sum them by Horner's rule.
    scaled = chains[-1:] or [0]
    weight = 1
    for k in reversed(range(len(chains) - 1)):
        weight *= k + 1
        scaled = times_linear(scaled, -2 - k)
        scaled[0] += weight * chains[k]
    return scaled
