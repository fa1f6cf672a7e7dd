from itertools import combinations
from random import Random

import pytest
import sympy
from sage.combinat.ncsf_qsym.qsym import QuasiSymmetricFunctions
from sage.combinat.posets.poset_examples import posets
from sage.rings.rational_field import QQ
from sympy.abc import q, t

from fence_algebra.all import CircularFence, F, FencePoset, M, Poset, QSymElement
from fence_algebra.qsym import QSymTensor
from fence_algebra.readers import read_scalar

SEEDS = range(24)
RING = QQ["t"]
SAGE_QSYM = QuasiSymmetricFunctions(RING)


def random_poset(seed, size):
    rng = Random(seed)
    word = "+-" + "".join(rng.choices("+-", k=size - 3))
    tree = [(rng.randrange(v), v)[:: rng.choice((1, -1))] for v in range(1, size)]
    dense = [pair for pair in combinations(rng.sample(range(size), size), 2) if rng.random() < 0.3]
    kinds = (
        FencePoset(word),
        CircularFence(word + "+"),
        Poset(range(size), tree),
        Poset(range(size), dense),
    )
    return kinds[seed % 4]


def random_pair(rng):
    """The same function, built separately on each side."""
    prefix, ours = rng.choice("FM"), 0
    theirs = getattr(SAGE_QSYM, prefix)().zero()
    for _ in range(3):
        parts, a, k = (
            rng.choices((1, 1, 2), k=rng.randrange(4)),
            rng.randint(1, 5),
            rng.randrange(2),
        )
        ours += sympy.Rational(a, 3) * t**k * {"F": F, "M": M}[prefix][parts]
        theirs += QQ(a) / 3 * RING.gen() ** k * theirs.parent()(parts)
    return ours, theirs


@pytest.mark.parametrize("seed", SEEDS)
def test_order_polynomials_and_spectra(seed):
    ours = random_poset(seed, 8)
    theirs = ours.to_sage()
    assert ours.order_polynomial(q) == read_scalar(theirs.order_polynomial())
    assert ours.linear_extensions().cardinality() == theirs.linear_extensions().cardinality()
    assert ours.rank_polynomial() == sum(
        q ** len(theirs.order_ideal(a)) for a in theirs.antichains()
    )
    for a in Random(seed).sample(ours.elements, 2):
        assert list(ours.spectrum(a)) == theirs.spectrum(a)
    other = random_poset(seed + 4, 8)
    assert ours.is_isomorphic(other) == theirs.is_isomorphic(other.to_sage())


def test_a_long_spectrum_and_the_named_families():
    ours = random_poset(0, 120)
    assert list(ours.spectrum(60)) == ours.to_sage().atkinson(60)
    assert Poset.from_sage(posets.Crown(4)).is_isomorphic(CircularFence.crown(4))
    assert Poset.from_sage(posets.UpDownPoset(7)).is_isomorphic(FencePoset.zigzag(7).dual())


@pytest.mark.parametrize("seed", SEEDS)
def test_enumerators(seed):
    ours = random_poset(seed, 6)
    order = Random(seed).sample(ours.elements, 6)
    theirs = ours.to_sage().p_partition_enumerator(tuple(order), QQ)
    assert ours.p_partition_enumerator(order) == QSymElement.from_sage(theirs)


@pytest.mark.parametrize("seed", SEEDS)
def test_quasisymmetric_functions(seed):
    rng = Random(seed)
    (a, sage_a), (b, sage_b) = random_pair(rng), random_pair(rng)
    for ours, theirs in [(F(a), SAGE_QSYM.F()(sage_a)), (M(a), SAGE_QSYM.M()(sage_a))]:
        terms = {tuple(k): read_scalar(c) for k, c in theirs.monomial_coefficients().items()}
        assert ours.monomial_coefficients() == terms
    assert a + b == F(sage_a + sage_b)
    assert a * b == M(SAGE_QSYM.M()(sage_a) * SAGE_QSYM.M()(sage_b))
    for name in ("antipode", "omega_involution", "psi_involution", "star_involution"):
        assert getattr(a, name)() == QSymElement.from_sage(getattr(sage_a, name)())
    assert a.coproduct() == QSymTensor.from_sage(sage_a.coproduct())
    assert a.counit() == read_scalar(sage_a.counit())
    assert a.degree() == sage_a.maximal_degree()
    assert a.homogeneous_component(2) == F(sage_a.homogeneous_component(2))
    assert a.expand(3, sympy.symbols("x:3")) == sympy.expand(read_scalar(sage_a.expand(3)))
    assert a.is_symmetric() == sage_a.is_symmetric()
    assert (a + a.star_involution()).is_symmetric() == (
        sage_a + sage_a.star_involution()
    ).is_symmetric()


def test_products_in_the_fundamental_basis():
    sage_f = SAGE_QSYM.F()
    assert F(sage_f[2, 1] * sage_f[1, 3]) == F[2, 1] * F[1, 3]
