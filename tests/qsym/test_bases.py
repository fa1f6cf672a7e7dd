"""The further bases, users' bases, Schur expansions and symbolic specializations."""

import pickle
from collections import Counter
from itertools import pairwise, permutations
from math import prod
from random import Random

import pytest
from sympy import I, Rational, Symbol, latex, sin, sqrt

from fence_algebra import FenceAlgebraError, FencePoset, LimitError, SkewShape, TestSuite
from fence_algebra.all import F, M, QSym, q, t

NAMED = [getattr(QSym, name)() for name in ("E", "psi", "phi", "QS", "YQS", "dI")]
E, PSI, PHI, QS, YQS, DI = NAMED
PARTITIONS = [(3,), (2, 1), (2, 2), (3, 1, 1), (3, 2, 1), (2, 2, 1, 1)]


def dense(parts):
    """Not triangular in any order: every element of a degree takes part."""
    return M[parts] + Rational(1, 2) * sum(M.basis(sum(parts)))


OWN = [
    QSym.new_basis("G", lambda parts: F[parts] + t * M[parts[::-1]]),
    QSym.new_basis("dense_one", dense, target=F),
    QSym.new_basis("R", lambda parts: {parts: sqrt(2) * len(parts)}, target=PSI),
]


def schur(partition):
    shape = SkewShape(partition)
    return shape.p_partition_enumerator(sorted(shape, key=lambda cell: (-cell[0], cell[1])))


@pytest.mark.parametrize("basis", NAMED + OWN[1:], ids=lambda basis: basis.prefix)
def test_laws(basis):
    TestSuite(basis, [basis[1] + 2, t * basis[2] - basis[1, 1]]).run()


@pytest.mark.parametrize("basis", NAMED + OWN, ids=lambda basis: basis.prefix)
def test_everything_follows_by_conversion(basis):
    plain = 2 + q * F[1, 2] - M[2] / 3
    a = basis(plain)
    assert (a.parent(), F(a), hash(a)) == (basis, plain, hash(plain))
    assert a == plain == pickle.loads(pickle.dumps(a)) != a + basis[1]
    for name in ("antipode", "star_involution", "psi_involution", "omega_involution"):
        image = getattr(a, name)()
        assert (image.parent(), image) == (basis, getattr(plain, name)())
    assert basis[1] * basis[1] == basis[1] ** 2 == F(basis[1]) ** 2
    assert a.coproduct() == plain.coproduct()
    assert a.coproduct().parent() == basis.tensor_square()
    assert a.expand(2) == plain.expand(2)
    assert a.principal_specialization(3, 2) == plain.principal_specialization(3, 2)
    assert "_{1}" in latex(basis[1])


@pytest.mark.parametrize("partition", PARTITIONS)
def test_rearrangements_add_up_to_symmetric_functions(partition):
    rearrangements = set(permutations(partition))
    for basis in (QS, YQS):
        assert sum(map(basis.monomial, rearrangements)) == schur(partition)
    for basis in (PSI, PHI):
        assert sum(map(basis.monomial, rearrangements)) == prod(M[part] for part in partition)


@pytest.mark.parametrize("shape", [(2, 1, 2), (1, 3, 2), (3, 3)])
def test_dual_immaculate_functions_from_their_tableaux(shape):
    expected = F.zero()
    for rows in set(permutations([row for row, length in enumerate(shape) for _ in range(length)])):
        if list(dict.fromkeys(rows)) == sorted(set(rows)):
            descents = [i for i, (a, b) in enumerate(pairwise(rows), 1) if b > a]
            expected += F.from_descents(descents, len(rows))
    assert DI[shape] == expected


def test_round_trips_in_degree_eight():
    enumerator = FencePoset.zigzag(8).p_partition_enumerator()
    assert all(F(basis(enumerator)) == enumerator for basis in NAMED)


def test_what_is_no_basis_is_refused_at_its_degree():
    forgetful = QSym.new_basis("G", lambda parts: M[sorted(parts)])
    assert forgetful[1] * forgetful[1] == M[1] ** 2
    for call in (lambda: forgetful[1, 2], lambda: forgetful(M[3]), lambda: forgetful[1] ** 3):
        with pytest.raises(FenceAlgebraError, match="not a basis: in degree 3"):
            call()
    hidden_zero = QSym.new_basis("H", lambda parts: M[parts] * (1 + I) ** 2 - 2 * I * M[parts])
    with pytest.raises(FenceAlgebraError, match="degree 1"):
        hidden_zero[1]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: QSym.new_basis("F", M.monomial), "identifier"),
        (lambda: QSym.new_basis("$x$", M.monomial), "identifier"),
        (lambda: QSym.new_basis("G", {}), "function"),
        (lambda: QSym.new_basis("G", M.monomial, target=3), "target"),
        (lambda: QSym.new_basis("G", lambda parts: M[parts] + 1)[1], "homogeneous"),
        (lambda: QSym.new_basis("G", lambda parts: None)[1], r"for G\[1\]"),
        (lambda: QSym.new_basis("G", lambda parts: sin(t) * M[parts])[1], "decided"),
        (lambda: F.basis(-1), "at least 0"),
        (lambda: F[30, 1].schur_coefficients(), r"M\[30, 1\] has .* 1, and M\[1, 30\] has 0"),
        (lambda: F[2].principal_specialization(Symbol("n"), -1), "no rational function"),
        (lambda: M[2].principal_specialization(Symbol("n"), 0), "no rational function"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(FenceAlgebraError, match=cause):
        call()


@pytest.mark.parametrize("basis", [E, PSI, PHI], ids=lambda basis: basis.prefix)
def test_closed_rules_agree_with_linear_algebra(basis):
    solved = QSym.new_basis("S", lambda parts: M(basis[parts]), target=M)
    for root in (M, F):
        for element in (root.one(), *root.basis(5)):
            assert dict(basis(element)) == dict(solved(element))
            assert dict(root(basis(element))) == dict(element)
    for a in (basis.one(), *basis.basis(3)):
        for b in basis.basis(3):
            assert M(a * b) == M(a) * M(b)


@pytest.mark.parametrize("basis", [E, PSI, PHI], ids=lambda basis: basis.prefix)
def test_sparse_elements_of_high_degree(basis):
    a = t * M[30, 2, 30] + M[100]
    assert M(basis(a)) == a
    assert M(basis(a) ** 2) == a * a
    assert len(list(basis[(2,) * 40] * basis[1])) == (81 if basis == E else 41)
    with pytest.raises(LimitError):
        basis(M[(2,) * 60])
    with pytest.raises(LimitError):
        basis[1] ** 10**6


def test_short_answers_with_long_expansions_in_monomials():
    assert dict(E(F[40])) == {(1,) * 40: 1}
    assert dict(F(E[(1,) * 40])) == {(40,): 1}
    assert dict(PSI[1] ** 40) == {(1,) * 40: 1}


def test_a_high_degree_is_refused():
    with pytest.raises(LimitError):
        QS(F[20, 20])


def test_schur_coefficients():
    weights = dict(zip([(), *PARTITIONS], (5, t, -1, 2, q / t, 7, 1)))
    total = sum(c * schur(partition) for partition, c in weights.items())
    assert all(basis(total).schur_coefficients() == weights for basis in (F, M, DI))
    assert F.zero().schur_coefficients() == {}
    assert (schur((2, 1)) ** 2).schur_coefficients()[3, 2, 1] == 2
    fence = FencePoset("+-+--")
    ribbon = fence.p_partition_enumerator(fence.elements).schur_coefficients()
    tableaux = Counter({key: len(SkewShape(key).linear_extensions()) for key in ribbon})
    assert sum(c * tableaux[key] for key, c in ribbon.items()) == len(fence.linear_extensions())


@pytest.mark.parametrize("basis", [F, M, QS], ids=lambda basis: basis.prefix)
def test_a_symbolic_number_of_variables(basis):
    n, rng = Symbol("n"), Random(1)
    keys = [(), (1,), (2, 1), (1, 1, 2), (1, 3), (1, 1, 1, 1)]
    a = basis.sum_of_terms({key: rng.choice((1, -2, t)) for key in keys})
    formula = a.principal_specialization(n, q)
    for count in range(6):
        variables = [q**k for k in range(count)]
        assert (formula.subs(n, count) - a.expand(count, variables)).subs(
            q, Rational(5, 7)
        ).expand() == 0
        assert a.principal_specialization(n, 2).subs(n, count) == a.principal_specialization(
            count, 2
        )


def test_substitution_reaches_the_definition_of_a_basis():
    G = OWN[0]
    assert G(M[2]).subs(t, 2) == M[2]
    assert G[1, 2].subs(t, 2) == F[1, 2] + 2 * M[2, 1]
    assert (G(M[2]).free_symbols, G[1].tensor(F[1]).free_symbols) == (set(), {t})
