"""The benchmark of limits keeps up with the interface."""

import inspect
import re
import runpy
from pathlib import Path

import fence_algebra
from fence_algebra import bernstein, transfer

ROWS = runpy.run_path(str(Path(__file__).parents[1] / "benchmarks" / "scaling_calls.py"))["ROWS"]
# These do no work that grows with a size, or need a package that the benchmark does not load.
WITHOUT_COST = """category dimension zero tensor_square F M Fundamental Monomial laws run
    register_scalar add_note with_traceback to_sage from_sage
    plot plot_blocks plot_records plot_record_distribution"""


def test_every_public_method_is_called():
    called = set(re.findall(r"(\w+)\(", str(ROWS)))
    names = set()
    for module in (fence_algebra, transfer, bernstein):
        for name in module.__all__:
            owner = getattr(module, name)
            if inspect.isfunction(owner):
                names.add(name)
            elif owner not in (bernstein.bernstein, bernstein.kappa):
                methods = inspect.getmembers(owner, inspect.isroutine)
                names |= {method for method, _ in methods if method[0] != "_"}
    assert names - called - set(WITHOUT_COST.split()) == set()
