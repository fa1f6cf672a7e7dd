from collections import deque
from itertools import count

import numpy as np
import pytest
import sympy
from sympy.abc import t

from fence_algebra import CircularFences, FenceAlgebraError, FencePoset, Fences, LimitError, options
from fence_algebra.proofs import check, prove_identity


def few_ideals(P, bound=88):
    return P.order_polynomial(2) <= bound


def test_every_executor_gives_the_same_report(executor):
    first = next(P for P in Fences(10) if not few_ideals(P))
    for family in (Fences(10), list(Fences(10)), iter(Fences(10))):
        report = check(few_ideals, family, executor)
        assert (report.status, report.counterexample) == ("refuted", first)
        assert report.cases == Fences(10).rank(first) + 1
    report = check(lambda P: few_ideals(P, 144), Fences(10), executor)
    assert (report.status, report.cases, report.counterexample) == ("checked", 512, None)
    assert check(bool, FencePoset.zigzag(6).linear_extensions(), executor).cases == 61
    assert check(lambda k: k < 3000, count(), executor).counterexample == 3000


def test_errors_and_empty_families_are_no_pass(executor):
    report = check(lambda k: 1 / (k - 40) < 1, range(100), executor)
    assert (report.status, report.case, report.counterexample) == ("undecided", 40, None)
    assert "ZeroDivisionError at 40" in report.reason
    assert check(few_ideals, CircularFences(1), executor).status == "undecided"
    with options(max_work=10**4):
        report = check(
            lambda P: P.record_polynomial(algorithm="enumerate") != 0, Fences(7), executor
        )
    assert "LimitError" in report.reason


@pytest.mark.parametrize("verdict", [None, 1, 0, "yes", t, t > 0, [True], np.array([True, True])])
def test_only_truth_values_count(verdict):
    report = check(lambda P: verdict, Fences(2))
    assert (report.status, report.case) == ("undecided", FencePoset("+"))


def test_booleans_of_sympy_and_numpy_and_reports_count():
    for yes, no in [
        (sympy.true, sympy.false),
        (np.True_, np.False_),
        (prove_identity(t, t), prove_identity(t, 0)),
    ]:
        assert check(bool, [1]).status == check(lambda a: a, [yes]).status == "checked"
        assert check(lambda a: a, [yes, no]).status == "refuted"
    assert check(lambda a: a, [check(bool, [])]).status == "undecided"


def test_bad_input(tmp_path):
    for call, cause in [
        (lambda: check("P > 0", Fences(2)), "expected a function"),
        (lambda: check(bool, 5), "iterable"),
        (lambda: check(bool, [1], executor=2), "Executor"),
        (lambda: check(bool, {1}, checkpoint=tmp_path / "a"), "order may change"),
        (lambda: check(bool, [1], checkpoint=tmp_path), "cannot use"),
        (lambda: check(bool, [1], checkpoint=tmp_path / "no" / "folder"), "cannot use"),
    ]:
        with pytest.raises(FenceAlgebraError, match=cause):
            call()
    with pytest.raises(LimitError):
        check(bool, Fences(80))


@pytest.mark.parametrize("kind", [list, deque, set, dict.fromkeys])
@pytest.mark.parametrize("at", [0, 4, 9])
@pytest.mark.parametrize("grows", [False, True])
def test_a_family_that_changes_in_length_is_undecided(kind, at, grows):
    family = kind(range(10))

    def meddle(k):
        if k == at and isinstance(family, dict):
            family.setdefault(10) if grows else family.pop(5)
        elif k == at and grows:
            family.add(10) if kind is set else family.append(10)
        elif k == at:
            family.remove(5)
        return True

    report = check(meddle, family)
    assert report.status == "undecided"
    assert "the family changed" in report.reason


def test_a_list_that_grows_for_ever_or_turns_round_is_undecided():
    family = [0, 1, 2]
    assert check(lambda k: not family.append(k), family).status == "undecided"
    family = [0, 1, 2]
    assert check(lambda k: not family.append(family.pop(0) + 3), family).status == "undecided"


class Claiming:
    def __init__(self, members, length):
        self.members = members
        self.length = length

    def __iter__(self):
        return iter(self.members)

    def __len__(self):
        if isinstance(self.length, Exception):
            raise self.length
        return self.length


@pytest.mark.parametrize("members", [range(4), range(6), count()])
def test_a_family_that_belies_its_length_is_undecided(members, executor):
    assert check(lambda k: True, Claiming(members, 5), executor).status == "undecided"


@pytest.mark.parametrize("length", [10**30, NotImplementedError("infinite set"), TypeError()])
def test_a_family_without_a_length_is_an_iterable(length, executor):
    assert check(lambda k: k < 50, Claiming(count(), length), executor).counterexample == 50


def test_an_error_of_the_family_comes_after_the_cases_before_it(executor):
    def family():
        yield from range(5)
        raise KeyError("no more")

    assert check(lambda k: k < 3, family(), executor).counterexample == 3
    with pytest.raises(KeyError, match="no more"):
        check(lambda k: True, family(), executor)


def test_a_generous_range_of_sizes(executor, path):
    report = check(lambda P: len(P) < 5, Fences(range(1, 80)), executor, path)
    assert (report.counterexample.signs, report.cases) == ("++++", 16)
