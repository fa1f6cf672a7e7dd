import copy
from itertools import product
from random import Random

import brute
import literal
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sympy import latex

from fence_algebra import (
    CircularFence,
    FenceAlgebraError,
    FencePoset,
    LimitError,
    TestSuite,
    options,
)
from fence_algebra import bijections as bij
from fence_algebra.categories import Bijections, Permutations
from fence_algebra.categories.sets import frozen
from fence_algebra.errors import LawError


def assert_bijective(phi):
    sources = list(phi.domain())
    images = [phi(a) for a in sources]
    assert [phi.inverse(b) for b in images] == sources
    assert set(map(frozen, images)) == set(map(frozen, phi.codomain()))
    assert len(set(map(frozen, images))) == len(sources) == phi.domain().cardinality()
    assert len(sources) == phi.codomain().cardinality()
    return zip(sources, images)


def direct_alphabets(n):
    return range(1, n + 1 if n <= 4 else 3)


def walked_alphabets(word):
    # Walks are slow. On four elements, a chain and a zigzag stand for the other fences.
    n = len(word) + 1
    if n <= 3:
        return [n + 1, n + 2]
    return [n + 1] if word in ("+++", "-+-") else []


@pytest.mark.parametrize("word", brute.words_up_to(4))
def test_the_record_bijection_by_exhaustion(word):
    n, fence = len(word) + 1, FencePoset(word)
    for m in (*direct_alphabets(n), *walked_alphabets(word)):
        pairs = list(assert_bijective(fence.record_bijection(m)))
        assert {f for (_, f), _ in pairs} == set(fence.order_preserving_maps(m))
        for (sigma, f), (pi, labels) in pairs:
            assert set(labels) == set(brute.records(word, pi))
            if m > n:
                assert set(labels.values()) == set(f)
            else:
                assert (pi, labels) == literal.record_bijection(word[::-1], m, sigma, f)


@pytest.mark.parametrize("word", brute.words_up_to(4))
def test_theta_and_the_holes_by_exhaustion(word):
    n = len(word) + 1
    for k in range(1, n + 1):
        for m in direct_alphabets(n):
            for source, image in assert_bijective(bij.TransferBijection(word, m, k)):
                assert image == literal.theta(word, m, *source)
        if n < 5 or word in ("+-+-", "--++"):
            for scan, image in assert_bijective(bij.HoleBijection(word, k)):
                assert scan == literal.unhole(word, *image)


@pytest.mark.parametrize("sign", "+-")
@pytest.mark.parametrize("size", range(2, 7))
def test_the_exchanges_by_exhaustion(sign, size):
    for m, k in product(range(1, size), range(1, size + 1)):
        for j in range(1, m + 1):
            for omega, image in assert_bijective(bij.WindowExchange(sign, size, m, k, j)):
                assert image == literal.exchange(sign, m, j, omega)


@pytest.mark.parametrize("word", brute.words_up_to(4))
def test_the_maps_of_fibres_by_exhaustion(word):
    fence, n = FencePoset(word[::-1]), len(word) + 1
    record_sets = [None, *(Q.spine() for Q in fence.record_posets())]
    for records, k in product(record_sets, (None, *range(1, n + 1))):
        for pi, (g, theta) in assert_bijective(bij.PathBijection(word, records, k)):
            assert {n - time for time in range(n) if time not in theta} == set(fence.records(pi))
            assert g[0] == pi[-1]
        for pi, order in assert_bijective(bij.ExtensionBijection(word, records, k)):
            assert order == brute.inverse(pi)
        for pi, image in assert_bijective(bij.Complementation(word, records, k)):
            assert fence.dual().record_directions(image) == fence.record_directions(pi)[::-1]


def test_decorated_paths_are_recognised_by_their_definition():
    paths = bij.DecoratedPaths("+-")
    candidates = [
        (g, dict(zip(flat, values)))
        for g in product((1, 2, 3), repeat=3)
        for flat in ((), (1,), (2,), (1, 2))
        for values in product((1, 2, 3), repeat=len(flat))
    ]
    assert {frozen(c) for c in candidates if c in paths} == set(map(frozen, paths))


@given(brute.sign_words(100, 300), st.integers(0, 10**6))
def test_round_trips_on_hundreds_of_elements(word, seed):
    rng, n = Random(seed), len(word) + 1
    m, k = rng.choice([2, rng.randint(1, n), n]), rng.randint(1, n)
    records = FencePoset(word[::-1]).records(Permutations(n).random_element(rng))
    for phi in (
        bij.RecordBijection(word, m),
        bij.TransferBijection(word, m, k),
        bij.HoleBijection(word, k).inverse,
        bij.WindowExchange(word[0], n + 1, m, k, m if word[0] == "+" else 1),
        bij.ExtensionBijection(word, records) * bij.PathBijection(word, records).inverse,
        bij.Complementation(word),
    ):
        source = phi.domain().random_element(rng)
        assert phi.inverse(phi(source)) == source


def test_thousands_of_elements_and_a_huge_alphabet():
    sigma = Permutations(3000).random_element(0)
    phi, f = FencePoset.zigzag(3000).record_bijection(50), (40, 7) * 1500
    assert phi.inverse(*phi(sigma, f)) == (sigma, f)
    phi, f = FencePoset.zigzag(6).record_bijection(10**100), (10**99, 5, 10**50, 6, 8, 7)
    pi, labels = phi("351624", f)
    assert set(labels.values()) == set(f)
    assert phi.inverse(pi, labels) == ((3, 5, 1, 6, 2, 4), f)
    assert phi.steps("351624", f)[-1].label is None


def test_a_long_walk_meets_the_limit():
    phi = FencePoset.zigzag(40).record_bijection(99)
    f = [60 + i if i % 2 else i for i in range(1, 40)] + [1]
    with pytest.raises(LimitError, match="involution principle"):
        phi(range(1, 41), f)
    with options(max_work=10**5), pytest.raises(LimitError, match="involution principle"):
        phi(range(1, 41), f)


def test_example_6_4():
    holes, scan = bij.HoleBijection("++-", 1), ((4, 3, 2), {1: 2, 3: 1})
    steps = holes.steps(*scan)
    boards = ["A1 A2 A3 A4", "A2 H1 A3 A4", "A2 H1 H2 A4", "H3 A2 H1 H2"]
    assert [" ".join(step.board) for step in steps] == boards
    assert [step.branch for step in steps] == [None, "record", "non-record", "record"]
    assert [(step.threshold, step.position) for step in steps] == [(1, 1), (4, 4), (4, 4), (2, 2)]
    assert holes(*scan) == ((1, 4, 4, 2), (3, 1, 2))
    assert holes.inverse.steps(holes(*scan)) == steps[::-1]
    assert all(board in str(steps) for board in boards)
    assert r"H_{3}\ A_{2}\ H_{1}\ H_{2}" in latex(steps)


MAPS = [
    FencePoset("+--").record_bijection(2),
    FencePoset("+-").record_bijection(5),
    FencePoset("+--++-+").record_bijection(4).inverse,
    bij.TransferBijection("+-+", 2, 2),
    bij.HoleBijection("-+", 2),
    bij.WindowExchange("-", 4, 2, 2, 1),
    bij.PathBijection("+-+", k=2) * bij.Complementation("-+-", k=3),
    FencePoset("+-+").record_poset({1, 2, 4}).extension_bijection(4),
    FencePoset("+-+").record_poset({1, 2, 4}).path_bijection(),
    FencePoset("+-").complementation(),
]


@pytest.mark.parametrize("phi", MAPS, ids=repr)
def test_maps_and_their_sets_are_lawful(phi):
    rng = Random(1)
    for obj in (phi, phi.domain(), phi.codomain()):
        TestSuite(obj).run()
        assert eval(repr(obj), {**vars(bij), **vars(bij.transfer_maps)}) == obj
    for side in (phi, phi.inverse):
        members, source = side.domain(), side.domain().random_element(rng)
        untouched = copy.deepcopy(source)
        assert "stage" in str(side.steps(source))
        assert len(side.steps(source)) > 0
        assert source == untouched
        if members.cardinality() < 400:
            draws = [frozen(members.random_element(rng)) for _ in range(15 * len(members))]
            brute.assert_uniform(draws, map(frozen, members))


BIJECTION_FAULTS = {
    "image": ("_forward", lambda self, value, log=None: ()),
    "round_trip": ("_backward", lambda self, value, log=None: value),
    "inverse_round_trip": ("_forward", lambda self, value, log=None: (1, 2, 3)),
    "equal_sizes": ("codomain", lambda self: Permutations(4)),
}


@pytest.mark.parametrize("law", [name for name in Bijections().laws() if "Bijections" in name])
def test_each_law_of_bijections_can_fail(law, monkeypatch):
    monkeypatch.setattr(bij.Complementation, *BIJECTION_FAULTS[law.partition(".")[2]])
    with pytest.raises(LawError, match=f"{law}; counterexample"):
        TestSuite(bij.Complementation("+-")).run(law)


def test_permutations_weighted_by_their_records():
    fence, rng = FencePoset("+--"), Random(2)
    weights = {pi: 3 ** len(brute.records("+--", pi)) for pi in brute.symmetric_group(4)}
    brute.assert_distributed([fence.random_permutation(3, rng) for _ in range(6000)], weights)
    assert fence.random_permutation(2, seed=9) == fence.random_permutation(2, seed=9)


PHI = FencePoset("+-").record_bijection(2)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: PHI("123", (1, 2, 2)), "edge 1 > 2"),
        (lambda: PHI("123", (2, 2, 1)), "edge 2 < 3"),
        (lambda: PHI("123", (3, 1, 1)), r"1\.\.2"),
        (lambda: PHI("12", (1, 1, 1)), "length 2"),
        (lambda: PHI("123", (1, 1)), "length 2"),
        (lambda: PHI.inverse("123", {3: 1}), "miss the record 2"),
        (lambda: PHI.inverse("123", {1: 1, 2: 1, 3: 1}), "1, which is not a record"),
        (lambda: PHI.inverse("123", {2: 3, 3: 1}), r"label of 2 is 3.*1\.\.2"),
        (lambda: PHI.inverse("123", [1, 1]), "dictionary"),
        (lambda: PHI.inverse(), "without brackets"),
        (lambda: PHI * PHI, "cannot compose"),
        (lambda: FencePoset("+").record_bijection(0), "at least 1"),
        (lambda: FencePoset("+").random_permutation(0), "at least 1"),
        (lambda: bij.TransferBijection("+", 3, 1), r"1\.\.2"),
        (lambda: bij.WindowExchange("+", 2, 2, 1, 1), "at least 3"),
        (lambda: bij.HoleBijection("+-", 1)((1, 2), {}), "threshold 1"),
        (lambda: CircularFence("+++-").blocks("1234"), "at least twice"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(FenceAlgebraError, match=cause):
        call()
