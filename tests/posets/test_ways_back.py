"""From a fence back to its composition and its rational, and from a poset back to its word."""

from random import Random

import brute
import pytest
from sympy import Rational
from sympy.ntheory import continued_fraction, continued_fraction_reduce

from fence_algebra import (
    CircularFence,
    FenceAlgebraError,
    FencePoset,
    Fences,
    Poset,
    SkewShape,
    q_rational,
)


def shuffled(P, seed):
    return Poset(Random(seed).sample(P.elements, len(P)), P.cover_relations())


def test_fences():
    for P in map(FencePoset, brute.words_up_to(6)):
        number = P.to_rational()
        assert number.p == len(brute.maps(P.elements, P.cover_relations(), 2))
        assert FencePoset.from_rational(number) == P
        assert FencePoset.from_rational(continued_fraction(number)) == P
        if not P.signs.startswith("+"):
            assert FencePoset.from_composition(P.to_composition()) == P
        assert FencePoset(P) == FencePoset(Poset(P)) == P
        Q = shuffled(P, 1)
        is_reversed = Q.elements.index(1) > Q.elements.index(len(P))
        backwards = P.signs[::-1].translate(str.maketrans("+-", "-+"))
        assert FencePoset(Q).signs == (backwards if is_reversed else P.signs)


def test_cycles():
    for C in map(CircularFence, brute.cyclic_words_up_to(6)):
        assert CircularFence(C).signs == C.signs
        if min(map(C.signs.count, "+-")) > 1:
            assert CircularFence(Poset(C)).signs == C.signs
            assert CircularFence(shuffled(C, 1)).is_isomorphic(C)
        if 1 in C.minimal_elements():
            assert CircularFence.from_composition(C.to_composition()).signs == C.signs


def test_shapes_and_lists():
    assert CircularFence(SkewShape((2, 2))).signs == "--++"
    assert FencePoset(SkewShape((2, 1))).signs == "+-"
    assert Poset.chain(3) not in Fences(3)
    for terms in [-2, 1, 3], [0], (1, 1, 1):
        assert q_rational(terms) == q_rational(Rational(continued_fraction_reduce(terms)))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: FencePoset(Poset([])), "not a path"),
        (lambda: FencePoset(Poset.antichain(2)), "not a path"),
        (lambda: FencePoset(CircularFence("+-+-")), "not a path"),
        (lambda: FencePoset(Poset(range(4), [(0, 1), (0, 2), (0, 3)])), "not a path"),
        (lambda: CircularFence(Poset.chain(3)), "not a cycle"),
        (lambda: FencePoset("+-").to_composition(), "starts downward"),
        (lambda: CircularFence("-+-").to_composition(), "minimal element"),
        (lambda: q_rational([]), "empty"),
        (lambda: q_rational([1, 0, 2]), "term 2"),
        (lambda: FencePoset.from_rational([0, 2]), "above 1"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(FenceAlgebraError, match=cause):
        call()
