"""Cheap jobs on large posets are done, and impossible arguments are refused first."""

from collections import Counter
from itertools import product
from math import factorial
from random import Random

import pytest
from sympy import symbols

from fence_algebra import CircularFence, CircularFences, FencePoset, Fences, LimitError, Poset
from fence_algebra.kernels.posets.signs import (
    cycle_class_signs,
    cycle_classes,
    fixed_words,
    random_cycle_class,
)


@pytest.mark.parametrize("poset", [*Fences(4), *CircularFences(4)], ids=repr)
def test_integers_agree_with_the_polynomials(poset):
    for m, polys in product((-3, 0, 1, 2, 50), (False, True)):
        enumerated = poset.record_polynomial(m, polys=polys, algorithm="enumerate")
        assert poset.record_polynomial(m, polys=polys) == enumerated
        assert poset.order_polynomial(m, polys=polys) * 24 == enumerated
        for method in (poset.eulerian_polynomial, poset.rank_polynomial):
            assert method(m, polys=polys).as_expr() == method(polys=True).eval(m)


def test_the_empty_poset_at_numbers():
    assert {
        f(m) for f in (Poset().eulerian_polynomial, Poset().rank_polynomial) for m in range(3)
    } == {1}


def test_records_of_long_words_at_two():
    # The matrices count the pairs of values in 1..2 that each sign allows.
    allowed = {"+": ((1, 0), (1, 1)), "-": ((1, 1), (0, 1))}
    signs = "++-" * 1000
    rows = [(1, 0), (0, 1)]
    for sign in signs:
        (a, b), (c, d) = allowed[sign]
        rows = [(u * a + v * c, u * b + v * d) for u, v in rows]
    assert FencePoset(signs).record_polynomial(2) == factorial(3001) * sum(map(sum, rows))
    assert CircularFence(signs).record_polynomial(2) == factorial(3000) * (rows[0][0] + rows[1][1])


@pytest.mark.parametrize(
    "name", ["order", "ehrhart", "eulerian", "rank", "record", "directional", "threshold"]
)
def test_an_impossible_argument_is_refused_before_any_counting(name):
    fence = FencePoset("++-" * 100)
    with pytest.raises(LimitError, match="substituting"):
        getattr(fence, f"{name}_polynomial")(sum(symbols("a:h")))
    assert "_counter" not in vars(fence)


def test_a_chain_has_a_constant_eulerian_polynomial_at_any_argument():
    assert FencePoset("-" * 99).eulerian_polynomial(sum(symbols("a:h"))) == 1


@pytest.mark.parametrize("size", range(2, 11))
def test_every_class_of_cycles_has_the_same_weight(size):
    weights = Counter()
    for kind in fixed_words(size):
        for free in product("+-", repeat=kind.free_signs):
            weights[cycle_class_signs(kind.complete("".join(free)))] += kind.symmetries
    assert weights == dict.fromkeys(["+" * size, *cycle_classes(size)], 4 * size)


def test_drawing_classes_of_cycles():
    family, rng = CircularFences(6, up_to_symmetry=True), Random(1)
    draws = Counter(random_cycle_class(6, rng) for _ in range(300 * family.cardinality()))
    assert set(draws) == {cycle.signs for cycle in family}
    assert all(240 < count < 360 for count in draws.values())
    for size in (2, 30, 1001):
        family = CircularFences(size, up_to_symmetry=True)
        assert family.random_element(0) in family
