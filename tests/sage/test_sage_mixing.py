"""Our elements and Sage's under one operator, in both orders."""

import pytest
from sympy import Symbol

from fence_algebra import FenceAlgebraError
from fence_algebra.all import BernsteinBasis, F, M


@pytest.mark.parametrize(
    ("theirs", "same", "other"),
    [
        ("Q.F()[2, 1]", "F[2, 1]", "t*M[1] + 1"),
        ("Q.M()[2]", "F[2] - F[1, 1]", "F.one()"),
        ("Q.M().one()", "F.one()", "-F.one()"),
        ("Q.E()[1, 1]", "M[1, 1] + M[2]", "F.zero()"),
        ("Sym.s()[2, 1]", "F[1, 2] + F[2, 1]", "sqrt(2)*F[1]"),
        ("SymmetricFunctions(ZZ).p()[2]", "M[2]", "F[1]/t"),
        (
            "SymmetricFunctions(QQ['t'].fraction_field()).hall_littlewood().P()[2]",
            "M[2] + (1 - t)*M[1, 1]",
            "F[1]",
        ),
        ("tensor([Sym.h()[2], Q.M()[1]])", "F[2].tensor(M[1])", "F[1].coproduct()"),
        ("SR['x']([0, sqrt(2)])", "B(sqrt(2)*x)", "B[1]"),
        ("x*(t + x)", "B(t*x + x^2)", "B[1]"),
    ],
)
def test_operators_convert(sage, theirs, same, other):
    names = {"s": sage(theirs), "a": sage(same), "b": sage(other)}
    for pattern in ("{} + b", "b + {}", "{} - b", "b - {}", "{} * b", "b * {}"):
        result, expected = (sage(pattern.format(name), **names) for name in "sa")
        assert type(result) is type(expected)
        assert result == expected
    answers = sage("s == a, a == s, s != a, a != s, s == b, b == s, s != b, b != s", **names)
    assert answers == (True, True, False, False, False, False, True, True)
    assert set(map(type, answers)) == {bool}
    assert sage("s in [b, a] and a in [s] and a.parent()(s) == a", **names)


def test_a_product_in_place(sage):
    product = sage("Q.F()[1]")
    product *= F[1]
    assert (type(product), product) == (type(F[1]), F[2] + F[1, 1])


@pytest.mark.parametrize(
    "scalar",
    [
        "2/3",
        "t",
        "1/(1 - t)",
        "sqrt(2)",
        "I",
        "E(5)",
        "pi",
        "(y^3 - y - 1).roots(AA)[0][0]",
        "sympy.Symbol('t', positive=True)",
    ],
)
def test_an_element_equals_its_form_in_sage(sage, scalar):
    for element in (M[2, 1] + 1, F[2].coproduct(), sage("B[1]")):
        a = element * sage(scalar)
        assert (a == a.to_sage()) is True
        assert (a.to_sage() == a) is True
        assert not a.to_sage() - a


def test_a_variable_with_assumptions_comes_back():
    basis = BernsteinBasis(2, Symbol("x", positive=True))
    assert basis(basis[1].to_sage()) == basis[1] == basis[1].to_sage()


@pytest.mark.parametrize(
    "theirs",
    [
        "QuasiSymmetricFunctions(GF(5)).F()[1]",
        "SymmetricFunctions(RR).h()[1]",
        "Q.F()[1].coproduct()",
    ],
)
@pytest.mark.parametrize("operator", ["+", "-", "*", "==", "!="])
def test_what_cannot_be_converted_raises(sage, theirs, operator):
    for line in (f"{theirs} {operator} F[1]", f"F[1] {operator} {theirs}"):
        with pytest.raises(FenceAlgebraError):
            sage(line)


@pytest.mark.parametrize(
    "line",
    [
        "NonCommutativeSymmetricFunctions(QQ).S()[1] * F[1]",
        "Q.F()[1] * B[1]",
        "CombinatorialFreeModule(QQ, 'ab').an_element() * F[1]",
    ],
)
def test_an_element_is_never_a_coefficient_under_an_operator(sage, line):
    with pytest.raises(FenceAlgebraError):
        sage(line)


def test_inside_its_own_functions_sage_converts(sage):
    assert sage("prod([Q.F()[1], F[1]]).coefficients()") == [1, 1]
