"""Sage's scalars, typed at its prompt."""

import pytest
import sympy
from sympy import I, Rational, cos, exp, pi, sqrt
from sympy.abc import q, t, x, y

from fence_algebra import FenceAlgebraError
from fence_algebra.all import F

FIFTH_ROOT = exp(2 * pi * I / 5)


@pytest.mark.parametrize(
    ("line", "value"),
    [
        ("I", I),
        ("ZZ[I](1 + I)", 1 + I),
        ("QQbar(2)", 2),
        ("AA(golden_ratio)", (1 + sqrt(5)) / 2),
        ("QQbar.zeta(5)^2", FIFTH_ROOT**2),
        ("QQbar(sqrt(2))*x + e", sqrt(2) * x + sympy.E),
        ("QuadraticField(-3).gen()", sqrt(-3)),
        ("QuadraticField(2, embedding=-1.4).gen()", -sqrt(2)),
        ("NumberField(y^3 - 2, 'a', embedding=2^(1/3)).gen()", sympy.cbrt(2)),
        ("NumberField(y^3 - 2, 'a', embedding=1.2).gen()^2", sympy.cbrt(4)),
        ("NumberField(y^2 - 2, 'a').gen()^2", 2),
        ("NumberField([y^2 - 2, y^2 - 3], 'a').gen()^2", 2),
        ("CyclotomicField(5).gen()^2 + 1/2", FIFTH_ROOT**2 + Rational(1, 2)),
        ("CyclotomicField(5, embedding=QQbar.zeta(5)^2).gen()", FIFTH_ROOT**2),
        ("E(7) + E(7)^6", 2 * cos(2 * pi / 7)),
        ("sqrt(2)*LaurentPolynomialRing(SR, 'q').gen()^-2", sqrt(2) / q**2),
        (
            "E(3).to_cyclotomic_field()*LaurentPolynomialRing(CyclotomicField(3), 'q,t').gen(1)^-1",
            exp(2 * pi * I / 3) / t,
        ),
        ("pi*SR['y,z'].gen()", sympy.pi * y),
        ("1/(polygen(QQbar, 'q') - I)", 1 / (q - I)),
        ("1/FunctionField(QQ, 'y').gen()", 1 / y),
        ("(t^2).function(t)", t**2),
    ],
)
def test_exact_scalars_convert_on_either_side(sage, line, value):
    scalar = sage(line)
    for product in (scalar * F[1], F[1] * scalar):
        assert type(product) is type(F[1])
        assert product == value * F[1]


@pytest.mark.parametrize(
    "polynomial", ["y^2 + y + 3", "y^3 - 2", "y^4 + 5", "3*y^3 - y - 1", "y^2 - 2*y + 1 - 2/10^60"]
)
def test_each_root_stays_that_root(sage, polynomial):
    roots = sage(f"({polynomial}).roots(QQbar, False)")
    converted = [sage("read_scalar(r)", r=root) for root in roots]
    assert len(set(converted)) == len(roots)
    for root, value in zip(roots, converted):
        assert complex(value) == pytest.approx(complex(root))
    if all(root.imag() == 0 for root in roots):
        assert converted == sorted(converted)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("NumberField(y^2 - 2, 'a').gen()", "ambiguous"),
        ("NumberField([y^2 - 2, y^2 - 3], 'a').gen()", "ambiguous"),
        ("NumberField(y^2 - 2, 'a', embedding=Qp(7)(2).sqrt()).gen()", "ambiguous"),
        ("2.0", "write the int 2"),
        ("float(2)", "write the int 2"),
        ("2.5*x", "floats"),
        ("RR['y'](0)", "floats"),
        ("RIF(1)", "floats"),
        ("CC(1, 2)", "floats"),
        ("QQ[['y']].gen()", "power series"),
        ("LazyPowerSeriesRing(QQ, 'y').gen()", "power series"),
        ("exp(x).series(x, 3)", "power series"),
        ("Qp(5)(2)", "p-adic"),
        ("Zp(5)['y'].gen()", "p-adic"),
        ("Mod(2, 5)", "characteristic 5"),
        ("GF(4)['y'](0)", "characteristic 2"),
        ("OrePolynomialRing(QQ['t'], QQ['t'].derivation(), 'd').gen()", "not commutative"),
        ("FreeAlgebra(QQ, 2, 'a').gen(0)", "not commutative"),
        ("QuaternionAlgebra(-1, -1).gen(0)", "not commutative"),
        ("MatrixSpace(QQ, 2)['y'].gen()", "not commutative"),
        ("matrix([[1, 2], [3, 4]])", "matrices"),
        ("SR['x']([x, 1])", "both have a variable x"),
        ("exp(QQbar(sqrt(2))*x)", "would round"),
        ("x == 1", "relation"),
        ("oo", "finite"),
        ("SR(oo)", "finite"),
        ("NaN", "finite"),
        ("sympy.oo", "finite"),
        ("sympy.nan", "finite"),
    ],
)
def test_what_is_no_scalar_is_refused_and_unequal(sage, line, cause):
    value = sage(line)
    for element in (F[1], F[1].coproduct(), sage("B[1]")):
        with pytest.raises(FenceAlgebraError, match=cause):
            element * value
        assert (element == value) is False
        assert (element != value) is True
        assert (value == element) is False


def test_variables_are_the_default_symbols_whatever_is_assumed(sage):
    sage("assume(x > 0), assume(t, 'integer')")
    assert sage("B(t*x^2).integral()") == t / 3
    assert sage("FencePoset('+').order_polynomial(t)") == t**2 / 2 + t / 2
