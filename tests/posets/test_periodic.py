"""Periodic families, against their members' polynomials, brute force and published terms."""

import pickle
from itertools import product
from random import Random

import brute
import pytest
from sympy import I, Matrix, Poly, Rational, Symbol, cancel, expand, fraction, gcd, latex, sqrt
from sympy.abc import k, m, q, x, z

import fence_algebra
from fence_algebra import CircularFence, FencePoset, LimitError, PeriodicFences, Poset
from fence_algebra.errors import IndexRangeError, InputError, InputTypeError

# From The On-Line Encyclopedia of Integer Sequences (https://oeis.org/A050446, CC BY-SA 4.0): the
# order polynomials at 1..10 of the zigzags with 1..9 elements.
A050446 = [
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10],
    [1, 3, 6, 10, 15, 21, 28, 36, 45, 55],
    [1, 5, 14, 30, 55, 91, 140, 204, 285, 385],
    [1, 8, 31, 85, 190, 371, 658, 1086, 1695, 2530],
    [1, 13, 70, 246, 671, 1547, 3164, 5916, 10317, 17017],
    [1, 21, 157, 707, 2353, 6405, 15106, 31998, 62349, 113641],
    [1, 34, 353, 2037, 8272, 26585, 72302, 173502, 377739, 760804],
    [1, 55, 793, 5864, 29056, 110254, 345775, 940005, 2286648, 5089282],
    [1, 89, 1782, 16886, 102091, 457379, 1654092, 5094220, 13846117, 34053437],
]
ENDS = [("", ""), ("+", ""), ("", "-"), ("-", "+"), ("+-", "--")]
FAMILIES = list(product(["+", "--", "+-", "-++", "+--+"], ENDS, [False, True]))


def terms(function, count):
    """The first coefficients in z, by long division."""
    above, below = (Poly(side, z).all_coeffs()[::-1] + [0] * count for side in fraction(function))
    found = []
    for n in range(count):
        known = sum(below[n - i] * term for i, term in enumerate(found))
        found.append(expand((above[n] - known) / below[0]))
    return found


def values(period, ends, cyclic, count, value):
    words = [ends[0] + n * period + ends[1] for n in range(count)]
    if cyclic:
        return [value(CircularFence(word)) if len(set(word)) == 2 else 0 for word in words]
    return [value(FencePoset(word)) for word in words]


@pytest.mark.parametrize(("period", "ends", "cyclic"), FAMILIES)
def test_order_series_and_least_recurrence(period, ends, cyclic):
    family = PeriodicFences(period, *ends, cyclic)
    for size in (0, 1, 2, 4):
        count = 2 * size + 4
        a = values(period, ends, cyclic, count, lambda P, size=size: P.order_polynomial(size))
        function = family.order_generating_function(size)
        assert terms(function, count) == a
        assert gcd(*fraction(function)) == 1
        c = family.order_recurrence(size)
        for n in range(len(c) + (a[0] == 0), count):
            assert a[n] == sum(ci * a[n - i] for i, ci in enumerate(c, 1))
        assert len(c) == Matrix(size + 1, size + 1, lambda i, j, a=a: a[i + j + 2]).rank()


@pytest.mark.parametrize(("period", "ends", "cyclic"), FAMILIES)
def test_rank_series(period, ends, cyclic):
    function = PeriodicFences(period, *ends, cyclic).rank_generating_function()
    assert terms(function, 5) == values(period, ends, cyclic, 5, lambda P: P.rank_polynomial())
    assert gcd(*fraction(function)) == 1


@pytest.mark.parametrize("cyclic", [False, True])
def test_brute_force(cyclic):
    rng = Random(5)
    for _ in range(6):
        period, prefix, suffix = ("".join(rng.choices("+-", k=n)) for n in (2, 1, 1))
        family = PeriodicFences(period, prefix, suffix, cyclic)
        counts = terms(family.order_generating_function(3), 3)
        ranks = terms(family.rank_generating_function(), 3)
        for n in range(3):
            word = prefix + n * period + suffix
            size = len(word) + (not cyclic)
            poset = range(1, size + 1), brute.word_relations(word, size)
            exists = int(not cyclic or len(set(word)) == 2)
            assert counts[n] == exists * len(brute.maps(*poset, 3))
            assert ranks[n] == exists * sum(q ** f.count(1) for f in brute.maps(*poset, 2))


def test_published_zigzags():
    for size in range(1, 11):
        column = [row[size - 1] for row in A050446]
        for suffix in ("", "+"):
            expected = column[len(suffix) :: 2]
            function = PeriodicFences("+-", suffix=suffix).order_generating_function(size)
            assert terms(function, len(expected)) == expected


@pytest.mark.parametrize("cyclic", [False, True])
def test_thirty_values_far_beyond_the_terms_used(cyclic):
    family = PeriodicFences("++-+--", "-", cyclic=cyclic)
    assert terms(family.order_generating_function(30), 71)[70] == family[70].order_polynomial(30)


@pytest.mark.parametrize("value", [0, 1, -1, Rational(2, 3), I, sqrt(2), 1 / x, x + 1])
def test_values_of_the_variables(value):
    family = PeriodicFences("++-", "-")
    function = family.rank_generating_function()
    assert cancel(family.rank_generating_function(value) - function.subs(q, value)) == 0
    assert cancel(family.rank_generating_function(q, value) - function.subs(z, value)) == 0
    expected = family.order_generating_function(2).subs(z, value)
    assert expand(cancel(family.order_generating_function(2, value) - expected)).equals(0)


def test_poles_and_removable_poles():
    with pytest.raises(InputError, match="pole"):
        PeriodicFences("+").order_generating_function(3, 1)
    with pytest.raises(InputError, match="pole"):
        PeriodicFences("+").rank_generating_function(q, 1 / q)
    with pytest.raises(InputError, match="pole"):
        PeriodicFences("+-").order_generating_function(2, (3 - sqrt(5)) / 2)
    # At q = -1, every chain with an odd number of elements gives 0, and every other chain 1.
    assert PeriodicFences("++").rank_generating_function(-1, 1) == 0
    even = PeriodicFences("++", "+")
    assert cancel(even.rank_generating_function(-1) - 1 / (1 - z)) == 0
    with pytest.raises(InputError, match="pole"):
        even.rank_generating_function(-1, 1)


def test_clashing_symbols():
    family = PeriodicFences("+-")
    function = family.rank_generating_function()
    assert family.rank_generating_function(z, q) == function.xreplace({q: z, z: q})
    assert cancel(family.rank_generating_function(q, q) - function.subs(z, q)) == 0
    with pytest.raises(InputError, match="marks the periods"):
        family.rank_generating_function(z)
    with pytest.raises(InputError, match="two different symbols"):
        family.rank_generating_function(Symbol("z", positive=True))


@pytest.mark.parametrize(
    "arguments", [("+-",), ("+", "-", "+-"), ("+-", "", "", True), ("+", "", "", True)]
)
def test_a_parent(arguments):
    family = PeriodicFences(*arguments)
    fence_algebra.TestSuite(family).run()
    assert pickle.loads(pickle.dumps(family)) == family == eval(repr(family))
    assert family != PeriodicFences("-+", *arguments[1:])


def test_members():
    family = PeriodicFences("+-", "-", "+")
    members = [word for word in brute.words_up_to(6) if word in family]
    assert members == [P.signs for P in family[:3]] == ["-+", "-+-+", "-+-+-+"]
    assert family[1:6:4] == (family[1], family[5])
    assert CircularFence("-+") not in family
    assert Poset.chain(2) not in PeriodicFences("+")
    crowns = PeriodicFences("+-", cyclic=True)
    assert crowns[:3] == (CircularFence.crown(1), CircularFence.crown(2))
    assert latex(crowns) == r"\left\{C_{({+}{-})^{k}} : k \geq 1\right\}"
    assert PeriodicFences("+", cyclic=True)[: 10**30] == ()


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (lambda S: PeriodicFences(""), InputError),
        (lambda S: PeriodicFences("+", True), InputTypeError),
        (lambda S: PeriodicFences("+", cyclic=True).an_element(), InputError),
        (lambda S: S[0], IndexRangeError),
        (lambda S: S[-1], IndexRangeError),
        (lambda S: S[k], InputTypeError),
        (lambda S: S[1:], InputError),
        (lambda S: list(S), InputTypeError),
        (lambda S: S[10**30], LimitError),
        (lambda S: S[: 10**30], LimitError),
        (lambda S: S.order_recurrence(-1), InputError),
        (lambda S: S.order_recurrence(m), InputTypeError),
        (lambda S: S.order_recurrence(10**30), LimitError),
        (lambda S: S.order_generating_function(1000), LimitError),
        (lambda S: S.order_generating_function(2, "z"), InputTypeError),
        (lambda S: PeriodicFences("+-" * 10**5).rank_generating_function(), LimitError),
    ],
)
def test_refusals(call, error):
    with pytest.raises(error):
        call(PeriodicFences("+-", cyclic=True))
