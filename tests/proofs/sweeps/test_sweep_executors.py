import json
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from decimal import Context, Decimal, localcontext
from itertools import count
from pathlib import Path

import mpmath
import pytest
import sympy
from sympy import GF, QQ, ZZ, Poly
from sympy.abc import x, y

from fence_algebra import FenceAlgebraError, FencePoset, Fences, options
from fence_algebra.proofs import check
from fence_algebra.proofs.sweeps.transport import Packer

SCRIPT = Path(__file__).parent / "scripts" / "conjectures.py"


@pytest.mark.parametrize("method", ["fork", "spawn", "forkserver", "dask"])
def test_a_script_gets_the_same_verdicts_on_every_executor(method, tmp_path):
    output = subprocess.check_output([sys.executable, SCRIPT, method], cwd=tmp_path)
    results = json.loads(output)
    for name, (alone, pooled) in results["faithful"].items():
        assert alone == pooled == ["refuted", alone[1], True], name
        assert alone[1] > 1, name
    assert {name: status for name, (status, _) in results["spoilt"].items()} == dict.fromkeys(
        ["false pass", "false failure", "module state", "unloadable", "unsendable"], "undecided"
    )
    for name in ("false pass", "false failure", "module state"):
        assert "disagree" in results["spoilt"][name][1]
    assert "No module named 'late_module'" in results["spoilt"]["unloadable"][1]
    assert "cannot be pickled" in results["spoilt"]["unsendable"][1]


POLYS = [
    *(Poly(x**2 + 3, x, domain=domain) for domain in (ZZ, QQ, GF(5), ZZ[y], QQ.frac_field(y))),
    *(Poly(x + c, x) for c in (y, 1 / y, sympy.I, sympy.I / 2, 0.1, 0.1j, sympy.sin(y))),
    Poly(x + 4, x, modulus=5, symmetric=False),
    Poly(x + y, x, domain=GF(3)[y]),
    Poly(x + sympy.sqrt(2), x, extension=True),
    Poly(0, y, x, domain=QQ),
    sympy.PurePoly(x, x, domain=QQ),
]


def sent(value):
    return pickle.loads(Packer(value).pack(value))


@pytest.mark.parametrize("poly", POLYS, ids=str)
def test_a_poly_travels_whole(poly):
    copy = sent({"nested": [sympy.Tuple(poly)]})["nested"][0][0]
    assert (type(copy), copy.domain, copy.gens) == (type(poly), poly.domain, poly.gens)
    assert copy == poly
    assert copy * copy == poly * poly


def test_expressions_travel_unevaluated():
    dummy = sympy.Dummy("d", positive=True)
    values = [
        sympy.factor(2 * x + 2 * y),
        sympy.Add(x, x, evaluate=False),
        sympy.Pow(2, 3, evaluate=False),
        sympy.binomial(4, 2, evaluate=False),
        sympy.Eq(1, 1, evaluate=False),
        sympy.Piecewise((x, x > 0), (0, True)),
        sympy.Function("f")(dummy) + sympy.exp(x) + sympy.Max(x, y),
    ]
    assert sent(values) == values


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


def test_an_endless_iterator_is_read_only_a_little_ahead():
    family = count()
    with ProcessPoolExecutor(2) as pool:
        assert check(lambda k: k < 100_000, family, pool, in_flight=2).cases == 100_001
    assert next(family) <= 120_001


def test_the_caller_judges_only_a_few_passes_again():
    here = []

    def note(k):
        if threading.current_thread() is threading.main_thread():
            here.append(k)
        return True

    with ThreadPoolExecutor(2) as pool:
        assert check(note, range(1000), pool, independent=True)
    assert (here[0], here[-1]) == (0, 999)
    assert len(here) < 40


def test_a_disagreement_takes_the_passes_of_workers_out_of_the_checkpoint(path, stored):
    caller = os.getpid()
    with ProcessPoolExecutor(2) as pool:
        report = check(lambda k: k < 150 or os.getpid() != caller, range(200), pool, path)
    assert (report.status, report.counterexample) == ("undecided", None)
    assert stored() == 0


def subsets(n, chosen):
    if n == 0:
        yield chosen
        return
    yield from subsets(n - 1, chosen)
    chosen.append(n)
    yield from subsets(n - 1, chosen)
    chosen.pop()


class Box:
    def __iter__(self):
        return iter(self.members)


def boxed(box, members):
    box.members = list(members)
    return box


@pytest.mark.parametrize("kind", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_a_family_that_changes_its_cases_is_undecided(kind):
    boxes = Box(), Box()
    families = [
        ([0, s] for s in subsets(6, [])),
        ((0, s) for s in subsets(6, [])),
        ((0, boxed(boxes[0], s)) for s in subsets(6, [])),
        ((0, boxed(boxes[k % 2], s)) for k, s in enumerate(subsets(6, []))),
    ]
    copies = ((0, boxed(Box(), s)) for s in subsets(6, []))
    with kind(2) as pool:
        for family in families:
            report = check(lambda case: sum(case[1]) != 20, family, pool)
            assert (report.status, "yield a copy" in report.reason) == ("undecided", True)
        assert check(lambda case: sum(case[1]) != 20, copies, pool).status == "refuted"


@pytest.mark.parametrize("kind", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_workers_use_the_callers_precision(kind):
    def is_coarse(k):
        return k != 77 or mpmath.mpf(10**20) + 1 == 10**20 or Decimal(10**30) + 1 == 10**30

    with kind(2) as pool:
        assert check(is_coarse, range(200), pool)
        with mpmath.workdps(50), localcontext(Context(prec=50)):
            assert check(is_coarse, range(200), pool).counterexample == 77


def test_values_found_by_introspection_are_judged_in_the_caller():
    class Bound:
        pass

    class Tight(Bound):
        excluded = 1777

    def predicate(k):
        return all(k != bound.excluded for bound in Bound.__subclasses__())

    spawn = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, spawn) as pool, pytest.warns(RuntimeWarning, match="introspection"):
        report = check(predicate, range(3000), pool)
    assert (report.status, report.case) == ("undecided", Tight.excluded)


def test_a_broken_pool_is_undecided():
    with ProcessPoolExecutor(1) as pool:
        for _ in range(2):
            report = check(lambda P: os._exit(1), Fences(3), pool)
            assert (report.status, report.cases) == ("undecided", 0)
            assert "BrokenProcessPool" in report.reason


def test_only_an_executor_that_pickles_needs_a_predicate_that_can_be_pickled():
    class Inline(Executor):
        def submit(self, task):
            future = Future()
            future.set_result(task())
            return future

    lock = threading.Lock()
    assert check(lambda P: not lock.locked(), Fences(3), Inline())
    with ProcessPoolExecutor(1) as pool, pytest.raises(FenceAlgebraError, match="cannot receive"):
        check(lambda P: not lock.locked(), Fences(3), pool)


def test_an_executor_that_pickles_within_this_process_leaves_its_classes_alone():
    class Copying(Executor):
        def submit(self, task):
            future = Future()
            future.set_result(pickle.loads(pickle.dumps(task))())
            return future

    class Bound:
        def holds(self, k):
            return k < 5

    method = Bound.holds
    assert check(Bound().holds, range(9), Copying()).counterexample == 5
    assert Bound.holds is method


def test_a_dask_cluster_that_loses_workers(tmp_path, path, stored):
    from distributed import Client, LocalCluster

    marker = tmp_path / "killed"
    target = Fences(11).unrank(300)
    caller = os.getpid()

    def kill_once(P):
        if target == P and os.getpid() != caller and not marker.exists():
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
            scheduler_kwargs={"allowed_failures": 1},
        ) as cluster,
        Client(cluster) as client,
    ):
        report = check(kill_once, Fences(11), client.get_executor(), path)
        fatal = check(lambda k: os.kill(os.getpid(), signal.SIGKILL), [0], client.get_executor())
    assert marker.exists()
    assert report == check(kill_once, Fences(11))
    assert report.counterexample == FencePoset("--+-+-+-+-")
    assert stored() == report.cases - 1
    assert fatal.status == "undecided"
    assert "KilledWorker" in fatal.reason


def test_workers_leave_the_callers_options_alone():
    def lift_the_limit(P):
        return options(max_work=None).max_work is None

    with ThreadPoolExecutor(2) as pool:
        assert check(lift_the_limit, Fences(4), pool)
    assert options().max_work is not None
