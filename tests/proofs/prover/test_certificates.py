import json
import pickle
from random import Random

import pytest
from proofs.prover.textbook import arguments, k, n, over, x
from sympy import Rational, S, Symbol, binomial, factorial, latex, sin

from fence_algebra import FenceAlgebraError, options
from fence_algebra.proofs import Certificate, prove_identity
from fence_algebra.proofs.prover.checker import Telescoping, check
from fence_algebra.proofs.prover.effort import Effort, Unsettled
from fence_algebra.proofs.prover.regions import Region
from fence_algebra.proofs.prover.rewriting import Choose, InverseFactorial, Total
from fence_algebra.proofs.prover.search import plans
from fence_algebra.proofs.prover.tactics import Proof
from fence_algebra.runtime.progress import Progress

# The certificate of Wilf and Zeilberger for the sum of the squares of a row.
SQUARES = -(k**2) * (3 * n + 3 - 2 * k) / (2 * (n + 1 - k) ** 2 * (2 * n + 1))


@pytest.mark.parametrize(
    ("name", "certificate"),
    [
        ("squares", SQUARES),
        ("squares", [Certificate(SQUARES)]),
        ("row sum", k / (2 * (k - n - 1))),
        ("row sum", Certificate(k / (k - n - 1), [-2, 1])),
        ("row sum", Certificate(Symbol("k", integer=True) / (k - n - 1), [-2, 1], n)),
        ("row sum", Certificate(k / (k - n - 1) * (n - 5), [10 - 2 * n, n - 5], n)),
        ("alternating row sum, n > 0", Certificate(-k / n, [1])),
    ],
    ids=str,
)
def test_a_right_certificate_needs_no_search(name, certificate, monkeypatch):
    monkeypatch.setattr(plans, "find_certificate", lambda *_: None)
    assert prove_identity(*arguments(name)).status == "undecided"
    assert prove_identity(*arguments(name), certificate=certificate).status == "proved"


@pytest.mark.parametrize("name", ["Dixon", "Vandermonde", "Franel", "beta", "Lemma 5.7", "5.38"])
def test_the_reported_certificates_are_accepted(name):
    found = prove_identity(*arguments(name)).certificates
    assert found
    assert prove_identity(*arguments(name), certificate=found).status == "proved"


@pytest.mark.parametrize(
    "certificate",
    [
        Certificate(0),
        Certificate(k / (k - n - 1)),
        Certificate(k / (k - n - 1), [2, 1]),
        Certificate(k / (k - n - 2), [-2, 1]),
        Certificate(k / (k - n - 1) + x, [-2, 1]),
        Certificate(k / (k - n - 1), [-2, 1], x),
        # Its rational identity holds, but with the index in a coefficient.
        Certificate(0, [-n - 1, n + 1 - k]),
    ],
    ids=str,
)
def test_a_wrong_certificate_is_refused_though_the_identity_is_true(certificate):
    report = prove_identity(*arguments("row sum"), certificate=certificate)
    assert (report.status, report.recurrences) == ("undecided", ())
    assert "is refused" in report.reason


def checked(coefficients, antidifference, core=(0, n), least=0):
    claim = Telescoping(Total(Choose(n, k), k, 0, n), n, coefficients, antidifference, S(core), 0)
    with Progress("checking") as progress:
        proof = Proof(Effort(progress))
        return check(claim, Region([n]).where(n - least), proof.show_zero)


RIGHT = -InverseFactorial(k - 1) * InverseFactorial(n + 1 - k) / InverseFactorial(n)
DOUBLING = Rational(-2), Rational(1)


def test_the_checker_works_out_the_boundary_terms_itself():
    # A constant changes nothing in the rational identity, and must cancel at the two ends.
    for antidifference, core in ((RIGHT, (0, n)), (RIGHT + 7, (0, n)), (RIGHT, (1, n - 1))):
        boundary = checked(DOUBLING, antidifference, core, least=2)
        assert [boundary.xreplace({n: Rational(size)}) for size in (2, 3, 9)] == [0, 0, 0]


@pytest.mark.parametrize(
    ("claim", "cause"),
    [
        ((DOUBLING, 2 * RIGHT), "rational identity"),
        ((DOUBLING, k / (k - n - 1) * Choose(n, k)), "pole"),
        ((DOUBLING, RIGHT + 1 / (n - 40)), "pole"),
        ((DOUBLING, RIGHT, (0, n + 1)), "boundary terms"),
        ((DOUBLING, RIGHT, (3, n)), "may be empty"),
        (((-2 / (n - 40), 1 / (n - 40)), RIGHT / (n - 40)), "may vanish"),
        (((-n - 1, n + 1 - k), Rational(0)), "depends on the index"),
    ],
)
def test_the_checker_refuses(claim, cause):
    with pytest.raises(Unsettled, match=cause):
        checked(*claim)


@pytest.mark.usefixtures("no_spot_check")
def test_a_faulty_search_proves_nothing_false(monkeypatch):
    rng = Random(0)

    def lie(term, index, symbol, order, work):
        rational = rng.choice((0, index / (index - symbol - 1), 2 * index / (index - symbol - 1)))
        return ((Rational(-3), Rational(1)), Rational(1) * rational) if order == 1 else None

    monkeypatch.setattr(plans, "find_certificate", lie)
    for _ in range(8):
        assert prove_identity(over(binomial(n, k)), 3**n, n, n >= 0).status == "undecided"


def test_the_report_shows_the_recurrence_and_the_certificate():
    report = prove_identity(*arguments("squares"))
    (recurrence,) = report.recurrences
    assert (recurrence.certificate.rational / SQUARES).cancel() == 4 * n + 2
    assert "recurrence: (n + 1)*S(n + 1) - 2*(2*n + 1)*S(n) = 0, for n >= 0" in str(report)
    assert f"certificate: R = {recurrence.certificate.rational}" in str(report)
    for text in (report.as_latex(), latex(report), report._repr_html_()):
        assert latex(recurrence.certificate.rational) in text
    (data,) = json.loads(json.dumps(report.as_dict()))["recurrences"]
    assert (data["coefficients"], data["parameter"]) == (["-4*n - 2", "n + 1"], "n")
    assert pickle.loads(pickle.dumps(report)) == report


def test_the_search_is_bounded_and_says_so(monkeypatch):
    ticks = []
    monkeypatch.setattr(Progress, "advance", lambda self, *_: ticks.append(1))
    with options(max_work=10**7):
        report = prove_identity(*arguments("Dixon"))
    assert (report.status, "ran out of work" in report.reason) == ("undecided", True)
    assert ticks


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Certificate("k"), "never evaluated"),
        (lambda: Certificate(0.5 * k), "float"),
        (lambda: Certificate(factorial(k)), "not a rational function"),
        (lambda: Certificate(k, [sin(n), 1]), "not a rational function"),
        (lambda: Certificate(k, [1, 0]), "last coefficient"),
        (lambda: Certificate(k, []), "last coefficient"),
        (lambda: prove_identity(n, n, certificate="k"), "never evaluated"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(FenceAlgebraError, match=cause):
        call()
