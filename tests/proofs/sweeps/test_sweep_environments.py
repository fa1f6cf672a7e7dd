"""Sweeps from scripts, with newer syntax, other installations and Dask."""

import os
import shutil
import subprocess
import sys

import pytest
import sympy

TWICE_ON_A_POOL = """
import multiprocessing, warnings
from concurrent.futures import ProcessPoolExecutor
from fence_algebra.proofs import check

if __name__ == "__main__":
    warnings.simplefilter("error", RuntimeWarning)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        for _ in range(2):
            report = check(predicate, range(9), pool, "sweep.jsonl")
            print(report.status, report.case, report.resumed)
"""

PREDICATES = {
    "named tuple": """
from typing import NamedTuple
class Bound(NamedTuple):
    value: int
    def admits(self, k: int) -> bool:
        return k < self.value
predicate = lambda k: Bound(5).admits(k)
""",
    "cached method": """
import functools
class Bound:
    value: int = 5
    @functools.cache
    def admits(self, k: int) -> bool:
        return k < self.value
predicate = Bound().admits
""",
    "lazy import": """
lazy import fractions
lazy from math import comb
def predicate(k):
    return fractions.Fraction(comb(k, 2), 10) < 1
""",
}


def run(source, folder, **environment):
    (folder / "script.py").write_text(source)
    return subprocess.run(
        [sys.executable, "script.py"],
        cwd=folder,
        env=os.environ | environment,
        capture_output=True,
        text=True,
        check=False,
    )


@pytest.mark.parametrize("name", PREDICATES)
def test_a_predicate_travels_and_resumes(name, tmp_path):
    if name == "lazy import" and sys.version_info < (3, 15):
        pytest.skip("the syntax is that of Python 3.15")
    result = run(PREDICATES[name] + TWICE_ON_A_POOL, tmp_path)
    assert result.stdout == "refuted 5 0\nrefuted 5 5\n", result.stderr


def test_libraries_outside_site_packages(tmp_path):
    target = tmp_path / "target"
    shutil.copytree(sympy.__path__[0], target / "sympy", ignore=shutil.ignore_patterns("tests"))
    (target / "locks-1.dist-info").mkdir()
    (target / "locks-1.dist-info" / "RECORD").write_text("locks.py,,\n")
    (target / "locks-1.dist-info" / "METADATA").write_text("Name: locks\nVersion: 1\n")
    (target / "locks.py").write_text(
        "import threading\nLOCK = threading.Lock()\ndef is_free(): return not LOCK.locked()"
    )
    source = """
import locks, sympy
assert "target" in sympy.__file__
bound = sympy.Poly(sympy.Symbol("x") - 5)
predicate = lambda k: locks.is_free() and bound(k) < 0
"""
    folders = os.pathsep.join([str(target), os.environ.get("PYTHONPATH", "")])
    result = run(source + TWICE_ON_A_POOL, tmp_path, PYTHONPATH=folders)
    assert result.stdout == "refuted 5 0\nrefuted 5 5\n", result.stderr


def test_dask_stops_early_in_silence_and_respects_a_memory(tmp_path):
    source = """
import time, warnings
from distributed import Client
from fence_algebra.proofs import check

if __name__ == "__main__":
    address = "127.0.0.1:0"
    with Client(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", local_directory=".",
        dashboard_address=address, worker_dashboard_address=address,
    ) as client, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "the predicate changes")
        executor = client.get_executor()
        print(check(lambda k: time.sleep(0.02) or k < 3, range(400), executor).case)
        seen = {}
        print(check(lambda k: seen.setdefault(k % 350, k) == k, range(400), executor).case)
        executor.submit(abs, 1).result()
"""
    result = run(source, tmp_path)
    assert result.stdout == "3\n350\n", result.stderr
    assert "Traceback" not in result.stderr
