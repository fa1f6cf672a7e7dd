from itertools import count

import pytest
from multipledispatch.conflict import ambiguities

from fence_algebra import FencePoset, Fences, TestSuite
from fence_algebra.all import F
from fence_algebra.categories import (
    CartesianProduct,
    FiniteEnumeratedSets,
    FinitePosets,
    Parent,
    Permutations,
    Posets,
    Sets,
    register_conversion,
)
from fence_algebra.categories.modules import operations
from fence_algebra.categories.sets import conversions
from fence_algebra.errors import InputError, LawError
from fence_algebra.readers import scalars
from fence_algebra.runtime.values import Value


class Divisors(Value, FinitePosets.ParentMethods, Parent):
    """A parent that leans on the generic methods for all but three of its own."""

    def category(self):
        return FinitePosets()

    def __iter__(self):
        return iter((1, 2, 3, 4, 6, 12))

    def _element(self, value):
        if value not in (1, 2, 3, 4, 6, 12):
            raise InputError("no divisor of 12")
        return value

    def le(self, a, b):
        return b % a == 0


class Bare(Value, Parent):
    category = Divisors.category
    _element = Divisors._element

    def an_element(self):
        return 1


ticks = count()
FAULTS = {
    "Sets.generic_methods": None,
    "Sets.membership": {"_element": lambda self, value: value},
    "Sets.equality": {"__eq__": lambda self, other: False},
    "Sets.hashing": {"__hash__": lambda self: id(self)},
    "Sets.copying": {"__reduce__": lambda self: (Divisors, ())},
    "Sets.printing": {"__repr__": object.__repr__},
    "FiniteEnumeratedSets.cardinality": {"cardinality": lambda self: 7},
    "FiniteEnumeratedSets.distinct_members": {"__iter__": lambda self: iter((1, 2, 1))},
    "FiniteEnumeratedSets.iteration_stays_inside": {"__iter__": lambda self: iter((1, 5))},
    "FiniteEnumeratedSets.ranking": {"_unrank": lambda self, rank: 1},
    "FiniteEnumeratedSets.random_element": {"_sample": lambda self, rng: 1 + next(ticks) % 4},
    "Posets.reflexivity": {"le": lambda self, a, b: a < b},
    "Posets.antisymmetry": {"le": lambda self, a, b: True},
    "Posets.transitivity": {"le": lambda self, a, b: b in (a, 2 * a)},
    "FinitePosets.covers": {"cover_relations": lambda self: ((1, 12),)},
    "FinitePosets.extremal_elements": {"minimal_elements": lambda self: (2,)},
    "FinitePosets.order_polynomial": {"order_polynomial": lambda self, *_: 42},
    "FinitePosets.reciprocity": {"order_polynomial": lambda self, t, strict=False: t**6 + t},
    "FinitePosets.leading_coefficient": {"linear_extensions": lambda self: Permutations(6)},
    "FinitePosets.rank_polynomial": {"rank_polynomial": lambda self, q: 10 * q},
    "FinitePosets.eulerian_polynomial": {"eulerian_polynomial": lambda self, t: 1 + 4 * t},
    "FinitePosets.spectra": {"spectrum": lambda self, a: (5, 0, 0, 0, 0, 0)},
    "FinitePosets.enumerator": {"p_partition_enumerator": lambda self: 5 * F[6]},
    "FinitePosets.subsets": {"width": lambda self: 3},
    "FinitePosets.incidence": {"moebius_function": lambda self, a, b: int(a == b)},
    "FinitePosets.records": {
        "records": lambda self, values: values[:1],
        "record_polynomial": lambda self, t: 720 * self.order_polynomial(t),
    },
}


def test_generic_methods_carry_a_new_parent():
    divisors = Divisors()
    TestSuite(divisors).run()
    assert divisors.cover_relations() == ((1, 2), (1, 3), (2, 4), (2, 6), (3, 6), (4, 12), (6, 12))
    assert (divisors.cardinality(), divisors.maximal_elements()) == (6, (12,))
    assert not divisors.are_comparable(4, 6)
    assert divisors.ge(12, 4)


@pytest.mark.parametrize("law", FinitePosets().laws())
def test_each_law_can_fail(law):
    broken = type("Broken", (Divisors,), FAULTS[law])() if FAULTS[law] else Bare()
    with pytest.raises(LawError, match=f"{law}; counterexample"):
        TestSuite(broken).run(law)
    with pytest.raises(LawError):
        TestSuite(broken).run()


def test_an_exception_inside_a_law_is_a_failure():
    for error in (ZeroDivisionError, StopIteration):

        def fail(self, a, b, error=error):
            raise error

        with pytest.raises(LawError, match=r"Posets\.reflexivity: it raised"):
            TestSuite(type("Broken", (Divisors,), {"le": fail})()).run("Posets.reflexivity")


def test_the_hierarchy():
    assert FinitePosets().all_super_categories() == (
        FinitePosets(),
        Posets(),
        FiniteEnumeratedSets(),
        Sets(),
    )
    assert FencePoset("+") in Sets()
    assert Fences(2) not in Posets()
    assert 5 not in Sets()


def test_standard_sets():
    for parent in (Permutations(0), Permutations(4), CartesianProduct(Fences(3), Permutations(2))):
        TestSuite(parent).run()
    assert CartesianProduct(Permutations(50), Fences(50)).an_element()[0] == tuple(range(1, 51))


def test_a_user_registers_a_conversion():
    class Identity:
        pass

    assert Identity() not in Permutations(3)
    register_conversion(Permutations, Identity, lambda parent, value: parent.an_element())
    assert Permutations(3)(Identity()) == (1, 2, 3)


def test_dispatchers_are_unambiguous():
    for dispatcher in (conversions, *operations.values(), scalars._to_sympy):
        assert not ambiguities(dispatcher.funcs)
