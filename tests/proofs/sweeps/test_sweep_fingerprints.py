import json
import os
import subprocess
import sys
import threading
from pathlib import Path

import mpmath
import pytest
from sympy import QQ, ZZ, Dummy, Poly, Symbol
from sympy.abc import x

from fence_algebra import FenceAlgebraError, FencePoset, Fences, Poset
from fence_algebra.proofs import check
from fence_algebra.proofs.sweeps.fingerprint import Fingerprint

HELPER = """
BOUND = {bound}

def holds(k):
    return k < BOUND

def decorate(function):
    return lambda k: function(k)
"""

DRIVER = """
import json
from bounds import FAMILIES, PREDICATES
from fence_algebra import FenceAlgebraError
from fence_algebra.proofs import check

def run(name, predicate, family):
    try:
        report = check(predicate, family, checkpoint=name + ".jsonl")
    except FenceAlgebraError as error:
        return str(error)
    return report.status, report.resumed

sweeps = {name: (predicate, range(3)) for name, predicate in PREDICATES.items()}
sweeps |= {"family of " + name: (lambda a: True, 3 * cases) for name, cases in FAMILIES.items()}
print(json.dumps([{name: run(name, *sweep) for name, sweep in sweeps.items()} for _ in range(2)]))
"""


def run_sweeps(folder, bound, hash_seed):
    (folder / "helper.py").write_text(HELPER.format(bound=bound))
    paths = [str(Path(__file__).parent / "scripts"), *sys.path]
    environment = {"PYTHONHASHSEED": str(hash_seed), "PYTHONPATH": os.pathsep.join(paths)}
    command = [sys.executable, "-B", "-c", DRIVER]
    return json.loads(subprocess.check_output(command, cwd=folder, env=os.environ | environment))


def test_an_honest_rerun_resumes_and_a_changed_bound_does_not(tmp_path):
    first, same_process = run_sweeps(tmp_path, 32, hash_seed=1)
    assert first == {name: ["checked", 0] for name in first}
    assert same_process == {name: ["checked", 3] for name in first}
    new_process, _ = run_sweeps(tmp_path, 32, hash_seed=2)
    assert new_process == same_process

    # The stored cases pass under this bound too, so only the digest can tell.
    files = {file: file.read_bytes() for file in tmp_path.glob("*.jsonl")}
    changed, _ = run_sweeps(tmp_path, 16, hash_seed=1)
    for name, result in changed.items():
        assert ("its family" if name.startswith("family") else "predicate differs") in result, name
    assert files == {file: file.read_bytes() for file in files}


def test_values_that_differ_have_digests_that_differ():
    shared, dummy = [], Dummy("d")
    values = [
        *(0, False, 0.0, -0.0, "0", b"0", None, (), [], set(), frozenset(), {}, range(0)),
        *(("ab", "c"), ("a", "bc"), (("a",), "b"), ("a", ("b",)), 10**5000, 10**5000 + 1),
        *([shared, shared], [[], []], {1: 2, 3: 4}, {3: 4, 1: 2}, {1: 2}.keys(), {2: 1}.keys()),
        *(x, Symbol("x", positive=True), (dummy, dummy), (dummy, Dummy("d"))),
        *(Poly(x, x, domain=ZZ), Poly(x, x, domain=QQ), Poly(x, x, modulus=3)),
        *(FencePoset("+"), Poset([1, 2], [(1, 2)]), Poset([2, 1], [(1, 2)]), Fences(2)),
        *(min, max, os, sys, (1).__lt__, (2).__lt__, {1}.__contains__, {2}.__contains__),
    ]
    assert len({Fingerprint(value).digest for value in values}) == len(values)


def test_the_short_way_gives_the_digest_of_the_long_one(monkeypatch):
    values = [*Fences(3), Fences(4, True), FencePoset("+").record_bijection(2), Poset("ab")]
    short = Fingerprint(values).digest
    monkeypatch.setattr(Fingerprint, "_describe_plain", lambda self, value: None)
    assert Fingerprint(values).digest == short


def test_deep_and_shared_structures_are_described():
    def build(leaf):
        chain, tree = [leaf], (leaf,)
        for _ in range(5000):
            chain = [chain]
        for _ in range(60):
            tree = (tree, tree)
        return Fingerprint(chain).digest, Fingerprint(tree).digest

    assert build(1) == build(1)
    assert not set(build(1)) & set(build(2))


@pytest.mark.parametrize("value", [threading.Lock(), (k for k in range(3)), sys.__stdout__])
def test_what_cannot_be_described_is_refused_with_advice(value, path):
    with pytest.raises(FenceAlgebraError, match="predicate_id"):
        check(lambda k: value is not None, range(3), checkpoint=path)
    with pytest.raises(FenceAlgebraError, match="pass a list of plain data"):
        check(bool, [value], checkpoint=path)
    assert not path.exists()
    for resumed in (0, 3):
        report = check(
            lambda k: value is not None, range(3), None, path, predicate_id="mine", independent=True
        )
        assert (report.status, report.resumed) == ("checked", resumed)


def test_a_module_that_is_looked_up_by_name_is_refused(path):
    for predicate in (lambda k: bool(__import__("os")), lambda k: bool(sys.modules["os"])):
        with pytest.raises(FenceAlgebraError, match="predicate_id"):
            check(predicate, range(3), checkpoint=path)


def test_the_working_precision_is_part_of_the_predicate(path):
    assert check(bool, [1], checkpoint=path)
    with mpmath.workdps(50), pytest.raises(FenceAlgebraError, match="predicate differs"):
        check(bool, [1], checkpoint=path)


@pytest.mark.parametrize(
    "predicate",
    [
        lambda k: bool(int.__subclasses__()),
        lambda k: bool(len.__doc__),
        lambda k: k.__annotations__,
    ],
)
def test_introspection_needs_a_name(predicate, path):
    with pytest.raises(FenceAlgebraError, match=r"looks up through .* predicate_id"):
        check(predicate, [1], checkpoint=path)
