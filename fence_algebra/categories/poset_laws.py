"""The laws of finite posets. Small cases are counted here from ``le`` alone, with no kernel."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import wraps
from itertools import permutations, product
from math import comb, factorial
from typing import Any

from sympy import Dummy, Poly

from ..errors import LimitError
from ..runtime.settings import options
from .category import Category, Counterexamples, LawDoesNotApply, LawSkipped, Samples

Law = Callable[[Any, Any, Samples], Counterexamples]

_LARGEST_COUNTED = 10
_LARGEST_PERMUTED = 6
_LARGEST_EXPANDED = 300
# About a second.
_STEPS_PER_LAW = 3 * 10**7
_SAMPLED_SPECTRA = 3
_T = Dummy("t")


def _up_to(largest: int) -> Callable[[Law], Law]:
    """Skip a law on a larger poset, and where one of its jobs would take long."""

    def decorate(law: Law) -> Law:
        @wraps(law)
        def guarded(self: Category, poset: Any, elements: Samples) -> Counterexamples:
            if poset.cardinality() > largest:
                raise LawSkipped(f"it runs up to {largest} elements")
            try:
                with options(max_work=_STEPS_PER_LAW):
                    found = list(law(self, poset, elements))
            except LimitError:
                raise LawSkipped("it would take long at this size") from None
            yield from found

        return guarded

    return decorate


def _ideals(poset: Any) -> tuple[list[int], list[int]]:
    """Return the set strictly below each element, and the lower ideals, all as bit masks."""
    members = list(iter(poset))
    below = [
        sum(1 << j for j, a in enumerate(members) if a != b and poset.le(a, b)) for b in members
    ]
    return below, [s for s in range(1 << len(members)) if _shadow(below, s) & ~s == 0]


def _shadow(below: list[int], subset: int) -> int:
    """Return all that lies strictly below some element of a subset."""
    shadow = 0
    for place, mask in enumerate(below):
        shadow |= mask if subset >> place & 1 else 0
    return shadow


def _map_counts(poset: Any, strict: bool) -> dict[int, int]:
    """Count the maps to ``1..m``, for enough ``m`` to fix the polynomial, as chains of ideals."""
    below, ideals = _ideals(poset)
    # In a strict map, all that lies below the new elements has a smaller value.
    needed = {ideal: _shadow(below, ideal) if strict else 0 for ideal in ideals}
    earlier = {b: [a for a in ideals if not (a & ~b or needed[b] & ~a)] for b in ideals}
    ways = {ideal: int(not ideal) for ideal in ideals}
    counts = {}
    for m in range(1, len(below) + 2):
        ways = {ideal: sum(map(ways.__getitem__, earlier[ideal])) for ideal in ideals}
        counts[m] = ways[ideals[-1]]
    return counts


def _miscounts(poset: Any, strict: bool) -> Counterexamples:
    polynomial = Poly(poset.order_polynomial(_T, strict), _T)
    for m, count in _map_counts(poset, strict).items():
        if not polynomial(m) == poset.order_polynomial(m, strict) == count:
            yield {"m": m, "strict": strict, "maps": count}


class PosetLaws(Category):
    """The laws of :class:`FinitePosets`.

    Examples
    --------
    >>> TestSuite(FencePoset("+-")).run()
    """

    def law_covers(self, poset: Any, elements: Samples) -> Counterexamples:
        """The cover relations are the relations with nothing strictly between."""
        listed = {(a, b) for a, b in poset.cover_relations() if a in elements and b in elements}
        yield from listed ^ {
            (a, b)
            for a, b in product(elements, repeat=2)
            if poset.lt(a, b) and not any(poset.lt(a, c) and poset.lt(c, b) for c in poset)
        }

    def law_extremal_elements(self, poset: Any, elements: Samples) -> Counterexamples:
        """Minimal elements have nothing below them, and maximal ones nothing above."""
        minimal = poset.minimal_elements()
        maximal = poset.maximal_elements()
        for a in elements:
            has_lower = any(poset.lt(b, a) for b in poset)
            has_upper = any(poset.gt(b, a) for b in poset)
            if (a in minimal) == has_lower or (a in maximal) == has_upper:
                yield a

    @_up_to(_LARGEST_COUNTED)
    def law_order_polynomial(self, poset: Any, elements: Samples) -> Counterexamples:
        """The order polynomial counts the order-preserving maps, weak or strict."""
        yield from _miscounts(poset, strict=False)
        yield from _miscounts(poset, strict=True)

    @_up_to(_LARGEST_EXPANDED)
    def law_reciprocity(self, poset: Any, elements: Samples) -> Counterexamples:
        """At ``-m``, the order polynomial is the strict one at ``m``, up to sign."""
        # The values come first, so that they are counted and not read off the polynomial.
        strict = {m: poset.order_polynomial(m, True) for m in range(1, poset.height() + 3)}
        weak = Poly(poset.order_polynomial(_T), _T)
        sign = (-1) ** poset.cardinality()
        yield from ({"m": m} for m, count in strict.items() if weak(-m) != sign * count)

    @_up_to(_LARGEST_EXPANDED)
    def law_leading_coefficient(self, poset: Any, elements: Samples) -> Counterexamples:
        """The order polynomial has the leading term ``e * t**n / n!``, for ``e`` extensions."""
        size = poset.cardinality()
        extensions = poset.linear_extensions().cardinality()
        polynomial = Poly(poset.order_polynomial(_T), _T)
        if (polynomial.degree(), polynomial.LC() * factorial(size)) != (size, extensions):
            yield {"extensions": extensions}

    @_up_to(_LARGEST_EXPANDED)
    def law_rank_polynomial(self, poset: Any, elements: Samples) -> Counterexamples:
        """The rank polynomial counts ideals by size, so its sum is the order polynomial at 2."""
        ranks = Poly(poset.rank_polynomial(_T), _T)
        if ranks(1) != poset.order_polynomial(2):
            yield {"ideals": ranks(1)}
        if poset.cardinality() <= _LARGEST_COUNTED:
            sizes = Counter((ideal.bit_count(),) for ideal in _ideals(poset)[1])
            if ranks.as_dict() != sizes:
                yield {"ideals by size": sizes}

    @_up_to(_LARGEST_EXPANDED)
    def law_eulerian_polynomial(self, poset: Any, elements: Samples) -> Counterexamples:
        """The Eulerian polynomial is the numerator of the series of the order polynomial."""
        size = poset.cardinality()
        terms = Poly(poset.eulerian_polynomial(_T), _T).terms()
        omega = Poly(poset.order_polynomial(_T), _T)
        for m in range(size + 1):
            if sum(int(h) * comb(max(size + m - k, 0), size) for (k,), h in terms) != omega(m + 1):
                yield {"m": m + 1}

    @_up_to(_LARGEST_EXPANDED)
    def law_spectra(self, poset: Any, elements: Samples) -> Counterexamples:
        """A spectrum sums to the number of extensions, and is positive on the possible places."""
        size = poset.cardinality()
        extensions = poset.linear_extensions().cardinality()
        spectra = []
        for a in poset if size <= _LARGEST_COUNTED else elements[:_SAMPLED_SPECTRA]:
            spectra.append(poset.spectrum(a))
            places = range(
                sum(poset.lt(b, a) for b in poset), size - sum(poset.lt(a, b) for b in poset)
            )
            taken = [place for place, count in enumerate(spectra[-1]) if count]
            if sum(spectra[-1]) != extensions or taken != list(places):
                yield a
        if len(spectra) == size and any(sum(place) != extensions for place in zip(*spectra)):
            yield spectra

    @_up_to(_LARGEST_COUNTED)
    def law_enumerator(self, poset: Any, elements: Samples) -> Counterexamples:
        """With ``m`` variables set to 1, the P-partition enumerator counts the maps to ``1..m``."""
        enumerator = poset.p_partition_enumerator()
        for m, count in _map_counts(poset, strict=False).items():
            if enumerator.principal_specialization(m, 1) != count:
                yield {"m": m, "maps": count}

    @_up_to(_LARGEST_COUNTED)
    def law_subsets(self, poset: Any, elements: Samples) -> Counterexamples:
        """The ideals, antichains, height and width agree with a search through all subsets."""
        members = list(iter(poset))
        below, ideals = _ideals(poset)
        subsets = {
            mask: frozenset(a for place, a in enumerate(members) if mask >> place & 1)
            for mask in range(1 << len(members))
        }
        antichains = [subset for mask, subset in subsets.items() if not mask & _shadow(below, mask)]
        # Each round takes off the maximal elements.
        height = 0
        rest = (1 << len(members)) - 1
        while rest and height < len(members):
            rest = _shadow(below, rest)
            height += 1
        sides = {
            "order_ideals": (
                Counter(iter(poset.order_ideals())),
                Counter(map(subsets.get, ideals)),
            ),
            "antichains": (Counter(iter(poset.antichains())), Counter(antichains)),
            "height": (poset.height(), height),
            "width": (poset.width(), max(map(len, antichains))),
        }
        yield from (name for name, (found, expected) in sides.items() if found != expected)

    @_up_to(_LARGEST_COUNTED)
    def law_incidence(self, poset: Any, elements: Samples) -> Counterexamples:
        """The dual, the Möbius function and the zeta polynomial follow from ``le``."""
        dual = poset.dual()
        for a in poset:
            values = {c: poset.moebius_function(a, c) for c in poset}
            for b in poset:
                total = sum(value for c, value in values.items() if poset.le(c, b))
                if total != (a == b) or dual.le(b, a) != bool(poset.le(a, b)):
                    yield a, b
        ending_in = dict.fromkeys(iter(poset), 1)
        for length in range(1, poset.cardinality() + 2):
            if poset.zeta_polynomial(length + 1) != sum(ending_in.values()):
                yield {"zeta_polynomial at": length + 1}
            ending_in = {
                b: sum(k for a, k in ending_in.items() if poset.le(a, b)) for b in ending_in
            }

    def law_records(self, poset: Any, elements: Samples) -> Counterexamples:
        """On a fence or a cycle, ``n!`` times the order polynomial counts by records."""
        if not hasattr(poset, "record_polynomial"):
            raise LawDoesNotApply("the poset has no records")
        yield from self._record_counts(poset, elements)

    @_up_to(_LARGEST_PERMUTED)
    def _record_counts(self, poset: Any, elements: Samples) -> Counterexamples:
        size = poset.cardinality()
        counts = Counter(len(poset.records(values)) for values in permutations(range(1, size + 1)))
        polynomial = Poly(poset.record_polynomial(_T), _T)
        for m, maps in _map_counts(poset, strict=False).items():
            weight = sum(count * m**records for records, count in counts.items())
            if not weight == polynomial(m) == factorial(size) * maps:
                yield {"m": m, "permutations by records": dict(counts)}
