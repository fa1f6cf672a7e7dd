"""Families of several sizes, against the families of one size."""

import pickle
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from random import Random

import numpy
import pytest
import sympy

import fence_algebra
from fence_algebra import AllPosets, CircularFences, FencePoset, Fences, SkewShapes
from fence_algebra.errors import InputError, InputTypeError, LimitError
from fence_algebra.proofs import check

each_kind = pytest.mark.parametrize(
    "kind",
    [
        Fences,
        CircularFences,
        AllPosets,
        SkewShapes,
        partial(Fences, up_to_symmetry=True),
        partial(CircularFences, up_to_symmetry=True),
    ],
)


@each_kind
@pytest.mark.parametrize("sizes", [range(1, 6), range(5, 0, -2), [5, 1, 2], [3], range(4, 4)])
def test_the_members_come_by_size(kind, sizes):
    family = kind(sizes)
    members = [member for n in sorted(sizes) for member in kind(n)]
    assert list(family) == members == [family.unrank(i) for i in range(family.cardinality())]
    assert [family.rank(member) for member in members] == list(range(len(members)))
    assert kind(6)[0] not in family
    assert pickle.loads(pickle.dumps(family)) == family == eval(repr(family), vars(fence_algebra))


@each_kind
def test_laws(kind):
    fence_algebra.categories.TestSuite(kind(range(1, 5))).run()


def test_the_forms_of_a_range():
    forms = [
        [3, 1, 2],
        (1, 2, 3),
        {1, 2, 3},
        iter([1, 2, 3]),
        numpy.arange(1, 4),
        sympy.Range(1, 4),
    ]
    assert {Fences(form) for form in forms} == {Fences(range(1, 4))}
    assert sympy.latex(Fences(range(1, 9))) == r"\operatorname{Fences}(\{1, 2, \ldots, 8\})"


def test_draws_are_uniform_across_sizes():
    rng = Random(1)
    counts = Counter(Fences(range(1, 4)).random_element(rng) for _ in range(1400))
    assert len(counts) == 7
    assert all(150 < count < 250 for count in counts.values())
    assert CircularFences(range(40, 50), True).random_element(1).cardinality() >= 40


def test_refusals():
    for sizes in (range(5), [2, 2]):
        with pytest.raises(InputError):
            Fences(sizes)
    for sizes in ("12", [1.5], [[1]]):
        with pytest.raises(InputTypeError):
            Fences(sizes)
    with pytest.raises(LimitError):
        Fences(range(1, 10**30))
    for family in (AllPosets(range(30)), SkewShapes(range(1, 9000)), Fences(range(1, 10**5))):
        with pytest.raises(LimitError):
            family.cardinality()
    with pytest.raises(InputError, match=r"expected a size in range\(1, 3\)"):
        Fences(range(1, 3))("++")


def test_a_sweep_finds_a_smallest_counterexample(tmp_path):
    family, path = Fences(range(1, 10)), tmp_path / "sweep.jsonl"
    with ProcessPoolExecutor(2) as pool:
        report = check(lambda P: "--+--" not in P.signs, family, executor=pool)
    assert report.counterexample == FencePoset("--+--")
    reports = [check(lambda P: P.cardinality() < 10, family, checkpoint=path) for _ in range(2)]
    assert [(report.status, report.resumed) for report in reports] == [
        ("checked", 0),
        ("checked", 511),
    ]
    with pytest.raises(InputError):
        check(lambda P: P.cardinality() < 10, Fences(range(2, 10)), checkpoint=path)
