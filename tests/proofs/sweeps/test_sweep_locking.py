import errno
import os
import signal
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import suppress

import pytest

from fence_algebra import FenceAlgebraError
from fence_algebra.proofs import check
from fence_algebra.proofs.sweeps import locked_file

# The sweep halts while it judges its last case again, with its forked workers alive.
HALTING_SWEEP = """
import multiprocessing, os, sys
from concurrent.futures import ProcessPoolExecutor
from fence_algebra.proofs import check

caller = os.getpid()

def halt(k):
    if k == 99 and os.getpid() == caller:
        print("halted", flush=True)
        sys.stdin.read()
    return True

pool = ProcessPoolExecutor(2, multiprocessing.get_context("fork"))
check(halt, range(100), pool, sys.argv[1], predicate_id="mine")
"""


def sweep(path, predicate=lambda k: True, executor=None):
    return check(predicate, range(100), executor, path, predicate_id="mine")


def test_a_second_process_is_refused_until_the_first_is_killed(path, stored):
    with subprocess.Popen(
        [sys.executable, "-c", HALTING_SWEEP, path],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        start_new_session=True,
    ) as first:
        try:
            assert first.stdout.readline() == b"halted\n"
            content = path.read_bytes()
            before = stored()
            with pytest.raises(FenceAlgebraError, match="in use by another sweep"):
                sweep(path)
            assert path.read_bytes() == content
            first.kill()
            first.wait()
            assert sweep(path).resumed == before > 0
        finally:
            with suppress(ProcessLookupError):
                os.killpg(first.pid, signal.SIGKILL)
    assert stored() == 100
    assert list(path.parent.iterdir()) == [path]


def test_a_pool_that_outlives_its_sweep_holds_no_lock(path):
    with ProcessPoolExecutor(2) as pool:
        assert [sweep(path, executor=pool).resumed for _ in range(2)] == [0, 100]


def test_a_second_sweep_in_the_same_process_is_refused(path, stored):
    link = path.with_name("link")

    def intrude(k):
        if k == 50:
            os.link(path, link)
            with pytest.raises(FenceAlgebraError, match="in use"):
                sweep(path)
            with ThreadPoolExecutor(1) as thread, pytest.raises(FenceAlgebraError, match="in use"):
                thread.submit(sweep, link).result()
        return True

    assert sweep(path, intrude)
    assert stored() == 100


def test_a_file_system_without_locks_is_used(path, monkeypatch):
    def refuse(descriptor, locked):
        raise OSError(errno.ENOLCK, "no locks available")

    monkeypatch.setattr(locked_file, "_set_lock", refuse)
    assert [sweep(path).resumed for _ in range(2)] == [0, 100]


@pytest.mark.parametrize("how", ["renamed over", "overwritten", "removed"])
def test_a_file_that_is_replaced_is_left_alone(path, how):
    new_content = []

    def replace(k):
        if k == 10:
            new_content.append(path.read_bytes().replace(b"mine", b"ours"))
            if how == "overwritten":
                path.write_bytes(new_content[0])
            elif how == "removed":
                path.unlink()
            else:
                path.with_name("new").write_bytes(new_content[0])
                path.with_name("new").replace(path)
        return True

    with pytest.warns(RuntimeWarning, match="goes on without its checkpoint"):
        report = check(replace, range(100), None, path, predicate_id="mine", independent=True)
    assert report.cases == 100
    assert not path.exists() if how == "removed" else path.read_bytes() == new_content[0]
