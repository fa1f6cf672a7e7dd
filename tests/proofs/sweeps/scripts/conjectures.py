"""A user's script. It prints its verdicts alone and on the executor named by its argument."""

import json
import multiprocessing
import os
import sys
import threading
import warnings
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from enum import Enum
from functools import cache, cached_property
from pathlib import Path

import user_library
from sympy import QQ, Dummy, Poly, Rational, factor
from sympy.abc import x, y

from fence_algebra import BernsteinBasis, FencePoset, Fences, options, register_scalar
from fence_algebra.categories import register_conversion, register_operation
from fence_algebra.proofs import check


class Kind(Enum):
    PATH = 1
    CYCLE = 2

    def __init__(self, value):
        self.is_closed = value == 2


@dataclass(frozen=True)
class Box:
    size: int

    @cached_property
    def volume(self):
        return self.size**3


class Percent(int):
    pass


class Runs(tuple):
    pass


class Tag:
    pass


SENTINEL = object()
bound = 1000


@cache
def height(k):
    return 0 if k == 0 else height(k - 1) + 1 + (k == bound)


def faithful_sweeps():
    """Each predicate passes its first case and fails its second, and no other."""
    target = FencePoset("+-+").record_polynomial(polys=True)
    dummy = Dummy()
    one = BernsteinBasis(1).an_element()
    return {
        "poly": (lambda P: P.record_polynomial(polys=True) != target, "+++", "+-+", FencePoset),
        "poly as a case": (lambda p: p.domain != QQ, "ZZ", "QQ", lambda d: Poly(x, x, domain=d)),
        "product": (lambda e: e.is_Add, x + y, factor(2 * x + 2 * y), None),
        "enum": (lambda kind: kind is not Kind.CYCLE, Kind.PATH, Kind.CYCLE, None),
        "enum attribute": (lambda kind: not kind.is_closed, Kind.PATH, Kind.CYCLE, None),
        "dataclass": (lambda a: not (isinstance(a, Box) and a.volume == 8), 1, 2, Box),
        "sentinel": (lambda a: a is not SENTINEL, 0, SENTINEL, None),
        "dummy": (lambda e: not e.has(dummy), x, x + dummy, None),
        "cache": (lambda k: height(k) == k, 2, 3, None),
        "options": (lambda k: options().max_work != k, 1, 10**9, None),
        "scalar": (lambda p: FencePoset("").order_polynomial(p) < 1, 50, 150, Percent),
        "conversion": (lambda runs: Fences(4)(runs).signs != "--+", (3,), (2, 1), Runs),
        "operation": (lambda k: one * Tag() != k, 1, 7, None),
        "imported sentinel": (user_library.is_given, 0, user_library.MISSING, None),
        "imported dummy": (user_library.is_free, x, x + user_library.DUMMY, None),
        "imported instance": (user_library.is_not_last, *user_library.COLOURS, None),
    }


def compare(executor, predicate, good, bad, build):
    if build is not None:
        good, bad = build(good), build(bad)
    # The failure lies where no pass is judged again.
    family = [good] * 9 + [bad] + [good] * 9
    reports = check(predicate, family), check(predicate, family, executor)
    return [(report.status, report.cases, report.counterexample is bad) for report in reports]


def spoilt_sweeps():
    caller = os.getpid()
    Path("late_module.py").write_text("def holds(k):\n    return True\n")
    sys.path.append(os.getcwd())
    import late_module

    sys.path.pop()
    Path("late_module.py").unlink()
    yield "false pass", lambda k: os.getpid() != caller, range(20)
    yield "false failure", lambda k: k != 9 or os.getpid() == caller, range(20)
    yield "unloadable", late_module.holds, range(20)
    yield "unsendable", lambda k: True, [0, threading.Lock()]
    user_library.BOUND = 9
    yield "module state", user_library.is_small, range(20)


@contextmanager
def open_executor(method):
    if method != "dask":
        with ProcessPoolExecutor(2, multiprocessing.get_context(method)) as pool:
            yield pool
        return
    from distributed import Client

    with Client(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        worker_dashboard_address="127.0.0.1:0",
        local_directory=".",
    ) as client:
        yield client.get_executor()


if __name__ == "__main__":
    with open_executor(sys.argv[1]) as executor:
        # The workers exist before any of the following, so a fork inherits none of it.
        list(executor.map(abs, range(4)))
        bound = 3
        options(max_work=10**9)
        register_scalar(Percent, lambda value: Rational(int(value), 100))
        register_conversion(Fences, Runs, lambda F, runs: F(FencePoset.from_composition(runs)))
        register_operation("*", type(BernsteinBasis(1).an_element()), Tag, lambda a, tag: 7)
        with warnings.catch_warnings():
            warnings.filterwarnings("error", "a module that the predicate uses")
            faithful = {name: compare(executor, *s) for name, s in faithful_sweeps().items()}
        spoilt = {}
        for name, predicate, family in spoilt_sweeps():
            report = check(predicate, family, executor)
            spoilt[name] = report.status, report.reason
    print(json.dumps({"faithful": faithful, "spoilt": spoilt}))
