"""The advice in an error fits the input, and following it works."""

import re

import numpy
import pytest
import sympy
from sympy import Rational, Symbol

from fence_algebra.all import (
    FenceAlgebraError,
    FencePoset,
    PeriodicFences,
    Poset,
    SkewShape,
    q_rational,
)

pytestmark = pytest.mark.filterwarnings("error")

P = FencePoset("+-")
ROWS = [(0, 1, 1), (0, 0, 1), (0, 0, 0)]
CHAIN = Poset(range(3), [(0, 1), (1, 2)])


def message(function, *arguments):
    with pytest.raises(FenceAlgebraError) as caught:
        function(*arguments)
    return str(caught.value)


def follow(advice, **names):
    code = re.search("write (?:the int )?([^;]*)", advice)[1]
    return eval(code, {"Poset": Poset, "Rational": Rational, "Symbol": Symbol} | names)


@pytest.mark.parametrize("function", [q_rational, P.order_polynomial])
@pytest.mark.parametrize(
    ("value", "meant"),
    [
        *((value, Rational(7, 4)) for value in ("7/4", " 7 / 4", "1.75", 1.75, sympy.Float(1.75))),
        (4 / 3, Rational(4, 3)),
        (numpy.float32(0.1), Rational(1, 10)),
        ("12", 12),
        (3.0, 3),
        (True, 1),
    ],
)
def test_the_advice_names_the_number_given(function, value, meant):
    assert follow(message(function, value)) == meant


def test_the_advice_names_a_symbol_only_where_one_will_do():
    assert follow(message(P.order_polynomial, "s")) == Symbol("s")
    assert "Symbol(" not in message(P.order_polynomial, "s + 1")
    for value in ("s", "7/0", sympy.sqrt(2)):
        assert message(q_rational, value).endswith("expected a rational number")


def test_signs_are_asked_only_of_a_poset_that_has_them():
    assert "P.signs" in message(PeriodicFences, P)
    assert "its signs" not in message(PeriodicFences, CHAIN)


def test_advice_that_would_fail_is_not_given():
    assert "'4 3 1'" in message(SkewShape, "431")
    assert "'1 3'" not in message(SkewShape, "13")
    assert "add 1" in message(P.records, [0, 2, 1])
    assert "add 1" not in message(P.records, [0, 2, 2])
    assert "0/1" in message(FencePoset, "101")
    assert "0/1" not in message(FencePoset, "12")
    assert "passed alone" not in message(Poset, [1, 2], 5)


@pytest.mark.parametrize("matrix", [ROWS, tuple(ROWS), [tuple(map(bool, row)) for row in ROWS]])
def test_rows_taken_as_labels_get_a_warning(matrix):
    with pytest.warns(UserWarning, match="antichain") as caught:
        assert Poset(matrix).width() == 3
    assert follow(str(caught[0].message), matrix=matrix) == CHAIN
    assert Poset(matrix, []).width() == 3


@pytest.mark.parametrize(
    "matrix",
    [
        list(map(list, ROWS)),
        [[1, 1, 1], [0, 1, 1], [0, 0, 1]],
        numpy.array(ROWS),
        list(numpy.array(ROWS)),
        sympy.Matrix(ROWS),
    ],
)
def test_a_refused_matrix_is_told_how_to_be_passed(matrix):
    assert follow(message(Poset, matrix), matrix=matrix) == CHAIN
    advice = message(Poset, "abc", matrix)
    assert follow(advice, matrix=matrix, elements="abc") == Poset("abc", [("a", "b"), ("b", "c")])


def test_what_is_no_matrix_is_read_as_before():
    assert len(Poset([(0, 1, 2), (1, 2, 0), (2, 0, 1)])) == 3
    assert Poset(range(3), numpy.array([(0, 1), (1, 2)])) == CHAIN
    assert Poset(range(2), [(0, 1), (1, 1)]).height() == 2


def test_the_form_of_findstat():
    covers = [(0, 1), (0, 2), (1, 3), (2, 3)]
    assert Poset((covers, 4)) == Poset(range(4), covers)
    assert Poset([list(map(list, covers)), 5]) == Poset(range(5), covers)
    assert Poset(([], 2)) == Poset(range(2), [])
    assert "3" in message(Poset, (covers, 3))
    assert "without the quotes" in message(Poset, "([(0,1),(0,2)],3)")
    assert follow(message(Poset, covers, 4), covers=covers) == Poset(range(4), covers)
    with pytest.warns(UserWarning, match="FindStat"):
        assert len(Poset((tuple(covers), 4))) == 2
