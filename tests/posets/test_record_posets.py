from collections import Counter, defaultdict
from itertools import combinations, islice
from math import prod
from random import Random

import brute
import pytest
from sympy import symbols
from sympy.abc import u, v

from fence_algebra import CircularFence, FenceAlgebraError, FencePoset, RecordPoset, TestSuite
from fence_algebra.all import F

Y = symbols("y1:8")


def fibres_of(signs, n):
    groups = defaultdict(list)
    for pi in brute.symmetric_group(n):
        found = brute.records(signs, pi)
        groups[found[0], frozenset(found)].append(pi)
    return groups


def test_example_7_3():
    assert FencePoset("+-+").records("2413") == (4,)
    Q = FencePoset("+-+").record_poset({4})
    assert set(Q.cover_relations()) == {(1, 4), (4, 2), (3, 4)}
    assert (3, 1, 4, 2) in Q.linear_extensions()


def test_example_8_5():
    Q = RecordPoset("+-+", {1, 2, 4})
    assert Q.root_spectra() == ((1,), (1, 0), (0, 0, 2, 3))
    digits = ["".join(map(str, order)) for order in Q.linear_extensions()]
    assert digits == ["2134", "2314", "2341", "3214", "3241"]
    assert ["".join(map(str, pi)) for pi in Q.permutations()] == [
        "2134",
        "3124",
        "4123",
        "3214",
        "4213",
    ]
    assert eval(repr(Q)) == Q


@pytest.mark.parametrize("n", range(1, 7))
def test_fibres_of_fences(n):
    for signs in brute.words(n - 1):
        groups = fibres_of(signs, n)
        assert len(groups) == FencePoset(signs).record_posets().cardinality()
        for Q in FencePoset(signs).record_posets():
            members = groups[n, frozenset(Q.spine())]
            counts = Counter(pi[-1] for pi in members)
            assert Q.terminal_spectrum() == tuple(counts[k] for k in range(1, n + 1))
            assert list(Q.terminal_range()) == sorted(counts)
            assert sorted(Q.permutations()) == members
            for k in range(1, n + 1) if n < 6 else ():
                pointed = [pi for pi in members if pi[-1] == k]
                orders = sorted(map(brute.inverse, pointed))
                assert sorted(Q.permutations(k)) == pointed
                assert list(Q.pointed_linear_extensions(k)) == orders
                assert Q.pointed_enumerator(k) == sum(
                    F.from_descents(brute.descents(order), n) for order in orders
                )


@pytest.mark.parametrize("n", range(2, 8))
def test_fibres_of_cycles(n):
    for signs in brute.words(n)[1:-1]:
        cycle = CircularFence(signs)
        groups = fibres_of(signs, n)
        for root in (i for i in range(1, n + 1) if signs[i - 1] == "+"):
            walk = [(root - step - 1) % n + 1 for step in range(1, n)]
            for others in (chosen for k in range(n) for chosen in combinations(walk, k)):
                records = frozenset({root, *others})
                members = groups[root, records]
                counts = Counter(pi[root - 1] for pi in members)
                spectrum = tuple(counts[k] for k in range(1, n + 1))
                assert cycle.fibre_spectrum(records, root=root) == spectrum
                assert (not members) == bool(others and signs[others[0] - 1] == "+")
                if members:
                    orders = cycle.record_poset(records, root=root).linear_extensions()
                    assert sorted(map(brute.inverse, orders)) == members
                else:
                    with pytest.raises(FenceAlgebraError, match="empty"):
                        cycle.record_poset(records, root=root)


@pytest.mark.parametrize(
    "poset",
    [*map(FencePoset, brute.words_up_to(3)), *map(CircularFence, brute.cyclic_words_up_to(4))],
    ids=repr,
)
def test_the_lift_follows_its_definition(poset):
    n = len(poset)
    signs = poset.signs
    by_value = defaultdict(int)
    for pi in brute.symmetric_group(n):
        first, *others = brute.records(signs, pi)
        weight = prod(Y[i - 1] * (u if signs[i - 1] == "+" else v) for i in others)
        for k in (None, pi[first - 1]):
            by_value[k] += weight * F.from_descents(brute.descents(brute.inverse(pi)), n)
    for k in (None, *range(1, n + 1)):
        assert poset.qsym_lift(k) == poset.qsym_lift(k, algorithm="enumerate") == by_value[k]
    assert poset.qsym_lift(y=[1] * n, u=u + 1, v=2) == by_value[None].subs(
        {**dict.fromkeys(Y, 1), u: u + 1, v: 2}
    )


@pytest.mark.parametrize("poset", [FencePoset("+--+-+"), CircularFence("++-+--+")], ids=repr)
def test_the_lift_on_seven_elements(poset):
    assert poset.qsym_lift(5) == poset.qsym_lift(5, algorithm="enumerate")


def test_large_fibres():
    rng = Random(4)
    fence = FencePoset("".join(rng.choices("+-", k=119)))
    pi = tuple(rng.sample(range(1, 121), 120))
    Q = fence.record_poset(fence.records(pi))
    assert Q.terminal_spectrum() == Q.spectrum(120)
    fibre = Q.permutations(pi[-1])
    for member in (pi, fibre.random_element(1), *islice(fibre, 3)):
        assert member in fibre
        assert (fence.records(member), member[-1]) == (fence.records(pi), pi[-1])
    cycle = CircularFence(fence.signs[:14])
    records = cycle.records(rng.sample(range(1, 15), 14))
    poset = cycle.record_poset(records, records[0])
    assert cycle.fiber_spectrum(records, records[0]) == poset.spectrum(records[0])


def test_fibres_are_lawful_and_sampled_uniformly():
    Q, rng = RecordPoset("+-++-", {2, 3, 6}), Random(0)
    for parent in (Q, Q.parent(), Q.pointed_linear_extensions(4), Q.permutations(1)):
        TestSuite(parent).run()
    for fibre in (Q.permutations(), Q.permutations(4)):
        brute.assert_uniform([fibre.random_element(rng) for _ in range(40 * len(fibre))], fibre)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: RecordPoset("+-+", {1, 2}), "does not contain 4"),
        (lambda: RecordPoset("+-+", {0, 4}), r"1\.\.4"),
        (lambda: RecordPoset("+-+", [4, 4]), "repeated"),
        (lambda: RecordPoset("+-+", {4}).permutations(5), r"k is 5.*1\.\.4"),
        (lambda: RecordPoset("+-+", {4}).pointed_enumerator(0), "k is 0"),
        (lambda: RecordPoset("+-+", {4}).permutations(1).random_element(), "empty"),
        (lambda: FencePoset("+").qsym_lift(3), "k is 3"),
        (lambda: CircularFence("+-+-").fibre_spectrum({2}, root=2), r"\+ position"),
        (lambda: CircularFence("+-+-").record_poset({2}, root=1), "does not contain 1"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(FenceAlgebraError, match=cause):
        call()
