import json
from itertools import count
from types import SimpleNamespace

import pytest

from fence_algebra import FenceAlgebraError, FencePoset, Fences
from fence_algebra.proofs import Reports, check
from fence_algebra.proofs.sweeps import checkpoint


def few_ideals(P):
    return P.order_polynomial(2) <= 88


def test_resuming_after_an_interrupt(path, stored):
    seen = []

    def interrupt_once(P):
        seen.append(P)
        if len(seen) == 200:
            raise KeyboardInterrupt
        return True

    settings = {"checkpoint": path, "predicate_id": "mine", "independent": True}
    with pytest.raises(KeyboardInterrupt):
        check(interrupt_once, Fences(9), **settings)
    report = check(interrupt_once, Fences(9), **settings)
    assert (report.status, report.cases, report.resumed, stored()) == ("checked", 256, 199, 256)
    assert seen[200 + checkpoint.RETESTED_CASES :] == list(Fences(9))[199:]


def test_the_report_counts_the_resumed_cases(path):
    fresh = check(few_ideals, Fences(10), checkpoint=path)
    again = check(few_ideals, Fences(10), checkpoint=path)
    assert fresh == again
    assert (fresh.resumed, again.resumed) == (0, again.cases - 1)
    assert json.loads(json.dumps(again.as_dict()))["resumed"] == again.resumed
    assert "resumed" not in str(fresh) + repr(fresh)
    for text in (str(again), repr(again), str(Reports((again,))), again.as_latex()):
        assert f"{again.resumed} resumed" in text


def test_a_file_torn_anywhere_resumes(path, stored, executor):
    check(few_ideals, Fences(5), checkpoint=path)
    whole = path.read_bytes()
    for length in range(0, len(whole), 1 if executor is None else 60):
        path.write_bytes(whole[:length])
        assert check(few_ideals, Fences(5), executor, path).cases == stored() == 16


@pytest.mark.parametrize(
    "family", [Fences(9), list(Fences(9)), FencePoset.zigzag(7).linear_extensions()]
)
@pytest.mark.parametrize("ranks", [[0], [-1], range(100, 110)])
def test_a_stored_case_that_fails_refuses_the_file(family, ranks, path):
    check(lambda case: True, family, checkpoint=path, predicate_id="mine")
    content = path.read_bytes() + b'{"sta'
    path.write_bytes(content)
    members = list(family)
    failing = [members[rank] for rank in ranks]
    with pytest.raises(FenceAlgebraError, match="counts as passed fails"):
        check(lambda case: case not in failing, family, checkpoint=path, predicate_id="mine")
    assert path.read_bytes() == content


def test_slow_stored_cases_are_tested_at_the_ends_only(path, monkeypatch):
    check(bool, range(1, 1000), checkpoint=path, predicate_id="mine")
    monkeypatch.setattr(checkpoint, "time", SimpleNamespace(monotonic=count(step=60).__next__))
    seen = []
    settings = {"checkpoint": path, "predicate_id": "mine", "independent": True}
    assert check(lambda k: not seen.append(k), range(1, 1000), **settings)
    assert seen == [1, 999]


def test_a_spread_reaches_every_rank_once():
    for size in range(200):
        assert sorted(checkpoint.spread(size)) == list(range(size))


def test_a_family_that_shrinks_leaves_no_pass_behind(path, stored):
    family = list(range(20))
    report = check(lambda k: k != 9 or family.pop() > 0, family, checkpoint=path)
    assert (report.status, stored()) == ("undecided", 0)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda text: b"my thesis", "not a checkpoint"),
        (lambda text: b"\x80\x04K\x01.\n", "not a checkpoint"),
        (lambda text: b"[1]\n", "not a checkpoint"),
        (lambda text: text.decode().encode("utf-16"), "UTF-8"),
        (lambda text: text.replace(b'"version": 2', b'"version": 3'), "version 3"),
        (lambda text: text.replace(b'"version": 2', b'"version": []'), "has version"),
        (lambda text: text.replace(b"members", b"guests"), "needs 'members'"),
        (lambda text: text.replace(b'"members": "', b'"members": "0'), "its family"),
        (lambda text: text.replace(b"mine", b"yours"), "predicate_id='yours'"),
        (lambda text: text.replace(b'"start": 0', b'"start": 1'), "line 2"),
        (lambda text: text.replace(b'"stop": 8', b'"stop": 9') + b'{"st', "9 cases of 8"),
        (lambda text: text + b"oops\n", "oops"),
    ],
)
def test_other_files_are_refused_untouched(path, spoil, cause):
    check(few_ideals, Fences(4), checkpoint=path, predicate_id="mine")
    content = spoil(path.read_bytes())
    path.write_bytes(content)
    with pytest.raises(FenceAlgebraError, match=cause):
        check(few_ideals, Fences(4), checkpoint=path, predicate_id="mine")
    assert path.read_bytes() == content


def test_other_families_are_told_apart(path):
    fences = list(Fences(3))
    check(few_ideals, fences, checkpoint=path)
    assert check(few_ideals, fences, checkpoint=path).resumed == 4
    for family in (fences[::-1], fences[:3], Fences(3), Fences(4)):
        with pytest.raises(FenceAlgebraError, match="its family"):
            check(few_ideals, family, checkpoint=path)
