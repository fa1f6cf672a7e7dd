import json
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from itertools import count

import numpy as np
import pytest
import sympy
from sympy.abc import t

from fence_algebra import CircularFences, FenceAlgebraError, FencePoset, Fences, LimitError, options
from fence_algebra.proofs import check, prove_identity


def few_ideals(P, bound=88):
    return P.order_polynomial(2) <= bound


def die(P):
    os._exit(1)


def ranges(path):
    return [
        (line["start"], line["stop"]) for line in map(json.loads, path.read_text().splitlines()[1:])
    ]


def assert_tiled(path, size):
    starts, stops = zip(*ranges(path))
    assert (*starts, size) == (0, *stops)


@pytest.fixture(params=[None, ThreadPoolExecutor, ProcessPoolExecutor])
def executor(request):
    if request.param is None:
        yield None
    else:
        with request.param(2) as pool:
            yield pool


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


def test_chunks_are_bounded_ranges_of_ranks():
    class Watching(ThreadPoolExecutor):
        def submit(self, chunk):
            assert isinstance(chunk.items, range)
            submitted.append(super().submit(chunk))
            assert sum(not future.done() for future in submitted) <= 3
            return submitted[-1]

    submitted = []
    with Watching(1) as pool:
        assert check(lambda P: True, Fences(14), pool, in_flight=3).cases == 2**13
    assert 3 < len(submitted) < 200


def test_a_broken_pool_is_undecided():
    with ProcessPoolExecutor(1) as pool:
        report = check(die, Fences(3), pool)
    assert (report.status, report.cases) == ("undecided", 0)


def test_a_lambda_without_cloudpickle(monkeypatch):
    monkeypatch.setitem(sys.modules, "cloudpickle", None)
    with ProcessPoolExecutor(1) as pool, pytest.raises(FenceAlgebraError, match="top level"):
        check(lambda P: True, Fences(2), pool)


def test_a_dask_cluster_that_loses_a_worker(tmp_path):
    from distributed import Client, LocalCluster

    marker, target = tmp_path / "killed", Fences(11).unrank(300)

    def kill_once(P):
        if target == P and not marker.exists():
            marker.touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return P.signs != "--+-+-+-+-"

    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
            worker_dashboard_address="127.0.0.1:0",
            local_directory=tmp_path,
        ) as cluster,
        Client(cluster) as client,
    ):
        report = check(kill_once, Fences(11), client.get_executor(), tmp_path / "sweep")
    assert marker.exists()
    assert report == check(kill_once, Fences(11))
    assert report.counterexample == FencePoset("--+-+-+-+-")
    assert_tiled(tmp_path / "sweep", report.cases - 1)


def test_resuming_after_an_interrupt(tmp_path):
    path, seen = tmp_path / "sweep", []

    def interrupt_once(P):
        seen.append(P)
        if len(seen) == 50:
            raise KeyboardInterrupt
        return True

    with pytest.raises(KeyboardInterrupt):
        check(interrupt_once, Fences(8), checkpoint=path)
    for _ in range(2):
        assert check(interrupt_once, Fences(8), checkpoint=path).cases == 128
    assert seen[:49] + seen[50:] == list(Fences(8))
    assert_tiled(path, 128)


SCRIPT = """
import sys, time
from fence_algebra import Fences
from fence_algebra.proofs import check
letters = {"a", "b", "c"}
def slow(P):
    time.sleep(float(sys.argv[2]))
    return P.signs not in letters
print(check(slow, Fences(11), checkpoint=sys.argv[1]).cases)
"""


def test_resuming_after_kill_9(tmp_path):
    path = tmp_path / "sweep"
    with subprocess.Popen([sys.executable, "-c", SCRIPT, path, "0.02"]) as process:
        while process.poll() is None and not (path.exists() and path.read_text().count("\n") > 4):
            time.sleep(0.02)
        process.kill()
    before = ranges(path)
    assert 0 < before[-1][1] < 1024
    assert subprocess.check_output([sys.executable, "-c", SCRIPT, path, "0"]).strip() == b"1024"
    assert ranges(path)[: len(before)] == before
    assert_tiled(path, 1024)


def test_a_file_torn_anywhere_resumes(tmp_path, executor):
    path = tmp_path / "sweep"
    check(few_ideals, Fences(5), checkpoint=path)
    whole = path.read_bytes()
    for length in range(0, len(whole), 1 if executor is None else 40):
        path.write_bytes(whole[:length])
        assert check(few_ideals, Fences(5), executor, path).cases == 16
        assert_tiled(path, 16)


VERSION_1 = (
    '{"format": "fence-algebra-checkpoint", "version": 1, "family": "Fences(4)", '
    '"predicate": "mine"}\n{"start": 0, "stop": 6}\n'
)


@pytest.mark.parametrize("text", [VERSION_1, "\ufeff" + VERSION_1.replace("\n", "\r\n") + "\r\n"])
def test_version_1_opens(tmp_path, text):
    path, seen = tmp_path / "sweep", []
    path.write_bytes(text.encode())
    assert (
        check(lambda P: not seen.append(P), Fences(4), None, path, predicate_id="mine").cases == 8
    )
    assert seen == list(Fences(4))[6:]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"my thesis", "not a checkpoint"),
        (b"\x80\x04K\x01.\n", "not a checkpoint"),
        (b"[1]\n", "not a checkpoint"),
        (VERSION_1.encode("utf-16"), "UTF-8"),
        (VERSION_1.replace("1", "2").encode(), "version 2"),
        (VERSION_1.replace("(4)", "(5)").encode(), "its family"),
        (VERSION_1.replace("mine", "yours").encode(), "predicate differs"),
        (VERSION_1.replace("0,", "1,").encode(), "line 2"),
        (VERSION_1.replace("6}", "9}").encode() + b'{"st', "9 cases of 8"),
        (VERSION_1.encode() + b'oops\n{"start": 6, "stop": 7}\n', "line 3"),
    ],
)
def test_other_files_are_refused_untouched(tmp_path, content, cause):
    path = tmp_path / "sweep"
    path.write_bytes(content)
    with pytest.raises(FenceAlgebraError, match=cause):
        check(few_ideals, Fences(4), checkpoint=path, predicate_id="mine")
    assert path.read_bytes() == content


def test_other_sweeps_are_told_apart(tmp_path):
    def bounded(bound):
        return lambda P: few_ideals(P) and bound is not None

    class Bounded:
        def __init__(self, bound):
            self.bound = bound

        def __call__(self, P):
            return few_ideals(P, self.bound)

    sweeps = [
        *((predicate, Fences(3)) for predicate in (lambda P: True, lambda P: len(P) > 0)),
        *((bounded(bound), Fences(3)) for bound in (1, 2, [1], [2], t, few_ideals)),
        *((kind(bound), Fences(3)) for bound in (8, 9) for kind in (Bounded, partial_bound)),
        *((few_ideals, family) for family in (Fences(3), list(Fences(3)), list(Fences(3))[::-1])),
    ]
    for index, sweep in enumerate(sweeps):
        path = tmp_path / str(index)
        assert check(*sweep, checkpoint=path) == check(*sweep, checkpoint=path)
        for other in sweeps[:index]:
            with pytest.raises(FenceAlgebraError, match="another sweep"):
                check(*other, checkpoint=path)


def partial_bound(bound):
    return partial(few_ideals, bound=bound)


def test_workers_leave_the_callers_options_alone():
    def lift_the_limit(P):
        options(max_work=None)
        return threading.current_thread() is not threading.main_thread()

    with ThreadPoolExecutor(2) as pool:
        assert check(lift_the_limit, Fences(4), pool)
    assert options().max_work is not None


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
