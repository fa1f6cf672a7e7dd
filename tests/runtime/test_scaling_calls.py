"""The benchmark of limits keeps up with the interface."""

import inspect
import runpy
import sys
from pathlib import Path

import fence_algebra
from fence_algebra import FenceAlgebraError, bernstein, options, transfer

BENCHMARK = runpy.run_path(str(Path(__file__).parents[1] / "benchmarks" / "scaling_calls.py"))
# These do no work that grows with a size, or need a package that the benchmark does not load.
WITHOUT_COST = """category dimension zero tensor_square F M Fundamental Monomial laws run
    realization_of register_scalar add_note with_traceback to_sage from_sage
    plot plot_blocks plot_records plot_record_distribution plot_young"""


def public_functions():
    for module in (fence_algebra, transfer, bernstein):
        for name in module.__all__:
            owner = getattr(module, name)
            if inspect.isfunction(owner):
                yield name, owner
            elif owner not in (bernstein.bernstein, bernstein.kappa):
                yield from inspect.getmembers(owner, inspect.isroutine)


def code_entered(call, names):
    """Return the code that a call runs, or none if the package refuses the call."""
    entered, previous = set(), sys.getprofile()
    sys.setprofile(lambda frame, event, argument: entered.add(frame.f_code))
    try:
        exec(call, names)
    except FenceAlgebraError:  # It is too large, or does not apply, like the ranks of a cycle.
        return set()
    finally:
        sys.setprofile(previous)
    return entered


def never_run(rows):
    """Return the names of the public methods and functions that no call in the rows runs."""
    names, entered, done = BENCHMARK | {"z": 3}, set(), set()
    exec(BENCHMARK["IMPORTS"], names)
    for usual, receiver, methods in rows:
        names["n"] = min(max(usual, 2), 4)
        with options(max_work=10**7):
            entered |= code_entered(f"a = {receiver or None}", names)
            for call in (f"a.{method}" if receiver else method for method in methods.split()):
                # Many rows repeat a call on another object.
                if call not in done and (reached := code_entered(call, names)):
                    entered |= reached
                    done.add(call)
    code = [
        (name, inspect.unwrap(getattr(function, "func", function)).__code__)
        for name, function in public_functions()
        if name[0] != "_" and name not in WITHOUT_COST.split()
    ]
    return {name for name, _ in code} - {name for name, body in code if body in entered}


def test_the_benchmark_runs_every_public_method():
    assert never_run(BENCHMARK["ROWS"]) == set()


def test_a_mention_or_a_refused_call_is_no_run():
    missed = never_run([(3, "Poset.chain(n)", "width() __eq__('height()') upper_covers(99)")])
    assert "width" not in missed
    assert {"height", "upper_covers"} <= missed
