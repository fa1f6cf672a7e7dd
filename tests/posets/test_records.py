from math import factorial
from random import Random

import brute
import pytest
from sympy.abc import t

from fence_algebra import CircularFence, FencePoset
from fence_algebra.kernels.posets.counter import PosetCounter

POSETS = [*map(FencePoset, brute.words_up_to(5)), *map(CircularFence, brute.cyclic_words_up_to(6))]


def test_records_follow_the_definition():
    for poset in (poset for poset in POSETS if len(poset) <= 5):
        for pi in brute.symmetric_group(len(poset)):
            expected = brute.records(poset.signs, pi)
            assert poset.records(pi) == expected
            assert poset.record_number(pi) == len(expected)
            signs = [poset.signs[i - 1] for i in expected[1:]]
            assert poset.record_directions(pi) == (signs.count("+"), signs.count("-"))
            if isinstance(poset, FencePoset):
                assert poset.records(pi, algorithm="chain") == expected


def test_records_count_the_coefficients():
    for poset in POSETS:
        enumerated = poset.record_polynomial(algorithm="enumerate")
        assert enumerated == factorial(len(poset)) * poset.order_polynomial()
        assert enumerated == poset.record_polynomial()


@pytest.mark.parametrize("poset", [FencePoset("+-+"), CircularFence("++--")], ids=repr)
def test_enumeration_does_not_use_the_order_polynomial(poset, monkeypatch):
    monkeypatch.setattr(PosetCounter, "polynomial", None)
    assert poset.record_polynomial(algorithm="enumerate") == sum(
        t ** len(brute.records(poset.signs, pi)) for pi in brute.symmetric_group(4)
    )


def test_a_million_entries():
    n = 10**6
    assert FencePoset("+" * (n - 1)).record_number(range(n, 0, -1)) == n
    pi = Random(0).sample(range(1, n + 1), n)
    for poset in (FencePoset.zigzag(n), CircularFence.crown(n // 2)):
        assert poset.records(pi) == brute.records(poset.signs, pi)
