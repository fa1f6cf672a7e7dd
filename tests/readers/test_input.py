from fractions import Fraction

import numpy as np
import pytest
import sympy
from sympy.abc import t
from sympy.combinatorics import Permutation

from fence_algebra import (
    CircularFence,
    FenceAlgebraError,
    FencePoset,
    PeriodicFences,
    Poset,
    options,
)

P = FencePoset("+-+-")


@pytest.mark.parametrize(
    "signs",
    [
        *("+ - +", "(+,-,+)", "[+, -, +]", "+−+", "+–+", "+—+", "DUD", "dud", "><>"),
        *("\ufeff+-+\r\n", " +-+\n", "+\u00a0-\u00a0+", ["+", "-", "+"], [1, -1, 1]),
        np.array([1, -1, 1]),
        np.array(["+", "-", "+"]),
        (sympy.Integer(1), -1, "D"),
    ],
    ids=repr,
)
def test_forms_of_signs(signs):
    assert FencePoset(signs).signs == "+-+"


@pytest.mark.parametrize(
    "permutation",
    [
        *("41532", "4 1 5 3 2", "[4, 1, 5, 3, 2]", "(4,1,5,3,2)", "\ufeff41532\r\n", "[4 1 5 3 2]"),
        [4, 1, 5, 3, 2],
        np.array([4, 1, 5, 3, 2]),
        Permutation([3, 0, 4, 2, 1]),
        sympy.Tuple(4, 1, 5, 3, 2),
    ],
    ids=repr,
)
def test_forms_of_permutations(permutation):
    assert P.records(permutation) == (5, 3, 2, 1)
    assert {type(position) for position in P.records(permutation)} == {int}


def test_forms_of_numbers():
    for five in (5, np.int8(5), sympy.Integer(5)):
        assert FencePoset.zigzag(five) == P
        assert P.order_polynomial(five) == 671
    assert FencePoset("").order_polynomial(Fraction(1, 2)) == sympy.Rational(1, 2)
    assert FencePoset("").order_polynomial(sympy.Poly(t + 1)) == t + 1


REFUSALS = [
    (lambda: FencePoset([0, 1]), "ambiguous"),
    (lambda: FencePoset("101"), "ambiguous"),
    (lambda: FencePoset([True, False]), "ambiguous"),
    (lambda: FencePoset(np.array([True])), "ambiguous"),
    (lambda: FencePoset("+x-"), "sign 2 .* 'x'"),
    (lambda: FencePoset("+,,-"), "empty entry"),
    (lambda: FencePoset([1, 2]), "sign 2 is 2"),
    (lambda: FencePoset([1.0]), "float"),
    (lambda: PeriodicFences(FencePoset("")), "pass its signs"),
    (lambda: FencePoset(5), "expected a sequence"),
    (lambda: FencePoset(b"+-"), "bytes"),
    (lambda: FencePoset({"+", "-"}), "set"),
    (lambda: CircularFence("+++"), "both signs"),
    (lambda: CircularFence(""), "both signs"),
    (lambda: FencePoset.zigzag(0), "at least 1"),
    (lambda: FencePoset.zigzag(True), "bool"),
    (lambda: FencePoset.from_composition((2, 0)), "part 2 .* is 0"),
    (lambda: FencePoset.from_composition((-1,)), "positive"),
    (lambda: CircularFence.from_composition((1, 2, 1)), "even"),
    (lambda: P.records([3, 0, 4, 2, 1]), "0-based"),
    (lambda: P.records("41531"), "1 is repeated .* 2 and 5"),
    (lambda: P.records("4153"), "length 4; expected 5"),
    (lambda: P.records([1, 2, 3, 4, 7]), "entry 5 .* is 7"),
    (lambda: P.records("(4 1 5 3 2)"), "cycle notation"),
    (lambda: P.records("12345678910"), "separate"),
    (lambda: P.records("4 1 5 3 x"), "entry 5"),
    (lambda: P.records([1, 2, 3, 4, 10**5000]), r"10\^5000"),
    (lambda: P.spectrum(6), "unknown element"),
    (lambda: P.order_polynomial(0.5), "Rational"),
    (lambda: P.order_polynomial(0.5 * t), "float"),
    (lambda: P.order_polynomial(True), "boolean"),
    (lambda: P.order_polynomial(sympy.oo), "finite"),
    (lambda: P.order_polynomial(1 - sympy.oo * t), "finite value"),
    (lambda: P.order_polynomial(sympy.eye(2)), "exact number"),
    (lambda: P.order_polynomial(strict="no"), "True or False"),
    (lambda: P.order_preserving_maps(-1), "at least 0"),
    (lambda: P.linear_extensions().random_element("seed"), "seed"),
    (lambda: P.product("abc"), "expected a Poset"),
    (lambda: P.rank(1), "ambiguous"),
    (lambda: Poset("aba"), "'a' is repeated"),
    (lambda: Poset([[1]]), "hashable"),
    (lambda: Poset("ab", [("a", "z")]), "relation 1 .*'z' is an unknown element"),
    (lambda: Poset("ab", [("a", "b", "a")]), "pair"),
    (lambda: Poset("ab", {"a": "b"}), "pairs"),
    (lambda: Poset("abcd", ["ab", "bc", "ca", "cd"]), "cycle 'a' < 'b' < 'c' < 'a'"),
    (lambda: options(max_work=1e9), "integer"),
]


@pytest.mark.parametrize(("call", "cause"), REFUSALS, ids=[cause for _, cause in REFUSALS])
def test_refusals_name_their_cause(call, cause):
    with pytest.raises(FenceAlgebraError, match=cause) as caught:
        call()
    assert isinstance(caught.value, (ValueError, TypeError))


def test_text_is_never_evaluated(tmp_path):
    code = f"__import__('pathlib').Path({str(tmp_path / 'ran')!r}).touch()"
    for method in ("order", "ehrhart", "eulerian", "rank", "record"):
        with pytest.raises(FenceAlgebraError, match="never evaluated"):
            getattr(P, f"{method}_polynomial")(code)
    assert r"\text{import}" in sympy.latex(Poset([code]))
    assert not list(tmp_path.iterdir())
