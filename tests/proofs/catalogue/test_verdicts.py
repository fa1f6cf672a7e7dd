"""How the cases and the proof of a claim make its report."""

import os
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import replace

import pytest
from sympy.abc import n

from fence_algebra import FencePoset
from fence_algebra.proofs import claim, verify
from fence_algebra.proofs.catalogue import CATALOGUE
from fence_algebra.proofs.statement import Identity


def test_the_counterexample_is_a_smallest_one():
    def sides(P):
        return P.record_polynomial(1, algorithm="enumerate"), (1, 2, 6, 25, 120)[len(P) - 1]

    report = replace(claim("main-theorem"), sides=sides).verify()
    assert report.counterexample == {"P": FencePoset("+++")}
    assert report.cases == 8


def test_no_cases_and_exceptions_are_undecided():
    assert verify("circular-theorem", max_size=1).status == "undecided"
    report = replace(claim("main-theorem"), sides=lambda P: 1 / 0).verify()
    assert (report.status, report.case) == ("undecided", {"P": FencePoset("")})
    assert "ZeroDivisionError" in report.reason
    assert not verify([])


def fail(*args, **options):
    raise RuntimeError("broken")


class Incomparable:
    __eq__ = fail


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({}, "proved"),
        ({"sides": lambda n, m: (n, min(n, 2))}, "refuted"),
        ({"sides": fail}, "undecided"),
        ({"sides": lambda n, m: (Incomparable(), 0)}, "undecided"),
        ({"cases": claim("window-count").cases._replace(of_size=fail)}, "undecided"),
        ({"identities": fail}, "undecided"),
        ({"identities": list}, "checked"),
    ],
)
def test_proved_needs_every_case_and_a_proof(changes, status):
    report = replace(claim("window-count"), **changes).verify(3)
    assert report.status == status
    assert bool(report.obligations) == (status == "proved")
    assert ("broken" in report.reason) == (status == "undecided")


def test_proved_needs_every_identity():
    entry = claim("window-count")
    identities = [*entry.identities(), Identity("a false one", n**2, n, [n], [n >= 0])]
    report = replace(entry, identities=lambda: identities).verify(3)
    assert report.status == "refuted"
    assert report.counterexample["n"] > 1
    assert report.reason.startswith("a false one")


def test_reports_display():
    reports = verify("example-crown", "circular-theorem", max_size=1)
    assert (reports.status, reports["example-crown"].status) == ("undecided", "checked")
    with pytest.raises(AssertionError, match="circular-theorem: undecided: no case"):
        assert reports
    assert "n &lt;= 1" in reports._repr_html_()
    assert r"\textless{}" in reports.as_latex()
    assert "Example 4.7" in reports[0]._repr_latex_()


def test_a_broken_executor_leaves_claims_undecided():
    with ProcessPoolExecutor(1) as pool:
        assert pool.submit(os._exit, 1).exception()
        report = verify("example-crown", executor=pool)
    assert (report.status, "BrokenProcessPool" in report.reason) == ("undecided", True)


def test_a_workers_failure_is_judged_again(monkeypatch):
    def sides(P):
        return threading.current_thread() is threading.main_thread(), len(P) < 3

    monkeypatch.setitem(CATALOGUE, "main-theorem", replace(claim("main-theorem"), sides=sides))
    with ThreadPoolExecutor(1) as pool:
        assert verify("main-theorem", max_size=2, executor=pool).status == "undecided"
        report = verify("main-theorem", max_size=3, executor=pool)
    assert report.counterexample["P"].signs == "++"
