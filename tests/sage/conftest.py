"""These tests need the real Sage packages, and fail without them."""

import importlib

import pytest

for part in ("graphs", "combinat", "modules", "flint"):
    importlib.import_module(f"passagemath_{part}")

PROMPT = """
from sage.all import *
import sympy
import fence_algebra.all as fa
from fence_algebra.all import BernsteinBasis, CircularFence, F, FencePoset, Fences, M
from fence_algebra.bernstein import bernstein, kappa
from fence_algebra.proofs import check, prove_identity
from fence_algebra.readers import read_scalar
j, k, n, t, x = SR.var("j k n t x")
y = polygen(QQ, "y")
B = BernsteinBasis(2)
Q = QuasiSymmetricFunctions(QQ)
Sym = SymmetricFunctions(QQ)
"""


@pytest.fixture
def sage():
    """Return a function that evaluates a line as Sage's prompt does, with further names."""
    from sage.repl.preparse import preparse

    names = {}
    exec(PROMPT, names)
    yield lambda line, **more: eval(preparse(line), names | more)
    names["forget"]()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """Fail a test that skips, because it would leave a branch unrun without a word."""
    report = yield
    if report.skipped:
        report.outcome = "failed"
    return report
