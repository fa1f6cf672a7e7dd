"""Sage's relations as verdicts of ``check`` and as conditions of ``prove_identity``."""

import pytest

from fence_algebra import FenceAlgebraError

VERDICTS = {
    "checked": [
        "(t + 1)^2 == t^2 + 2*t + 1",
        "(t^2 - 2)/(t - sqrt(2)) == t + sqrt(2)",
        "(t + pi)^2 == t^2 + 2*pi*t + pi^2",
        "(e + 1)^2 == exp(2) + 2*e + 1",
        "t^2 != t",
        "sqrt(2) + sqrt(3) == sqrt(5 + 2*sqrt(6))",
        "sqrt(2) + sqrt(3) <= sqrt(5 + 2*sqrt(6))",
        "sqrt(2) < QQbar(sqrt(2)) + 1/10^40",
        "SR(E(5) + E(5)^4) > 0",
        "SR(1/3) < 1/2",
        "pi + e > 5",
        "log(2) >= log(2)",
    ],
    "refuted": [
        "(t + 1)^2 == t^2 + 1",
        "t*(t + 1) != t^2 + t",
        "t == x",
        "t == t + 1/10^400",
        "sqrt(2) + sqrt(3) < sqrt(5 + 2*sqrt(6))",
        "exp(pi*sqrt(163)) == 640320^3 + 744",
        "pi >= 22/7",
    ],
    "undecided": [
        "sin(t)^2 + cos(t)^2 == 1",
        "sqrt(t^2) == t",
        "2^n == n",
        "t^2 >= 0",
        "log(6) == log(2) + log(3)",
        "log(6) != log(2) + log(3)",
        "SR(I) < 2",
        "0.5*t == t/2",
        "t/((t + 1)^2 - t^2 - 2*t - 1) == t/((t + 1)^2 - t^2 - 2*t - 1)",
    ],
}


@pytest.mark.parametrize(
    ("relation", "status"), [(line, status) for status in VERDICTS for line in VERDICTS[status]]
)
def test_a_relation_as_a_verdict(sage, relation, status):
    report = sage(f"check(lambda _: {relation}, [0])")
    assert report.status == status
    assert ("return True or False" in (report.reason or "")) == (status == "undecided")


def test_what_sage_assumes_proves_nothing(sage):
    sage("assume(t == 1)")
    assert sage("check(lambda _: t == 1, [0])").status == "refuted"


def test_a_sweep_over_fences(sage):
    line = "check(lambda P: c*P.order_polynomial() == P.record_polynomial(), Fences(5)).status"
    assert [sage(line, c=sage(c)) for c in ("120", "121")] == ["checked", "refuted"]
    assert sage("check(lambda c: F[c].to_sage() == F[c], Compositions(3)).status") == "checked"


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (
            "sum(binomial(j, k), j, 0, n, hold=True), binomial(n + 1, k + 1), "
            "[n, k], [n >= 0, k >= 0]",
            "proved",
        ),
        (
            "sum(binomial(j, k), j, 0, n, hold=True), binomial(n, k), [n, k], [n >= 0, k >= 0]",
            "refuted",
        ),
        ("n*factorial(n - 1), factorial(n), n, [n >= 0, n != 0]", "proved"),
        ("n^2, 0, [n], n == 0", "proved"),
        ("n^2, 0, QQ['n'].gen(), n >= 0", "refuted"),
        ("2*bernstein(n, 0, x), 2*(1 - x)^n, [n], n >= 1", "proved"),
        ("sum(bernstein(2, k, x), k, 0, 2, hold=True), 1", "proved"),
        (
            "sympy.factorial(sympy.Symbol('n', integer=True)), n*factorial(n - 1), [n], n > 0",
            "proved",
        ),
    ],
)
@pytest.mark.parametrize("assumption", ["None", "assume(n, 'integer'), assume(k > -1)"])
def test_identities(sage, arguments, status, assumption):
    sage(assumption)
    assert sage(f"prove_identity({arguments})").status == status


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [("n == n, 0", "relation"), ("n, n, [n], n > 0.5", "float"), ("n, n, [n], n > I", "not real")],
)
def test_bad_identities(sage, arguments, cause):
    with pytest.raises(FenceAlgebraError, match=cause):
        sage(f"prove_identity({arguments})")


def test_check_equal_takes_the_objects_of_sage():
    from sage.all import Partition

    from fence_algebra import Fences
    from fence_algebra.proofs import check_equal

    assert check_equal(lambda n: Partition([n]), lambda n: Partition([1] * n), [1, 2]).case == 2
    assert check_equal(lambda P: P.to_sage(), lambda P: P, Fences(3))
