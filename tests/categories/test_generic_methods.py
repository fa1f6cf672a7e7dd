"""A user's poset, the laws on large posets, and linear maps."""

import gc
import inspect
import pickle
import weakref
from dataclasses import dataclass

import pytest
from sympy import eye

from fence_algebra import FenceAlgebraError
from fence_algebra.all import (
    BernsteinBasis,
    CircularFence,
    F,
    FencePoset,
    M,
    Poset,
    QSym,
    TestSuite,
    t,
    x,
)
from fence_algebra.categories import FinitePosets, Parent
from fence_algebra.errors import LawError
from fence_algebra.transfer import minus_step_map, plus_step, plus_step_map

B = BernsteinBasis(2)


@dataclass(frozen=True)
class Divisors(FinitePosets.ParentMethods, Parent):
    n: int

    def __iter__(self):
        return (d for d in range(1, self.n + 1) if self.n % d == 0)

    def le(self, a, b):
        return b % a == 0


def test_elements_and_le_are_enough():
    divisors, grid = Divisors(36), Poset.chain(3).product(Poset.chain(3))
    TestSuite(divisors).run()
    own = {name for name, member in vars(Poset).items() if inspect.isfunction(member)}
    assert {name for name in own if name[0] != "_"} == {"le", "cardinality"}
    assert divisors.order_polynomial() == grid.order_polynomial()
    assert (divisors.width(), len(divisors.order_ideals())) == (3, 20)
    assert grid.is_isomorphic(divisors)
    assert len(grid.product(divisors)) == 81
    assert "{36}" in divisors.tikz()


def test_all_pairs_are_compared_once():
    calls = []

    class Counted(Divisors):
        def le(self, a, b):
            calls.append((a, b))
            return super().le(a, b)

    divisors, plain = Counted(36), Poset(Divisors(36))
    arguments = {"a": 2, "b": 12, "m": 3, "elements": [2, 3], "ideal": [1], "other": divisors}
    skipped = {"category", "rank", "plot", "to_sage", "to_networkx", "rank_function"}
    for name, method in vars(FinitePosets.ParentMethods).items():
        if name[0] != "_" and name not in skipped:
            given = [arguments[p] for p in inspect.signature(method).parameters if p in arguments]
            assert method(divisors, *given) == method(plain, *given), name
    assert len(calls) == len(set(calls)) == 9**2


class Listed(FinitePosets.ParentMethods, Parent):
    """A mutable parent, with the names that a user is likely to give its attributes."""

    __slots__ = ("_size",)

    def __init__(self):
        self._size = 3
        self._elements = "abcd"
        self._hasse = set()
        self._le = lambda a, b: a == b

    def __iter__(self):
        return iter(self._elements[: self._size])

    def le(self, a, b):
        return self._le(a, b) or (a, b) in self._hasse


def test_a_parent_that_changes_is_read_again():
    poset = Listed()
    extensions = poset.linear_extensions()
    assert poset.width() == 3
    poset._size = 4
    assert poset.width() == 4
    poset._hasse.add(("a", "b"))
    assert poset.width() == 3
    poset._le = lambda a, b: a <= b
    assert poset.width() == 1
    assert extensions.cardinality() == 6


def test_the_hasse_diagram_is_kept_outside_the_parent():
    divisors = Divisors(12)
    stored = pickle.dumps(divisors)
    assert divisors.width() == 2
    assert (vars(divisors), pickle.dumps(divisors)) == ({"n": 12}, stored)
    graph = weakref.ref(divisors._cover_graph)
    del divisors
    gc.collect()
    assert graph() is None


def test_an_le_that_is_no_order_gives_no_count():
    broken = type("Broken", (Divisors,), {"le": lambda self, a, b: b in (a, 2 * a)})(8)
    for call in (broken.order_polynomial, broken.height):
        with pytest.raises(FenceAlgebraError, match="not transitive"):
            call()


def test_laws_say_when_they_are_skipped(capsys):
    with pytest.warns(UserWarning, match=r"skipped.*FinitePosets\.order_polynomial"):
        TestSuite(FencePoset.zigzag(400)).run()
    TestSuite(CircularFence.crown(10)).run(verbose=True)
    lines = capsys.readouterr().out.splitlines()
    assert [line.split()[0] for line in lines] == list(FinitePosets().laws())
    assert "FinitePosets.reciprocity ... holds" in lines
    assert "FinitePosets.enumerator ... skipped: it runs up to 10 elements" in lines


def test_a_wrong_polynomial_is_caught_on_a_large_poset(monkeypatch):
    monkeypatch.setattr(FencePoset, "order_polynomial", lambda self, *_: 42)
    with pytest.raises(LawError):
        TestSuite(FencePoset.zigzag(60)).run()


@pytest.mark.parametrize("m", [1, 2, 4])
def test_lemma_3_4_and_theorem_5_8_as_maps(m):
    low = BernsteinBasis(m - 1)
    from_index = low.module_morphism(lambda i: sum(low[j] for j in range(i + 1)))
    to_index = low.module_morphism(lambda i: sum(low[j] for j in range(i, m)))
    for step, sums in ((plus_step_map, from_index), (minus_step_map, to_index)):
        for r in (m - 1, m + 2):
            expected = low.elevation_map(r + 1) * sums
            assert step(BernsteinBasis(r), m) * low.elevation_map(r) == expected
            assert step(BernsteinBasis(r), m + 1) * low.elevation_map(r) != expected


def test_maps_are_linear_and_multiply_like_their_matrices():
    step, up = plus_step_map(B, t), BernsteinBasis(3).elevation_map(5)
    assert step(t * x**2 + 1) == plus_step(B(t * x**2 + 1), t)
    assert (up * step).matrix() == (up.matrix() * step.matrix()).expand()
    assert up.matrix() == BernsteinBasis(3).elevation_matrix(5)
    assert (t * up - up * 2).matrix() == ((t - 2) * up.matrix()).expand()
    assert pickle.loads(pickle.dumps(up * step)) == up * step


def test_maps_on_graded_modules():
    there, back = F.module_morphism(F.monomial, M), M.module_morphism(M.monomial, F)
    assert (back * there).matrix(4) == eye(8)
    assert QSym.module_morphism(lambda parts: len(parts) * F[parts])(M[2]) == F[2] - 2 * F[1, 1]
    coproduct = F.module_morphism(lambda parts: F[parts].coproduct(), F.tensor_square())
    assert coproduct(M[1, 2]) == M[1, 2].coproduct()
    assert coproduct.matrix(2).shape == (5, 2)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: B.elevation_map(1), "at least 2"),
        (lambda: B.elevation_map(3) * B.elevation_map(3), "cannot compose"),
        (lambda: B.elevation_map(3) + B.elevation_map(4), "cannot add"),
        (lambda: B.elevation_map(3).matrix(2), "no degree"),
        (lambda: B.module_morphism(lambda i: x**5)(1), "image of 0"),
        (lambda: B.module_morphism(B.monomial, codomain=int), "module with a basis"),
        (lambda: F.module_morphism(F.monomial).matrix(), "a degree"),
        (lambda: F.module_morphism(F.monomial) == F.module_morphism(F.monomial), "cannot decide"),
    ],
)
def test_bad_maps(call, cause):
    with pytest.raises(FenceAlgebraError, match=cause):
        call()
